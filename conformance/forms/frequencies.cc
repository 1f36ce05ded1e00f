#include "conformance/forms/frequencies.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <utility>

#include "conformance/forms/form.h"

namespace acref::conformance {
namespace {

using Wide = unsigned __int128;

class Frequencies final : public Form {
 public:
  [[nodiscard]] Hello Shape(const Hello& hello) const override {
    Hello shape = hello;
    shape.max_alphabet =
        std::min<uint64_t>(hello.max_alphabet, hello.max_total / hello.min_frequency);
    return shape;
  }

  uint32_t Add(const Hello& hello, Table weights, uint64_t /*dice*/, Steps& steps) const override {
    const uint64_t total = TotalOf(weights);
    return steps.Add(FitTable(Shape(hello), std::move(weights), total));
  }

  [[nodiscard]] bool Supports(const Hello& hello, const Steps& steps,
                              uint32_t entry) const override {
    uint64_t total = 0;
    uint64_t used = 0;
    for (const uint64_t frequency : steps.tables[entry]) {
      if (frequency > hello.max_total - total) return false;
      if (frequency == 0 ? !hello.zero_frequencies : frequency < hello.min_frequency) return false;
      total += frequency;
      used += frequency > 0 ? 1 : 0;
    }
    return total >= hello.min_total && (used > 1 || hello.certain_symbols) &&
           steps.tables[entry].size() <= hello.max_total &&
           (!hello.power_of_two_totals || std::has_single_bit(total));
  }

  [[nodiscard]] Table Weights(const Steps& steps, uint32_t entry) const override {
    return steps.tables[entry];
  }

  [[nodiscard]] double Whole(const Steps& steps, uint32_t entry) const override {
    return static_cast<double>(TotalOf(steps.tables[entry]));
  }
  [[nodiscard]] double Part(const Steps& steps, uint32_t entry, WideSymbol symbol) const override {
    return static_cast<double>(steps.tables[entry][symbol]);
  }

  bool Simplify(const Hello& hello, int way, uint32_t entry, WideMessage& message) const override {
    constexpr std::array<uint64_t, 4> kDivisors = {uint64_t{1} << 32, 256, 16, 2};
    if (way > std::ssize(kDivisors)) return false;
    Table& table = message.steps.tables[entry];
    if (way == 0) {
      JoinUnused(entry, table, message);
    } else {
      table = FitTable(Shape(hello), table, TotalOf(table) / kDivisors.at(way - 1));
    }
    return true;
  }

  [[nodiscard]] std::vector<std::string> Words(const Steps& steps, uint32_t entry) const override {
    std::vector<std::string> words;
    for (const uint64_t frequency : steps.tables[entry]) words.push_back(std::to_string(frequency));
    return words;
  }

  [[nodiscard]] std::string Declared(const Hello& hello) const override {
    std::string text = fmt::format(
        "totals {}..{}{}, {}zero frequencies", hello.min_total, hello.max_total,
        hello.power_of_two_totals ? " (powers of two)" : "", hello.zero_frequencies ? "" : "no ");
    if (hello.min_frequency > 1) text += fmt::format(", frequencies from {}", hello.min_frequency);
    return text + (hello.certain_symbols ? "" : ", no certain symbols");
  }
};

}  // namespace

const Form& FrequencyForm() {
  static const Frequencies kForm;
  return kForm;
}

uint64_t SizeNear(const Hello& shape, uint64_t size) {
  return std::clamp<uint64_t>(size, shape.min_alphabet, shape.max_alphabet);
}

uint64_t TotalNear(const Hello& shape, uint64_t total, uint64_t used) {
  total = std::min(std::max({total, used * shape.min_frequency, shape.min_total}), shape.max_total);
  return shape.power_of_two_totals ? std::bit_ceil(total) : total;
}

Table FitTable(const Hello& shape, Table weights, uint64_t total) {
  weights.resize(SizeNear(shape, weights.size()), 1);
  const uint64_t fewest = shape.zero_frequencies ? (shape.certain_symbols ? 1 : 2) : weights.size();
  uint64_t used = weights.size() - std::ranges::count(weights, 0);
  for (size_t i = 0; used < fewest; ++i) {
    if (weights[i] > 0) continue;
    weights[i] = 1;
    ++used;
  }
  total = TotalNear(shape, total, used);
  const uint64_t sum = TotalOf(weights);
  const uint64_t least = shape.min_frequency;
  if (sum == total &&
      std::ranges::none_of(weights, [&](uint64_t weight) { return weight > 0 && weight < least; }))
    return weights;
  // Cutting at the running sums leaves no remainder to hand out.
  uint64_t running = 0;
  uint64_t cut = 0;
  for (uint64_t& weight : weights) {
    if (weight == 0) continue;
    running += weight;
    const uint64_t next = Wide{total - used * least} * running / sum;
    weight = least + next - std::exchange(cut, next);
  }
  return weights;
}

uint64_t TotalOf(const Table& table) { return std::reduce(table.begin(), table.end()); }

}  // namespace acref::conformance
