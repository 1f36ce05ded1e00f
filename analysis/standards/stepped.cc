#include "analysis/standards/stepped.h"

#include <algorithm>
#include <bit>

#include "fast/quantise.h"
#include "spec/fail.h"

namespace acref::analysis {
namespace {

constexpr uint64_t kMaxSteps = uint64_t{1} << 26;  // Each takes 8 bytes.
constexpr uint32_t kNoEntry = UINT32_MAX;

StepKind KindFor(const StandardSetting& engine, std::optional<StepKind> wanted) {
  const StepKind own =
      engine.limits().Takes(StepKind::kAdaptive) ? StepKind::kAdaptive : StepKind::kFrequencies;
  if (wanted && !engine.limits().Takes(*wanted)) {
    Fail("{} takes {}; pass --model {}", engine.info().name, engine.DescribeSteps(),
         own == StepKind::kAdaptive ? "adaptive" : "static");
  }
  return wanted.value_or(own);
}

// The table of the engine's largest total that is nearest to these weights.
Table Scale(const StepLimits& limits, const std::vector<double>& weights) {
  Table table = fast::QuantiseTable(weights, limits.max_total);
  const bool certain = std::ranges::max(table) == limits.max_total;
  const bool keeps_zeros = limits.zero_frequencies && (!certain || limits.certain_symbols);
  for (uint64_t& frequency : table) {
    while (frequency < limits.min_frequency && (frequency > 0 || !keeps_zeros)) {
      --*std::ranges::max_element(table);
      ++frequency;
    }
  }
  return table;
}

// One place of the symbols' digits.
struct Place {
  uint32_t unit;                  // The value of a digit 1.
  uint32_t base;                  // How many digits there are.
  std::vector<uint32_t> entries;  // By the digits before it.
};

std::vector<Place> PlacesFor(const StepLimits& limits, uint32_t alphabet) {
  uint32_t base = std::min(limits.max_alphabet, kMaxAlphabet);
  if (limits.Takes(StepKind::kFrequencies)) {
    base = std::min<uint64_t>(base, limits.max_total / limits.min_frequency);
  }
  base = std::bit_floor(base);
  uint32_t unit = 1;
  while (uint64_t{unit} * base < alphabet) unit *= base;
  std::vector<Place> places = {
      {unit, std::max({(alphabet + unit - 1) / unit, limits.min_alphabet, 2U}), {kNoEntry}}};
  for (; unit > 1; unit /= base) {
    places.push_back({unit / base, base, std::vector(alphabet / unit + 1, kNoEntry)});
  }
  return places;
}

std::vector<double> WeightsOf(const Table& counts, const Place& place, uint64_t before) {
  std::vector<double> weights(place.base);
  const uint64_t span = uint64_t{place.unit} * place.base;
  for (uint64_t i = 0; i < span && before * span + i < counts.size(); ++i) {
    weights[i / place.unit] += static_cast<double>(counts[before * span + i]);
  }
  return weights;
}

}  // namespace

std::string Stepped::Describe() const {
  return fmt::format("{} {}{}", per_symbol, kind == StepKind::kAdaptive ? "context" : "table",
                     per_symbol == 1 ? "" : "s");
}

Stepped StepsFor(const StandardSetting& engine, const SourceMessage& message) {
  std::vector<Place> places = PlacesFor(engine.limits(), message.alphabet);
  Stepped stepped = {{}, {}, static_cast<uint32_t>(places.size()), KindFor(engine, message.kind)};
  if (message.symbols.size() > kMaxSteps / places.size()) {
    Fail("{} is measured on up to {} symbols of this alphabet, not {}; pass a part of the message",
         engine.info().name, kMaxSteps / places.size(), message.symbols.size());
  }
  const Table counts =
      message.counts.empty() ? CountSymbols(message.symbols, message.alphabet) : message.counts;
  for (const Symbol symbol : message.symbols) {
    if (counts.at(symbol) == 0) Fail("symbol {} has frequency 0; give it at least 1", symbol);
    for (Place& place : places) {
      const uint32_t before = symbol / place.unit / place.base;
      uint32_t& entry = place.entries[before];
      if (entry == kNoEntry) {
        entry = stepped.kind == StepKind::kAdaptive
                    ? stepped.steps.Add(StepForm::Adaptive(place.base))
                    : stepped.steps.Add(Scale(engine.limits(), WeightsOf(counts, place, before)));
      }
      stepped.steps.indexes.push_back(entry);
      stepped.digits.push_back(symbol / place.unit % place.base);
    }
  }
  return stepped;
}

}  // namespace acref::analysis
