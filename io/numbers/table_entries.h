// Internal. Finds the entries of a table of probabilities in a text, and the symbol of each.
#ifndef ACREF_IO_NUMBERS_TABLE_ENTRIES_H_
#define ACREF_IO_NUMBERS_TABLE_ENTRIES_H_

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "io/numbers/symbol_file.h"

namespace acref::io {

struct Entry {
  std::string text;
  uint64_t line = 0;
};

// One for each symbol from the lowest on, with "0" for a symbol that the file leaves out.
Weighted<std::vector<Entry>> ReadEntries(std::span<const uint8_t> file,
                                         const TableOptions& options);

}  // namespace acref::io

#endif  // ACREF_IO_NUMBERS_TABLE_ENTRIES_H_
