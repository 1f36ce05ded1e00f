// Internal. Exact division by totals that rise by 1 at each step. A divider (divider.h) would spend
// an integer division on each new total, and the processor can start only one in some 15 cycles.
// Here reciprocals are made four at a time, in floating point, a few steps before they are needed.
// A step mostly waits for its own products, so that work is nearly free.
#ifndef ACREF_FAST_ENGINES_RISING_TOTALS_H_
#define ACREF_FAST_ENGINES_RISING_TOTALS_H_

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "fast/engines/steps.h"

namespace acref::fast {

// A fine reciprocal is 2^(64 + kFineBits) / total, too high by less than kFineSlack; or else 0.
inline constexpr int kFineBits = 12;
inline constexpr uint64_t kFineSlack = 4;

// `fine` is the high product of x and a fine reciprocal: x / total with kFineBits after the point,
// and too high by less than kFineSlack in the last of them. That can have changed the whole part
// only if they are nearly 0, which they are once in 1,024 times, and for a reciprocal of 0.
template <class Word>
ACREF_INLINE auto IsInDoubt(Word fine) {
  return fine % (uint64_t{1} << kFineBits) < kFineSlack;
}

class RisingTotals {
 public:
  static constexpr size_t kMostSteps = 256;
  // Other totals get the reciprocal 0. Below, theirs would not fit; up to here, a test tries all.
  static constexpr uint64_t kLeastTotal = (uint64_t{1} << kFineBits) + 1;
  static constexpr uint64_t kMostTotal = uint64_t{1} << 22;

  // Step 0 has the total `first`.
  ACREF_INLINE void Prepare(uint64_t first, size_t steps) {
    first_ = first;
    next_ = Reals{0, 1, 2, 3} + static_cast<double>(first);
    wanted_ = first >= kLeastTotal && first + steps <= kMostTotal ? ~Words{} : Words{};
    for (size_t step = 0; step < kAhead; step += 4) MakeFour(step);
  }

  [[nodiscard]] ACREF_INLINE uint64_t Total(size_t step) const { return first_ + step; }
  [[nodiscard]] uint64_t reciprocal(size_t step) const { return reciprocals_[step]; }

  // Call it once for each step, in order.
  [[nodiscard]] ACREF_INLINE uint64_t Divide(uint64_t x, size_t step) {
    if (step % 4 == 0) MakeFour(step + kAhead);
    const uint64_t fine = HighProduct(x, reciprocals_[step]);
    if (IsInDoubt(fine)) [[unlikely]]
      return x / Total(step);
    return fine >> kFineBits;
  }

 private:
  using Reals [[gnu::vector_size(32)]] = double;
  using Words [[gnu::vector_size(32)]] = uint64_t;

  static constexpr size_t kAhead = 8;

  ACREF_INLINE void MakeFour(size_t step) {
    // Adding this rounds a number to a multiple of 2^-12, and leaves the multiple in the low bits.
    constexpr double kRound = 0x1.8p40;
    // Long division in two digits of 32 bits. The remainder is exact, and may be negative. In any
    // rounding mode the second digit is off by little more than 1.
    const Reals ratio = 0x1p32 / next_;
    const Reals high = ratio + kRound;
    const Reals low = (0x1p32 - (high - kRound) * next_) * ratio + kRound;
    const Words words =
        wanted_ & ((reinterpret_cast<Words>(high) << 32) + reinterpret_cast<Words>(low) +
                   (kFineSlack / 2 - std::bit_cast<uint64_t>(kRound)));
    std::memcpy(&reciprocals_[step], &words, sizeof words);
    next_ += 4;
  }

  alignas(32) Reals next_{};    // The totals whose reciprocals are made next.
  alignas(32) Words wanted_{};  // All ones, or 0 if this stretch gets no reciprocals.
  alignas(32) std::array<uint64_t, kMostSteps + kAhead> reciprocals_{};
  uint64_t first_ = 0;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_ENGINES_RISING_TOTALS_H_
