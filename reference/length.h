// The ideal length of a message (CORE-4), and each engine's bound on its real length (CORE-8).
// Results are certified: no rounding error can change a digit or a comparison.
#ifndef ACREF_REFERENCE_LENGTH_H_
#define ACREF_REFERENCE_LENGTH_H_

#include <cstdint>
#include <functional>
#include <string>

#include "spec/setting.h"
#include "spec/slice.h"

namespace acref::reference {

// A positive rational, as a product of fractions that can be listed more than once.
using FactorSink = std::function<void(uint64_t numerator, uint64_t denominator)>;
using Product = std::function<void(const FactorSink&)>;

// A number of bits, -log2 of some product.
struct Length {
  int64_t millionths = 0;  // Rounded to the nearest.
  int64_t floor = 0;
  int64_t ceiling = 0;

  [[nodiscard]] double bits() const { return static_cast<double>(millionths) / 1e6; }
  [[nodiscard]] std::string ToString() const;  // With six decimals.
};

Length MinusLog2(const Product& product);

Length IdealLength(const SliceSource& slices);

// The length of the exact codeword (CORE-5).
inline uint64_t CodewordBits(const Length& ideal) { return ideal.ceiling + 1; }

// The number of symbols times the entropy of their counts.
Length Entropy(const Table& counts);

// The bitstream of these slices has from `least` to `most` bits, before padding.
struct Bound {
  uint64_t least = 0;
  uint64_t most = 0;

  [[nodiscard]] bool Holds(uint64_t bits) const { return least <= bits && bits <= most; }
};

// `engine` comes from MakeEngine or a Plan.
Bound LengthBound(const Setting& engine, const SliceSource& slices);

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_LENGTH_H_
