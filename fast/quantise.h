// Turns floating-point probabilities into a table of frequencies (spec/quantise.md). The same
// weights give the same table on every machine, and a possible symbol never gets 0.
#ifndef ACREF_FAST_QUANTISE_H_
#define ACREF_FAST_QUANTISE_H_

#include <cstdint>
#include <span>

#include "spec/error.h"
#include "spec/slice.h"

namespace acref::fast {

struct Quantised {
  Table frequencies;
  // The bits a symbol that coding with the table adds, if symbols follow the weights. A report
  // only: its last digits may differ between machines.
  double cost_bits = 0;
};

// The weights need not sum to 1. The frequencies sum to `total`, which the engine must take: see
// MaxTotal. Throws if a weight is negative or not finite, if all are 0, or if more than `total`
// are positive.
Quantised Quantise(std::span<const double> weights, uint64_t total);
Quantised Quantise(std::span<const float> weights, uint64_t total);

// The same table sooner, since it does not work out the cost.
Table QuantiseTable(std::span<const double> weights, uint64_t total);
Table QuantiseTable(std::span<const float> weights, uint64_t total);

}  // namespace acref::fast

#endif  // ACREF_FAST_QUANTISE_H_
