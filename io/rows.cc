#include "io/rows.h"

#include <algorithm>
#include <array>

#include "io/doubts.h"
#include "io/heading.h"
#include "io/text.h"
#include "spec/fail.h"

namespace acref::io {
namespace {

using Take = std::function<void(std::string_view, uint64_t)>;

constexpr std::string_view kOpening = "[({";
constexpr std::string_view kClosing = "])}";
constexpr std::string_view kBlank = " \t,;\"\f\v\x1A";  // 1A ends a DOS file.
constexpr std::string_view kEmptyCell = "\"\"";         // As pandas writes a missing value.
constexpr size_t kDeepest = 64;

constexpr std::array<bool, 256> kEndsCell = [] {
  std::array<bool, 256> ends{};
  for (const std::string_view set : {kOpening, kClosing, kBlank, std::string_view("'\r\n")}) {
    for (const char c : set) ends[static_cast<uint8_t>(c)] = true;
  }
  return ends;
}();

// Undoes what word processors do. Their spaces become one space, which Doubts then judges.
void Straighten(std::string& text) {
  constexpr std::pair<std::string_view, char> kPlain[] = {
      {"\u00A0", ' '},  {"\u2009", ' '},  {"\u202F", ' '}, {"\u3000", ' '}, {"\u2013", '-'},
      {"\u2018", '\''}, {"\u2019", '\''}, {"\u201C", '"'}, {"\u201D", '"'}};
  const auto wide = [](char c) { return (c & 0x80) != 0; };
  auto to = static_cast<size_t>(std::ranges::find_if(text, wide) - text.begin());
  for (std::string_view rest = std::string_view(text).substr(to); !rest.empty();) {
    const auto opens = [&](const auto& entry) { return rest.starts_with(entry.first); };
    const auto* const found =
        wide(rest[0]) ? std::ranges::find_if(kPlain, opens) : std::end(kPlain);
    const bool plain = found == std::end(kPlain);
    text[to++] = plain ? rest[0] : found->second;
    rest.remove_prefix(plain ? 1 : found->first.size());
  }
  text.resize(to);
}

class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  // The next line that is not blank, or an empty one at the end.
  std::string_view Next() {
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
      if (line.find_first_not_of(kBlank) != std::string_view::npos || line == kEmptyCell)
        return line;
    }
    return {};
  }

  [[nodiscard]] uint64_t number() const { return number_; }

 private:
  std::string_view rest_;
  uint64_t number_ = 0;
};

// As "px,px" below "x,y".
bool IsRowOfUnits(std::string_view line, std::string_view above) {
  const std::vector<std::string> cells = HeadingCells(line);
  return cells.size() > 1 && cells.size() == HeadingCells(above).size() &&
         std::ranges::count(cells, cells[0]) == std::ssize(cells);
}

// Moves past a title and a header, and returns the line that names the columns.
std::string_view SkipHeadings(Lines& lines) {
  std::string_view heading;
  for (int room = 2;;) {
    Lines after = lines;
    const std::string_view line = after.Next();
    if (line == kEmptyCell) {  // Above the numbers, it is a blank row.
      lines = after;
      continue;
    }
    const bool free = line.starts_with('#') || line.starts_with("sep=");
    if (line.empty() || (room == 0 && !free) ||
        !IsHeading(line, Lines(after).Next(), heading.empty()))
      break;
    if (Lines(after).Next().empty()) {
      Fail("line {}: {} is not a number, and no numbers follow it", after.number(), Quoted(line));
    }
    room -= int{!free};
    if (!IsRowOfUnits(line, heading)) heading = line;
    lines = after;
  }
  return heading;
}

// Splits the lines into cells and rows. A closing bracket also ends a row.
class Splitter {
 public:
  Splitter(RowShape shape, std::string_view heading, const Take& take)
      : shape_(shape), take_(take), doubts_(shape, HeadingCells(heading).size()) {
    if (heading.find_first_of(",;\t") != std::string_view::npos)
      previous_.cells = HeadingCells(heading).size();
    if (previous_.cells > 1 && heading.find_first_of(",#") == std::string_view::npos)
      doubts_.Expect(Joint::kDelimiter);
  }

  void Read(std::string_view line, uint64_t number) {
    line_ = number;
    layout_ = {.line = number};
    if (line == kEmptyCell) FailMissing(line_);
    for (size_t at = 0;;) {
      const size_t start = at;
      while (at < line.size() && kEndsCell[static_cast<uint8_t>(line[at])]) ++at;
      const size_t first = at;
      while (at < line.size() && !kEndsCell[static_cast<uint8_t>(line[at])]) ++at;
      const std::string_view gap(line.data() + start, first - start);
      const std::string_view text(line.data() + first, at - first);
      const Joint joint = ReadGap(gap, start == 0, text.empty());
      if (text.empty()) break;
      if (gap.ends_with('(') && line.substr(at).starts_with(')')) {
        Fail("line {}: {} could be an accountant's negative number; remove the parentheses", line_,
             Quoted(fmt::format("({})", text)));
      }
      AddCell(text, joint);
    }
    if (quote_ != 0) Fail("line {}: a quote is not closed", line_);
    if (open_.empty() || row_cells_ >= shape_.columns) EndRow();
    if (open_.empty() && layout_.cells > 0) CompareLayouts();
  }

  void Finish() {
    if (!open_.empty()) {
      Fail("line {}: '{}' is never closed; is the file cut short?", open_.back().second,
           open_.back().first);
    }
    doubts_.Finish();
  }

 private:
  // A line's cells, and the empty ones at its ends.
  struct Layout {
    uint64_t line = 0;
    size_t cells = 0;
    size_t empty = 0;
  };

