// Internal. Reads rows of numbers as people save them, and refuses what could mean two things
// (docs/inputs.md). Every refusal is an Error that starts "line N: ".
#ifndef ACREF_IO_ROWS_H_
#define ACREF_IO_ROWS_H_

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace acref::io {

struct RowShape {
  size_t columns = 0;      // What each row must have; 0 for a list, wrapped in any way.
  bool fractions = false;  // Whether 0.5 is allowed, which makes a decimal comma likelier.
};

// Calls `take` with each number's text, in reading order. Returns the cells of the last heading
// line, in lower case, or nothing if the file starts with numbers.
std::vector<std::string> ReadCells(
    std::span<const uint8_t> file, RowShape shape,
    const std::function<void(std::string_view, uint64_t line)>& take);

// The same for whole numbers.
std::vector<std::string> ReadWholeNumbers(std::span<const uint8_t> file, size_t columns,
                                          const std::function<void(int64_t, uint64_t line)>& take);

}  // namespace acref::io

#endif  // ACREF_IO_ROWS_H_
