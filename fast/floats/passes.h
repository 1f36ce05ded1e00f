// Internal. The two passes over a row of weights that coding with floats makes. Their results are
// integers, so the width of the vectors cannot change them.
#ifndef ACREF_FAST_FLOATS_PASSES_H_
#define ACREF_FAST_FLOATS_PASSES_H_

#include <cstddef>
#include <cstdint>
#include <span>

#include "fast/floats/ieee.h"

namespace acref::fast {

// Turns a weight into its w_i of FLOAT-2, by adding to its exponent and dropping the fraction.
template <class Real>
struct Scale {
  using Bits = typename Ieee<Real>::Bits;
  static constexpr int kWeightBits = 31;
  // With a smaller field on top, subnormal weights would count, and their exponents are no guide.
  static constexpr int kLeastField = kWeightBits;

  // `top` is the field of the largest weight.
  explicit Scale(int top = kLeastField)
      : least(static_cast<Bits>(top - kWeightBits) << Ieee<Real>::kFraction),
        lift(static_cast<Bits>(Ieee<Real>::kBias + kWeightBits - 1 - top)
             << Ieee<Real>::kFraction) {}

  ACREF_INLINE uint32_t operator()(Real weight) const {
    const Bits scaled = std::max(std::bit_cast<Bits>(weight), least) + lift;
    return static_cast<uint32_t>(static_cast<int32_t>(std::bit_cast<Real>(scaled)));
  }

  Bits least;  // It scales to 1/2. Smaller weights are raised to it, so that no exponent wraps.
  Bits lift;
};

template <class Real>
struct Passes {
  // `sum` takes at most this many weights at a time.
  static constexpr size_t kMostSummed = 1 << 16;

  // For the instructions that are in use now (fast/processor.h).
  static Passes Best();

  // The largest Ieee::Field, or 0 for no weights.
  int (*top)(std::span<const Real> weights);
  // The sum of the scaled weights.
  uint64_t (*sum)(std::span<const Real> weights, Scale<Real> scale);
};

}  // namespace acref::fast

#endif  // ACREF_FAST_FLOATS_PASSES_H_
