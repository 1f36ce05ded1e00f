// Internal. The default pair, `adaptive` with `range`, in loops of its own.
#ifndef ACREF_FAST_MODELS_ADAPTIVE_RANGE_H_
#define ACREF_FAST_MODELS_ADAPTIVE_RANGE_H_

#include "fast/core.h"

namespace acref::fast {

// They take one context and no end symbol.
bool FitsAdaptiveRange(const Plan& plan);
ModelCoders AdaptiveRangeCoders(const Plan& plan);

}  // namespace acref::fast

#endif  // ACREF_FAST_MODELS_ADAPTIVE_RANGE_H_
