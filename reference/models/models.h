// Internal. The maker of each reference model; reference/registry.cc lists them.
#ifndef ACREF_REFERENCE_MODELS_MODELS_H_
#define ACREF_REFERENCE_MODELS_MODELS_H_

#include <cstdint>
#include <memory>

#include "reference/model.h"

namespace acref::reference {

std::unique_ptr<Model> MakeStatic(const Plan& plan);
std::unique_ptr<Model> MakeLastOccurrence(const Plan& plan);
std::unique_ptr<Model> MakeImproved(const Plan& plan);

// These make the state of one context.
std::unique_ptr<Model> MakeAdaptive(const Plan& plan);
std::unique_ptr<Model> MakePeriodic(const Plan& plan);
std::unique_ptr<Model> MakeEscape(const Plan& plan);
std::unique_ptr<Model> MakeDualSet(const Plan& plan);

// A model that calls `make` when it first meets a context.
using ModelMaker = std::unique_ptr<Model> (*)(const Plan&);
std::unique_ptr<Model> MakePerContext(const Plan& plan, ModelMaker make);

// Throws if `contexts` plain tables for this alphabet would pass the reference's limit (CORE-13).
void CheckContextMemory(uint64_t contexts, uint32_t alphabet);

inline uint64_t HalfRoundedUp(uint64_t count) { return (count + 1) / 2; }

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_MODELS_MODELS_H_
