#include "conformance/subject/process_table.h"

#include <fcntl.h>
#include <unistd.h>

#include <charconv>
#include <string_view>

namespace acref::conformance {
namespace {

// The fields of /proc/ID/stat, numbered as in proc(5).
enum Field : uint8_t {
  kState = 3,
  kParent = 4,
  kUserTicks = 14,
  kSystemTicks = 15,
  kResident = 24
};

uint64_t LeadingNumber(std::string_view text) {
  uint64_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

}  // namespace

ProcessTable::ProcessTable() : folder_(open("/proc", O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {}

ProcessTable::~ProcessTable() { close(folder_); }

bool ProcessTable::Next(ProcessEntry& entry) {
  while (true) {
    if (at_ >= size_) {
      at_ = 0;
      size_ = getdents64(folder_, names_.data(), names_.size());
      if (size_ <= 0) return false;
    }
    const auto* name = reinterpret_cast<const dirent64*>(&names_[at_]);
    at_ += name->d_reclen;
    if (LeadingNumber(name->d_name) != 0 && Read(name->d_name, entry)) return true;
  }
}

bool ProcessTable::Read(const char* name, ProcessEntry& entry) const {
  std::array<char, 1024> buffer = {};
  const size_t length = std::string_view(name).copy(buffer.data(), 32);
  std::string_view("/stat").copy(&buffer[length], 5);
  const int file = openat(folder_, buffer.data(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return false;
  const ssize_t size = read(file, buffer.data(), buffer.size());
  close(file);
  if (size <= 0) return false;

  std::string_view text(buffer.data(), size);
  entry = {.id = static_cast<int>(LeadingNumber(text))};
  // The program's name comes in brackets, and may itself hold brackets and spaces.
  text.remove_prefix(text.rfind(')') + 1);
  for (int field = kState; field <= kResident; ++field) {
    text.remove_prefix(text.find(' ') + 1);
    if (field == kState) entry.runnable = text.starts_with('R') || text.starts_with('D');
    if (field == kParent) entry.parent = static_cast<int>(LeadingNumber(text));
    if (field == kUserTicks || field == kSystemTicks) entry.ticks += LeadingNumber(text);
    if (field == kResident) entry.resident_pages = LeadingNumber(text);
  }
  return true;
}

}  // namespace acref::conformance
