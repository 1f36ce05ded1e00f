// Internal. Reaches a long case by way of shorter ones. Their times show whether the coder can
// afford it: one in big numbers may take quadratic time, and must not be taken for hung.
#ifndef ACREF_CONFORMANCE_CASES_LADDER_H_
#define ACREF_CONFORMANCE_CASES_LADDER_H_

#include <cstdint>
#include <functional>

#include "conformance/cases/bench.h"

namespace acref::conformance {

class Ladder {
 public:
  // `seconds_left` is asked before each rung.
  Ladder(uint64_t first_size, std::function<double()> seconds_left)
      : first_size_(first_size), seconds_left_(std::move(seconds_left)) {}
  Ladder(uint64_t first_size, const Bench& bench, double overrun)
      : Ladder(first_size, [&bench, overrun] { return bench.SecondsLeft(overrun); }) {}

  // Calls `rung` with growing sizes, up to `top` if time allows and `rung` returns true. Returns
  // the last size that succeeded, or 0. A second climb skips the rungs that the first has timed.
  uint64_t Climb(uint64_t top, const std::function<bool(uint64_t)>& rung);

  void set_seconds_left(std::function<double()> seconds_left) {
    seconds_left_ = std::move(seconds_left);
  }

  // For a rung of several long requests, each of which takes only a part of its time.
  void set_requests(int requests) { requests_ = requests; }

 private:
  struct Timing {
    double size = 0;
    double seconds = 0;
  };

  [[nodiscard]] double Predict(uint64_t size) const;
  [[nodiscard]] uint64_t NextSize(uint64_t top) const;

  uint64_t first_size_;
  std::function<double()> seconds_left_;
  int requests_ = 1;
  Timing earlier_;
  Timing largest_;
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CASES_LADDER_H_
