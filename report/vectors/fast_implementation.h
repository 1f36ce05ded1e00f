// Internal. The shipped coders, run on the inputs of a vector. The conformance kit may not use them
// itself.
#ifndef ACREF_REPORT_VECTORS_FAST_IMPLEMENTATION_H_
#define ACREF_REPORT_VECTORS_FAST_IMPLEMENTATION_H_

#include "conformance/vectors/implementation.h"

namespace acref::report {

conformance::Implementation FastImplementation();

}  // namespace acref::report

#endif  // ACREF_REPORT_VECTORS_FAST_IMPLEMENTATION_H_
