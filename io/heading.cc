#include "io/heading.h"

#include <algorithm>
#include <array>

#include "io/text.h"

namespace acref::io {
namespace {

constexpr std::string_view kDelimiters = ",;\t";
constexpr std::string_view kWordBreaks = ",;\t \"'[](){}=";
constexpr std::string_view kPadding = " \"'[](){}";
constexpr size_t kLongestHeading = size_t{1} << 20;

std::vector<std::string_view> Split(std::string_view line, std::string_view breaks) {
  std::vector<std::string_view> parts;
  while (!line.empty()) {
    std::string_view part = line.substr(0, line.find_first_of(breaks));
    line.remove_prefix(std::min(line.size(), part.size() + 1));
    part.remove_prefix(std::min(part.size(), part.find_first_not_of(kPadding)));
    if (!part.empty()) parts.push_back(part.substr(0, part.find_last_not_of(kPadding) + 1));
  }
  return parts;
}

std::string Lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

bool IsLetter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

bool IsNumber(std::string_view word) {
  return ParseNumber(word).status != Number::Status::kNotANumber;
}

// What programs write where a value is missing or is not an integer.
bool IsPlaceholder(std::string_view word) {
  constexpr std::array kWords = {"nan",   "inf",   "infinity", "na",      "n/a",   "<na>",
                                 "null",  "none",  "true",     "false",   "#n/a",  "#value!",
                                 "#ref!", "#num!", "#name?",   "#div/0!", "#null!"};
  return std::ranges::find(kWords, Lower(word)) != kWords.end();
}

// Whether the first word of a line can open a heading. "l2", "O" and "1st" cannot.
bool OpensHeading(std::string_view word) {
  if (word.find_first_not_of("0123456789.OolI") == std::string_view::npos) return false;
  if (word.find_first_of("0123456789+-.") == 0) return false;
  if (std::ranges::any_of(word, IsLetter)) return true;
  // Words of other scripts, but not dashes, spaces or digits from beyond ASCII.
  const auto lead = static_cast<uint8_t>(word[0]);
  return lead > 0xC2 && lead != 0xE2 && lead != 0xEF &&
         word.find_first_of("0123456789") == std::string_view::npos;
}

}  // namespace

bool IsHeading(std::string_view line, std::string_view next, bool first) {
  if (line.size() > kLongestHeading || line.find('\0') != std::string_view::npos) return false;
  const std::vector<std::string_view> words = Split(line, kWordBreaks);
  const std::vector<std::string_view> cells = Split(line, kDelimiters);
  if (words.empty() || std::ranges::any_of(cells, IsPlaceholder)) return false;
  const auto numbers = static_cast<size_t>(std::ranges::count_if(words, IsNumber));
  if (words[0].starts_with('#') || words[0].starts_with('%') || words[0].starts_with("//")) {
    return numbers == 0 || std::ranges::any_of(line, IsLetter);
  }
  if (!OpensHeading(words[0]) || IsPlaceholder(words[0])) return false;
  if (numbers == 0) return true;
  // "Table 1" is a title. "x,3", "x 3", "symbols: 1 2 3" and "data = [1" hold data.
  if (std::ranges::any_of(cells, IsNumber) || 2 * numbers > words.size()) return false;
  if (words[0].size() == 1 || line.find_first_of("[{") != std::string_view::npos) return false;
  const std::vector<std::string_view> below = Split(next.substr(0, kLongestHeading), kWordBreaks);
  if (below.empty() || !IsNumber(below[0]) || numbers + 1 < words.size()) return true;
  // One word and one number, right above the data: "Table 1", but not "about 12".
  const bool capital = words[0][0] >= 'A' && words[0][0] <= 'Z';
  return first && capital &&
         (below.size() != 2 || next.find_first_of(kDelimiters) != std::string_view::npos);
}

std::vector<std::string> HeadingCells(std::string_view line) {
  line.remove_prefix(std::min(line.size(), line.find_first_not_of("#% ")));
  const bool delimited = line.find_first_of(kDelimiters) != std::string_view::npos;
  std::vector<std::string> cells;
  for (const std::string_view cell : Split(line, delimited ? kDelimiters : " ")) {
    cells.push_back(Lower(cell));
  }
  return cells;
}

}  // namespace acref::io
