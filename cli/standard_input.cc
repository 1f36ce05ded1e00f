#include "cli/standard_input.h"

#include <algorithm>

#include "spec/fail.h"

namespace acref::cli {

bool IsOnlyStandard(const std::string& engine) {
  if (engine.empty()) return false;
  const std::string name = Setting::Parse(engine).name();
  return IsStandard(name) && std::ranges::count(Engines(), name, &EngineInfo::name) == 0;
}

StandardInput::StandardInput(const MessageOptions& options, const std::string& path) {
  if (options.model == "adaptive") {
    message_.kind = StepKind::kAdaptive;
  } else if (!options.model.empty()) {
    const Setting model = Setting::Parse(options.model);
    if (model.name() != "static" || model.values().size() > (model.Has("freq") ? 1U : 0U)) {
      Fail(
          "a standard's engine cannot use --model {}; pass adaptive for its own contexts, or "
          "static "
          "or static:freq=1/6/3 for fixed tables",
          options.model);
    }
    message_.kind = StepKind::kFrequencies;
  }
  const Plan plan = options.PlanFor("");
  list_ = options.Read(path, plan);
  message_.symbols = list_.symbols;
  message_.alphabet = plan.alphabet;
  message_.lowest = list_.lowest;
  message_.counts = plan.counts;
}

}  // namespace acref::cli
