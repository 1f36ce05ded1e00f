// The explanation for programs. Numbers that a double might not hold are strings.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "analysis/explain/explain.h"
#include "analysis/explain/wording.h"

namespace acref::analysis {

std::string ToJson(const Trace& trace) {
  using nlohmann::json;
  json steps = json::array();
  for (const TracedStep& step : trace.steps) {
    json registers = json::object();
    for (const auto& [name, value] : step.registers) registers[name] = fmt::format("{:x}", value);
    steps.push_back({{"position", step.position},
                     {"symbol", trace.SymbolName(step)},
                     {"slice", {step.slice.start, step.slice.frequency, step.slice.total}},
                     {"low", step.low.fraction},
                     {"width", step.width.fraction},
                     {"registers", registers},
                     {"bits_out", BitText(trace.code, step.bits_before, step.bits_after)}});
  }
  json excess = json::array();
  for (const ExcessPoint point : trace.excess) excess.push_back({point.symbols, point.bits});
  json all = {{"model", trace.plan.model.ToString()},
              {"engine", trace.plan.engine.ToString()},
              {"symbols", trace.symbols},
              {"ideal_bits", trace.ideal.bits()},
              {"bits", trace.code.bits},
              {"steps", steps},
              {"excess", excess}};
  if (trace.ShowsAll()) {
    all["code"] = BitText(trace.code, 0, trace.code.bits);
    all["codeword"] = BitText(trace.codeword, 0, trace.codeword.bits);
  }
  return all.dump() + '\n';
}

}  // namespace acref::analysis
