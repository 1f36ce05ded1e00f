#include <nlohmann/json.hpp>

#include "analysis/length/length.h"

namespace acref::analysis {
namespace {

using Json = nlohmann::ordered_json;

Json JsonOf(const ModelLength& row) {
  return {{"model", row.model.ToString()},
          {"ideal_bits", row.ideal.bits()},
          {"codeword_bits", reference::CodewordBits(row.ideal)},
          {"header_bits", row.header_bits}};
}

}  // namespace

std::string ToJson(const LengthReport& report) {
  Json json = {{"symbols", report.symbols},
               {"alphabet", report.alphabet},
               {"lowest", report.lowest},
               {"entropy_bits", report.entropy.bits()}};
  json.update(JsonOf(report.chosen));
  for (const EngineLength& row : report.engines) {
    json["engines"].push_back({{"engine", row.engine.ToString()},
                               {"bits", row.bits},
                               {"least_bits", row.bound.least},
                               {"most_bits", row.bound.most},
                               {"within_bound", row.bound.Holds(row.bits)}});
  }
  for (const ModelLength& row : report.models) json["models"].push_back(JsonOf(row));
  if (const auto& zhu = report.zhu) {
    json["zhu"] = {{"blocks", zhu->blocks},
                   {"blocks_within_bounds", zhu->blocks_within_bounds},
                   {"equation5_bits", zhu->length.bits()},
                   {"theorem1_saving_bits", zhu->saving.bits()},
                   {"theorem2_lower_bits", zhu->lower.bits()},
                   {"theorem2_upper_bits", zhu->upper.bits()}};
  }
  if (const auto& masmoudi = report.masmoudi) {
    json["masmoudi"] = {{"formula_bits", masmoudi->last_occurrence_bits},
                        {"static_formula_bits", masmoudi->static_bits},
                        {"never_longer", masmoudi->never_longer}};
  }
  if (const auto& chevion = report.chevion) {
    json["chevion"] = {{"measured_excess", chevion->measured},
                       {"equation5", chevion->equation5},
                       {"equation6", chevion->equation6},
                       {"equation14", chevion->equation14},
                       {"run_bound_bits", chevion->run_bound_bits}};
  }
  return json.dump(2) + "\n";
}

}  // namespace acref::analysis
