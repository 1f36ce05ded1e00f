#include "conformance/vectors/summary.h"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "io/terminal.h"

namespace acref::conformance {
namespace {

constexpr size_t kShownFailures = 8;

std::string FailuresText(const Tally& tally) {
  std::string text;
  size_t shown = 0;
  for (const VectorFailure& failure : tally.failures) {
    if (++shown > kShownFailures) continue;
    text += fmt::format("  {}: {}\n", failure.vector->id, failure.problem);
    if (!failure.vector->comment.empty())
      text += fmt::format("    the case: {}\n", failure.vector->comment);
    if (!failure.standard_error.empty())
      text += fmt::format("    its standard error: {}\n", failure.standard_error);
  }
  if (shown > kShownFailures)
    text += fmt::format("  and {} more; --json lists them all\n", shown - kShownFailures);
  return text;
}

}  // namespace

bool AllPassed(std::span<const Tally> tallies) {
  return std::ranges::all_of(tallies, [](const Tally& tally) { return tally.failures.empty(); });
}

std::string ToText(std::span<const Tally> tallies) {
  std::string text;
  for (const Tally& tally : tallies) {
    text += tally.failures.empty() ? io::Coloured("PASS", io::Colour::kGreen)
                                   : io::Coloured("FAIL", io::Colour::kRed);
    std::string rest = fmt::format(" {}: {} passed, {} failed, {} not applicable\n", tally.coder,
                                   tally.passed, tally.failures.size(), tally.skipped);
    rest += FailuresText(tally);
    for (const std::string& note : tally.notes) rest += fmt::format("  note: {}\n", note);
    text += io::Printable(rest);
  }
  return text;
}

std::string ToJson(std::span<const Tally> tallies) {
  using Json = nlohmann::json;
  Json root = {
      {"passed", AllPassed(tallies)}, {"coders", Json::array()}, {"failures", Json::array()}};
  for (const Tally& tally : tallies) {
    root["coders"].push_back({{"name", tally.coder},
                              {"passed", tally.passed},
                              {"failed", tally.failures.size()},
                              {"skipped", tally.skipped},
                              {"notes", tally.notes}});
    for (const VectorFailure& failure : tally.failures) {
      root["failures"].push_back({{"coder", tally.coder},
                                  {"id", failure.vector->id},
                                  {"flags", failure.vector->flags},
                                  {"problem", failure.problem},
                                  {"stderr", failure.standard_error}});
    }
  }
  return root.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace acref::conformance
