// Internal. What the multiplication-free engines share.
#ifndef ACREF_FAST_ENGINES_NORMALISED_H_
#define ACREF_FAST_ENGINES_NORMALISED_H_

#include "fast/engines/divider.h"
#include "fast/engines/machine.h"

namespace acref::fast {

// A width whose top bit is always set: the papers' register A (CHEV-1, CHEV-5).
class NormalisedWidth {
 public:
  static constexpr bool kBytewise = false;

  explicit NormalisedWidth(const Setting& engine)
      : bits_(static_cast<int>(engine.Number("bits"))), width_((uint64_t{1} << bits_) - 1) {}

  [[nodiscard]] ACREF_INLINE int bits() const { return bits_; }
  [[nodiscard]] ACREF_INLINE uint64_t width() const { return width_; }
  [[nodiscard]] ACREF_INLINE uint64_t half() const { return uint64_t{1} << (bits_ - 1); }

  ACREF_INLINE int Enter(Part<uint64_t> part) {
    const int shift = NormalisingShift(part.width, bits_);
    width_ = part.width << shift;
    return shift;
  }

  [[nodiscard]] Ending Finish(uint64_t low) const { return RoundUpEnding(width_, low); }

 private:
  int bits_;
  uint64_t width_;
};

// The scaling of a table to half probabilities (CHEV-2), which is apart from the coding step.
class ScaledWidth : public NormalisedWidth {
 public:
  static constexpr bool kBinary = false;

  using NormalisedWidth::NormalisedWidth;

  ACREF_INLINE void SetTotal(uint64_t total) {
    total_ = total;
    over_total_.SetTotal(total);
  }

 protected:
  [[nodiscard]] ACREF_INLINE uint64_t Scaled(uint64_t start) const {
    return ScaledEdge(start, bits(), over_total_);
  }

  [[nodiscard]] ACREF_INLINE uint64_t TargetOfScaled(uint64_t scaled) const {
    return Unscaled(scaled, total_, bits());
  }

 private:
  uint64_t total_ = 1;
  Divider over_total_;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_ENGINES_NORMALISED_H_
