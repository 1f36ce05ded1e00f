#include "conformance/cases/maker.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace acref::conformance {
namespace {

using Wide = unsigned __int128;

// A parabola between the powers of two, within 0.008 of the truth.
double RoughLog2(uint64_t number) {
  const int whole = static_cast<int>(std::bit_width(number)) - 1;
  const double rest = static_cast<double>(number) / static_cast<double>(uint64_t{1} << whole) - 1;
  return whole + rest + 0.3466 * rest * (1 - rest);
}

}  // namespace

uint64_t Maker::SizeNear(uint64_t size) const {
  return std::clamp<uint64_t>(size, hello_.min_alphabet, hello_.max_alphabet);
}

uint64_t Maker::TotalNear(uint64_t total, uint64_t least) const {
  total = std::min(std::max({total, least, hello_.min_total}), hello_.max_total);
  return hello_.power_of_two_totals ? std::bit_ceil(total) : total;
}

Table Maker::Fit(Table weights, uint64_t total) const {
  weights.resize(SizeNear(weights.size()), 1);
  if (TotalOf(weights) == 0) weights[0] = 1;
  const uint64_t used = weights.size() - std::ranges::count(weights, 0);
  total = TotalNear(total, used);
  const uint64_t sum = TotalOf(weights);
  if (sum == total) return weights;
  // Cutting at the running sums leaves no remainder to hand out.
  uint64_t running = 0;
  uint64_t cut = 0;
  for (uint64_t& weight : weights) {
    if (weight == 0) continue;
    running += weight;
    const uint64_t next = Wide{total - used} * running / sum;
    weight = 1 + next - std::exchange(cut, next);
  }
  return weights;
}

Table Maker::Flat(uint64_t size, uint64_t total) const {
  return Fit(Table(SizeNear(size), 1), total);
}

Table Maker::Uneven(uint64_t size, uint64_t total) {
  Table weights(SizeNear(size));
  const uint64_t spread = random_.Pick<uint64_t>({1 << 4, 1 << 10, 1 << 20});
  for (uint64_t& weight : weights) weight = random_.Scale(spread) * 1024 + random_.Below(1024);
  return Fit(std::move(weights), total);
}

Table Maker::Skewed(uint64_t size, uint64_t total) {
  Table table(SizeNear(size), 1);
  const uint64_t heavy = random_.Pick<uint64_t>({0, table.size() - 1, random_.Below(table.size())});
  table[heavy] += TotalNear(total, table.size()) - table.size();
  return table;
}

Table Maker::Plain() {
  Table weights(SizeNear(random_.Between(2, 6)));
  for (uint64_t& weight : weights) weight = random_.Between(10, 40);
  return Fit(std::move(weights), random_.Between(8, 64));
}

uint64_t Maker::AnySize() { return 1 + random_.Scale(random_.OneIn(8) ? 255 : 16); }

uint64_t Maker::AnyTotal() {
  return random_.OneIn(4) ? hello_.max_total : random_.Scale(hello_.max_total);
}

Table Maker::Any() {
  const uint64_t size = AnySize();
  const uint64_t total = AnyTotal();
  if (random_.OneIn(6)) return Flat(size, total);
  return random_.OneIn(6) ? Skewed(size, total) : Uneven(size, total);
}

void Maker::Append(Message& message, uint32_t table, Draw draw, uint64_t count) {
  std::vector<Symbol>& symbols = message.symbols;
  std::vector<uint32_t>& indexes = message.steps.indexes;
  if (table != 0 || !indexes.empty()) {
    indexes.resize(symbols.size());
    indexes.insert(indexes.end(), count, table);
  }
  Table ends = message.steps.tables[table];
  if (draw != Draw::kTypical && draw != Draw::kUniform) {
    symbols.insert(symbols.end(), count, Extreme(ends, draw));
    return;
  }
  if (draw == Draw::kUniform)
    std::ranges::replace_if(ends, [](uint64_t weight) { return weight > 0; }, 1);
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  for (uint64_t i = 0; i < count; ++i) {
    symbols.push_back(std::ranges::upper_bound(ends, random_.Below(ends.back())) - ends.begin());
  }
}

void Maker::AppendBits(Message& message, uint32_t table, Draw draw, double bits, uint64_t most) {
  const Table& entries = message.steps.tables[table];
  const bool drawn = draw == Draw::kTypical || draw == Draw::kUniform;
  const double each = drawn ? RoughEntropy(entries) : RoughBits(entries, Extreme(entries, draw));
  const bool reachable = each * static_cast<double>(most) > bits;
  Append(message, table, draw, reachable ? static_cast<uint64_t>(bits / each) + 1 : most);
}

Message Maker::Make(Table table, Draw draw, uint64_t count) {
  Message message = {.steps = {.tables = {std::move(table)}}};
  Append(message, 0, draw, count);
  return message;
}

Message Prefix(const Message& message, uint64_t count) {
  const auto cut = [count](const auto& all) {
    return std::vector(all.begin(), all.begin() + std::min<uint64_t>(count, all.size()));
  };
  return {{message.steps.tables, cut(message.steps.indexes)}, cut(message.symbols)};
}

uint32_t LastTable(const Message& message) {
  return message.steps.indexes.empty() ? 0 : message.steps.indexes.back();
}

Symbol Extreme(const Table& table, Draw draw) {
  size_t best = table.size();
  for (size_t i = 0; i < table.size(); ++i) {
    if (table[i] == 0) continue;
    if (best == table.size() || draw == Draw::kLast ||
        (draw == Draw::kRarest && table[i] < table[best]) ||
        (draw == Draw::kLikeliest && table[i] > table[best])) {
      best = i;
    }
  }
  return best;
}

double RoughBits(const Table& table, Symbol symbol) {
  return RoughLog2(TotalOf(table)) - RoughLog2(table[symbol]);
}

double RoughEntropy(const Table& table) {
  const uint64_t total = TotalOf(table);
  double sum = 0;
  for (const uint64_t frequency : table) {
    if (frequency > 0)
      sum += static_cast<double>(frequency) * (RoughLog2(total) - RoughLog2(frequency));
  }
  return sum / static_cast<double>(total);
}

}  // namespace acref::conformance
