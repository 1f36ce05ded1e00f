// Internal. The width rounded down to a power of two (spec/engines/rissanen-mohiuddin.md).
#ifndef ACREF_REFERENCE_ENGINES_RISSANEN_MOHIUDDIN_H_
#define ACREF_REFERENCE_ENGINES_RISSANEN_MOHIUDDIN_H_

#include "reference/engines/machine.h"

namespace acref::reference {

struct RissanenMohiuddin : NormalisedWidth {
  using NormalisedWidth::NormalisedWidth;

  // RM-2.
  [[nodiscard]] Part Narrow(uint64_t width, Slice slice) const {
    const Slice scaled = Scaled(slice);
    return {scaled.start, slice.end() == slice.total ? width - scaled.start : scaled.frequency};
  }

  // RM-3.
  void Least(Slice slice, const FactorSink& multiply) const {
    multiply(Scaled(slice).frequency, slice.end() == slice.total ? half : 2 * half);
  }
  void Most(Slice slice, const FactorSink& multiply) const {
    if (slice.end() != slice.total) return multiply(Scaled(slice).frequency, half);
    multiply(2 * half - Scaled(slice).start, 2 * half);
  }
};

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_ENGINES_RISSANEN_MOHIUDDIN_H_
