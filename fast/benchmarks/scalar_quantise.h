// Internal. Quantise with no vector instructions, which is the yardstick for the shipped one.
#ifndef ACREF_FAST_BENCHMARKS_SCALAR_QUANTISE_H_
#define ACREF_FAST_BENCHMARKS_SCALAR_QUANTISE_H_

#include "fast/quantise.h"

namespace acref::benchmarks {

fast::Quantised ScalarQuantise(std::span<const float> weights, uint64_t total);

}  // namespace acref::benchmarks

#endif  // ACREF_FAST_BENCHMARKS_SCALAR_QUANTISE_H_
