// Internal. Reads rows of numbers as people save them, and refuses what could mean two things
// (docs/inputs.md). A refusal is an Error that names the line.
#ifndef ACREF_IO_NUMBERS_ROWS_H_
#define ACREF_IO_NUMBERS_ROWS_H_

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace acref::io {

// What the user says of a file, to settle what it leaves open.
struct TextOptions {
  [[nodiscard]] bool AnyGiven() const { return header || !column.empty(); }

  std::optional<bool> header = {};  // Whether its first row names the columns.
  std::string column = {};          // Names or numbers from 1, with commas between them; or "all".
};

struct RowShape {
  // What the options for this kind of file start with.
  [[nodiscard]] std::string_view dashes() const { return fractions ? "--table-" : "--"; }

  size_t columns = 0;       // What each row must have; 0 for a list, wrapped in any way.
  bool fractions = false;   // Whether it is a table of probabilities.
  bool characters = false;  // Whether such a table may have characters for its symbols.
};

// What stands between a cell and the one before it.
enum class Joint : uint8_t {
  kRowStart,
  kBareComma,  // A comma and nothing else.
  kOneSpace,
  kComma,      // A comma with spaces or quotes.
  kDelimiter,  // A semicolon or a tab.
  kOther,      // Several spaces.
  kBracket,
};

struct Cell {
  std::string_view text;  // Valid until ReadCells returns.
  uint64_t line = 0;
  Joint joint = Joint::kRowStart;
  bool bracketed = false;
  bool quoted = false;
};

using TakeCell = std::function<void(const Cell&)>;

struct Reading {
  std::vector<std::string> names;  // Of the columns that were read, in lower case, if it has any.
  bool one_list = false;           // One pair of brackets holds all, so the rows only wrap.
  size_t pairs = 0;                // In a dictionary, whose keys and values came by turns.
};

// Calls `take` with each number, row by row.
Reading ReadCells(std::span<const uint8_t> file, RowShape shape, const TextOptions& options,
                  const TakeCell& take);

// The same for whole numbers. Returns the names of the columns.
std::vector<std::string> ReadWholeNumbers(std::span<const uint8_t> file, size_t columns,
                                          const std::function<void(int64_t, uint64_t line)>& take,
                                          const TextOptions& options = {});

// A remark for the user if the file opens with 0,1,2, which is read as data but is also what pandas
// calls columns without names. Otherwise empty.
std::string RemarkOnFirstRow(std::span<const uint8_t> file, RowShape shape,
                             const TextOptions& options);

}  // namespace acref::io

#endif  // ACREF_IO_NUMBERS_ROWS_H_
