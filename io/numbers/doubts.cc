#include "io/numbers/doubts.h"

#include "io/numbers/lines.h"
#include "io/text.h"
#include "spec/fail.h"

namespace acref::io {
namespace {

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

[[noreturn]] void FailJoined(const Cell& cell, std::string_view with,
                             std::string_view way_out = "put ', ' or ';' between all of them") {
  Fail(
      "line {}: {} could be one number with {}, or separate numbers; write numbers without "
      "grouping and with a decimal point, and {}",
      cell.line, Quoted(cell.text), with, way_out);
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
  const bool named_one = rows_ > 1 && header_cells_ == 1;
  // Probabilities have fractions, unless a header or a count shows a column of symbols.
  const bool likely_fractions =
      shape_.fractions && rows_ > 1 && header_cells_ != 2 && !(counts_up_ && rows_ > 2);
  const bool all_thousands = shape_.columns == 0 && thousands_rows_ == rows_ && header_cells_ != 2;
  if (single_rows_ == 0 && !named_one && !likely_fractions && !all_thousands) return;
  const std::string_view way_out = shape_.fractions
                                       ? "pass --table-column 1,2 for symbols and their counts"
                                       : "pass --column all if they are separate";
  if (!comma_thousands_.text.empty()) FailJoined(comma_thousands_, kThousands, way_out);
  if (!decimal_comma_.text.empty()) FailJoined(decimal_comma_, kDecimalComma, way_out);
  FailJoined(space_thousands_, kThousands, way_out);
}

void Doubts::CheckIndex() const {
  if (!counts_up_ || rows_ < (header_cells_ > 0 ? 2 : 3)) return;
  Fail(
      "line {}: the first column counts {}, {}, ..., so it looks like an index; pass --column {} "
      "to leave it out, or --column all if it is data",
      first_line_, first_index_, first_index_ + 1,
      first_row_cells_ == 2 ? "2" : fmt::format("2-{}", first_row_cells_));
}

void Doubts::Finish() const {
  CheckSeparators();
  if (settled_) return;
  CheckColumn();
  if (shape_.columns == 0 && !shape_.fractions) CheckIndex();
}

}  // namespace acref::io
