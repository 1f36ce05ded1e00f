// Internal. Entries for the reference to steer a standard's engine with, inside a hello.
#ifndef ACREF_CONFORMANCE_COVERAGE_ENTRIES_H_
#define ACREF_CONFORMANCE_COVERAGE_ENTRIES_H_

#include <cstdint>

#include "conformance/cases/random.h"
#include "conformance/coder.h"

namespace acref::conformance {

// At least one and at most `count`, of all the forms that the coder takes. The hello claims a
// standard's engine.
Steps DrawEntries(const Hello& hello, Random& random, uint32_t count);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_COVERAGE_ENTRIES_H_
