// Internal. The coders of each fast model; fast/registry.cc lists them.
#ifndef ACREF_FAST_MODELS_MODELS_H_
#define ACREF_FAST_MODELS_MODELS_H_

#include "fast/core.h"

namespace acref::fast {

ModelCoders StaticCoders();
ModelCoders LastOccurrenceCoders();
ModelCoders AdaptiveCoders();
ModelCoders EscapeCoders();
ModelCoders DualSetCoders();
ModelCoders ImprovedCoders();

// `adaptive` for up to 256 symbols, 16-bit totals and one context.
bool FitsSmallAdaptive(const Plan& plan);
ModelCoders SmallAdaptiveCoders();

ModelCoders PeriodicCoders(bool with_contexts);

// `static` with the engine `interleaved`.
ModelCoders InterleavedCoders();

// The table of a `static` plan that has its counts (STATIC-3).
Table StaticTable(const Plan& plan);

}  // namespace acref::fast

#endif  // ACREF_FAST_MODELS_MODELS_H_
