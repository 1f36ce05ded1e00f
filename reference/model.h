// Internal. What every reference model offers: a table for each step, as its page in spec/models
// states it.
#ifndef ACREF_REFERENCE_MODEL_H_
#define ACREF_REFERENCE_MODEL_H_

#include <cstdint>
#include <memory>
#include <optional>

#include "spec/plan.h"
#include "spec/slice.h"

namespace acref::reference {

// The state of one context. A symbol takes one step, or two after an escape. Symbols are 32 bits
// wide here, since the end symbol is one past the alphabet.
class Model {
 public:
  virtual ~Model() = default;

  // The table of the next step.
  virtual const Table& Frequencies() = 0;

  // The entry of that table which leads to `symbol`.
  [[nodiscard]] virtual uint32_t EntryFor(uint32_t symbol) const { return symbol; }

  // Takes that step. Returns the symbol if the step completes one.
  virtual std::optional<uint32_t> Take(uint32_t entry) = 0;

  // A symbol that is certain and takes no step at all; Take is still called with it.
  [[nodiscard]] virtual std::optional<uint32_t> Certain() const { return std::nullopt; }

  // Called before each symbol. Only a model that looks across contexts needs it.
  virtual void SetContext(Context /*context*/) {}
};

// The whole model, with a state for each context that SetContext names (CORE-11).
std::unique_ptr<Model> MakeModel(const Plan& plan);

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_MODEL_H_
