#include "fuzz/campaign/log.h"

#include <fmt/core.h>
#include <xxhash.h>

#include <algorithm>
#include <charconv>
#include <vector>

#include "fuzz/campaign/marker.h"

namespace acref::fuzz {
namespace {

constexpr size_t kNowhere = std::string_view::npos;
// Without symbols, so many frames in a row stand for an error: more than the three of libFuzzer's
// signal handler, and too few to reach the frames that differ with how an input was given.
constexpr int kUnnamedFrames = 4;

// The rest of the first line that has `label`.
std::string After(std::string_view log, std::string_view label) {
  const size_t at = log.find(label);
  if (at == kNowhere) return "";
  log.remove_prefix(at + label.size());
  return std::string(log.substr(0, log.find('\n')));
}

bool Has(std::string_view text, std::string_view part) { return text.find(part) != kNowhere; }

// One line of a stack: `#1 0x55d0 in f(int) dir/file.cc:12:3`. Without line tables it ends in
// `(dir/program+0x1f2e) (BuildId: ..)`, and without symbols it has no `in f(int)` either.
struct Frame {
  explicit Frame(std::string_view line) {
    line = line.substr(0, line.rfind(" (BuildId: "));
    const size_t gap = line.find(' ', line.find(" 0x") + 1);
    if (gap == kNowhere) return;
    line.remove_prefix(gap);
    if (line.starts_with(" in ")) {
      constexpr std::string_view kUnnamed = "(anonymous namespace)::";
      function = line.substr(4);
      while (Has(function, kUnnamed)) function.erase(function.find(kUnnamed), kUnnamed.size());
      function.resize(std::min(function.find('('), function.rfind(' ')));
      function.erase(function.find_last_not_of(' ') + 1);
    }
    // The folder is left out, since each run has a copy of the fuzzer in one of its own.
    const bool offset = line.ends_with(')');
    place = line.substr(line.find_last_of(offset ? "/(" : "/ ") + 1);
    if (offset) place.pop_back();
    has_line = !offset && Has(place, ":");
    system = function.starts_with("__") || function.starts_with("fuzzer::") ||
             function.starts_with("operator new") || function.starts_with("operator delete") ||
             place.starts_with("libc.so") || place.starts_with("libstdc++.so");
    for (const char* folder : {"/include/c++/", "glibc", "sysdeps/", "stdlib/", "nptl/"})
      system |= !offset && Has(line, folder);
  }

  std::string function;  // Empty if it has no symbol.
  std::string place;
  bool has_line = false;
  bool system = false;  // It belongs to the run time or the standard library.
};

// The first stack. The later ones say where a block was allocated or freed.
std::vector<Frame> FirstStack(std::string_view log) {
  std::vector<Frame> frames;
  for (size_t at = log.find("    #0 "); at != kNowhere;) {
    const size_t end = log.find('\n', at);
    const std::string_view line = log.substr(at, end - at);
    if (!line.starts_with("    #")) break;
    frames.emplace_back(line);
    at = end == kNowhere ? end : end + 1;
  }
  return frames;
}

// Names the innermost frame that is known to be the coder's. Any frame above it that is not known
// to be the system's may be the true culprit, so a hash stands for those: to show one error twice
// does less harm than to hide one behind another.
std::string Culprit(std::string_view log) {
  std::string above;
  bool unsure = false;
  int unnamed = 0;
  const auto hash = [&] {
    return fmt::format(" (stack {:08x})", XXH32(above.data(), above.size(), 0));
  };
  for (const Frame& frame : FirstStack(log)) {
    if (!frame.system && (frame.has_line || Has(frame.function, "acref")))
      return fmt::format(" in {} at {}{}", frame.function, frame.place, unsure ? hash() : "");
    unsure |= !frame.system;
    above += frame.place + "\n";
    unnamed = frame.function.empty() && !frame.system ? unnamed + 1 : 0;
    if (unnamed == kUnnamedFrames) break;
  }
  return above.empty() ? "" : hash();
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
  if (Has(summary, " leaked in ")) return "a leak" + Culprit(log);
  if (summary.starts_with("libFuzzer: "))
    return summary.substr(summary.find(' ') + 1) + Culprit(log);
  // UBSan knows the line with no symbols at all. ASan's place may be inside memcpy or std::vector.
  const std::string culprit = Culprit(log);
  if (culprit.empty() ||
      (summary.starts_with("Undefined") && !Has(summary, "+0x") && !Has(summary, "/include/c++/")))
    return summary.substr(0, summary.find_last_not_of(' ') + 1);
  return summary.substr(0, summary.find(' ', summary.find(' ') + 1)) + culprit;
}

}  // namespace acref::fuzz
