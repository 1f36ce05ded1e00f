#include "io/numbers/heading.h"

#include <algorithm>

#include "io/text.h"
#include "spec/fail.h"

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

bool IsNumber(std::string_view word) {
  return ParseNumber(word).status != Number::Status::kNotANumber;
}

// What programs write where a value is missing or is not an integer.
bool IsPlaceholder(std::string_view word) {
  return IsSpreadsheetError(word) ||
         IsOneOf(Lower(word),
                 "nan inf infinity na n/a <na> null none true false wahr falsch vrai faux");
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

// Whether the line is words. `next` is the row below it, and `first` says that no heading is above.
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
  if (line[0] == '"' && line.back() != '"' && IsNumber(words.back())) return false;  // A named row.
  if (words[0].size() == 1 || line.find_first_of("[{") != std::string_view::npos) return false;
  const std::vector<std::string_view> below = Split(next.substr(0, kLongestHeading), kWordBreaks);
  if (words.size() == 2 && below.size() == 2 && !IsNumber(below[0]) && IsNumber(below[1]))
    return false;  // Two named rows.
  if (below.empty() || !IsNumber(below[0]) || numbers + 1 < words.size()) return true;
  // One word and one number, right above the data: "Table 1", but not "about 12".
  const bool capital = words[0][0] >= 'A' && words[0][0] <= 'Z';
  return first && capital &&
         (below.size() != 2 || next.find_first_of(kDelimiters) != std::string_view::npos);
}

// As "px,px" below "x,y".
bool IsRowOfUnits(std::string_view line, std::string_view above) {
  const std::vector<std::string> cells = HeadingCells(line);
  return cells.size() > 1 && cells.size() == HeadingCells(above).size() &&
         std::ranges::count(cells, cells[0]) == std::ssize(cells);
}

// Whether the sample of rows from `lines` on has words, and `test` holds for all of them.
template <class Test>
bool AllWordsBelow(Lines lines, const Test& test) {
  size_t rows = 0;
  for (std::string_view row; rows < kSampleRows && !(row = lines.NextRow()).empty(); ++rows) {
    if (!std::ranges::all_of(Split(row.substr(0, kLongestHeading), kWordBreaks), test))
      return false;
  }
  return rows > 0;
}

// As "ff" above "10" and "07". The names of coefficients, and those like "c1,c2", do not count.
bool CouldBeHexadecimal(std::string_view line, const Lines& below) {
  const std::string lower = Lower(line);
  const std::vector<std::string_view> words = Split(lower, kWordBreaks);
  const size_t width = words[0].size();
  const auto hexadecimal = [&](std::string_view word) {
    return word.size() == width && !IsOneOf(word, "ac dc cb") &&
           word.find_first_not_of("0123456789abcdef") == std::string_view::npos;
  };
  if (width % 2 != 0 || !std::ranges::all_of(words, hexadecimal)) return false;
  if (words.size() > 1 && words[0][0] == words[1][0] && IsDigit(words[0].back()) &&
      words[1].back() == words[0].back() + 1) {
    return false;
  }
  // Many names are like "a1", so those need a dump of fixed width below them.
  const size_t least = std::ranges::any_of(line, IsDigit) ? width : 1;
  return AllWordsBelow(below, [&](std::string_view word) {
    return word.size() >= least && word.size() <= width &&
           (AllDigits(word) || hexadecimal(Lower(word)));
  });
}

bool CountsFrom(size_t first, std::span<const Field> fields) {
  for (const Field& field : fields) {
    if (field.text != std::to_string(first++)) return false;
  }
  return !fields.empty();
}

// Numbers that the file itself sets apart as names: by an empty or missing cell above the index,
// or by quotes that the rows lack.
bool IsMarkedHeader(std::string_view line, Lines rest) {
  const std::string_view next = rest.NextRow();
  if (line.empty() || next.empty() || (IsDigit(line[0]) && line[0] != '0')) return false;
  const char delimiter = DelimiterOf(next);
  const std::vector<Field> all = SplitFields(line, delimiter);
  const std::vector<Field> below = SplitFields(next, delimiter);
  const std::span names(std::ranges::find_if(all, [](Field field) { return !field.text.empty(); }),
                        all.end());
  if (names.empty() || below.empty() || below[0].text.empty()) return false;
  const std::vector<Field> third = SplitFields(rest.NextRow(), delimiter);
  const bool counted = third.size() == below.size() && below[0].text == "0" && third[0].text == "1";
  if (counted && all.size() == below.size() && names.size() + 1 == all.size()) return true;
  const bool quoted = std::ranges::all_of(names, &Field::quoted);
  if (!CountsFrom(0, names) && !(CountsFrom(1, names) && (quoted || names.size() > 2)))
    return false;
  if (all.size() == below.size())
    return names.size() < all.size() || (quoted && !below.back().quoted);
  if (all.size() + 1 != below.size()) return false;
  return counted || quoted || (delimiter == ' ' && line[0] == ' ' && next[0] != ' ');
}

