// Internal. The catalog's entry for each model, and the parameters that several share.
#ifndef ACREF_SPEC_MODELS_MODELS_H_
#define ACREF_SPEC_MODELS_MODELS_H_

#include <cstdint>

#include "spec/catalog.h"

namespace acref {

ModelInfo StaticInfo();
ModelInfo LastOccurrenceInfo();
ModelInfo AdaptiveInfo();
ModelInfo PeriodicInfo();
ModelInfo EscapeInfo();
ModelInfo DualSetInfo();
ModelInfo ImprovedInfo();

Parameter LimitParameter();
Parameter OrderParameter();
Parameter EndParameter();

// The alphabet, and the end symbol if the plan has one (CORE-12).
uint32_t Entries(const Plan& plan);

// The bits that name one of `entries` things: ceil(log2(entries)).
int NameBits(uint32_t entries);

// Refuses an `order` whose contexts would not fit in 64 bits (CORE-11).
void CheckOrder(const Plan& plan);

// Throws unless the caller may name the contexts of this model, and has named `given` for `count`.
void CheckContexts(const Plan& plan, uint64_t given, uint64_t count);

// Refuses an engine whose largest total is below `needed`.
void RequireTotal(const Plan& plan, uint64_t needed);

// Gives `limit` its default, `preferred` or the most that the engine takes, and refuses a limit
// that is neither 0 nor from `least` to that most.
void ResolveLimit(Plan& plan, uint64_t least, uint64_t preferred);

// The largest total of a table that starts at `start` and grows by 1 a symbol.
uint64_t LargestTotal(const Plan& plan, uint64_t start, uint64_t count);

}  // namespace acref

#endif  // ACREF_SPEC_MODELS_MODELS_H_
