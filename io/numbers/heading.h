// Internal. Tells a header or a title from a row of numbers with a mistake in it.
#ifndef ACREF_IO_NUMBERS_HEADING_H_
#define ACREF_IO_NUMBERS_HEADING_H_

#include <string>
#include <string_view>
#include <vector>

#include "io/numbers/lines.h"
#include "io/numbers/rows.h"

namespace acref::io {

// The line above the numbers that is likeliest to name their columns. Empty if there is none.
struct Heading {
  std::string_view line;
  uint64_t number = 0;
  bool comment = false;
};

// Moves past comments, a title and a header. In doubt a line is no heading, and so is refused
// later.
Heading SkipHeadings(Lines& lines, RowShape shape, const TextOptions& options);

// The line's cells, in lower case, without quotes, brackets or a leading '#'.
std::vector<std::string> HeadingCells(std::string_view line);

// Whether the line is just 0, 1, 2 and so on, as pandas names columns.
bool IsNumbered(std::string_view line);

// The same, where the line `above` cannot be the names of its columns.
bool IsNumberedBelowTitle(std::string_view line, std::string_view above);

// Whether a cell is plainly words, and not a missing or mistyped number.
bool IsWords(std::string_view cell);

}  // namespace acref::io

#endif  // ACREF_IO_NUMBERS_HEADING_H_
