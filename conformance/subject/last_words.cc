#include "conformance/subject/last_words.h"

#include <algorithm>
#include <cctype>
#include <vector>

namespace acref::conformance {
namespace {

constexpr size_t kTailBytes = 4000;
constexpr size_t kPythonTraceBytes = 2000;
constexpr size_t kLongestLine = 200;
constexpr int kFrames = 4;
constexpr std::string_view kUndefined = ": runtime error: ";
constexpr std::string_view kSummary = "SUMMARY: ";

bool Has(std::string_view line, std::string_view part) {
  return line.find(part) != std::string_view::npos;
}

// "FILE:LINE:COLUMN: runtime error: ". Go's panics have those words too, but not after a column.
bool OpensUndefinedBehaviour(std::string_view line) {
  if (!Has(line, kUndefined)) return false;
  std::string_view place = line.substr(0, line.find(kUndefined));
  for (int numbers = 0; numbers < 2; ++numbers) {
    const size_t colon = place.find_last_not_of("0123456789");
    if (colon == std::string_view::npos || colon + 1 == place.size() || place[colon] != ':')
      return false;
    place = place.substr(0, colon);
  }
  // A time of day has the same form.
  return !place.empty() && std::isalpha(static_cast<unsigned char>(place.back())) != 0;
}

// What follows "ERROR: " in "==12==ERROR: AddressSanitizer: heap-buffer-overflow ...", or nothing.
std::string_view HeadingOf(std::string_view line) {
  if (OpensUndefinedBehaviour(line)) return line;
  for (const std::string_view opening : {"==ERROR: ", "==WARNING: ", "WARNING: Thread"}) {
    const size_t start = line.find(opening);
    if (start == std::string_view::npos) continue;
    const std::string_view rest = line.substr(line.find(' ', start) + 1);
    const std::string_view tool = rest.substr(0, rest.find(' '));
    if (tool.ends_with("Sanitizer:") && tool != "LeakSanitizer:") return rest;
  }
  return {};
}

// "    #0 0x55d0 in Put coder.c:31:5" gives "#0 Put coder.c:31:5".
std::string Frame(std::string_view line) {
  line.remove_prefix(line.find('#'));
  const size_t in = line.find(" in ");
  if (in == std::string_view::npos) return std::string(line);
  return std::string(line.substr(0, line.find(' '))) + std::string(line.substr(in + 3));
}

std::vector<std::string_view> LinesOf(std::string_view text) {
  std::vector<std::string_view> lines;
  for (size_t end = 0; !text.empty(); text.remove_prefix(std::min(end + 1, text.size()))) {
    end = std::min(text.find('\n'), text.size());
    lines.push_back(text.substr(0, end));
  }
  return lines;
}

// Python prints the innermost call first, and ends with a list of every extension that is loaded.
std::string_view WithoutEndOfPythonTrace(std::string_view errors) {
  const size_t start = errors.rfind("Fatal Python error: ");
  if (start == std::string_view::npos || errors.size() - start <= kPythonTraceBytes) return errors;
  const std::string_view trace = errors.substr(start, kPythonTraceBytes);
  return errors.substr(0, start + std::min(trace.rfind('\n'), trace.size() - 1) + 1);
}

}  // namespace

std::optional<SanitizerReport> FindSanitizerReport(std::string_view errors) {
  if (!Has(errors, "Sanitizer") && !Has(errors, kUndefined)) return std::nullopt;
  const std::vector<std::string_view> lines = LinesOf(errors);
  auto line =
      std::ranges::find_if(lines, [](std::string_view text) { return !HeadingOf(text).empty(); });
  if (line == lines.end()) return std::nullopt;
  SanitizerReport report;
  const auto keep = [&](std::string_view text) {
    (report.lines += text.substr(0, kLongestLine)) += '\n';
  };
  const std::string_view heading = HeadingOf(*line);
  report.summary = heading.substr(0, std::min(heading.find(" on address"), kLongestLine));
  keep(heading.substr(0, heading.find(" at pc ")));
  for (int frames = 0; ++line != lines.end() && HeadingOf(*line).empty();) {
    if (line->starts_with(kSummary)) {
      if (!Has(heading, kUndefined)) report.summary = line->substr(kSummary.size(), kLongestLine);
      break;
    }
    if (line->starts_with("    #")) {
      if (frames++ < kFrames) keep(Frame(*line));
    } else if (line->starts_with("READ ") || line->starts_with("WRITE ") ||
               Has(*line, " is located ")) {
      keep(*line);
    }
    if (line->empty() && frames > 0) frames = kFrames;  // Later stacks are those of the allocation.
  }
  return report;
}

bool TellsOfCorruption(std::string_view errors) {
  const auto signs = {"free(): ",
                      "malloc(): ",
                      "realloc(): ",
                      "munmap_chunk(): ",
                      "double free or corruption",
                      "corrupted size",
                      "corrupted double-linked",
                      "*** stack smashing",
                      "*** buffer overflow"};
  return std::ranges::any_of(signs, [&](const char* sign) { return Has(errors, sign); });
}

std::string LastWords(std::string_view errors) {
  if (const std::optional<SanitizerReport> report = FindSanitizerReport(errors))
    return report->lines;
  if (errors.size() > kTailBytes) errors = WithoutEndOfPythonTrace(errors);
  return std::string(errors.substr(errors.size() - std::min(errors.size(), kTailBytes)));
}

}  // namespace acref::conformance