  [[noreturn]] static void FailMissing(uint64_t line) {
    Fail("line {}: a cell is empty; fill it in, or remove its separator", line);
  }

  Joint ReadGap(std::string_view gap, bool at_start, bool at_end) {
    if (gap.empty()) return Joint::kOther;
    if (gap.size() == 1 && !at_start && !at_end) {
      if (gap[0] == ',') return Joint::kBareComma;
      if (gap[0] == ' ') return Joint::kOneSpace;
    }
    size_t commas = 0, semicolons = 0, tabs = 0, quotes = 0;  // NOLINT(*-isolate-declaration)
    bool bracket = false;
    for (const char c : gap) {
      commas += size_t{c == ','};
      semicolons += size_t{c == ';'};
      tabs += size_t{c == '\t'};
      if (c == '"' || c == '\'') {
        ++quotes;
        quote_ = quote_ == c ? '\0' : c;
      } else if (c != ' ' && c != ',' && ReadBracket(c)) {
        bracket = true;
      }
    }
    const size_t marks = commas + semicolons;
    if (at_end || (at_start && marks == 0)) {
      layout_.empty += marks > 0 ? marks : tabs;
    } else if (marks > 1 || at_start || (marks == 0 && tabs > 1 && !bracket) ||
               (marks > 0 && kOpening.find(gap[0]) != std::string_view::npos)) {
      FailMissing(line_);
    } else if (quotes == gap.size()) {
      Fail("line {}: a quote inside a number could be a thousands separator; remove it", line_);
    }
    if (bracket) return Joint::kBracket;
    if (commas > 0) return Joint::kComma;
    return semicolons + tabs > 0 ? Joint::kDelimiter : Joint::kOther;
  }

  bool ReadBracket(char c) {
    if (kOpening.find(c) != std::string_view::npos) {
      if (open_.size() == kDeepest) Fail("line {}: brackets nest over {} deep", line_, kDeepest);
      open_.emplace_back(c, line_);
      doubts_.OpenBracket();
      return true;
    }
    const size_t kind = kClosing.find(c);
    if (kind == std::string_view::npos) return false;
    if (open_.empty() || open_.back().first != kOpening[kind]) {
      Fail("line {}: '{}' closes nothing; remove it, or add its '{}'", line_, c, kOpening[kind]);
    }
    open_.pop_back();
    EndRow();
    return true;
  }

  void AddCell(std::string_view text, Joint joint) {
    if (text == "...") {
      Fail("line {}: '...' stands for numbers that were left out; save the whole array", line_);
    }
    take_(text, line_);
    const bool bracketed = !open_.empty();
    (bracketed ? inside_ : outside_) = true;
    if (inside_ && outside_) {
      Fail("line {}: some numbers are in brackets and others not; remove any index such as [1]",
           line_);
    }
    if (layout_.cells++ == 0) joint = Joint::kBracket;
    if (row_cells_++ == 0) joint = Joint::kRowStart;
    doubts_.Add({text, line_, joint, bracketed, quote_ != 0});
  }

  void EndRow() {
    if (row_cells_ == 0) return;
    doubts_.EndRow();
    if (shape_.columns != 0 && row_cells_ != shape_.columns) {
      Fail("line {}: {} numbers are expected in a row, not {}; {}", line_, shape_.columns,
           row_cells_,
           row_cells_ < shape_.columns
               ? "fill in the missing cell"
               : "remove any index column, decimal comma or thousands separator");
    }
    row_cells_ = 0;
  }

  // In a table, a line as wide as its neighbour but with fewer numbers has a hole. The last line
  // of a wrapped list also lacks the separator that ends the others, so that case waits for more.
  void CompareLayouts() {
    if (hole_if_more_ != 0) FailMissing(hole_if_more_);
    if (layout_.cells + layout_.empty == previous_.cells + previous_.empty) {
      if (layout_.cells < previous_.cells) FailMissing(line_);
      if (layout_.cells > previous_.cells) hole_if_more_ = previous_.line;
    }
    previous_ = layout_;
  }

  RowShape shape_;
  const Take& take_;
  Doubts doubts_;
  uint64_t line_ = 0;
  size_t row_cells_ = 0;
  char quote_ = 0;                               // The quote that is open.
  std::vector<std::pair<char, uint64_t>> open_;  // The brackets that are, with their lines.
  bool inside_ = false;                          // Whether a number was seen in brackets.
  bool outside_ = false;
  Layout layout_;
  Layout previous_;
  uint64_t hole_if_more_ = 0;
};

}  // namespace

std::vector<std::string> ReadCells(std::span<const uint8_t> file, RowShape shape,
                                   const Take& take) {
  std::string text = ToUtf8(file);
  Straighten(text);
  Lines lines(text);
  const std::string_view heading = SkipHeadings(lines);
  std::vector<std::string> header = HeadingCells(heading);
  if (!header.empty() && shape.columns == 0 && (heading[0] == ',' || heading[0] == ';')) {
    Fail("line {}: the first column has no name, so it looks like an index; remove it",
         lines.number());
  }
  Splitter splitter(shape, heading, take);
  for (std::string_view line = lines.Next(); !line.empty(); line = lines.Next()) {
    splitter.Read(line, lines.number());
  }
  splitter.Finish();
  return header;
}

std::vector<std::string> ReadWholeNumbers(std::span<const uint8_t> file, size_t columns,
                                          const std::function<void(int64_t, uint64_t)>& take) {
  return ReadCells(file, {.columns = columns}, [&](std::string_view text, uint64_t line) {
    const std::optional<int64_t> value = ParseWhole(text);
    if (!value) Fail("line {}: {}; correct it or remove it", line, WhyNotWhole(text));
    take(*value, line);
  });
}

}  // namespace acref::io
