#include "conformance/judge/lab.h"

#include <utility>

#include "conformance/run/whole_coder.h"
#include "conformance/subject/patience.h"

namespace acref::conformance {

Lab::Lab(Coder& coder, const Rules& rules, Symptom symptom, double seconds)
    : coder_(coder), rules_(rules), symptom_(symptom), seconds_(seconds) {
  coder_.SetImpatient(true);
}

Lab::~Lab() { coder_.SetImpatient(false); }

WideTrial Lab::WithEnding(WideTrial trial) const {
  if (trial.ending.empty() && !trial.foreign()) trial.ending = ending_;
  return trial;
}

std::optional<WideObservation> Lab::Observe(const WideTrial& given) {
  const WideTrial trial = WithEnding(given);
  if (!open() || !IsFairWide(hello(), trial)) return std::nullopt;
  try {
    return RunWide(coder_, trial);
  } catch (const OutOfTime&) {
    seconds_ = 0;
    return std::nullopt;
  }
}

bool Lab::Recurs(const WideTrial& trial) {
  const std::optional<WideObservation> seen = Observe(trial);
  const std::optional<Complaint> complaint =
      seen ? VerifyWide(rules_, WithEnding(trial), *seen) : std::nullopt;
  return complaint && AreAlike(complaint->symptom, symptom_);
}

bool Lab::Breaks(WideMessage message) {
  const WideTrial trial = {.message = std::move(message)};
  const std::optional<WideObservation> seen = Observe(trial);
  return seen && seen->decoded != trial.message.symbols;
}

bool Lab::Survives(WideMessage message) {
  const WideTrial trial = {.message = std::move(message)};
  const std::optional<WideObservation> seen = Observe(trial);
  return seen && seen->decoded == trial.message.symbols;
}

std::optional<Bytes> Lab::Encode(WideMessage message) {
  const WideTrial trial = {.message = std::move(message)};
  if (!open() || !IsFairWide(hello(), trial)) return std::nullopt;
  try {
    return WholeCoder(coder_, ending_).EncodeWide(trial.message.steps, trial.message.symbols);
  } catch (const OutOfTime&) {
    seconds_ = 0;
  } catch (const CannotRun&) {
    throw;
  } catch (const std::exception&) {
    return std::nullopt;
  }
  return std::nullopt;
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

bool LeavesMessageIntact(Symptom symptom) {
  return symptom == Symptom::kWaste || symptom == Symptom::kWrongBytes;
}

}  // namespace acref::conformance
