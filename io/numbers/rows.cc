#include "io/numbers/rows.h"

#include <algorithm>
#include <charconv>

#include "io/numbers/columns.h"
#include "io/numbers/heading.h"
#include "io/numbers/lines.h"
#include "io/numbers/octave.h"
#include "io/numbers/printed.h"
#include "io/numbers/splitter.h"
#include "io/text.h"
#include "spec/fail.h"

namespace acref::io {
namespace {

// Undoes what word processors do. Their spaces become one space, which Doubts then judges.
void Straighten(std::string& text) {
  constexpr std::pair<std::string_view, char> kPlain[] = {
      {"\u00A0", ' '},  {"\u2009", ' '},  {"\u202F", ' '}, {"\u3000", ' '}, {"\u2013", '-'},
      {"\u2018", '\''}, {"\u2019", '\''}, {"\u201C", '"'}, {"\u201D", '"'}};
  const auto wide = [](char c) { return (c & 0x80) != 0; };
  auto to = static_cast<size_t>(std::ranges::find_if(text, wide) - text.begin());
  for (std::string_view rest = std::string_view(text).substr(to); !rest.empty();) {
    // The full-width forms of East Asian keyboards, from '!' to '?'.
    if (rest.starts_with("\xEF\xBC") && rest.size() > 2 && rest[2] > '\x80' && rest[2] < '\xA0') {
      text[to++] = static_cast<char>(rest[2] - '\x80' + ' ');
      rest.remove_prefix(3);
      continue;
    }
    const auto opens = [&](const auto& entry) { return rest.starts_with(entry.first); };
    const auto* const found =
        wide(rest[0]) ? std::ranges::find_if(kPlain, opens) : std::end(kPlain);
    const bool plain = found == std::end(kPlain);
    text[to++] = plain ? rest[0] : found->second;
    rest.remove_prefix(plain ? 1 : found->first.size());
  }
  text.resize(to);
}

// Other formats, whose first lines would pass for a heading, and whose sizes for data.
void RefuseOtherFormats(std::string_view text) {
  constexpr std::pair<std::string_view, std::string_view> kFormats[] = {
      {"PK\3\4", "a spreadsheet or another ZIP archive"},
      {"\xD0\xCF\x11\xE0", "a spreadsheet"},
      {"\x1F\x8B", "compressed with gzip"},
      {"MATLAB 5.0 MAT", "a MAT file"},
      {"MATLAB 7.3 MAT", "a MAT file"},
      {"Octave-1-", "a binary file of Octave's"},
      {"%%MatrixMarket", "a Matrix Market file"}};
  for (const auto& [start, what] : kFormats) {
    if (text.starts_with(start)) Fail("the file is {}; save the numbers as CSV or .npy", what);
  }
  Lines lines(text);
  if (IsOneOf(lines.Next(), "P2 P3") && SplitFields(lines.NextRow(), ' ').size() == 2 &&
      AllDigits(lines.NextRow())) {
    Fail("the file is a PGM or PPM image; code it with --codec, or save its samples alone");
  }
}

// "25 %" becomes "25% ".
void JoinPercentSigns(std::span<char> row) {
  for (size_t at = 2; at < row.size(); ++at) {
    if (row[at] == '%' && row[at - 1] == ' ' && IsDigit(row[at - 2]))
      std::swap(row[at], row[at - 1]);
  }
}

// Whether the comma at `at` is like that of 0,25 or 2,5E-05.
bool IsInSmallFraction(std::string_view row, size_t at) {
  if (at == 0 || (at > 1 && std::string_view(" \t;\"").find(row[at - 2]) == std::string_view::npos))
    return false;
  const std::string_view after = row.substr(at + 1, row.find_first_of(" \t;\"", at) - at - 1);
  const size_t exponent = std::min(after.find("e-"), after.find("E-"));
  return AllDigits(after.substr(0, exponent)) &&
         (row[at - 1] == '0' || (IsDigit(row[at - 1]) && exponent != std::string_view::npos));
}

// Commas that part cells would give the symbol 0 twice, or mix two kinds of separator.
bool HasDecimalCommas(Lines lines) {
  size_t zeros = 0;
  for (std::string_view row = lines.NextRow(); !row.empty(); row = lines.NextRow()) {
    if (row.find_first_of(".[({") != std::string_view::npos) return false;
    for (size_t at = 0; (at = row.find(',', at)) != std::string_view::npos; ++at) {
      if (!IsInSmallFraction(row, at)) return false;
      if (zeros > 1 || row[at - 1] != '0') continue;
      zeros += DelimiterOf(Trimmed(row.substr(0, at))) == ' ' ? 1 : 2;
    }
  }
  return zeros > 1;
}

void RespellFractions(std::string& text, Lines lines) {
  const bool decimal_commas = HasDecimalCommas(lines);
  for (std::string_view row = lines.NextRow(); !row.empty(); row = lines.NextRow()) {
    const std::span<char> letters = Writable(text, row);
    if (decimal_commas) std::ranges::replace(letters, ',', '.');
    JoinPercentSigns(letters);
  }
}

// Whether the line opens with one character, a delimiter and a number.
bool IsRowOfCharacter(std::string_view line) {
  if (line.size() <= 2 || DelimiterOf(line.substr(1, 1)) == ' ') return false;
  const std::string_view cell = line.substr(2, line.find(line[1], 2) - 2);
  return ParseNumber(Trimmed(cell)).status != Number::Status::kNotANumber;
}

// Among the rows of letters and signs, "#,30" is no comment and " ,30" has no empty cell.
void QuoteCharacters(std::string& text) {
  std::string quoted;
  size_t copied = 0;
  bool letters = false;
  Lines lines(text);
  for (std::string_view line = lines.Next(); !line.empty(); line = lines.Next()) {
    if (!IsRowOfCharacter(line)) continue;
    if (line.find_first_of("#% ") != 0) {
      letters = letters || !IsDigit(line[0]);
      continue;
    }
    const auto at = static_cast<size_t>(line.data() - text.data());
    quoted += fmt::format("{}\"{}\"", std::string_view(text).substr(copied, at - copied), line[0]);
    copied = at + 1;
  }
  if (letters && copied > 0) text = quoted + text.substr(copied);
}

Reading ReadText(std::string& text, RowShape shape, const TextOptions& options,
                 const Printed& printed, const TakeCell& take) {
  Lines lines(text);
  const Heading heading = SkipHeadings(lines, shape, options);
  if (shape.fractions) RespellFractions(text, lines);
  const bool all = options.column == "all";
  if (!all) {
    if (auto names = ReadColumns(lines, heading, shape, options.column, printed.indexed, take))
      return {.names = std::move(*names)};
  }
  Reading reading = SplitCells(lines, heading, shape, all || printed.settled, take);
  reading.pairs = printed.pairs;
  return reading;
}

std::optional<int64_t> ParseHexadecimal(std::string_view text) {
  if (!text.starts_with("0x") && !text.starts_with("0X")) return std::nullopt;
  uint32_t value = 0;
  const auto [end, error] = std::from_chars(text.begin() + 2, text.end(), value, 16);
  if (error != std::errc() || end != text.end()) return std::nullopt;
  return value;
}

}  // namespace

Reading ReadCells(std::span<const uint8_t> file, RowShape shape, const TextOptions& options,
                  const TakeCell& take) {
  std::string text = ToUtf8(file);
  RefuseOtherFormats(text);
  Straighten(text);
  if (shape.characters) QuoteCharacters(text);
  std::optional<OctaveRows> octave = ReadOctave(text, shape.columns);
  if (!octave) return ReadText(text, shape, options, Unwrap(text, shape.fractions), take);
  try {
    return ReadText(octave->text, shape, {false, options.column}, {.settled = true}, take);
  } catch (const Error& error) {
    if (octave->lines_kept) throw;
    Fail("with a line for each row of the matrix, {}", error.what());
  }
}

std::vector<std::string> ReadWholeNumbers(std::span<const uint8_t> file, size_t columns,
                                          const std::function<void(int64_t, uint64_t)>& take,
                                          const TextOptions& options) {
  const auto parse = [&](const Cell& cell) {
    std::optional<int64_t> value = ParseWhole(cell.text);
    if (!value) value = ParseHexadecimal(cell.text);
    if (!value) Fail("line {}: {}; correct it or remove it", cell.line, WhyNotWhole(cell.text));
    take(*value, cell.line);
  };
  return ReadCells(file, {.columns = columns}, options, parse).names;
}

std::string RemarkOnFirstRow(std::span<const uint8_t> file, RowShape shape,
                             const TextOptions& options) {
  constexpr size_t kEnough = size_t{1} << 20;
  const std::string text = ToUtf8(file.first(std::min(file.size(), kEnough)));
  Lines lines(text);
  std::string_view first = lines.Next();
  if (std::ranges::any_of(first, IsLetter) && IsNumberedBelowTitle(Lines(lines).NextRow(), first))
    first = lines.NextRow();
  const std::string_view second = lines.NextRow();
  // Any list of symbols may open with 0, and a table may have its symbols in a row.
  const bool telling = shape.fractions ? first == "0" : DelimiterOf(first) != ' ';
  if (options.header || !telling || second.empty() || !IsNumbered(first)) return "";
  return fmt::format(
      "the first row, {0}, is read as data; pass {1}header if it is a header, as pandas writes "
      "one, or {1}no-header if not",
      Quoted(first), shape.dashes());
}

}  // namespace acref::io
