#include "io/interrupt.h"

#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <climits>
#include <csignal>
#include <utility>

#include "spec/fail.h"

namespace acref::io {
namespace {

enum class Use : uint8_t { kFree, kFilling, kGroup, kFile, kFolder };

// A signal handler may not allocate or lock, so the steps live in a fixed table.
struct Slot {
  std::atomic<Use> use;
  int group;
  std::array<char, PATH_MAX> path;
};

// Without constinit, start-up would touch all of its pages.
constinit std::array<Slot, 1024> slots{};
std::atomic<size_t> slots_used;

// Each side writes its own before it reads the other, so at least one sees both.
std::atomic<int> uninterrupted;
std::atomic<int> arrived;

int Claim(Use use, int group, const std::string& path) {
  if (path.size() >= PATH_MAX) Fail("a path of {} bytes is too long", path.size());
  for (size_t i = 0; i < slots.size(); ++i) {
    Use expected = Use::kFree;
    if (!slots[i].use.compare_exchange_strong(expected, Use::kFilling)) continue;
    for (size_t used = slots_used; used <= i && !slots_used.compare_exchange_weak(used, i + 1);) {
    }
    slots[i].group = group;
    slots[i].path[path.copy(slots[i].path.data(), path.size())] = '\0';
    slots[i].use = use;
    return static_cast<int>(i);
  }
  Fail("more than {} files and processes are open at once", slots.size());
}

void RemoveFolderNow(const char* path) {
  const int folder = open(path, O_RDONLY | O_DIRECTORY);
  alignas(dirent64) std::array<char, 4096> entries;
  for (ssize_t size = 0; (size = getdents64(folder, entries.data(), entries.size())) > 0;) {
    for (ssize_t at = 0; at < size;) {
      const auto* entry = reinterpret_cast<const dirent64*>(&entries[at]);
      unlinkat(folder, entry->d_name, 0);
      at += entry->d_reclen;
    }
  }
  rmdir(path);
}

void Undo(int signal) {
  for (const Use use : {Use::kGroup, Use::kFile, Use::kFolder}) {  // Writers first.
    for (size_t i = 0; i < slots_used; ++i) {
      if (slots[i].use != use) continue;
      if (use == Use::kGroup) kill(-slots[i].group, SIGKILL);
      if (use == Use::kFile) unlink(slots[i].path.data());
      if (use == Use::kFolder) RemoveFolderNow(slots[i].path.data());
    }
  }
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void OnSignal(int signal) {
  arrived = signal;
  if (uninterrupted == 0) Undo(signal);
}

}  // namespace

void HandleInterrupts() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU}) {
    if (std::signal(signal, OnSignal) == SIG_IGN) std::signal(signal, SIG_IGN);  // As under nohup.
  }
  // A handler, unlike SIG_IGN, is not passed on to the programs that we start.
  for (const int signal : {SIGPIPE, SIGXFSZ}) std::signal(signal, [](int) {});
}

Uninterrupted::Uninterrupted() {
  if (uninterrupted++ == 0 && arrived != 0) Undo(arrived);
}

Uninterrupted::~Uninterrupted() {
  if (--uninterrupted == 0 && arrived != 0) Undo(arrived);
}

OnInterrupt OnInterrupt::KillGroup(int process_group) {
  return OnInterrupt(Claim(Use::kGroup, process_group, ""));
}
OnInterrupt OnInterrupt::RemoveFile(const std::string& path) {
  return OnInterrupt(Claim(Use::kFile, 0, path));
}
OnInterrupt OnInterrupt::RemoveFolder(const std::string& path) {
  return OnInterrupt(Claim(Use::kFolder, 0, path));
}

OnInterrupt::OnInterrupt(OnInterrupt&& other) noexcept : slot_(std::exchange(other.slot_, -1)) {}

OnInterrupt& OnInterrupt::operator=(OnInterrupt&& other) noexcept {
  std::swap(slot_, other.slot_);
  return *this;
}

OnInterrupt::~OnInterrupt() {
  if (slot_ >= 0) slots[slot_].use = Use::kFree;
}

}  // namespace acref::io
