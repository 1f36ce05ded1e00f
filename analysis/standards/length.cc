#include "analysis/standards/length.h"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "fast/standards/standards.h"

namespace acref::analysis {
namespace {

StandardLengths::Row Measure(const reference::Standard& standard, const SourceMessage& message) {
  const Stepped stepped = StepsFor(standard.engine(), message);
  const std::string engine = standard.engine().setting().ToString();
  return {engine, stepped.Describe(), stepped.digits.size(),
          standard.Measure(stepped.steps, stepped.digits),
          8 * fast::EncodeSteps(engine, stepped.steps, stepped.digits).size()};
}

}  // namespace

bool StandardLengths::AllHold() const {
  return std::ranges::all_of(rows, [](const Row& row) { return row.length.bound.Holds(row.bits); });
}

StandardLengths MeasureStandards(const SourceMessage& message, const std::string& engine) {
  StandardLengths lengths = {message.symbols.size(),
                             message.alphabet,
                             reference::Entropy(CountSymbols(message.symbols, message.alphabet)),
                             {}};
  if (!engine.empty()) {
    lengths.rows.push_back(Measure(reference::Standard(engine), message));
    return lengths;
  }
  for (const StandardInfo& info : Standards()) {
    const reference::Standard standard(info.name);
    if (!message.kind || standard.engine().limits().Takes(*message.kind)) {
      lengths.rows.push_back(Measure(standard, message));
    }
  }
  return lengths;
}

std::string ToText(const StandardLengths& lengths) {
  std::string text =
      fmt::format("{:16}{}, from an alphabet of {}\n{:16}{} bits\n\n", "symbols", lengths.symbols,
                  lengths.alphabet, "entropy", lengths.entropy.ToString());
  size_t width = 0;
  for (const StandardLengths::Row& row : lengths.rows) width = std::max(width, row.engine.size());
  width = std::max<size_t>(width, 6) + 2;
  text += fmt::format("{:{}}{:12}{:>17}{:>11}{:>12}{:>22}\n", "engine", width, "a symbol is",
                      "ideal bits", "bits", "over ideal", "bound");
  for (const auto& [engine, steps, step_count, length, bits] : lengths.rows) {
    text +=
        fmt::format("{:{}}{:12}{:>17}{:>11}{:>+12.2f}{:>22}  {}\n", engine, width, steps,
                    length.ideal.ToString(), bits, static_cast<double>(bits) - length.ideal.bits(),
                    fmt::format("{}..{}", length.bound.least, length.bound.most),
                    length.bound.Holds(bits) ? "within" : "OUTSIDE");
  }
  return text +
         "\nThe ideal is that of the probabilities which the engine holds, so the bits over it "
         "are\n"
         "the cost of its arithmetic and its ending.\n";
}

std::string ToJson(const StandardLengths& lengths) {
  nlohmann::ordered_json json = {{"symbols", lengths.symbols},
                                 {"alphabet", lengths.alphabet},
                                 {"entropy_bits", lengths.entropy.bits()}};
  for (const StandardLengths::Row& row : lengths.rows) {
    json["engines"].push_back({{"engine", row.engine},
                               {"steps", row.step_count},
                               {"ideal_bits", row.length.ideal.bits()},
                               {"bits", row.bits},
                               {"least_bits", row.length.bound.least},
                               {"most_bits", row.length.bound.most},
                               {"within_bound", row.length.bound.Holds(row.bits)}});
  }
  return json.dump(2) + "\n";
}

}  // namespace acref::analysis
