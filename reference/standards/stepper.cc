#include <utility>

#include "reference/standards/standard.h"
#include "spec/fail.h"
#include "spec/names.h"

namespace acref::reference {

void Effects::Clear() {
  rules.clear();
  items.clear();
  added = 0;
  shifts = 0;
  kept.clear();
  shares.clear();
}

Stepper::Stepper(Standard standard, const Steps& steps)
    : standard_(std::move(standard)), steps_(&steps), last_(standard_.NoEffects()) {}

std::vector<uint32_t> Stepper::StateOf(uint32_t entry) const {
  if (entry < states_.size()) {
    if (const auto& state = states_[entry]) return *state;
  }
  if (entry >= steps_->tables.size()) {
    Fail("step {} uses entry {}, but there are {} entries, numbered from 0", position_, entry,
         steps_->tables.size());
  }
  standard_.engine().Check(steps_->tables[entry], steps_->FormOf(entry));
  return standard_.engine().StartOf(steps_->FormOf(entry));
}

Step Stepper::Begin(uint32_t entry) {
  if (entry >= states_.size() || !states_[entry]) {
    std::vector<uint32_t> start = StateOf(entry);
    states_.resize(steps_->tables.size());
    states_[entry] = std::move(start);
  }
  last_.Clear();
  return {steps_->tables[entry], steps_->FormOf(entry), states_[entry].value()};
}

StepEncoder::StepEncoder(Standard standard, const Steps& steps)
    : Stepper(std::move(standard), steps),
      rules_(standard_.rules().encoder(standard_.engine().setting())),
      low_(rules_->LowBits()) {}

void StepEncoder::Encode(uint32_t entry, WideSymbol symbol) {
  if (terminated_) FailAfterTermination(position_);
  const Step step = Begin(entry);
  CheckSymbol(step.table, step.form, symbol, position());
  rules_->Encode(step, symbol, last_);
  low_.Append(last_.shifts);
  low_.Add(last_.added);
  kept_.insert(kept_.end(), last_.kept.begin(), last_.kept.end());
  terminated_ = step.form.kind == StepKind::kTerminate && symbol == 1;
  ++position_;
}

StepEncoder::Preview StepEncoder::Try(uint32_t entry, WideSymbol symbol) const {
  std::vector<uint32_t> state = StateOf(entry);
  const Step step = {steps_->tables[entry], steps_->FormOf(entry), state};
  CheckSymbol(step.table, step.form, symbol, position());
  const std::unique_ptr<EncoderRules> rules = rules_->Clone();
  Preview preview = {standard_.NoEffects()};
  rules->Encode(step, symbol, preview.effects);
  preview.range = rules->Range();
  return preview;
}

Bytes StepEncoder::Finish(std::string_view ending) const {
  const std::vector<Ending>& endings = standard_.info().endings;
  const Ending& found = ending.empty() ? endings.front() : FindNamed(endings, "ending", ending);
  return rules_->Clone()->Finish(found.name, low_, kept_);
}

uint64_t StepEncoder::UndecidedBytes() const {
  if (range() == 0) return 0;
  const uint64_t first_undecided = (low_.size() - low_.Reach(range() - 1)) / 8;
  const uint64_t whole = ShiftedBits() / 8;
  return whole > first_undecided ? whole - first_undecided : 0;
}

StepDecoder::StepDecoder(Standard standard, const Steps& steps, std::span<const uint8_t> bytes)
    : Stepper(std::move(standard), steps),
      rules_(standard_.rules().decoder(standard_.engine().setting(), bytes)),
      size_(bytes.size()) {}

WideSymbol StepDecoder::Decode(uint32_t entry) {
  const WideSymbol symbol = rules_->Decode(Begin(entry), last_);
  ++position_;
  return symbol;
}

}  // namespace acref::reference
