// Internal. Reads lists of symbols and tables of probabilities (docs/inputs.md).
#ifndef ACREF_IO_NUMBERS_SYMBOL_FILE_H_
#define ACREF_IO_NUMBERS_SYMBOL_FILE_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "io/numbers/rows.h"
#include "spec/slice.h"

namespace acref::io {

// Each symbol is a value of the file minus `lowest`.
struct SymbolList {
  std::vector<Symbol> symbols;
  int64_t lowest = 0;
};

// Without `lowest` it is 0, or the smallest value if that is negative.
SymbolList ParseSymbolText(std::span<const uint8_t> file, uint32_t alphabet,
                           std::optional<int64_t> lowest, const TextOptions& options = {});

bool IsNpy(std::span<const uint8_t> file);
SymbolList ParseNpy(std::span<const uint8_t> file, uint32_t alphabet,
                    std::optional<int64_t> lowest);

struct TableOptions {
  TextOptions text = {};
  std::optional<int64_t> lowest = {};  // Without it, as for a list, by the table's own symbols.
  bool characters = false;             // Whether a symbol such as `a` stands for its byte.
};

// The first weight is that of the value `lowest`.
template <class Weights>
struct Weighted {
  Weights weights;
  int64_t lowest = 0;
};

// Whole counts, or decimals and fractions that sum to 1, as frequencies in exactly that proportion.
// Their total is at most kMaxTotal.
Weighted<Table> ParseProbabilities(std::span<const uint8_t> file, const TableOptions& options = {});

// The same file, or a .npy array, as the nearest doubles, whatever their sum: for fast::Quantise.
Weighted<std::vector<double>> ParseWeights(std::span<const uint8_t> file,
                                           const TableOptions& options = {});

}  // namespace acref::io

#endif  // ACREF_IO_NUMBERS_SYMBOL_FILE_H_
