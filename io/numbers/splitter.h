// Internal. Reads every number of a list or a table, whatever stands between them.
#ifndef ACREF_IO_NUMBERS_SPLITTER_H_
#define ACREF_IO_NUMBERS_SPLITTER_H_

#include <string_view>

#include "io/numbers/heading.h"
#include "io/numbers/lines.h"
#include "io/numbers/rows.h"

namespace acref::io {

// `lines` are those below the heading. `settled` says that all columns are known to be data.
Reading SplitCells(Lines lines, const Heading& heading, RowShape shape, bool settled,
                   const TakeCell& take);

// Whether the text has no separator, quote or bracket.
bool IsOneCell(std::string_view text);

}  // namespace acref::io

#endif  // ACREF_IO_NUMBERS_SPLITTER_H_
