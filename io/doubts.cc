#include "io/doubts.h"

#include <algorithm>

#include "io/text.h"
#include "spec/fail.h"

namespace acref::io {
namespace {

bool IsDigit(char c) { return c >= '0' && c <= '9'; }
bool AllDigits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, IsDigit);
}

std::string_view Unsigned(std::string_view text) {
  return text.substr(size_t{text[0] == '-' || text[0] == '+'});
}

bool OpensThousands(std::string_view text) {
  text = Unsigned(text);
  return text.size() <= 3 && AllDigits(text) && text[0] != '0';
}

// Three digits, perhaps with decimals after them.
bool IsGroup(std::string_view text) {
  return (text.size() == 3 || (text.size() > 3 && text[3] == '.')) && AllDigits(text.substr(0, 3));
}

bool IsPadded(std::string_view text) {
  return text.size() > 1 && text[0] == '0' && IsDigit(text[1]);
}

[[noreturn]] void FailJoined(const Cell& cell, std::string_view with) {
  Fail(
      "line {}: {} could be one number with {}, or separate numbers; write numbers without "
      "grouping and with a decimal point, and put ', ' or ';' between all of them",
      cell.line, Quoted(cell.text), with);
}

constexpr std::string_view kDecimalComma = "a decimal comma";
constexpr std::string_view kThousands = "a thousands separator";

}  // namespace

void Doubts::Add(const Cell& cell) {
  Expect(cell.joint);
  if (row_cells_++ == 0) row_first_ = cell;
  Extend(commas_, cell, Joint::kBareComma);
  Extend(spaces_, cell, Joint::kOneSpace);
  if (shape_.fractions) return;
  if (!saw_plain_) saw_plain_ = AllDigits(Unsigned(cell.text));
  if (cell.text.ends_with(".000") && point_thousands_.text.empty() && cell.text.size() > 4 &&
      OpensThousands(cell.text.substr(0, cell.text.size() - 4))) {
    point_thousands_ = cell;
  }
}

inline void Doubts::Extend(Run& run, const Cell& cell, Joint link) {
  if (cell.joint == link) {
    if (run.cells++ == 1) run.thousands = OpensThousands(run.first.text);
    run.thousands = run.thousands && IsGroup(cell.text);
    run.last = cell.text;
    return;
  }
  if (run.cells > 1) Close(run, link);
  run.first = cell;
  run.cells = 1;
}

void Doubts::Close(const Run& run, Joint link) {
  const bool commas = link == Joint::kBareComma;
  const bool decimal = commas && run.cells == 2 && AllDigits(Unsigned(run.first.text)) &&
                       IsDigit(run.last[0]) &&
                       run.last.find_first_of("./") == std::string_view::npos;
  if (!decimal && !run.thousands) return;
  Cell whole = run.first;
  whole.text = {run.first.text.data(), run.last.data() + run.last.size()};
  // Nobody pads the second of two numbers alone, or quotes two cells together.
  const bool padded = IsPadded(run.last) && !IsPadded(Unsigned(run.first.text)) &&
                      run.last.size() != run.first.text.size();
  if (padded || whole.quoted) FailJoined(whole, run.thousands ? kThousands : kDecimalComma);
  Cell& thousands = commas ? comma_thousands_ : space_thousands_;
  if (run.thousands && thousands.text.empty()) thousands = whole;
  if (decimal && decimal_comma_.text.empty()) decimal_comma_ = whole;
  if (run.first.text.data() == row_first_.text.data() && run.cells == row_cells_ &&
      !whole.bracketed) {
    ++joined_rows_;
    thousands_rows_ += uint64_t{commas && run.thousands && run.cells == 2};
  }
}

void Doubts::EndRow() {
  if (commas_.cells > 1) Close(commas_, Joint::kBareComma);
  if (spaces_.cells > 1) Close(spaces_, Joint::kOneSpace);
  commas_.cells = spaces_.cells = 0;
  single_rows_ += uint64_t{row_cells_ == 1};
  if (counts_up_) {
    const int64_t index = ParseWhole(row_first_.text).value_or(-1);
    if (rows_ == 0) {
      first_index_ = index == 1 ? 1 : 0;
      first_line_ = row_first_.line;
      first_row_cells_ = row_cells_;
    }
    counts_up_ = row_cells_ > 1 && row_cells_ == first_row_cells_ && !row_first_.bracketed &&
                 index == first_index_ + static_cast<int64_t>(rows_);
  }
  ++rows_;
  row_cells_ = 0;
}

// A comma or a space inside what looks like a number, in a file that separates cells otherwise.
void Doubts::CheckSeparators() const {
  const bool no_comma = Saw(Joint::kOneSpace) || Saw(Joint::kOther) || Saw(Joint::kDelimiter);
  if (!space_thousands_.text.empty() &&
      (Saw(Joint::kDelimiter) || Saw(Joint::kComma) || Saw(Joint::kBareComma))) {
    FailJoined(space_thousands_, kThousands);
  }
  if (!comma_thousands_.text.empty() && (no_comma || Saw(Joint::kComma))) {
    FailJoined(comma_thousands_, kThousands);
  }
  if (!decimal_comma_.text.empty() && (no_comma || (shape_.fractions && Saw(Joint::kComma)))) {
    FailJoined(decimal_comma_, kDecimalComma);
  }
  if (!point_thousands_.text.empty() && saw_plain_) {
    Fail("line {}: the point in {} could be a thousands separator; write the number without it",
         point_thousands_.line, Quoted(point_thousands_.text));
  }
}

// A list in which every row also reads as one number.
void Doubts::CheckColumn() const {
  if (joined_rows_ == 0 || single_rows_ + joined_rows_ != rows_) return;
  const bool one_column =
      single_rows_ > 0 || (rows_ > 1 && (header_cells_ == 1 || shape_.fractions));
  if (!one_column && (thousands_rows_ < rows_ || header_cells_ == 2)) return;
  if (!comma_thousands_.text.empty()) FailJoined(comma_thousands_, kThousands);
  if (!decimal_comma_.text.empty()) FailJoined(decimal_comma_, kDecimalComma);
  FailJoined(space_thousands_, kThousands);
}

void Doubts::CheckIndex() const {
  const uint64_t enough = header_cells_ > 0 || shape_.fractions ? 2 : 3;
  if (!counts_up_ || rows_ < enough) return;
  Fail(
      "line {}: the first column counts {}, {}, ..., so it looks like an index; remove it, or if "
      "it is data, put one number on each line",
      first_line_, first_index_, first_index_ + 1);
}

// A second column could be the symbols, and a second row another step's table.
void Doubts::CheckOneTable() const {
  if (!shape_.fractions || rows_ < 2 || single_rows_ == rows_) return;
  if (brackets_ == 1) return;  // One list, wrapped.
  Fail(
      "line {}: the table has several rows and several columns; give one row or one column, in "
      "the order of the symbols, with no index or column of symbols",
      first_line_);
}

void Doubts::Finish() const {
  CheckSeparators();
  if (shape_.columns != 0) return;
  if (header_cells_ > 1) CheckOneTable();
  CheckColumn();
  CheckIndex();
  CheckOneTable();
}

}  // namespace acref::io
