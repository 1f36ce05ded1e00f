// Internal. The bytewise range coder (spec/engines/range.md): the default, because it takes any
// total and loses almost nothing. For a fixed table, `interleaved` is faster.
#ifndef ACREF_FAST_ENGINES_RANGE_H_
#define ACREF_FAST_ENGINES_RANGE_H_

#include "fast/engines/divider.h"
#include "fast/engines/machine.h"

namespace acref::fast {

// The engine has kBits = 64. Narrower ones, in multiples of 16, are for exhaustive checks.
template <int kBits>
class RangeRules {
 public:
  static constexpr bool kBytewise = true;
  static constexpr bool kBinary = false;

  explicit RangeRules(const Setting& /*engine*/) {}

  ACREF_INLINE static int bits() { return kBits; }
  [[nodiscard]] uint64_t width() const { return width_; }

  ACREF_INLINE void SetTotal(uint64_t total) {
    over_total_.SetTotal(total);
    unit_ = over_total_(width_);
  }

  // SetTotal for a power of two.
  ACREF_INLINE void SetDyadicTotal(uint64_t total) { unit_ = width_ >> __builtin_ctzll(total); }

  [[nodiscard]] ACREF_INLINE Part<uint64_t> Narrow(Slice slice) const {
    return RangePart(unit_, slice.start, slice.frequency);
  }

  ACREF_INLINE int Enter(Part<uint64_t> part) {
    const int shift = RangeShift(part.width, kBits);
    width_ = part.width << shift;
    return shift;
  }

  [[nodiscard]] Ending Finish(uint64_t low) const { return RoundUpEnding(width_, low); }
  [[nodiscard]] ACREF_INLINE uint64_t Target(uint64_t code) const {
    return RangeTarget(unit_, code);
  }
  [[nodiscard]] ACREF_INLINE uint64_t Fraction(uint64_t code) const {
    return code / ((width_ >> kFractionBits) + 1);
  }

 private:
  uint64_t width_ = UINT64_MAX >> (64 - kBits);  // At least 2^(kBits - 8) between steps.
  uint64_t unit_ = 0;
  Divider over_total_;
};

using Range = Machine<RangeRules<64>>;

}  // namespace acref::fast

#endif  // ACREF_FAST_ENGINES_RANGE_H_
