// The slices come from the fast models, which the properties hold equal to the reference's, so that
// a large alphabet takes no longer than a small one. Lengths and bounds come from the reference.
#include <algorithm>

#include "analysis/length/length.h"
#include "fast/coder.h"
#include "fast/container/fields.h"
#include "reference/coder.h"
#include "reference/theorems/chevion.h"
#include "spec/catalog.h"

namespace acref::analysis {
namespace {

SliceSource SlicesOf(const Plan& plan, std::span<const Symbol> symbols) {
  return [&plan, symbols](const SliceSink& sink) { fast::ForEachSlice(plan, symbols, sink); };
}

ModelLength MeasureModel(const Plan& plan, std::span<const Symbol> symbols) {
  const Plan complete = ForMessage(plan, symbols);
  return {plan.model, reference::IdealLength(SlicesOf(complete, symbols)),
          NeedsCounts(plan) ? fast::CountHeaderBits(complete.counts) : 0};
}

EngineLength MeasureEngine(const Plan& plan, std::span<const Symbol> symbols) {
  const auto encode = FindEngine(plan.engine.name()).has_fast ? fast::Encode : reference::Encode;
  return {plan.engine, encode(plan, symbols, {}).bits,
          reference::LengthBound(plan.engine, SlicesOf(plan, symbols))};
}

// The model with each fast engine that can code this message.
std::vector<Plan> PlansThatFit(const Plan& chosen, const std::string& model,
                               std::span<const Symbol> symbols) {
  std::vector<Plan> plans;
  for (const EngineInfo& engine : Engines()) {
    if (!engine.has_fast) continue;
    try {
      plans.push_back(ForMessage(
          MakePlan(model.empty() ? chosen.model.name() : model, engine.name, chosen.alphabet),
          symbols));
    } catch (const Error&) {
      continue;  // Such as a binary engine on bytes.
    }
  }
  return plans;
}

ChevionFigures MeasureChevion(const LengthReport& report, const Plan& plan,
                              std::span<const Symbol> symbols, uint64_t bits) {
  const auto count = static_cast<double>(symbols.size());
  double on_top = 0;
  SlicesOf(plan, symbols)([&](Slice slice) { on_top += slice.end() == slice.total ? 1 : 0; });
  return {
      (static_cast<double>(bits) - report.chosen.ideal.bits()) / count,
      reference::ChevionExcess(reference::kChevionWorstRatio, std::min(1.0, on_top / count)),
      reference::ChevionExcessBound(reference::kChevionWorstRatio, report.distinct),
      reference::ChevionMeanBound(report.distinct, static_cast<int>(plan.engine.Number("bits"))),
      reference::ChevionRunBound(plan.engine, SlicesOf(plan, symbols))};
}

}  // namespace

bool LengthReport::AllHold() const {
  const auto holds = [&](const EngineLength& row) {
    return row.bound.Holds(row.bits) &&
           (row.engine.name() != "chevion" || !chevion || row.bits <= chevion->run_bound_bits);
  };
  const auto is_ideal = [&](const reference::Length& length) {
    return length.millionths == chosen.ideal.millionths;
  };
  return std::ranges::all_of(engines, holds) &&
         (!zhu || (zhu->blocks_within_bounds == zhu->blocks && is_ideal(zhu->length))) &&
         (!masmoudi || (masmoudi->never_longer && is_ideal(masmoudi->with_last_occurrence)));
}

LengthReport MeasureLength(std::span<const Symbol> symbols, uint32_t alphabet,
                           const std::string& model, const std::string& engine) {
  const Plan chosen = MakePlan(model, engine, alphabet);
  const Table counts = CountSymbols(symbols, alphabet);
  LengthReport report;
  report.symbols = symbols.size();
  report.alphabet = alphabet;
  report.distinct = alphabet - std::ranges::count(counts, 0);
  report.entropy = reference::Entropy(counts);
  report.chosen = MeasureModel(chosen, symbols);
  for (const Plan& plan : engine.empty() ? PlansThatFit(chosen, model, symbols)
                                         : std::vector{ForMessage(chosen, symbols)}) {
    report.engines.push_back(MeasureEngine(plan, symbols));
    if (plan.engine.name() == "chevion" && !symbols.empty())
      report.chevion = MeasureChevion(report, plan, symbols, report.engines.back().bits);
  }
  if (model.empty()) {
    for (const ModelInfo& info : Models())
      report.models.push_back(MeasureModel(MakePlan(info.name, "", alphabet), symbols));
  }
  if (reference::ZhuTheoremsApply(chosen)) report.zhu = reference::SummariseZhu(chosen, symbols);
  if (chosen.model.name() == "last-occurrence" && NeedsCounts(chosen))
    report.masmoudi = reference::SummariseMasmoudi(symbols);
  return report;
}

}  // namespace acref::analysis
