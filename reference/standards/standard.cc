#include "reference/standards/standard.h"

#include <fmt/core.h>

#include <algorithm>

#include "reference/standards/engines.h"
#include "spec/fail.h"

namespace acref::reference {
namespace {

std::string EntryName(const StandardTable& table, uint32_t index) {
  if (table.columns == 1) return fmt::format("{}[{}]", table.name, index);
  return fmt::format("{}[{}][{}]", table.name, index / table.columns, index % table.columns);
}

// An encoder with no `low`, which is most of the cost of a step.
class Weigher : public Stepper {
 public:
  Weigher(const Standard& standard, const Steps& steps)
      : Stepper(standard, steps), rules_(standard.rules().encoder(standard.engine().setting())) {}

  const std::vector<Share>& SharesOf(uint32_t entry, WideSymbol symbol) {
    const Step step = Begin(entry);
    CheckSymbol(step.table, step.form, symbol, position_++);
    rules_->Encode(step, symbol, last_);
    return last_.shares;
  }

 private:
  std::unique_ptr<EncoderRules> rules_;
};

}  // namespace

Standard::Standard(std::string_view engine) {
  const StandardSetting setting(engine);
  Shared shared{setting, RulesOf(setting.setting())};
  for (const StandardTable& table : shared.rules.tables) {
    shared.first_items.push_back(shared.items.size());
    for (uint32_t index = 0; index < table.values.size(); ++index) {
      shared.items.push_back({EntryName(table, index),
                              std::ranges::count(table.unreachable, index) == 0,
                              StepKind::kAdaptive});
    }
  }
  shared.first_items.push_back(shared.items.size());
  for (size_t i = 0; i < shared.rules.events.size(); ++i) {
    shared.items.push_back({shared.rules.events[i]});
    if (!shared.rules.event_kinds.empty()) shared.items.back().kind = shared.rules.event_kinds[i];
  }
  shared_ = std::make_shared<const Shared>(std::move(shared));
}

Standard Standard::Altered(uint32_t table, uint32_t index, uint32_t value) const {
  Shared shared = *shared_;
  StandardTable& altered = shared.rules.tables.at(table);
  if (value < altered.min || value > altered.max) {
    Fail("{} cannot be {}; it takes {} to {}", EntryName(altered, index), value, altered.min,
         altered.max);
  }
  altered.values.at(index) = value;
  Standard standard = *this;
  standard.shared_ = std::make_shared<const Shared>(std::move(shared));
  return standard;
}

Bytes Standard::Encode(const Steps& steps, std::span<const WideSymbol> symbols,
                       std::string_view ending) const {
  engine().Check(steps, symbols.size());
  StepEncoder encoder(*this, steps);
  for (size_t i = 0; i < symbols.size(); ++i) encoder.Encode(steps.IndexAt(i), symbols[i]);
  return encoder.Finish(ending);
}

std::vector<WideSymbol> Standard::Decode(const Steps& steps, std::span<const uint8_t> bytes,
                                         size_t count) const {
  engine().Check(steps, count);
  StepDecoder decoder(*this, steps, bytes);
  std::vector<WideSymbol> symbols(count);
  for (size_t i = 0; i < count; ++i) symbols[i] = decoder.Decode(steps.IndexAt(i));
  return symbols;
}

StepsLength Standard::Measure(const Steps& steps, std::span<const WideSymbol> symbols) const {
  engine().Check(steps, symbols.size());
  const auto length_of = [&](Fraction Share::* member) {
    return MinusLog2([&](const FactorSink& multiply) {
      Weigher weigher(*this, steps);
      for (size_t i = 0; i < symbols.size(); ++i) {
        for (const Share& share : weigher.SharesOf(steps.IndexAt(i), symbols[i])) {
          multiply((share.*member).above, (share.*member).below);
        }
      }
    });
  };
  ShareSums sums = {length_of(&Share::least), length_of(&Share::most)};
  for (size_t i = 0; i < symbols.size(); ++i) {
    if (steps.FormAt(i).kind == StepKind::kBits) sums.plain_bits += steps.FormAt(i).size;
  }
  return {length_of(&Share::ideal), rules().bound(engine().setting(), sums)};
}

}  // namespace acref::reference
