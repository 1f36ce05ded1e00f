// Internal. Holds an encoder astride a boundary for a long run (conformance/cases/course.h). The
// decoder reads the bytes just above the boundary, and those just below. For as long as it gives
// the same symbols for both, the run is held; the two streams that the encoder then writes measure
// it.
#ifndef ACREF_CONFORMANCE_CASES_HOLDER_H_
#define ACREF_CONFORMANCE_CASES_HOLDER_H_

#include <cstdint>
#include <optional>

#include "conformance/cases/course.h"
#include "conformance/cases/fork.h"

namespace acref::conformance {

class Holder {
 public:
  explicit Holder(const Turn& turn) : turn_(turn) {}

  // Looks for a course that is astride. kCarryless means that the coder follows foreign bytes, and
  // yet no course left more undecided than a register holds.
  Design Open();

  // After kCarrying. Tries a run with a carry and one without, and is true if both were that long.
  bool Hold(uint64_t run);

  [[nodiscard]] uint64_t depth() const { return depth_; }  // The most that was held.
  // The message of that run, up to its last undecided step.
  [[nodiscard]] const WideMessage& undecided() const { return undecided_; }
  [[nodiscard]] bool lacked_time() const { return lacked_time_; }

 private:
  Fork Try(Course& course, const Bytes& lead);
  bool Obeys(Course& course, Bytes lead);
  uint64_t Measure(const WideMessage& above, const WideMessage& below, uint64_t shared,
                   uint64_t run);

  const Turn& turn_;
  std::optional<Course> course_;
  Fork fork_;
  uint64_t depth_ = 0;
  WideMessage undecided_;
  bool lacked_time_ = false;
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CASES_HOLDER_H_
