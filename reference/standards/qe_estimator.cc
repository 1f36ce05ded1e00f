#include "reference/standards/qe_estimator.h"

#include <algorithm>

namespace acref::reference {
namespace {

enum Column : uint8_t { kQe, kAfterMps, kAfterLps, kSwaps };
enum Event : uint8_t { kNoShift, kMps, kLps, kExchangedMps, kExchangedLps, kEqualParts };

}  // namespace

StandardRules QeRules(std::span<const MqState> states) {
  const auto last = static_cast<uint32_t>(states.size() - 1);
  StandardRules rules = {
      .tables = {{"Qe", {}, 1, kLeastA - 1},
                 {"NMPS", {}, 0, last},
                 {"NLPS", {}, 0, last},
                 {"SWITCH", {}, 0, 1}},
      .events = {"an MPS with no shift", "an MPS that shifts", "an LPS", "an MPS after an exchange",
                 "an LPS after an exchange", "two parts of equal width"}};
  for (const MqState& state : states) {
    rules.tables[kQe].values.push_back(state.qe);
    rules.tables[kAfterMps].values.push_back(state.after_mps);
    rules.tables[kAfterLps].values.push_back(state.after_lps);
    rules.tables[kSwaps].values.push_back(state.swaps ? 1 : 0);
  }
  return rules;
}

QeDecision::QeDecision(Step step, uint64_t a, Effects& effects)
    : state_(step.state[0]),
      mps_(step.state[1]),
      effects_(effects),
      a_(a),
      qe_(effects.Read(kQe, state_)) {}

bool QeDecision::HasQe(WideSymbol decision) const {
  const bool exchanged = a_ - qe_ < qe_;
  return (decision == mps_) == exchanged;
}

Share QeDecision::ShareOf(WideSymbol decision) const {
  constexpr uint64_t kUnit = 4 * kLeastA;
  const uint64_t ideal = 3 * qe_;
  const uint64_t least = 2 * std::min(qe_, 2 * (kLeastA - qe_));
  const uint64_t most = 2 * std::min(2 * qe_, kLeastA);
  if (decision != mps_) return {{ideal, kUnit}, {least, kUnit}, {most, kUnit}};
  return {{kUnit - ideal, kUnit}, {kUnit - most, kUnit}, {kUnit - least, kUnit}};
}

uint64_t QeDecision::Take(WideSymbol decision) {
  const bool has_qe = HasQe(decision);
  const uint64_t width = has_qe ? qe_ : a_ - qe_;
  if (a_ == 2 * qe_) effects_.Note(kEqualParts);
  if (decision != mps_) {
    effects_.Note(has_qe ? kLps : kExchangedLps);
    if (effects_.Read(kSwaps, state_) != 0) mps_ = decision;
    state_ = effects_.Read(kAfterLps, state_);
  } else if (width < kLeastA) {
    effects_.Note(has_qe ? kExchangedMps : kMps);
    state_ = effects_.Read(kAfterMps, state_);
  } else {
    effects_.Note(kNoShift);
  }
  return width;
}

}  // namespace acref::reference
