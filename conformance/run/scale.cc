#include "conformance/run/scale.h"

#include <algorithm>

#include "conformance/judge/claim.h"

namespace acref::conformance {
namespace {

void Raise(std::optional<double>& worst, double value) {
  worst = std::max(worst.value_or(value), value);
}

}  // namespace

void Scale::Weigh(const Hello& hello, const WideMessage& message, const Bytes& stream,
                  Gauge gauge) {
  const std::optional<double> ideal = Claim::Of(hello).IdealBits(message);
  if (!ideal || message.symbols.empty()) return;
  const double excess = Claim::Of(hello).CodeBits(stream) - *ideal;
  const auto count = static_cast<double>(message.symbols.size());
  Raise(worst_.worst_per_symbol, std::max(0.0, excess - kTerminationBits) / count);
  if (gauge == Gauge::kTermination) {
    termination_ = {termination_.excess + excess, termination_.count + 1};
    Raise(worst_.worst_termination, excess);
  } else if (gauge == Gauge::kPerSymbol) {
    per_symbol_ = {per_symbol_.excess + excess, per_symbol_.count + count};
    ++per_symbol_messages_;
  }
}

Waste Scale::Result() const {
  Waste waste = worst_;
  if (termination_.count > 0) waste.termination = termination_.excess / termination_.count;
  if (per_symbol_.count > 0) {
    // Rounding favours some messages, so a sample of a good coder can come out just below 0.
    const double excess = per_symbol_.excess - per_symbol_messages_ * waste.termination.value_or(0);
    waste.per_symbol = std::max(0.0, excess / per_symbol_.count);
  }
  return waste;
}

}  // namespace acref::conformance
