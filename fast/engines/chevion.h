// Internal. The coder of Chevion, Karnin and Walach (spec/engines/chevion.md): a model of hardware
// without a multiplier. It loses least when the most probable symbol is the last.
#ifndef ACREF_FAST_ENGINES_CHEVION_H_
#define ACREF_FAST_ENGINES_CHEVION_H_

#include "fast/engines/normalised.h"

namespace acref::fast {

class ChevionRules : public ScaledWidth {
 public:
  using ScaledWidth::ScaledWidth;

  [[nodiscard]] ACREF_INLINE Part<uint64_t> Narrow(Slice slice) const {
    const uint64_t start = Scaled(slice.start);
    return ChevionPart(width(), SecondOne(), start, Scaled(slice.end()) - start,
                       slice.end() == slice.total);
  }

  [[nodiscard]] ACREF_INLINE uint64_t Target(uint64_t code) const {
    return TargetOfScaled(ChevionInverse(code, SecondOne()));
  }

 private:
  [[nodiscard]] ACREF_INLINE int SecondOne() const { return ChevionShift(width(), half(), bits()); }
};

using Chevion = Machine<ChevionRules>;

}  // namespace acref::fast

#endif  // ACREF_FAST_ENGINES_CHEVION_H_
