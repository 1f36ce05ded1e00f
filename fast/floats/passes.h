// Internal. The passes over a row of weights that coding with floats makes. Their results are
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

  [[nodiscard]] bool lowers() const { return static_cast<std::make_signed_t<Bits>>(lift) < 0; }

  Bits least;  // It scales to 1/2. Smaller weights are raised to it, so that no exponent wraps.
  Bits lift;
};

// Running sums are kept for groups of this many weights.
inline constexpr size_t kGroup = 32;

template <class Real>
struct Passes {
  // For the instructions that are in use now (fast/processor.h).
  static Passes Best();

  // The largest Ieee::Field, or 0 for no weights.
  int (*top)(std::span<const Real> weights);
  // Of at least kGroup weights, the sum of the scaled ones up to the end of each group. `ends` has
  // room for the next multiple of 8 groups. Meanwhile a row of the same size is fetched from
  // `soon`.
  void (*sum_groups)(std::span<const Real> weights, Scale<Real> scale, uint64_t* ends,
                     const Real* soon);
  // Of exactly kGroup weights, the sum up to the end of each.
  void (*sum_each)(const Real* weights, Scale<Real> scale, uint64_t* ends);
};

}  // namespace acref::fast

#endif  // ACREF_FAST_FLOATS_PASSES_H_
