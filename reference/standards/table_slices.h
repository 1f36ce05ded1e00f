// Internal. The slices of a table (CORE-3), for the engines that take any number of entries.
#ifndef ACREF_REFERENCE_STANDARDS_TABLE_SLICES_H_
#define ACREF_REFERENCE_STANDARDS_TABLE_SLICES_H_

#include <cstdint>
#include <numeric>

#include "spec/steps.h"

namespace acref::reference {

inline uint64_t SumBefore(const Table& table, size_t entry) {
  return std::accumulate(table.data(), table.data() + entry, uint64_t{0});
}

inline uint64_t SumOf(const Table& table) { return SumBefore(table, table.size()); }

inline Slice SliceAt(const Table& table, WideSymbol symbol) {
  return {SumBefore(table, symbol), table[symbol], SumOf(table)};
}

// The symbol whose slice holds `target`, which is below the total.
inline WideSymbol SymbolHolding(const Table& table, uint64_t target) {
  WideSymbol symbol = 0;
  for (; target >= table[symbol]; ++symbol) target -= table[symbol];
  return symbol;
}

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_STANDARDS_TABLE_SLICES_H_
