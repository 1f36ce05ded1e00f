#include "fuzz/campaign/log.h"

#include <algorithm>
#include <charconv>

#include "fuzz/campaign/marker.h"

namespace acref::fuzz {
namespace {

constexpr size_t kNowhere = std::string_view::npos;

// The rest of the first line that has `label`.
std::string After(std::string_view log, std::string_view label) {
  const size_t at = log.find(label);
  if (at == kNowhere) return "";
  log.remove_prefix(at + label.size());
  return std::string(log.substr(0, log.find('\n')));
}

// The innermost function on the stack that is not the run time's or the standard library's.
std::string Culprit(std::string_view log) {
  for (size_t at = log.find("    #"); at != kNowhere; at = log.find("    #", at + 1)) {
    const std::string frame = After(log.substr(at), " in ");
    const auto has = [&](std::string_view part) { return frame.find(part) != kNowhere; };
    if (has("fuzzer::") || has("(BuildId: ") || has("/include/c++/") || has("glibc") ||
        has("sysdeps/") || has("stdlib/") || has("nptl/"))
      continue;
    return " in " + frame.substr(0, frame.find_first_of("( "));
  }
  return "";
}

}  // namespace

uint64_t LastNumber(std::string_view log, std::string_view label) {
  const size_t at = log.rfind(label);
  if (at == kNowhere) return 0;
  log.remove_prefix(std::min(log.find_first_not_of(' ', at + label.size()), log.size()));
  uint64_t number = 0;
  std::from_chars(log.data(), log.data() + log.size(), number);
  return number;
}

std::string Signature(std::string_view log, std::string_view target) {
  if (std::string ours = After(log, kFindingMarker); !ours.empty()) return ours;
  const std::string summary = After(log, "SUMMARY: ");
  // These two stop wherever the program happens to be.
  if (summary == "libFuzzer: timeout") return "a hang in " + std::string(target);
  if (summary == "libFuzzer: out-of-memory") return "too much memory in " + std::string(target);
  if (summary.find(" leaked in ") != kNowhere) return "a leak in " + std::string(target);
  if (summary.starts_with("libFuzzer: "))
    return summary.substr(summary.find(' ') + 1) + Culprit(log);
  // A place inside the run time, such as memcpy, names our copy of the fuzzer, and says little.
  if (const size_t place = summary.find(" (/"); place != kNowhere)
    return summary.substr(0, place) + Culprit(log);
  return summary.substr(0, std::min(summary.find('('), summary.find_last_not_of(' ') + 1));
}

}  // namespace acref::fuzz
