// Internal. The `improved` model as its paper states it, in real numbers. No stream is coded with
// it: it measures what the integers of spec/models/improved.md cost (IMPROVED-14).
#ifndef ACREF_REFERENCE_REAL_IMPROVED_H_
#define ACREF_REFERENCE_REAL_IMPROVED_H_

#include <span>

#include "spec/plan.h"
#include "spec/slice.h"

namespace acref::reference {

// The message's length in bits under the real-valued rule, to the accuracy of doubles. The plan's
// model is `improved`, and its `fraction` plays no part. `contexts` is as in reference/coder.h.
double RealImprovedBits(const Plan& plan, std::span<const Symbol> symbols,
                        std::span<const Context> contexts = {});

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_REAL_IMPROVED_H_
