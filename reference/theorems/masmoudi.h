// Internal. The analysis in section 3.2 of Masmoudi, Puech and Bouhlel (spec/theorems.md).
#ifndef ACREF_REFERENCE_THEOREMS_MASMOUDI_H_
#define ACREF_REFERENCE_THEOREMS_MASMOUDI_H_

#include <cstdint>
#include <span>

#include "reference/length.h"

namespace acref::reference {

// Each refers to `symbols`, which must outlive it.
Product StaticProbability(std::span<const Symbol> symbols);          // Equation 3.
Product LastOccurrenceProbability(std::span<const Symbol> symbols);  // Equations 4 and 10, mended.

struct MasmoudiSummary {
  Length with_static;
  Length with_last_occurrence;
  uint64_t static_bits = 0;           // The length formula: floor(-log2 P) + 2.
  uint64_t last_occurrence_bits = 0;  // Likewise.
  bool never_longer = false;          // The proposition, compared exactly.
};

MasmoudiSummary SummariseMasmoudi(std::span<const Symbol> symbols);

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_THEOREMS_MASMOUDI_H_
