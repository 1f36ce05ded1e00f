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

  ACREF_INLINE int Enter(Part<uint64_t> part) {
    const int shift = WncShift(low_ + part.offset, part.width, bits_);
    low_ = WncShiftedLow(low_ + part.offset, shift, half_);
    width_ = part.width << shift;
    return shift;
  }

  [[nodiscard]] Ending Finish(uint64_t /*low*/) const {
    return {WncEndOffset(low_, half_), bits_ - 2};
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
