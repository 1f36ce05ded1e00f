// Internal. How long a request may take (PROTO-11). It learns the coder's speed, so that a slow one
// is not taken for a hung one. Work is counted in steps of about a microsecond of Python.
#ifndef ACREF_CONFORMANCE_SUBJECT_PATIENCE_H_
#define ACREF_CONFORMANCE_SUBJECT_PATIENCE_H_

#include <optional>

#include "conformance/adapter.h"
#include "io/stopwatch.h"

namespace acref::conformance {

// A request was abandoned at the check's deadline, before it could count as a hang.
class OutOfTime : public CannotRun {
 public:
  OutOfTime() : CannotRun("the coder had not answered when time ran out; raise --seconds") {}
};

// How long to wait for one request.
struct Wait {
  double hang = 0;       // After this many seconds the coder has failed.
  double abandon = 1e9;  // After this many the request is given up, with no verdict.
};

class Patience {
 public:
  explicit Patience(const Limits& limits) : fixed_(limits.timeout_seconds) {}

  [[nodiscard]] Wait For(double work) const;
  [[nodiscard]] Wait ForHello() const;
  void Record(double work, double seconds);
  void set_impatient(bool impatient) { impatient_ = impatient; }
  void SetDeadline(double seconds) { deadline_ = stopwatch_.seconds() + seconds; }

 private:
  [[nodiscard]] Wait Until(double hang) const;

  std::optional<double> fixed_;
  bool impatient_ = false;
  std::optional<double> quickest_seconds_;
  double slowest_seconds_ = 0;
  double slowest_work_ = 1;
  io::Stopwatch stopwatch_;
  double deadline_ = 1e9;
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_SUBJECT_PATIENCE_H_
