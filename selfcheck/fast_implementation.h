// Internal. The shipped coders, run on the inputs of a vector. The conformance kit may not use them
// itself.
#ifndef ACREF_SELFCHECK_FAST_IMPLEMENTATION_H_
#define ACREF_SELFCHECK_FAST_IMPLEMENTATION_H_

#include "conformance/vectors/implementation.h"

namespace acref::selfcheck {

conformance::Implementation FastImplementation();

}  // namespace acref::selfcheck

#endif  // ACREF_SELFCHECK_FAST_IMPLEMENTATION_H_
