#include "conformance/cases/odds.h"

#include <algorithm>
#include <bit>

#include "conformance/forms/form.h"

namespace acref::conformance {
namespace {

// What a symbol can cost in a context that has learnt the opposite, beyond its first cost.
constexpr double kSurpriseBits = 16;

// A parabola between the powers of two, within 0.008 of the truth.
double RoughLog2(uint64_t number) {
  const int whole = static_cast<int>(std::bit_width(number)) - 1;
  const double rest = static_cast<double>(number) / static_cast<double>(uint64_t{1} << whole) - 1;
  return whole + rest + 0.3466 * rest * (1 - rest);
}

}  // namespace

Odds::Odds(const Steps& steps, uint32_t entry)
    : weights_(Form::Of(steps, entry).Weights(steps, entry)),
      total_(weights_.empty() ? steps.AlphabetOf(entry) : TotalOf(weights_)),
      learns_(Form::Of(steps, entry).learns()) {}

WideSymbol Odds::Extreme(Draw draw) const {
  if (weights_.empty()) return draw == Draw::kLast || draw == Draw::kRarest ? total_ - 1 : 0;
  size_t best = weights_.size();
  for (size_t i = 0; i < weights_.size(); ++i) {
    if (weights_[i] == 0) continue;
    if (best == weights_.size() || draw == Draw::kLast ||
        (draw == Draw::kRarest && weights_[i] < weights_[best]) ||
        (draw == Draw::kLikeliest && weights_[i] > weights_[best])) {
      best = i;
    }
  }
  return best;
}

double Odds::Bits(WideSymbol symbol) const {
  return RoughLog2(total_) -
         (weights_.empty() ? 0 : RoughLog2(std::max<uint64_t>(weights_[symbol], 1)));
}

double Odds::Entropy() const {
  return weights_.empty() ? RoughLog2(total_) : RoughEntropy(weights_);
}

double Odds::WorstBits() const {
  return Bits(Extreme(Draw::kRarest)) + (learns_ ? kSurpriseBits : 1);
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