// pandas saves the sizes of groups below the name of their key and a 0, as in "level,0".
bool HeadsSizesOfGroups(std::string_view line, const Lines& below) {
  const std::vector<Field> names = SplitFields(line, DelimiterOf(line));
  return names.size() == 2 && IsWords(names[0].text) && names[1].text == "0" &&
         AllWordsBelow(below, IsNumber);
}

// pandas writes a floating-point zero as 0.0, so a bare 0 above such numbers may be a name.
void CheckNumberedAboveFloats(std::string_view line, const Lines& below, RowShape shape) {
  if (!IsNumbered(line) || (shape.fractions && Trimmed(line) != "0")) return;
  const auto floating = [](std::string_view word) {
    return word.find_first_of(".e") != std::string_view::npos && IsNumber(word);
  };
  if (!AllWordsBelow(below, floating)) return;
  Fail(
      "line {0}: {1} may be a header, as pandas writes one, or data; pass {2}header to skip it, or "
      "{2}no-header to read it",
      below.number(), Quoted(line), shape.dashes());
}

bool HeadingFollows(Lines lines) {
  std::string_view line = lines.NextRow();
  for (size_t rows = 0; line == kEmptyCell && rows < kSampleRows; ++rows) line = lines.NextRow();
  return IsHeading(line, lines.NextRow(), /*first=*/true);
}

Heading SkipWords(Lines& lines, RowShape shape, const TextOptions& options, int& skipped) {
  Heading heading;
  for (Lines after = lines;; lines = after) {
    const std::string_view line = after.Next();
    if (line.starts_with("sep=") && line.size() <= 5) continue;
    // An empty cell is a blank row above a heading, but a missing value above the numbers.
    if (line == kEmptyCell && HeadingFollows(after)) continue;
    if (IsComment(line)) {
      const bool has_names = !heading.comment && DelimiterOf(heading.line) != ' ';
      if (!has_names && !line.starts_with("```")) heading = {line, after.number(), true};
      continue;
    }
    if (skipped == 2 || options.header == false ||
        !IsHeading(line, Lines(after).NextRow(), heading.line.empty())) {
      return heading;
    }
    if (!options.header && CouldBeHexadecimal(line, after)) {
      Fail(
          "line {}: {} may be a header or hexadecimal; pass {}header to skip it, or write 0x "
          "before every number",
          after.number(), Quoted(line), shape.dashes());
    }
    ++skipped;
    if (!IsRowOfUnits(line, heading.line)) heading = {line, after.number()};
  }
}

}  // namespace

Heading SkipHeadings(Lines& lines, RowShape shape, const TextOptions& options) {
  int skipped = 0;
  Heading heading = SkipWords(lines, shape, options, skipped);
  if (skipped == 0 && options.header != false) {
    Lines after = lines;
    const std::string_view line = after.NextRow();
    // The header that the user means may be the comment, as numpy.savetxt writes it.
    const bool told = options.header && (!heading.comment || IsNumbered(line));
    if (told || IsMarkedHeader(line, after) ||
        (shape.fractions && HeadsSizesOfGroups(line, after))) {
      heading = {line, after.number()};
      lines = after;
    } else {
      CheckNumberedAboveFloats(line, after, shape);
    }
  } else if (options.header == true) {
    Lines after = lines;
    const std::string_view line = after.NextRow();
    if (IsNumberedBelowTitle(line, heading.line)) {
      heading = {line, after.number()};
      lines = after;
    }
  }
  if (!heading.line.empty() && Lines(lines).NextRow().empty()) {
    Fail("line {}: {} is a heading, and no numbers follow it", heading.number,
         Quoted(heading.line));
  }
  return heading;
}

bool IsNumbered(std::string_view line) {
  if (!line.starts_with('0')) return false;
  return CountsFrom(0, SplitFields(line, DelimiterOf(line)));
}

bool IsNumberedBelowTitle(std::string_view line, std::string_view above) {
  const char delimiter = DelimiterOf(line);
  return delimiter != ' ' && DelimiterOf(above) != delimiter && IsNumbered(line) &&
         HeadingCells(above).size() != SplitFields(line, delimiter).size();
}

bool IsWords(std::string_view cell) {
  const std::vector<std::string_view> words = Split(cell, kWordBreaks);
  return !words.empty() && OpensHeading(words[0]) && !IsPlaceholder(cell) &&
         std::ranges::none_of(words, IsNumber);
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
