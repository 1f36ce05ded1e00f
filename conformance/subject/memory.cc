#include "conformance/subject/memory.h"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace acref::conformance {
namespace {

uint64_t Resident(const ProcessEntry& process) {
  return process.resident_pages * sysconf(_SC_PAGESIZE);
}

// The sum of some figures in one of a process's files in /proc. 0 for a process that has ended, and
// nothing if the system will not say.
std::optional<uint64_t> BytesIn(const ProcessEntry& process, const char* file,
                                std::initializer_list<std::string_view> labels) {
  const std::string folder = "/proc/" + std::to_string(process.id);
  std::ifstream figures(folder + "/" + file);
  if (!figures) {
    if (errno == ESRCH || access(folder.c_str(), F_OK) != 0) return 0;
    return std::nullopt;
  }
  uint64_t sum = 0;
  for (std::string word; figures >> word;) {
    uint64_t kibibytes = 0;
    if (std::ranges::count(labels, word) != 0 && figures >> kibibytes) sum += kibibytes << 10;
  }
  return sum;
}

// Memory that no file backs. A fork starts with as much as its parent, and writing to an inherited
// page leaves the figure as it was.
uint64_t Anonymous(const ProcessEntry& process) {
  const uint64_t bytes = BytesIn(process, "status", {"RssAnon:", "VmSwap:"}).value_or(0);
  return bytes != 0 ? bytes : Resident(process);  // Some sandboxes have no such lines.
}

}  // namespace

uint64_t ResidentBytes(std::span<const ProcessEntry> family) {
  uint64_t bytes = 0;
  for (const ProcessEntry& process : family) bytes += Resident(process);
  return bytes;
}

uint64_t ProportionalBytes(std::span<const ProcessEntry> family) {
  uint64_t bytes = 0;
  for (const ProcessEntry& process : family)
    bytes += BytesIn(process, "smaps_rollup", {"Pss:"}).value_or(Resident(process));
  return bytes;
}

uint64_t AddedBytes(std::span<const ProcessEntry> family, int worker, const ProcessEntry& origin) {
  const uint64_t inherited = Anonymous(origin);
  const auto growth = [&](const ProcessEntry& process) {
    return std::max(Anonymous(process), inherited) - inherited;
  };
  uint64_t bytes = 0;
  for (const ProcessEntry& process : family) {
    bytes += process.id == worker
                 ? growth(process)
                 : BytesIn(process, "smaps_rollup", {"Private_Dirty:"}).value_or(growth(process));
  }
  return bytes;
}

}  // namespace acref::conformance
