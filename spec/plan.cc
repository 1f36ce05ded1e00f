#include "spec/plan.h"

#include <algorithm>
#include <utility>

#include "spec/catalog.h"
#include "spec/fail.h"

namespace acref {
namespace {

using Takes = EngineInfo::Takes;

uint32_t ImpliedAlphabet(const Plan& plan) {
  if (plan.model.Has("freq")) return plan.model.List("freq").size();
  return FindEngine(plan.engine.name()).takes == Takes::kDecisions ? 2 : kDefaultAlphabet;
}

void CheckPair(const Plan& plan) {
  const std::string& engine = plan.engine.name();
  const Takes takes = FindEngine(engine).takes;
  if (takes == Takes::kOneTable && plan.model.name() != "static") {
    Fail("the engine {} codes with one fixed table; pass --model static", engine);
  }
  if (takes != Takes::kDecisions) return;
  if (plan.alphabet > 2) {
    Fail(
        "the engine {} is binary: it takes an alphabet of 1..2, not {}; pass --alphabet 2 or "
        "another engine",
        engine, plan.alphabet);
  }
  if (FindModel(plan.model.name()).escapes || HasEndSymbol(plan)) {
    Fail(
        "the engine {} is binary, and the tables of {} have a third entry, for the escape or the "
        "end; pass --model adaptive or static, or another engine",
        engine, plan.model.name());
  }
}

}  // namespace

Setting MakeEngine(std::string_view engine) {
  Setting setting = Setting::Parse(engine.empty() ? kDefaultEngine : engine);
  ApplyParameters(FindEngine(setting.name()).parameters, setting);
  return setting;
}

uint64_t MaxTotal(const Setting& engine) { return FindEngine(engine.name()).max_total(engine); }

Plan MakePlan(std::string_view model, std::string_view engine, std::optional<uint32_t> alphabet) {
  Plan plan;
  plan.engine = MakeEngine(engine);
  if (model.empty()) {
    model = FindEngine(plan.engine.name()).takes == Takes::kOneTable ? "static" : kDefaultModel;
  }
  plan.model = Setting::Parse(model);
  const ModelInfo& info = FindModel(plan.model.name());
  ApplyParameters(info.parameters, plan.model);
  plan.alphabet = alphabet ? *alphabet : ImpliedAlphabet(plan);
  if (plan.alphabet < 1 || plan.alphabet > kMaxAlphabet) {
    Fail("an alphabet of {} symbols is outside 1..{}", plan.alphabet, kMaxAlphabet);
  }
  CheckPair(plan);
  // An engine that keeps contexts of its own follows the model's, unless told otherwise (MQ-2).
  if (plan.engine.Has("order") && plan.model.Has("order") && !engine.empty() &&
      !Setting::Parse(engine).Has("order")) {
    plan.engine.Set("order", plan.model.Number("order"));
    plan.engine = MakeEngine(plan.engine.ToString());
  }
  // Each symbol in use takes at least 1 of the total, so many symbols need a large one (LANES-1).
  if (plan.engine.Has("word") && plan.alphabet > 1024 && !Setting::Parse(engine).Has("word")) {
    plan.engine.Set("word", 32);
  }
  info.resolve(plan);
  if (!plan.model.Has("freq")) return plan;
  Table counts = plan.model.List("freq");
  return WithCounts(std::move(plan), std::move(counts));
}

bool NeedsCounts(const Plan& plan) {
  return plan.counts.empty() && FindModel(plan.model.name()).uses_counts;
}

void CheckHasCounts(const Plan& plan) {
  if (!NeedsCounts(plan)) return;
  Fail("a bare {0} stream does not hold its counts; give them as {0}:freq=1/6/3",
       plan.model.name());
}

Plan WithCounts(Plan plan, Table counts) {
  if (counts.size() > plan.alphabet) {
    Fail("{}: {} frequencies do not fit an alphabet of {}; pass --alphabet {}", plan.model.name(),
         counts.size(), plan.alphabet, counts.size());
  }
  uint64_t total = 0;
  uint64_t used = 0;
  for (const uint64_t count : counts) {
    if (count > kMaxTotal - total) Fail("the total of the counts is above {}", kMaxTotal);
    total += count;
    used += count > 0 ? 1 : 0;
  }
  const uint64_t scaled = plan.model.Has("total") ? plan.model.Number("total") : 0;
  if (scaled != 0 && used > scaled) {
    if (plan.engine.Has("word")) {
      Fail("{} takes up to {} different symbols, not {}; pass --engine {}:word=32",
           plan.engine.ToString(), scaled, used, plan.engine.name());
    }
    Fail("static: total={} cannot give each of {} symbols a share; it must be at least {}", scaled,
         used, used);
  }
  const bool scalable = plan.model.Has("total");
  const uint64_t most = scalable ? MaxTotal(plan.engine) : MaxCountTotal(plan);
  if (scaled == 0 && total > most) {
    Fail("the total {} is too large for {}, which takes 1..{}; pass a wider engine{}", total,
         plan.engine.ToString(), most,
         scalable ? fmt::format(", or scale the counts with static:total={}", most) : "");
  }
  counts.resize(plan.alphabet);
  plan.counts = std::move(counts);
  return plan;
}

uint64_t MaxCountTotal(const Plan& plan) { return std::min(MaxTotal(plan.engine), kMaxTotal - 1); }

void CheckLength(const Plan& plan, uint64_t count) {
  const uint64_t total = FindModel(plan.model.name()).largest_total(plan, count);
  if (total <= MaxCountTotal(plan)) return;
  Fail(
      "{} symbols bring the total of {} to {}, too large for {}, which takes 1..{}; set a limit or "
      "pass a wider engine",
      count, plan.model.name(), total, plan.engine.ToString(), MaxCountTotal(plan));
}

uint64_t MaxLength(const Plan& plan) {
  const auto fits = [&](uint64_t count) {
    return FindModel(plan.model.name()).largest_total(plan, count) <= MaxCountTotal(plan);
  };
  if (fits(2 * kMaxTotal)) return UINT64_MAX;
  uint64_t longest = 0;
  for (uint64_t step = kMaxTotal; step > 0; step /= 2) longest += fits(longest + step) ? step : 0;
  return longest;
}

Plan ForMessage(const Plan& plan, std::span<const Symbol> symbols) {
  if (NeedsCounts(plan)) return WithCounts(plan, CountSymbols(symbols, plan.alphabet));
  CheckSymbols(symbols, plan.alphabet);
  CheckLength(plan, symbols.size());
  return plan;
}

bool HasEndSymbol(const Plan& plan) {
  return plan.model.Has("end") && plan.model.Number("end") == 1;
}

}  // namespace acref
