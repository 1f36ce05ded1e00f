#include "reference/theorems/chevion.h"

#include <cmath>
#include <numbers>

#include "reference/engines/chevion.h"

namespace acref::reference {
namespace {

constexpr int kTableBits = 12;

// Equation 13.
double Integral(double symbols, double x) {
  const double m = symbols;
  return ((1 + x) * std::log1p(x) - (1 + m * x) * std::log1p(m * x) / (m * m) - (1 - 1 / m) * x) /
         std::numbers::ln2;
}

}  // namespace

// THM-6.
double ChevionExcess(double ratio, double last_probability) {
  if (last_probability == 0) return std::log2(ratio);
  return std::log2(ratio) - last_probability * std::log2(1 + (ratio - 1) / last_probability);
}

double ChevionExcessBound(double ratio, double symbols) {
  return ChevionExcess(ratio, 1 / symbols);
}

// THM-7.
double ChevionMeanBound(double symbols, int bits) {
  double sum = Integral(symbols, std::ldexp(1, 1 - bits));
  for (int l = 1; l < bits; ++l)
    sum += (1 + std::ldexp(1, -l)) * Integral(symbols, 1 / (std::ldexp(1, l) + 1));
  return sum;
}

double ChevionUniformPercent(double symbols) {
  return 100 * ChevionMeanBound(symbols, kTableBits) / std::log2(symbols);
}

double ChevionBinaryPercent(double rarer_probability) {
  const double p = rarer_probability;
  const double entropy = -p * std::log2(p) - (1 - p) * std::log2(1 - p);
  return 100 * ChevionMeanBound(1 / (1 - p), kTableBits) / entropy;
}

// THM-8.
uint64_t ChevionRunBound(const Setting& engine, const SliceSource& slices) {
  const Chevion rules(engine);
  const Length longest = MinusLog2([&](const FactorSink& multiply) {
    Interval interval = rules.Start();
    multiply(interval.width, 2 * rules.half);
    slices([&](Slice slice) {
      const uint64_t share = rules.Scaled(slice).frequency;
      multiply(share, rules.half);
      if (slice.end() != slice.total) {
        multiply((rules.half + (rules.half >> rules.SecondOne(interval.width))) * share,
                 interval.width * (share + 1));
      }
      interval = Advance(rules, interval, rules.Narrow(interval.width, slice), [](int /*bits*/) {});
    });
  });
  return longest.floor + 2;
}

}  // namespace acref::reference
