#include "conformance/subject/patience.h"

#include <algorithm>

namespace acref::conformance {
namespace {

constexpr double kHelloSeconds = 10;

}  // namespace

Wait Patience::For(double work) const {
  // A coder in big numbers takes quadratic time, but no request is far larger than those before it.
  const double ratio = work / slowest_work_;
  const double learnt = slowest_seconds_ * std::min(ratio * std::max(ratio, 1.0), 10.0);
  const double full = fixed_.value_or(5 + std::max(5e-6 * work, 4 * learnt));
  if (!impatient_) return Until(full);
  return Until(
      std::min(full, 0.3 + 4 * quickest_seconds_.value_or(0) +
                         std::max(1e-6 * work, 3 * slowest_seconds_ * std::min(ratio, 1.0))));
}

Wait Patience::ForHello() const { return Until(fixed_.value_or(kHelloSeconds)); }

// A user who names a --timeout means every request to have it.
Wait Patience::Until(double hang) const {
  return fixed_ ? Wait{hang} : Wait{hang, deadline_ - stopwatch_.seconds()};
}

void Patience::Record(double work, double seconds) {
  quickest_seconds_ = std::min(seconds, quickest_seconds_.value_or(seconds));
  if (seconds <= slowest_seconds_) return;
  slowest_seconds_ = seconds;
  slowest_work_ = std::max(work, 1.0);
}

}  // namespace acref::conformance
