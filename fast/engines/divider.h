// Internal. Exact division by a total, as a multiplication.
#ifndef ACREF_FAST_ENGINES_DIVIDER_H_
#define ACREF_FAST_ENGINES_DIVIDER_H_

#include <cstdint>

#include "fast/engines/steps.h"

namespace acref::fast {

// A fixed table divides once in all. A changing one divides at each step, but that division waits
// only for the model, so the processor does it while the previous step is still under way.
class Divider {
 public:
  ACREF_INLINE void SetTotal(uint64_t total) {
    if (total == total_) return;
    total_ = total;
    inverse_ = Reciprocal(total);
  }

  ACREF_INLINE uint64_t operator()(uint64_t x) const { return Quotient(x, total_, inverse_); }

 private:
  uint64_t total_ = 1;
  uint64_t inverse_ = UINT64_MAX;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_ENGINES_DIVIDER_H_
