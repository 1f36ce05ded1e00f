#include "io/numbers/lines.h"

#include <algorithm>

namespace acref::io {
namespace {

constexpr size_t kNone = std::string_view::npos;
constexpr size_t kMostFields = size_t{1} << 22;

// The first `wanted` outside double quotes, or the line's size.
size_t FindUnquoted(std::string_view line, char wanted) {
  bool quoted = false;
  size_t at = 0;
  for (; at < line.size() && (quoted || line[at] != wanted); ++at) quoted ^= line[at] == '"';
  return at;
}

}  // namespace

bool AllDigits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, IsDigit);
}

std::string Lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string_view Trimmed(std::string_view text) {
  constexpr std::string_view kSpace = " \t\x1A";
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(kSpace)));
  return text.substr(0, text.find_last_not_of(kSpace) + 1);
}

bool IsOneOf(std::string_view word, std::string_view list) {
  for (size_t at = 0, end = 0; at < list.size(); at = end + 1) {
    end = std::min(list.find(' ', at), list.size());
    if (list.substr(at, end - at) == word) return true;
  }
  return false;
}

bool IsSpreadsheetError(std::string_view cell) {
  if (cell.size() < 3 || cell[0] != '#') return false;
  if (IsOneOf(Lower(cell), "#n/a #n/d #n/b #nv #i/t #saknas #puuttuu #yok") || cell == "#Н/Д")
    return true;
  return (cell.back() == '!' || cell.back() == '?') &&
         std::ranges::none_of(cell, [](char c) { return c == ' ' || (c >= 'a' && c <= 'z'); });
}

bool IsComment(std::string_view line) {
  line = Trimmed(line);
  if (line.starts_with('#')) return !IsSpreadsheetError(line.substr(0, line.find_first_of(kBlank)));
  return line.starts_with('%') || line.starts_with("//") || line.starts_with("```");
}

std::string_view Lines::Next() {
  while (!rest_.empty()) {
    const auto* const end =
        std::ranges::find_if(rest_, [](char c) { return c == '\n' || c == '\r'; });
    const std::string_view line(rest_.begin(), end);
    rest_.remove_prefix(line.size());
    // Python's csv module on Windows ends its lines with CR CR LF.
    const size_t ending = rest_.starts_with("\r\r\n") ? 3 : 1 + size_t{rest_.starts_with("\r\n")};
    rest_.remove_prefix(std::min(ending, rest_.size()));
    ++number_;
    if (line.empty()) continue;
    if (line[0] > ',' && line[0] < ';') return line;
    if (line.find_first_not_of(kBlank) != kNone || line == kEmptyCell) return line;
  }
  return {};
}

std::string_view Lines::NextRow() {
  for (std::string_view line = Next(); !line.empty(); line = Next()) {
    if (!IsDigit(line[0]) && IsComment(line)) continue;
    if (line.find('#') == kNone) return line;
    // After numbers, only a '#' between spaces opens a comment. Others may be cells.
    const size_t mark = FindUnquoted(line, '#');
    const bool comment = mark > 0 && line.substr(mark).starts_with("# ") &&
                         (line[mark - 1] == ' ' || line[mark - 1] == '\t');
    return comment ? line.substr(0, line.find_last_not_of(" \t", mark - 1) + 1) : line;
  }
  return {};
}

char DelimiterOf(std::string_view line) {
  for (const char delimiter : {'\t', ';', ','}) {
    if (FindUnquoted(line, delimiter) < line.size()) return delimiter;
  }
  return ' ';
}

std::vector<Field> SplitFields(std::string_view line, char delimiter) {
  std::vector<Field> fields;
  for (size_t at = 0; at <= line.size() && fields.size() < kMostFields;) {
    const size_t length = FindUnquoted(line.substr(at), delimiter);
    const std::string_view text = Trimmed(line.substr(at, length));
    at += length + 1;
    if (text.empty() && delimiter == ' ') continue;
    const bool quoted =
        text.size() >= 2 && text.back() == text[0] && (text[0] == '"' || text[0] == '\'');
    fields.push_back({quoted ? text.substr(1, text.size() - 2) : text, quoted});
  }
  return fields;
}

}  // namespace acref::io
