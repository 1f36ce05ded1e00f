#include "conformance/judge/lab.h"

namespace acref::conformance {
namespace {

bool CameBack(const Trial& trial, const Observation& seen) {
  return seen.decoded == trial.message.symbols;
}

}  // namespace

Lab::Lab(Coder& coder, const Rules& rules, Symptom symptom, double seconds)
    : coder_(coder), rules_(rules), symptom_(symptom), seconds_(seconds) {
  coder_.SetImpatient(true);
}

Lab::~Lab() { coder_.SetImpatient(false); }

std::optional<Observation> Lab::Observe(const Trial& trial) {
  if (!open() || !IsFair(hello(), trial)) return std::nullopt;
  return Run(coder_, trial);
}

bool Lab::Recurs(const Trial& trial) {
  const std::optional<Observation> seen = Observe(trial);
  const std::optional<Complaint> complaint = seen ? Verify(rules_, trial, *seen) : std::nullopt;
  return complaint && AreAlike(complaint->symptom, symptom_);
}

bool Lab::Breaks(const Trial& trial) {
  const std::optional<Observation> seen = Observe(trial);
  return seen && !CameBack(trial, *seen);
}

bool Lab::Survives(const Trial& trial) {
  const std::optional<Observation> seen = Observe(trial);
  return seen && CameBack(trial, *seen);
}

bool IsRunaway(Symptom symptom) {
  return symptom == Symptom::kHang || symptom == Symptom::kFlood || symptom == Symptom::kMemory;
}

bool AreAlike(Symptom a, Symptom b) {
  // A corrupt stream may decode to wrong symbols, or fall into a gap and be refused.
  const auto is_loss = [](Symptom symptom) {
    return symptom == Symptom::kWrongSymbols || symptom == Symptom::kRefusal;
  };
  return a == b || (IsRunaway(a) && IsRunaway(b)) || (is_loss(a) && is_loss(b));
}

}  // namespace acref::conformance
