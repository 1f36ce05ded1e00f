// Internal. The low/high coder of Witten, Neal and Cleary (spec/engines/wnc.md). Pick it to match
// the many coders that descend from their 1987 listing; otherwise `range` is faster.
//
// Pending bits are a carry that has not happened yet: 0 1 1 1 becomes 1 0 0 0. So they are written
// at once and mended by the carry writer, and no counter can overflow.
#ifndef ACREF_FAST_ENGINES_WNC_H_
#define ACREF_FAST_ENGINES_WNC_H_

#include "fast/engines/divider.h"
#include "fast/engines/machine.h"

namespace acref::fast {

class WncRules {
 public:
  static constexpr bool kBytewise = false;
  static constexpr bool kBinary = false;

  explicit WncRules(const Setting& engine)
      : bits_(static_cast<int>(engine.Number("bits"))),
        half_(uint64_t{1} << (bits_ - 1)),
        width_(2 * half_) {}

  [[nodiscard]] ACREF_INLINE int bits() const { return bits_; }
  [[nodiscard]] uint64_t low() const { return low_; }
  [[nodiscard]] uint64_t width() const { return width_; }

  ACREF_INLINE void SetTotal(uint64_t total) {
    total_ = total;
    over_total_.SetTotal(total);
  }

  [[nodiscard]] ACREF_INLINE Part<uint64_t> Narrow(Slice slice) const {
    return WncPart(width_, slice.start, slice.end(), over_total_);
  }

  // WNC-3, all doublings at once: first the bits that low and high share, then those where low
  // goes on with 1 and high with 0. One more bit below each (0 and 1) makes them always differ.
  ACREF_INLINE int Enter(Part<uint64_t> part) {
    const uint64_t low = 2 * (low_ + part.offset);
    const uint64_t high = low + 2 * part.width - 1;
    const uint64_t straddles = low & ~high;
    const int shift = __builtin_clzll((low ^ high) & ~(2 * straddles)) - (63 - bits_);
    low_ = ((low_ + part.offset) << shift) & (half_ - 1);
    width_ = part.width << shift;
    return shift;
  }

  // WNC-4.
  [[nodiscard]] Ending Finish(uint64_t /*low*/) const {
    return {(low_ < half_ / 2 ? half_ / 2 : half_) - low_, bits_ - 2};
  }

  [[nodiscard]] ACREF_INLINE uint64_t Target(uint64_t code) const {
    return WncTarget(width_, code, total_);
  }
  [[nodiscard]] ACREF_INLINE uint64_t Fraction(uint64_t code) const {
    return (code << kFractionBits) / width_;
  }

 private:
  int bits_;
  uint64_t half_;
  uint64_t low_ = 0;  // Below half_ between steps.
  uint64_t width_;    // More than a quarter of the register's range, and at most all of it.
  uint64_t total_ = 1;
  Divider over_total_;
};

using Wnc = Machine<WncRules>;

}  // namespace acref::fast

#endif  // ACREF_FAST_ENGINES_WNC_H_
