// Internal. What the QM and the MQ coder have in common: a context is a row of a table and a more
// probable decision, and that decision takes the larger of the parts Qe and A - Qe.
#ifndef ACREF_REFERENCE_STANDARDS_QE_ESTIMATOR_H_
#define ACREF_REFERENCE_STANDARDS_QE_ESTIMATOR_H_

#include <cstdint>
#include <span>

#include "reference/standards/rules.h"
#include "spec/mq_states.h"

namespace acref::reference {

inline constexpr uint64_t kLeastA = 0x8000;

// The tables and the events, with no coders yet.
StandardRules QeRules(std::span<const MqState> states);

// One decision in an interval that is `a` wide.
class QeDecision {
 public:
  QeDecision(Step step, uint64_t a, Effects& effects);

  [[nodiscard]] uint64_t qe() const { return qe_; }
  // Whether this decision has the part that is Qe wide.
  [[nodiscard]] bool HasQe(WideSymbol decision) const;
  // The decision that has that part, or the other.
  [[nodiscard]] WideSymbol Owner(bool of_qe) const { return HasQe(1) == of_qe ? 1 : 0; }
  // QM-9 and MQ-11.
  [[nodiscard]] Share ShareOf(WideSymbol decision) const;

  // Adapts the context (QM-2, MQ-2), and returns the width of the decision's part.
  uint64_t Take(WideSymbol decision);

 private:
  uint32_t& state_;
  uint32_t& mps_;
  Effects& effects_;
  uint64_t a_;
  uint64_t qe_;
};

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_STANDARDS_QE_ESTIMATOR_H_
