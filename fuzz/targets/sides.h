// Internal. The two sides of a comparison, for one case.
//
// A case is coded about a dozen times. Reading its settings again for each would take longer than
// coding a short message does, so these share one plan.
#ifndef ACREF_FUZZ_TARGETS_SIDES_H_
#define ACREF_FUZZ_TARGETS_SIDES_H_

#include <optional>
#include <string>

#include "conformance/vectors/implementation.h"

namespace acref::fuzz {

// One exists at a time. Its coders take only vectors with the settings of the first.
class Sides {
 public:
  // `known` is the vector's plan. Throws Error if the model and the engine do not fit.
  explicit Sides(const conformance::Vector& vector, std::optional<Plan> known = std::nullopt);
  Sides(const Sides&) = delete;
  Sides& operator=(const Sides&) = delete;
  ~Sides();

  // As conformance::ProblemWith for `fast`, which is left to put a failure into words.
  [[nodiscard]] std::optional<std::string> ProblemWithFast(const conformance::Vector& vector) const;

  conformance::Implementation reference;
  conformance::Implementation fast;
  bool has_fast = false;
  Plan plan;  // Of tables it has only the engine, and of a format nothing.
};

}  // namespace acref::fuzz

#endif  // ACREF_FUZZ_TARGETS_SIDES_H_
