#include "io/numbers/splitter.h"

#include <algorithm>
#include <array>
#include <utility>

#include "io/numbers/doubts.h"
#include "io/text.h"
#include "spec/fail.h"

namespace acref::io {
namespace {

constexpr std::string_view kOpening = "[({";
constexpr std::string_view kClosing = "])}";
constexpr size_t kDeepest = 64;

constexpr std::array<bool, 256> kEndsCell = [] {
  std::array<bool, 256> ends{};
  for (const std::string_view set : {kOpening, kClosing, kBlank, std::string_view("'\r\n")}) {
    for (const char c : set) ends[static_cast<uint8_t>(c)] = true;
  }
  return ends;
}();

// Splits the lines into cells and rows. A closing bracket also ends a row.
class Splitter {
 public:
  Splitter(RowShape shape, std::string_view heading, const Doubts& doubts, const TakeCell& take)
      : shape_(shape), take_(take), doubts_(doubts) {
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

  [[nodiscard]] bool one_list() const { return lists_ == 1; }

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
    if (shape_.fractions && semicolons > 0 && !open_.empty()) {  // As MATLAB ends a row.
      EndRow();
      ++lists_;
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
      if (open_.empty() && std::exchange(outermost_, c) == '(' && c == '[') {
        Fail(
            "line {}: the numbers in parentheses may be the array's shape; remove them if so, or "
            "else use one kind of bracket",
            line_);
      }
      open_.emplace_back(c, line_);
      ++lists_;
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
    if (layout_.cells++ == 0) joint = Joint::kBracket;
    if (row_cells_++ == 0) joint = Joint::kRowStart;
    const bool bracketed = !open_.empty();
    const Cell cell = {text, line_, joint, bracketed, quote_ != 0};
    take_(cell);
    (bracketed ? inside_ : outside_) = true;
    if (inside_ && outside_) {
      Fail("line {}: some numbers are in brackets and others not; remove any index such as [1]",
           line_);
    }
    doubts_.Add(cell);
  }

  void EndRow() {
    if (row_cells_ == 0) return;
    doubts_.EndRow();
    if (shape_.columns != 0 && row_cells_ != shape_.columns) {
      Fail("line {}: {} numbers are expected in a row, not {}; {}", line_, shape_.columns,
           row_cells_,
           row_cells_ < shape_.columns
               ? "fill in the missing cell"
               : "remove any decimal comma or thousands separator, or choose two with --column");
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
  const TakeCell& take_;
  Doubts doubts_;
  uint64_t line_ = 0;
  size_t row_cells_ = 0;
  char quote_ = 0;                               // The quote that is open.
  std::vector<std::pair<char, uint64_t>> open_;  // The brackets that are, with their lines.
  char outermost_ = 0;                           // The last one that opened with none around it.
  bool inside_ = false;                          // Whether a number was seen in brackets.
  bool outside_ = false;
  uint64_t lists_ = 0;
  Layout layout_;
  Layout previous_;
  uint64_t hole_if_more_ = 0;
};

}  // namespace

bool IsOneCell(std::string_view text) {
  return std::ranges::none_of(text, [](char c) { return kEndsCell[static_cast<uint8_t>(c)]; });
}

Reading SplitCells(Lines lines, const Heading& heading, RowShape shape, bool settled,
                   const TakeCell& take) {
  Reading reading = {.names = HeadingCells(heading.line)};
  size_t header_cells = reading.names.size();
  std::string_view line = lines.NextRow();
  // A comment says nothing of how many columns there are.
  if (heading.comment && !shape.fractions)
    header_cells = std::ranges::count_if(SplitFields(line, DelimiterOf(Trimmed(line))),
                                         [](Field field) { return !field.text.empty(); });
  Splitter splitter(shape, heading.line, Doubts(shape, header_cells, settled), take);
  try {
    splitter.Read(line, lines.number());
  } catch (const Error& error) {
    if (!heading.line.empty() || line.empty()) throw;
    if (!IsLetter(line[0]) && line[0] != ',' && line[0] != ';') throw;
    Fail("{}. If the line is a header, pass {}header", error.what(), shape.dashes());
  }
  while (!(line = lines.NextRow()).empty()) splitter.Read(line, lines.number());
  splitter.Finish();
  reading.one_list = splitter.one_list();
  return reading;
}

}  // namespace acref::io
