// Internal. The width rounded down to a power of two (spec/engines/rissanen-mohiuddin.md): the
// baseline that `chevion` improves on.
#ifndef ACREF_FAST_ENGINES_RISSANEN_MOHIUDDIN_H_
#define ACREF_FAST_ENGINES_RISSANEN_MOHIUDDIN_H_

#include "fast/engines/normalised.h"

namespace acref::fast {

class RissanenMohiuddinRules : public ScaledWidth {
 public:
  using ScaledWidth::ScaledWidth;

  // RM-2.
  [[nodiscard]] ACREF_INLINE Part<uint64_t> Narrow(Slice slice) const {
    const uint64_t start = Scaled(slice.start);
    return {start, (slice.end() == slice.total ? width() : Scaled(slice.end())) - start};
  }

  [[nodiscard]] ACREF_INLINE uint64_t Target(uint64_t code) const { return TargetOfScaled(code); }
};

using RissanenMohiuddin = Machine<RissanenMohiuddinRules>;

}  // namespace acref::fast

#endif  // ACREF_FAST_ENGINES_RISSANEN_MOHIUDDIN_H_
