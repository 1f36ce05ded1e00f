// Internal. Tells a header or a title from a row of numbers with a mistake in it.
#ifndef ACREF_IO_HEADING_H_
#define ACREF_IO_HEADING_H_

#include <string>
#include <string_view>
#include <vector>

namespace acref::io {

// Whether the line is words, and so may be skipped above the first row of numbers. `next` is the
// line below it, and `first` says that no heading is above it. In doubt the answer is no, which
// makes the reader refuse the line.
bool IsHeading(std::string_view line, std::string_view next, bool first);

// The line's cells, in lower case, without quotes, brackets or a leading '#'.
std::vector<std::string> HeadingCells(std::string_view line);

}  // namespace acref::io

#endif  // ACREF_IO_HEADING_H_
