// Internal. Reads lists of symbols and tables of probabilities (docs/inputs.md).
#ifndef ACREF_IO_SYMBOL_FILE_H_
#define ACREF_IO_SYMBOL_FILE_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "spec/slice.h"

namespace acref::io {

// Each symbol is a value of the file minus `lowest`.
struct SymbolList {
  std::vector<Symbol> symbols;
  int64_t lowest = 0;
};

// Without `lowest` it is 0, or the smallest value if that is negative.
SymbolList ParseSymbolText(std::span<const uint8_t> file, uint32_t alphabet,
                           std::optional<int64_t> lowest);

bool IsNpy(std::span<const uint8_t> file);
SymbolList ParseNpy(std::span<const uint8_t> file, uint32_t alphabet,
                    std::optional<int64_t> lowest);

// Whole counts, or decimals and fractions that sum to 1, as frequencies in exactly that proportion.
// Their total is at most kMaxTotal.
Table ParseProbabilities(std::span<const uint8_t> file);

// The same file, or a .npy array, as the nearest doubles, whatever their sum: for fast::Quantise.
std::vector<double> ParseWeights(std::span<const uint8_t> file);

}  // namespace acref::io

#endif  // ACREF_IO_SYMBOL_FILE_H_
