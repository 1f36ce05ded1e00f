// Internal. Seconds since it was made.
#ifndef ACREF_IO_STOPWATCH_H_
#define ACREF_IO_STOPWATCH_H_

#include <chrono>

namespace acref::io {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(Clock::now() - start_).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

}  // namespace acref::io

#endif  // ACREF_IO_STOPWATCH_H_
