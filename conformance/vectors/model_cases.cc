// The vectors of a model: each example with its slices, then the model with each engine.
#include <fmt/format.h>

#include "conformance/vectors/case_list.h"
#include "reference/engine.h"
#include "spec/error.h"

namespace acref::conformance {
namespace {

using Result = Vector::Result;
using Symbols = std::vector<Symbol>;

constexpr uint32_t kAlphabet = 12;

// A few symbols are common at a time, and they drift, so counts grow, go stale and come back.
Symbols Drifting(CaseList& list, uint32_t alphabet, size_t count) {
  Symbols symbols(count);
  for (size_t i = 0; i < count; ++i) {
    const uint64_t near = i / 90 * 2 + list.Below(1 + i / 45 % 3);
    symbols[i] = list.Below(16) == 0 ? list.Below(alphabet) : near % alphabet;
  }
  return symbols;
}

// The setting has every default and the counts written out, so that it needs no other knowledge.
Vector With(const Plan& plan, Symbols symbols) {
  Setting model = plan.model;
  if (NeedsCounts(plan)) model.Set("freq", CountSymbols(symbols, plan.alphabet));
  return {.engine = plan.engine.ToString(),
          .model = model.ToString(),
          .alphabet = plan.alphabet,
          .symbols = std::move(symbols)};
}

Vector WithSlices(const Plan& plan, Symbols symbols) {
  Vector vector = With(plan, std::move(symbols));
  vector.slices.emplace();
  return vector;
}

std::optional<Plan> TryPlan(const std::string& model, const std::string& engine,
                            uint32_t alphabet) {
  try {
    return MakePlan(model, engine, alphabet);
  } catch (const Error&) {
    return std::nullopt;
  }
}

// The smallest of these alphabets that the setting takes.
std::optional<Plan> SmallPlan(const std::string& model, const std::string& engine) {
  for (const uint32_t alphabet : {kAlphabet, 2U, kDefaultAlphabet}) {
    if (std::optional<Plan> plan = TryPlan(model, engine, alphabet)) return plan;
  }
  return std::nullopt;
}

void AddExample(const Plan& plan, CaseList& list) {
  list.Add("empty", "no symbols", {"empty-message"}, WithSlices(plan, {}));
  list.Seed("short");
  list.Add("short", "small enough to follow by hand", {},
           WithSlices(plan, Drifting(list, plan.alphabet, 12)));
  list.Seed("drifting");
  Vector drifting = WithSlices(plan, Drifting(list, plan.alphabet, 640));
  drifting.rules = RulesOf(plan.model, true);
  list.Add("drifting", "the common symbols change, and a small limit is reached several times", {},
           drifting);
}

void AddAlphabets(const ModelInfo& model, CaseList& list) {
  for (const uint32_t alphabet : {1U, 2U, kDefaultAlphabet, kMaxAlphabet}) {
    const std::optional<Plan> plan = TryPlan(model.examples[0], "", alphabet);
    if (!plan || (model.uses_counts && alphabet == kMaxAlphabet))
      continue;  // Its counts would fill the file.
    const std::string name = fmt::format("alphabet-{}", alphabet);
    list.Seed(name);
    Symbols symbols = Drifting(list, alphabet, 60);
    symbols[20] = symbols[21] = alphabet - 1;
    list.Add(name, "the first and the last symbol of this alphabet", {},
             WithSlices(*plan, symbols));
  }
}

void AddContexts(const Plan& plan, CaseList& list) {
  if (!plan.model.Has("order")) return;
  list.Seed("contexts");
  Vector vector = WithSlices(plan, Drifting(list, plan.alphabet, 80));
  for (size_t i = 0; i < vector.symbols.size(); ++i) vector.contexts.push_back(list.Below(4));
  vector.rules = {"CORE-11"};
  list.Add("contexts", "the caller names the context of each symbol", {}, vector);
}

void AddRefusals(const Plan& plan, CaseList& list) {
  Vector outside = With(plan, {0, 1});
  outside.symbols[1] = plan.alphabet;
  outside.result = Result::kInvalidMessage;
  outside.rules = {"CORE-1"};
  list.Add("missing-symbol", "a symbol outside the alphabet", {}, outside);

  Vector stream = With(plan, {0, 1, 1});
  stream.result = Result::kInvalidStream;
  stream.count = 3;
  stream.bytes = Bytes(16, 0xFF);
  stream.rules = {"CORE-7"};
  list.Add("outside-slices", "the code lies in no slice", {}, stream);
}

// Streams that the engine takes, with steps that the model never would.
void AddImpossibleEscapes(const ModelInfo& model, CaseList& list) {
  const auto refuse = [&](const std::string& name, const std::string& comment,
                          const std::string& setting, const std::vector<Slice>& slices,
                          const std::string& rule) {
    const Plan plan = MakePlan(setting, "", 3);
    Vector vector = With(plan, {});
    vector.result = Result::kInvalidStream;
    vector.count = 2;
    vector.bytes = reference::EncodeSlices(plan.engine, SourceOf(slices)).bytes;
    vector.rules = {rule};
    list.Add(name, comment, {}, vector);
  };
  if (model.name == "escape") {
    refuse("escape-to-nothing", "the plain bits give 3 in an alphabet of 3", "escape",
           {{0, 1, 1}, {3, 1, 4}, {0, 1, 2}}, "ESC-4");
    refuse("escape-to-known", "the plain bits give 2 a second time", "escape",
           {{0, 1, 1}, {2, 1, 4}, {1, 1, 2}, {2, 1, 4}}, "ESC-4");
  }
  if (model.name == "dual-set") {
    refuse("escape-to-nothing", "ESC is taken while the secondary set is empty",
           "dual-set:start=full", {{0, 1, 4}, {4, 1, 5}}, "DUAL-3");
  }
}

void AddEngines(const ModelInfo& model, CaseList& list) {
  for (const EngineInfo& engine : Engines()) {
    for (const std::string& example : engine.examples) {
      const std::optional<Plan> plan = SmallPlan(model.examples[0], example);
      if (!plan) continue;
      list.Seed("with-" + example);
      Vector vector = With(*plan, Drifting(list, plan->alphabet, 150));
      vector.rules = RulesOf(plan->engine);
      list.Add("with-" + example, "this model with this engine", {}, vector);
    }
  }
}

}  // namespace

void AddModelCases(const ModelInfo& model, std::vector<Vector>& into) {
  for (const std::string& example : model.examples) {
    const Plan plan = SmallPlan(example, "").value();
    CaseList list(example, RulesOf(plan.model), into);
    AddExample(plan, list);
    if (example != model.examples[0]) continue;
    AddAlphabets(model, list);
    AddContexts(plan, list);
    AddRefusals(plan, list);
    AddImpossibleEscapes(model, list);
    AddEngines(model, list);
  }
}

}  // namespace acref::conformance
