// How the reference engines read the tables and slices that they are given.
#include <algorithm>

#include "reference/engines/engines.h"
#include "spec/fail.h"

namespace acref::reference {

Table Starts(const Table& table, uint64_t max_total) {
  Table starts(table.size() + 1);
  for (size_t i = 0; i < table.size(); ++i)
    starts[i + 1] = starts[i] + std::min(table[i], kMaxTotal + 1);
  if (starts.back() == 0)
    Fail<InvalidStream>("the stream is invalid: no symbol is possible at this step");
  CheckSlice({0, 1, starts.back()}, max_total);
  return starts;
}

Decision DecisionOf(Slice slice) {
  if (slice.start != 0 && slice.end() != slice.total) {
    Fail("the engine is binary: a slice must start at 0 or end at the total");
  }
  const bool bit = slice.start != 0;
  const uint64_t zeros = bit ? slice.start : slice.frequency;
  const uint64_t ones = slice.total - zeros;
  return {bit, ones > zeros, std::min(zeros, ones)};
}

void CheckBinary(const Table& table) {
  if (table.size() > 2)
    Fail("the engine is binary: a table has 1..2 entries, not {}", table.size());
}

}  // namespace acref::reference
