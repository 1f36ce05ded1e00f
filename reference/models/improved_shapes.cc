#include "reference/models/improved_shapes.h"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <functional>

namespace acref::reference {
namespace {

constexpr int64_t kMillion = 1'000'000;
constexpr int64_t kUnit = int64_t{1} << 24;  // Of logarithms, exponents and weights.
constexpr int64_t kWhole = int64_t{1} << 30;
constexpr int64_t kLn2 = 744'261'118;       // ln 2, in units of 2^-30.
constexpr int64_t kLogOfLog2E = 8'871'228;  // log2(log2 e), in units of 2^-24.

// IMPROVED-3: log2(n), a binary place for each squaring.
int64_t Log(uint64_t n) {
  auto result = static_cast<int64_t>(std::bit_width(n)) - 1;
  uint64_t mantissa = n << (31 - result);
  for (int place = 0; place < 24; ++place) {
    mantissa = mantissa * mantissa >> 31;
    const int bit = static_cast<int>(mantissa >> 32);
    result = 2 * result + bit;
    mantissa >>= bit;
  }
  return result;
}

// IMPROVED-4: 2^-x, by ten terms of the series for exp.
int64_t Half(int64_t x) {
  if (x / kUnit > 30) return 0;
  const int64_t t = x % kUnit * kLn2 / kUnit;
  int64_t sum = kWhole;
  for (int64_t k = 10; k >= 1; --k) sum = kWhole - t * sum / (k * kWhole);
  return sum >> (x / kUnit);
}

int64_t FloorOfQuotient(int64_t above, int64_t below) {
  return above / below - (above % below < 0 ? 1 : 0);
}

using Weight = std::function<int64_t(int64_t u)>;

// Equations 7 and 10.
Weight SpanKernel(const Setting& model, int64_t v) {
  const auto mu = static_cast<int64_t>(model.Millionths("mu"));
  const int64_t low = (mu * v + kMillion - 1) / kMillion;
  const int64_t high = v * kMillion / mu;
  const bool flat = model.Text("kernel") == "rectangular";
  return [=](int64_t u) -> int64_t {
    if (u < low || u > high) return 0;
    if (flat || u == v) return kUnit;
    return u < v ? kUnit * (u - low) / (v - low) : kUnit * (high - u) / (high - v);
  };
}

// The weight of the value u when the value v >= 0 is coded.
Weight Kernel(const Setting& model, int64_t v) {
  const std::string& form = model.Text("kernel");
  if (form == "rectangular" || form == "triangular") return SpanKernel(model, v);
  const int64_t scale = form == "normalised" ? v : 1;
  if (form == "none" || scale == 0) return [=](int64_t u) { return u == v ? kUnit : 0; };
  return [=, sigma = model.Millionths("sigma"), alpha = model.Millionths("alpha")](int64_t u) {
    return static_cast<int64_t>(Falloff(sigma, alpha, std::abs(u - v), scale) / 64);
  };
}

}  // namespace

uint64_t CountsOf(const Plan& plan, const std::string& key) {
  const uint64_t scaled = plan.model.Millionths(key) << plan.model.Number("fraction");
  return std::max<uint64_t>(1, (scaled + kMillion / 2) / kMillion);
}

uint64_t Falloff(uint64_t sigma, uint64_t alpha, uint64_t distance, uint64_t scale) {
  if (distance == 0) return kWhole;
  const int64_t power =
      FloorOfQuotient(static_cast<int64_t>(alpha) * (Log(distance) - Log(scale)), kMillion);
  const int64_t z = Log(sigma) - Log(kMillion) + kLogOfLog2E + power;
  return z >= 5 * kUnit ? 0 : Half(Half(5 * kUnit - z) / 2);
}

Table StartingTable(const Plan& plan) {
  Table table(plan.alphabet, CountsOf(plan, "floor"));
  if (plan.model.Text("start") == "flat") return table;
  const uint64_t peak = CountsOf(plan, "peak");
  const uint64_t decay = plan.model.Millionths("decay");
  const uint64_t alpha = plan.model.Text("start") == "gaussian" ? 2 * kMillion : kMillion;
  const auto centre = static_cast<int64_t>(plan.model.Number("centre"));
  for (int64_t entry = 0; entry < plan.alphabet; ++entry) {
    const uint64_t shape = Falloff(decay, alpha, std::abs(entry - centre), 1);
    table[entry] = std::max(table[entry], (peak * shape + kWhole / 2) / kWhole);
  }
  return table;
}

Table KernelWeights(const Plan& plan, uint32_t symbol) {
  const auto centre = static_cast<int64_t>(plan.model.Number("centre"));
  const int64_t sign = symbol < centre ? -1 : 1;
  const Weight weight = Kernel(plan.model, sign * (symbol - centre));
  Table weights(plan.alphabet);
  for (const int64_t direction : {-1, 1}) {
    for (int64_t entry = symbol; entry >= 0 && entry < plan.alphabet; entry += direction) {
      weights[entry] = weight(sign * (entry - centre));
      if (weights[entry] == 0) break;
    }
  }
  return weights;
}

}  // namespace acref::reference
