// The outcome of a campaign, for people and for programs.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "fuzz/campaign/campaign.h"
#include "io/terminal.h"

namespace acref::fuzz {
namespace {

uint64_t Executions(const Summary& summary) {
  uint64_t executions = 0;
  for (const TargetTally& target : summary.targets) executions += target.executions;
  return executions;
}

}  // namespace

std::string ToText(const Summary& summary) {
  constexpr std::string_view kRow = "{:<10} {:>12} {:>7} {:>9} {:>7}\n";
  std::string text = fmt::format(kRow, "target", "executions", "edges", "features", "corpus");
  for (const TargetTally& target : summary.targets)
    text += fmt::format(kRow, target.name, target.executions, target.edges, target.features,
                        target.corpus);
  for (const OpenFinding& finding : summary.findings) {
    text += fmt::format("\n{}: {}\n  input: {} ({} bytes)\n  log:   {}\n", finding.target,
                        finding.what, finding.input, finding.bytes, finding.log);
  }
  for (const std::string& note : summary.notes) text += fmt::format("note: {}\n", note);
  const size_t count = summary.findings.size();
  return fmt::format("{}\n{} {} finding{} in {} executions and {:.0f} s{}\n", io::Printable(text),
                     count == 0 ? io::Coloured("PASS", io::Colour::kGreen)
                                : io::Coloured("FAIL", io::Colour::kRed),
                     count, count == 1 ? "" : "s", Executions(summary), summary.seconds,
                     count == 0 ? "" : "; the same command tries them again first");
}

std::string ToJson(const Summary& summary) {
  using Json = nlohmann::json;
  Json root = {{"passed", summary.findings.empty()},
               {"seconds", summary.seconds},
               {"executions", Executions(summary)},
               {"instrumented_edges", summary.instrumented_edges},
               {"targets", Json::array()},
               {"failures", Json::array()},
               {"notes", summary.notes}};
  for (const TargetTally& target : summary.targets) {
    root["targets"].push_back({{"name", target.name},
                               {"executions", target.executions},
                               {"edges", target.edges},
                               {"features", target.features},
                               {"corpus", target.corpus}});
  }
  for (const OpenFinding& finding : summary.findings) {
    root["failures"].push_back({{"target", finding.target},
                                {"what", finding.what},
                                {"file", finding.input},
                                {"log", finding.log},
                                {"bytes", finding.bytes},
                                {"hits", finding.hits}});
  }
  return root.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace acref::fuzz
