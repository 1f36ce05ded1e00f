#include "reference/theorems/masmoudi.h"

#include <algorithm>

#include "reference/theorems/products.h"

namespace acref::reference {
namespace {

Table CountsOf(std::span<const Symbol> symbols) {
  return CountSymbols(symbols, symbols.empty() ? 1 : std::ranges::max(symbols) + 1);
}

}  // namespace

Product StaticProbability(std::span<const Symbol> symbols) {
  return [symbols, counts = CountsOf(symbols)](const FactorSink& multiply) {
    for (const Symbol symbol : symbols) multiply(counts[symbol], symbols.size());
  };
}

// THM-4. Read backwards, the denominator is the count of all symbols that are still to come.
Product LastOccurrenceProbability(std::span<const Symbol> symbols) {
  return [symbols, counts = CountsOf(symbols)](const FactorSink& multiply) {
    Table not_met = counts;
    uint64_t unfinished = 0;
    for (size_t i = symbols.size(); i-- > 0;) {
      unfinished += not_met[symbols[i]];
      not_met[symbols[i]] = 0;
      multiply(counts[symbols[i]], unfinished);
    }
  };
}

// THM-5.
MasmoudiSummary SummariseMasmoudi(std::span<const Symbol> symbols) {
  const Product fixed = StaticProbability(symbols);
  const Product shrinking = LastOccurrenceProbability(symbols);
  MasmoudiSummary summary{MinusLog2(fixed), MinusLog2(shrinking)};
  summary.static_bits = summary.with_static.floor + 2;
  summary.last_occurrence_bits = summary.with_last_occurrence.floor + 2;
  summary.never_longer = AtMost(fixed, shrinking);
  return summary;
}

}  // namespace acref::reference
