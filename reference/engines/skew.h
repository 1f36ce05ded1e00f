// Internal. The binary skew coder of Langdon and Rissanen (spec/engines/skew.md).
#ifndef ACREF_REFERENCE_ENGINES_SKEW_H_
#define ACREF_REFERENCE_ENGINES_SKEW_H_

#include "reference/engines/machine.h"

namespace acref::reference {

struct Skew : NormalisedWidth {
  using NormalisedWidth::NormalisedWidth;

  // SKEW-2: half / 2^k, for the largest k below `bits` with 2^-k at least the rarer probability.
  [[nodiscard]] uint64_t RarerWidth(Slice slice) const {
    const uint64_t rarer = DecisionOf(slice).rarer;
    if (rarer == 0) return 0;
    int k = 1;
    while (k + 1 < bits && (rarer << (k + 1)) <= slice.total) ++k;
    return half >> k;
  }

  static bool IsMoreProbable(Slice slice) {
    const Decision decision = DecisionOf(slice);
    return decision.bit == decision.more_probable;
  }

  // SKEW-3.
  [[nodiscard]] Part Narrow(uint64_t width, Slice slice) const {
    const uint64_t rarer = RarerWidth(slice);
    return IsMoreProbable(slice) ? Part{0, width - rarer} : Part{width - rarer, rarer};
  }

  // SKEW-4: a share at the two ends of the width's range.
  void Least(Slice slice, const FactorSink& multiply) const {
    const uint64_t width = IsMoreProbable(slice) ? half : 2 * half;
    multiply(Narrow(width, slice).width, width);
  }
  void Most(Slice slice, const FactorSink& multiply) const {
    const uint64_t width = IsMoreProbable(slice) ? 2 * half : half;
    multiply(Narrow(width, slice).width, width);
  }
};

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_ENGINES_SKEW_H_
