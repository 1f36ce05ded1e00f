#include "conformance/cases/maker.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "conformance/forms/frequencies.h"

namespace acref::conformance {
namespace {

constexpr uint64_t kMostPushSteps = 400;

// That of the first entry that has one, or 0.
uint64_t SharedAlphabet(const Steps& steps) {
  for (uint32_t entry = 0; entry < steps.tables.size(); ++entry) {
    if (Form::Of(steps, entry).sized()) return steps.AlphabetOf(entry);
  }
  return 0;
}

}  // namespace

std::vector<StepKind> CodingForms(const Hello& hello) {
  std::vector<StepKind> kinds = {StepKind::kFrequencies, StepKind::kProbabilities, StepKind::kBits,
                                 StepKind::kAdaptive};
  std::erase_if(kinds, [&](StepKind kind) { return !hello.Takes(kind); });
  return kinds;
}

Maker::Maker(const Hello& hello, Random& random, StepKind kind)
    : hello_(hello), random_(random), form_(Form::Of(kind)), shape_(form_.Shape(hello)) {}

Maker Maker::AnyForm() const {
  const std::vector<StepKind> kinds = CodingForms(hello_);
  return As(kinds[random_.Below(kinds.size())]);
}

Table Maker::Fit(Table weights, uint64_t total) const {
  return FitTable(shape_, std::move(weights), total);
}

Table Maker::Flat(uint64_t size, uint64_t total) const {
  return Fit(Table(SizeNear(shape_, size), 1), total);
}

Table Maker::Uneven(uint64_t size, uint64_t total) {
  Table weights(SizeNear(shape_, size));
  const uint64_t spread = random_.Pick<uint64_t>({1 << 4, 1 << 10, 1 << 20});
  for (uint64_t& weight : weights) weight = random_.Scale(spread) * 1024 + random_.Below(1024);
  return Fit(std::move(weights), total);
}

Table Maker::Skewed(uint64_t size, uint64_t total) {
  Table table(SizeNear(shape_, size), shape_.min_frequency);
  const uint64_t heavy = random_.Pick<uint64_t>({0, table.size() - 1, random_.Below(table.size())});
  table[heavy] += TotalNear(shape_, total, table.size()) - TotalOf(table);
  return table;
}

Table Maker::Plain() {
  Table weights(SizeNear(shape_, random_.Between(2, 6)));
  for (uint64_t& weight : weights) weight = random_.Between(10, 40);
  return Fit(std::move(weights), random_.Between(8, 64) * shape_.min_frequency);
}

uint64_t Maker::AnySize() { return 1 + random_.Scale(random_.OneIn(8) ? 255 : 16); }

uint64_t Maker::AnyTotal() {
  return random_.OneIn(4) ? shape_.max_total : random_.Scale(shape_.max_total);
}

Table Maker::Any() {
  const uint64_t size = AnySize();
  const uint64_t total = AnyTotal();
  if (random_.OneIn(6)) return Flat(size, total);
  return random_.OneIn(6) ? Skewed(size, total) : Uneven(size, total);
}

uint32_t Maker::Add(Steps& steps, Table table) {
  if (!steps.tables.empty() && !hello_.changing_tables) return 0;
  if (const uint64_t size = hello_.same_alphabet && form_.sized() ? SharedAlphabet(steps) : 0;
      size > 0 && size != table.size()) {
    const uint64_t total = TotalOf(table);
    table.resize(size, std::max<uint64_t>(1, total / table.size()));
    table = Fit(std::move(table), total);
  }
  return form_.Add(hello_, std::move(table), random_.Next(), steps);
}

void Maker::Append(WideMessage& message, uint32_t entry, Draw draw, uint64_t count) {
  std::vector<WideSymbol>& symbols = message.symbols;
  std::vector<uint32_t>& indexes = message.steps.indexes;
  if (entry != 0 || !indexes.empty()) {
    indexes.resize(symbols.size());
    indexes.insert(indexes.end(), count, entry);
  }
  const Odds odds(message.steps, entry);
  if (draw != Draw::kTypical && draw != Draw::kUniform) {
    symbols.insert(symbols.end(), count, odds.Extreme(draw));
  } else if (odds.weights().empty()) {
    // What is typical for a context is a source that it can learn.
    const uint64_t alphabet = message.steps.AlphabetOf(entry);
    const bool biased = draw == Draw::kTypical && Form::Of(message.steps, entry).learns();
    const uint64_t favourite = random_.Below(alphabet);
    const uint64_t bias = biased ? random_.Scale(24) : 1;
    for (uint64_t i = 0; i < count; ++i)
      symbols.push_back(random_.OneIn(bias) ? random_.Below(alphabet) : favourite);
  } else {
    Table ends = odds.weights();
    if (draw == Draw::kUniform)
      std::ranges::replace_if(ends, [](uint64_t weight) { return weight > 0; }, 1);
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    for (uint64_t i = 0; i < count; ++i)
      symbols.push_back(std::ranges::upper_bound(ends, random_.Below(ends.back())) - ends.begin());
  }
}

void Maker::AppendBits(WideMessage& message, uint32_t entry, Draw draw, double bits,
                       uint64_t most) {
  const Odds odds(message.steps, entry);
  const bool drawn = draw == Draw::kTypical || draw == Draw::kUniform;
  const double each = drawn ? odds.Entropy() : odds.Bits(odds.Extreme(draw));
  const bool reachable = each * static_cast<double>(most) > bits;
  Append(message, entry, draw, reachable ? static_cast<uint64_t>(bits / each) + 1 : most);
}

void Maker::Push(WideMessage& message, Draw draw, double bits) {
  if (!message.symbols.empty() && Ends(message, message.symbols.size() - 1))
    message = Prefix(message, message.symbols.size() - 1);
  const Table table = Flat(3, 7 * shape_.min_frequency);
  if (!form_.learns() || draw == Draw::kUniform)
    return AppendBits(message, Add(message.steps, table), draw, bits, kMostPushSteps);
  // A context would soon expect the same symbol, which would then move nothing.
  for (uint64_t i = 0; bits > 0 && i < kMostPushSteps; ++i) {
    const uint32_t entry = Add(message.steps, table);
    Append(message, entry, draw, 1);
    bits -= Odds(message.steps, entry).Entropy();
  }
}

WideMessage Maker::Make(Table table, Draw draw, uint64_t count) {
  WideMessage message;
  Append(message, Add(message.steps, std::move(table)), draw, count);
  return message;
}

}  // namespace acref::conformance
