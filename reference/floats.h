// Internal. The rules for floats, as spec/probabilities.md and spec/quantise.md state them. A float
// is widened to a double first, which is exact.
#ifndef ACREF_REFERENCE_FLOATS_H_
#define ACREF_REFERENCE_FLOATS_H_

#include <cstdint>
#include <span>
#include <vector>

#include "spec/steps.h"

namespace acref::reference {

// The frequency of each symbol (FLOAT-1 to FLOAT-3).
Table FloatFrequencies(std::span<const double> weights);

// Every step has the form `probabilities`.
Bytes EncodeFloats(const Steps& steps, std::span<const WideSymbol> symbols);
std::vector<WideSymbol> DecodeFloats(const Steps& steps, std::span<const uint8_t> bytes,
                                     uint64_t count);

// QUANT-1 to QUANT-4.
Table Quantised(std::span<const double> weights, uint64_t total);

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_FLOATS_H_
