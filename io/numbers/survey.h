// Internal. What the header and the first rows of a table show of its columns.
#ifndef ACREF_IO_NUMBERS_SURVEY_H_
#define ACREF_IO_NUMBERS_SURVEY_H_

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/numbers/heading.h"
#include "io/numbers/lines.h"

namespace acref::io {

// "3,0" and "3,00" are 3 with a decimal comma. "3,000" may not be, and stays as it is.
std::string_view WithoutZeros(std::string_view cell);

struct Column {
  [[nodiscard]] bool IsLabels() const { return words && !empty; }

  std::string name;  // In lower case.
  std::string_view first;
  std::vector<int64_t> values;  // If `whole`.
  bool any_number = false;

  // Each of these holds for all the cells that were seen.
  bool empty = true;
  bool quoted = true;
  bool words = true;  // Or empty.
  bool characters = true;
  bool zeros = true;
  bool whole = true;
  bool rises = true;   // From 0 or more.
  bool counts = true;  // From 0 or 1.
};

struct Survey {
  enum class Header : uint8_t { kNone, kFull, kOneShort };

  // `lines` are those below the heading.
  Survey(Lines lines, const Heading& heading);

  char delimiter = ' ';
  uint64_t first_line = 0;
  size_t rows = 0;
  std::vector<Column> columns;  // Without empty ones at the right.
  bool regular = true;          // No row has more cells, and none lacks a delimiter.
  Header header = Header::kNone;
  bool quoted_header = false;
  // The header opens with the space after an empty cell, or is aligned with the rows' right ends.
  bool indented = false;

 private:
  void AddRow(std::string_view row);
  void DropEmptyColumns(size_t least);
  void ReadNames(const Heading& heading);
};

}  // namespace acref::io

#endif  // ACREF_IO_NUMBERS_SURVEY_H_
