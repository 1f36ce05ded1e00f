// Internal. Reads some columns of a table: those that the user chose, or all but an index, row
// names and notes.
#ifndef ACREF_IO_NUMBERS_COLUMNS_H_
#define ACREF_IO_NUMBERS_COLUMNS_H_

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/numbers/heading.h"
#include "io/numbers/lines.h"
#include "io/numbers/rows.h"

namespace acref::io {

// Returns the names of the columns that it read. If there is no column to leave out, it reads
// nothing and returns nothing. `lines` are those below the heading, `chosen` is the value of
// --column, and `indexed` says that the first column is known to be an index.
std::optional<std::vector<std::string>> ReadColumns(Lines lines, const Heading& heading,
                                                    RowShape shape, std::string_view chosen,
                                                    bool indexed, const TakeCell& take);

// Whether a column of this name holds probabilities or counts.
bool NamesWeights(std::string_view name);
// Whether it holds the symbols whose weights are in the column `beside`.
bool NamesSymbols(std::string_view name, std::string_view beside);

}  // namespace acref::io

#endif  // ACREF_IO_NUMBERS_COLUMNS_H_
