// Internal. Messages that put a register exactly on a constant that coders compare it with, where
// `<` and `<=` differ. Chance gets there once in 2^32 steps, and steering cannot see that finely.
// But most coders share one of a few ways to round, so each is guessed in turn and followed
// exactly. A wrong guess costs one ordinary case.
#ifndef ACREF_CONFORMANCE_CASES_EDGES_H_
#define ACREF_CONFORMANCE_CASES_EDGES_H_

#include "conformance/cases/bench.h"

namespace acref::conformance {

void RegisterEdges(const Turn& turn);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CASES_EDGES_H_
