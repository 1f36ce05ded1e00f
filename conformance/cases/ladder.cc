#include "conformance/cases/ladder.h"

#include <algorithm>
#include <utility>

#include "io/stopwatch.h"

namespace acref::conformance {
namespace {

constexpr uint64_t kStride = 4;
constexpr uint64_t kLongStride = 12;
constexpr double kLongStrideSeconds = 3.5;  // A long stride is taken only if it looks this cheap.

}  // namespace

// The time for each unit of size is taken to grow in a straight line, if at all.
double Ladder::Predict(uint64_t size) const {
  if (largest_.size == 0) return 0;
  const auto wanted = static_cast<double>(size);
  const double rate = largest_.seconds / largest_.size;
  if (earlier_.size == 0 || wanted < largest_.size) return rate * wanted;
  const double growth = (rate - earlier_.seconds / earlier_.size) / (largest_.size - earlier_.size);
  return (rate + std::max(0.0, growth) * (wanted - largest_.size)) * wanted;
}

uint64_t Ladder::NextSize(uint64_t top) const {
  if (largest_.size == 0) return std::min(top, first_size_);
  const auto timed = static_cast<uint64_t>(largest_.size);
  const double left = seconds_left_();
  uint64_t size = std::min(top, kLongStride * timed);
  if (Predict(size) > std::min(left, requests_ * kLongStrideSeconds))
    size = std::min(top, kStride * timed);
  while (size > first_size_ && Predict(size) > left) size -= size / 8 + 1;
  return size;
}

uint64_t Ladder::Climb(uint64_t top, const std::function<bool(uint64_t)>& rung) {
  uint64_t reached = 0;
  while (reached < top) {
    const uint64_t size = NextSize(top);
    if (size < top && size < 2 * reached) break;  // Too small a gain for its time.
    const io::Stopwatch stopwatch;
    if (!rung(size)) break;
    reached = size;
    if (static_cast<double>(size) > largest_.size) {
      earlier_ = std::exchange(largest_, {static_cast<double>(size), stopwatch.seconds()});
    }
  }
  return reached;
}

}  // namespace acref::conformance
