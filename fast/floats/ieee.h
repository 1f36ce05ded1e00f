// Internal. The fields of a float or a double. Weights are read from their bits, because a host
// program may have told the processor to round another way, or to treat tiny numbers as 0.
#ifndef ACREF_FAST_FLOATS_IEEE_H_
#define ACREF_FAST_FLOATS_IEEE_H_

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <type_traits>

#include "fast/processor.h"

namespace acref::fast {

template <class Real>
struct Ieee {
  using Bits = std::conditional_t<sizeof(Real) == 8, uint64_t, uint32_t>;
  static constexpr int kFraction = std::numeric_limits<Real>::digits - 1;
  static constexpr int kBias = std::numeric_limits<Real>::max_exponent - 1;
  // A field from here up is that of an infinity, a NaN or a number with its sign set.
  static constexpr int kOddField = 2 * kBias + 1;

  // The exponent as it is stored, with the sign above it.
  ACREF_INLINE static int Field(Real weight) {
    return static_cast<int>(std::bit_cast<Bits>(weight) >> kFraction);
  }
  ACREF_INLINE static bool IsZero(Real weight) {
    auto bits = std::bit_cast<Bits>(weight);
    asm("" : "+r"(bits));  // Or the compiler compares floats, and a tiny one may then pass for 0.
    return static_cast<Bits>(bits << 1) == 0;
  }

  // A weight that is finite and has no sign is Mantissa * 2^(Exponent - kBias - kFraction).
  ACREF_INLINE static Bits Mantissa(Real weight) {
    return std::bit_cast<Bits>(weight) - (static_cast<Bits>(Exponent(weight) - 1) << kFraction);
  }
  ACREF_INLINE static int Exponent(Real weight) { return std::max(Field(weight), 1); }
};

}  // namespace acref::fast

#endif  // ACREF_FAST_FLOATS_IEEE_H_
