#include "spec/catalog.h"

#include <algorithm>

#include "spec/fail.h"
#include "spec/models/models.h"
#include "spec/names.h"

namespace acref {
namespace {

using Takes = EngineInfo::Takes;

Parameter Bits(uint64_t least) {
  return Parameter::Number("bits", "32", least, 32, "the register width");
}

uint64_t AnyTotal(const Setting& /*engine*/) { return kMaxTotal; }
uint64_t QuarterOfRegister(const Setting& engine) {
  return uint64_t{1} << (engine.Number("bits") - 2);
}
uint64_t HalfOfRegister(const Setting& engine) {
  return uint64_t{1} << (engine.Number("bits") - 1);
}
uint64_t HalfOfWord(const Setting& engine) { return uint64_t{1} << (engine.Number("word") - 1); }

std::vector<EngineInfo> ListEngines() {
  return {
      {.name = "exact",
       .summary = "the ideal coder, in exact rationals (reference only)",
       .parameters = {},
       .examples = {"exact"},
       .max_total = AnyTotal,
       .has_fast = false},
      {.name = "range",
       .summary = "bytewise with carries, 64-bit; the default",
       .parameters = {},
       .examples = {"range"},
       .max_total = AnyTotal},
      {.name = "interleaved",
       .summary = "64 range coders in SIMD lanes, for one fixed table; the fastest",
       .parameters = {Parameter::Choice("word", {"16", "32"},
                                        "the bits moved at once: 16 is faster, 32 is finer and "
                                        "the default above 1024 symbols")},
       .examples = {"interleaved", "interleaved:word=32"},
       .max_total = HalfOfWord,
       .takes = Takes::kOneTable},
      {.name = "wnc",
       .summary = "Witten, Neal and Cleary: low and high, with pending bits",
       .parameters = {Bits(4)},
       .examples = {"wnc", "wnc:bits=16"},
       .max_total = QuarterOfRegister},
      {.name = "chevion",
       .summary = "one shift and one add in place of the product",
       .parameters = {Bits(12)},
       .examples = {"chevion", "chevion:bits=12"},
       .max_total = HalfOfRegister},
      {.name = "rissanen-mohiuddin",
       .summary = "the width rounded to a power of two",
       .parameters = {Bits(12)},
       .examples = {"rissanen-mohiuddin", "rissanen-mohiuddin:bits=13"},
       .max_total = HalfOfRegister},
      {.name = "skew",
       .summary = "Langdon and Rissanen, binary: the rarer probability rounded to a power of two",
       .parameters = {Bits(12)},
       .examples = {"skew", "skew:bits=12"},
       .max_total = AnyTotal,
       .takes = Takes::kDecisions},
      {.name = "mq",
       .summary = "the binary coder of JBIG2 and JPEG 2000 (ITU-T T.88)",
       .parameters =
           {Parameter::Choice("probabilities", {"own", "model"},
                              "from the standard's 47 states, or from the model's slices"),
            Parameter::Number(
                "order", "0", 0, 20,
                "keep a state for each context of this many decisions; default: the model's")},
       .examples = {"mq", "mq:probabilities=model"},
       .max_total = AnyTotal,
       .takes = Takes::kDecisions},
  };
}

std::vector<ModelInfo> ListModels() {
  return {
      StaticInfo(),  AdaptiveInfo(),       PeriodicInfo(), EscapeInfo(),
      DualSetInfo(), LastOccurrenceInfo(), ImprovedInfo(),
  };
}

}  // namespace

const std::vector<ModelInfo>& Models() {
  static const std::vector<ModelInfo> kModels = ListModels();
  return kModels;
}

const std::vector<EngineInfo>& Engines() {
  static const std::vector<EngineInfo> kEngines = ListEngines();
  return kEngines;
}

const ModelInfo& FindModel(std::string_view name) { return FindNamed(Models(), "model", name); }

const EngineInfo& FindEngine(std::string_view name) {
  const auto found = std::ranges::find(Engines(), name, &EngineInfo::name);
  if (found != Engines().end()) return *found;
  // Their own catalog, in spec/standards, is built on this one.
  std::vector<std::string> names = {"vp8", "av1", "opus", "lzma", "cabac", "qm", "ffv1", "rans"};
  if (std::ranges::count(names, name) > 0) {
    Fail(
        "the engine {} takes the steps of its standard, and pairs with no model; use it in acref "
        "length, explain or check, or through StepEncoder in the library (docs/standards.md)",
        name);
  }
  auto place = names.begin();
  for (const EngineInfo& engine : Engines()) place = names.insert(place, engine.name) + 1;
  FailUnknown("engine", name, names);
}

std::vector<Plan> ExamplePlans(uint32_t alphabet) {
  std::vector<std::string> engines;
  for (const EngineInfo& engine : Engines()) {
    engines.insert(engines.end(), engine.examples.begin(), engine.examples.end());
  }
  std::vector<Plan> plans;
  for (const ModelInfo& model : Models()) {
    for (const std::string& example : model.examples) {
      for (const std::string& engine : engines) {
        try {
          plans.push_back(MakePlan(example, engine, alphabet));
        } catch (const Error&) {
          continue;  // Not a compatible pair.
        }
      }
    }
  }
  return plans;
}

}  // namespace acref
