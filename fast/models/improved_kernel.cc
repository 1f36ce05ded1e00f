#include "fast/models/improved_kernel.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <string_view>

#include "fast/models/lanes.h"

namespace acref::fast {
namespace {

constexpr int64_t kMillion = 1'000'000;
constexpr uint32_t kFullWeight = 1U << 24;
constexpr uint32_t kFullShare = 1U << 31;
constexpr size_t kMaxRemembered = size_t{1} << 24;

// IMPROVED-3.
int32_t Log2(uint32_t n) {
  const int zeros = __builtin_clz(n);
  int32_t log = (31 - zeros) << 24;
  uint64_t rest = n << zeros;
  for (int32_t bit = 1 << 23; bit != 0; bit >>= 1) {
    rest *= rest;
    const bool carries = static_cast<int64_t>(rest) < 0;
    log |= carries ? bit : 0;
    rest >>= carries ? 32 : 31;
  }
  return log;
}

// IMPROVED-4.
uint32_t PowerOfHalf(uint64_t exponent) {
  if (exponent >= 31 << 24) return 0;
  const uint64_t natural = (exponent & 0xFFFFFF) * 744'261'118 >> 24;
  uint32_t power = 1U << 30;
#pragma GCC unroll 10
  for (uint32_t term = 10; term != 0; --term) {
    power = (1U << 30) - static_cast<uint32_t>(natural * power >> 30) / term;
  }
  return power >> (exponent >> 24);
}

uint64_t MillionthsOrOne(const Setting& model, const std::string& key) {
  return model.Has(key) ? model.Millionths(key) : kMillion;
}

}  // namespace

uint32_t ParameterInCounts(const Setting& model, const std::string& key) {
  const uint64_t halves = (model.Millionths(key) << (model.Number("fraction") + 1)) / kMillion;
  return halves == 0 ? 1 : (halves + 1) / 2;
}

Table ImprovedStart(const Plan& plan) {
  const uint64_t floor = ParameterInCounts(plan.model, "floor");
  Table table(plan.alphabet, floor);
  if (!plan.model.Has("peak")) return table;
  const uint64_t peak = ParameterInCounts(plan.model, "peak");
  const uint32_t centre = plan.model.Number("centre");
  Falloff falloff(plan.model.Millionths("decay"),
                  plan.model.Text("start") == "gaussian" ? 2 * kMillion : kMillion);
  for (uint32_t distance = 0; distance < plan.alphabet; ++distance) {
    const uint64_t count = (peak * falloff(distance, 1) + (1U << 29)) >> 30;
    if (count <= floor) break;
    if (distance <= centre) table[centre - distance] = count;
    if (centre + distance < plan.alphabet) table[centre + distance] = count;
  }
  return table;
}

Falloff::Falloff(uint64_t sigma_millionths, uint64_t alpha_millionths)
    : offset_((5 << 24) - 8'871'228 + Log2(kMillion) - Log2(sigma_millionths)),
      alpha_(static_cast<int64_t>(alpha_millionths)) {}

uint32_t Falloff::operator()(uint32_t distance, uint32_t scale) {
  if (distance == 0) return 1U << 30;
  while (logs_.size() <= std::max(distance, scale)) logs_.push_back(Log2(logs_.size()));
  const int64_t scaled = offset_ * kMillion - alpha_ * (logs_[distance] - logs_[scale]);
  return scaled <= 0 ? 0 : PowerOfHalf(PowerOfHalf((scaled + kMillion - 1) / kMillion) >> 1);
}

Kernel::Kernel(const Plan& plan)
    : centre_(plan.model.Number("centre")),
      mu_(MillionthsOrOne(plan.model, "mu")),
      falloff_(MillionthsOrOne(plan.model, "sigma"), MillionthsOrOne(plan.model, "alpha")),
      rows_(plan.alphabet) {
  constexpr std::array<std::string_view, 5> kForms = {"none", "rectangular", "triangular",
                                                      "exponential", "normalised"};
  form_ = static_cast<Form>(std::ranges::find(kForms, plan.model.Text("kernel")) - kForms.begin());
}

// IMPROVED-7.
std::vector<uint32_t> Kernel::Side(uint32_t value, bool outwards, uint32_t room) {
  std::vector<uint32_t> weights;
  if (form_ == Form::kExponential || (form_ == Form::kNormalised && value != 0)) {
    const uint32_t scale = form_ == Form::kNormalised ? value : 1;
    for (uint32_t distance = 1; distance <= room; ++distance) {
      const uint32_t weight = falloff_(distance, scale) >> 6;
      if (weight == 0) break;
      weights.push_back(weight);
    }
    return weights;
  }
  // Without a kernel, mu is 1 and the span is 0.
  const uint64_t span = value * (kMillion - mu_) / (outwards ? mu_ : kMillion);
  weights.resize(std::min<uint64_t>(span, room), kFullWeight);
  if (form_ == Form::kTriangular) {
    for (size_t i = 0; i < weights.size(); ++i) weights[i] = kFullWeight * (span - i - 1) / span;
  }
  return weights;
}

void Kernel::Compute(uint32_t symbol) {
  const bool negative = symbol < centre_;
  const uint32_t value = negative ? centre_ - symbol : symbol - centre_;
  std::vector<uint32_t> weights = Side(value, negative, symbol);
  const uint32_t lowest = symbol - weights.size();
  const std::vector<uint32_t> above = Side(value, !negative, rows_.size() - 1 - symbol);
  std::ranges::reverse(weights);
  weights.push_back(kFullWeight);
  weights.insert(weights.end(), above.begin(), above.end());

  if (running_.size() + weights.size() + size_t{2} * kLanes > kMaxRemembered) {
    running_.clear();
    std::ranges::fill(rows_, Row{});
  }
  const size_t offset = running_.size();
  running_.resize(offset + lowest % kLanes, 0);
  const uint64_t all = std::accumulate(weights.begin(), weights.end(), uint64_t{0});
  unsigned __int128 sum = 0;
  for (const uint32_t weight : weights) {
    sum += uint64_t{weight} * kFullShare;
    running_.push_back(sum / all);
  }
  running_.resize((running_.size() + kLanes - 1) / kLanes * kLanes, kFullShare);
  rows_[symbol] = {lowest - lowest % kLanes, static_cast<uint32_t>(offset),
                   static_cast<uint32_t>(running_.size() - offset)};
}

}  // namespace acref::fast
