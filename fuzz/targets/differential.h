// Internal. Holds the fast coders to the reference on one case.
#ifndef ACREF_FUZZ_TARGETS_DIFFERENTIAL_H_
#define ACREF_FUZZ_TARGETS_DIFFERENTIAL_H_

#include "fuzz/targets/case.h"

namespace acref::fuzz {

// Both refuse the message, or both write the same bits, within the bound, and read it back.
void CompareEncoders(const conformance::Vector& vector);

}  // namespace acref::fuzz

#endif  // ACREF_FUZZ_TARGETS_DIFFERENTIAL_H_
