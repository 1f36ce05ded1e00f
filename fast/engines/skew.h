// Internal. The binary skew coder of Langdon and Rissanen (spec/engines/skew.md): the oldest
// multiplication-free baseline. `mq` descends from it and loses less.
#ifndef ACREF_FAST_ENGINES_SKEW_H_
#define ACREF_FAST_ENGINES_SKEW_H_

#include <algorithm>

#include "fast/engines/normalised.h"

namespace acref::fast {

class SkewRules : public NormalisedWidth {
 public:
  static constexpr bool kBinary = true;

  using NormalisedWidth::NormalisedWidth;

  ACREF_INLINE static void SetTotal(uint64_t /*total*/) {}

  // SKEW-3.
  [[nodiscard]] ACREF_INLINE Part<uint64_t> Narrow(Slice slice) const {
    const uint64_t other = slice.total - slice.frequency;
    const bool likelier = slice.frequency > other - (slice.start == 0 ? 1 : 0) || other == 0;
    const uint64_t rarer = RarerWidth(std::min(slice.frequency, other), slice.total);
    return {likelier ? 0 : width() - rarer, likelier ? width() - rarer : rarer};
  }

  [[nodiscard]] ACREF_INLINE bool Decide(uint64_t code, uint64_t zeros, uint64_t total) const {
    const uint64_t ones = total - zeros;
    const uint64_t rarer = RarerWidth(std::min(zeros, ones), total);
    return (ones > zeros) == (rarer == 0 || code < width() - rarer);
  }

 private:
  // SKEW-2.
  [[nodiscard]] ACREF_INLINE uint64_t RarerWidth(uint64_t rarer, uint64_t total) const {
    if (rarer == 0) return 0;
    const int aligned = __builtin_clzll(rarer) - __builtin_clzll(total);
    const int skew = aligned - ((rarer << aligned) > total ? 1 : 0);
    return half() >> std::min(skew, bits() - 1);
  }
};

using Skew = Machine<SkewRules>;

}  // namespace acref::fast

#endif  // ACREF_FAST_ENGINES_SKEW_H_
