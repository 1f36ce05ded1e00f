// Internal. The starting table and the kernels of `improved`, in the integers of its page.
#ifndef ACREF_REFERENCE_MODELS_IMPROVED_SHAPES_H_
#define ACREF_REFERENCE_MODELS_IMPROVED_SHAPES_H_

#include <cstdint>
#include <string>
#include <vector>

#include "spec/plan.h"

namespace acref::reference {

// A decimal parameter of the plan's model, in counts (IMPROVED-1).
uint64_t CountsOf(const Plan& plan, const std::string& key);

// exp(-sigma (distance / scale)^alpha) in units of 2^-30; sigma and alpha are in millionths
// (IMPROVED-5). `distance` is at most 65,536, and `scale` from 1 to that.
uint64_t Falloff(uint64_t sigma, uint64_t alpha, uint64_t distance, uint64_t scale);

// IMPROVED-6, before any scale-down.
Table StartingTable(const Plan& plan);

// The weight of each entry when `symbol` is coded (IMPROVED-7).
Table KernelWeights(const Plan& plan, uint32_t symbol);

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_MODELS_IMPROVED_SHAPES_H_
