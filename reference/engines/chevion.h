// Internal. The rules of the multiplication-free coder of Chevion, Karnin and Walach
// (spec/engines/chevion.md). The paper's A is the width, and its C is low.
#ifndef ACREF_REFERENCE_ENGINES_CHEVION_H_
#define ACREF_REFERENCE_ENGINES_CHEVION_H_

#include "reference/engines/machine.h"

namespace acref::reference {

struct Chevion : NormalisedWidth {
  using NormalisedWidth::NormalisedWidth;

  // CHEV-3, the paper's step 2: 1 plus the zeros between the first two ones of A.
  [[nodiscard]] int SecondOne(uint64_t width) const {
    int distance = 1;
    while (distance < bits && (width & (half >> distance)) == 0) ++distance;
    return distance;
  }

  // CHEV-4, the paper's steps 3 and 4.
  [[nodiscard]] Part Narrow(uint64_t width, Slice slice) const {
    const Slice scaled = Scaled(slice);
    const int shift = SecondOne(width);
    const uint64_t offset = scaled.start + (scaled.start >> shift);
    if (slice.end() == slice.total) return {offset, width - offset};
    return {offset, scaled.frequency + (scaled.frequency >> shift)};
  }

  // CHEV-7.
  void Least(Slice slice, const FactorSink& multiply) const {
    const uint64_t share = Scaled(slice).frequency;
    multiply(share, half);
    if (slice.end() != slice.total) multiply(3 * share, 4 * (share + 1));
  }
  void Most(Slice slice, const FactorSink& multiply) const {
    const Slice scaled = Scaled(slice);
    if (slice.end() != slice.total) return multiply(scaled.frequency, half);
    multiply(4 * half - 3 * (std::max<uint64_t>(scaled.start, 1) - 1), 4 * half);
  }
};

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_ENGINES_CHEVION_H_
