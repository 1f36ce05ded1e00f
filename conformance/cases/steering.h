// Internal. Short steered runs (conformance/cases/course.h), held or not.
#ifndef ACREF_CONFORMANCE_CASES_STEERING_H_
#define ACREF_CONFORMANCE_CASES_STEERING_H_

#include <cstdint>

#include "conformance/cases/course.h"

namespace acref::conformance {

struct Aim {
  uint64_t run = 0;     // Bytes that stay undecided.
  bool carry = true;    // The run ends in a carry, or else without one.
  uint64_t offset = 1;  // Bytes before the run.
};

// A message that goes through such a run, if the coder has any, and a little further.
WideMessage Shoot(const Turn& turn, Course& course, const Aim& aim);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CASES_STEERING_H_
