// Internal. Tables of frequencies, fitted to what a hello declares. `shape` is from Form::Shape.
#ifndef ACREF_CONFORMANCE_FORMS_FREQUENCIES_H_
#define ACREF_CONFORMANCE_FORMS_FREQUENCIES_H_

#include <cstdint>

#include "conformance/coder.h"

namespace acref::conformance {

// The nearest that the coder takes. The total has room for `used` entries above 0.
uint64_t SizeNear(const Hello& shape, uint64_t size);
uint64_t TotalNear(const Hello& shape, uint64_t total, uint64_t used);

// Entries in about the proportions of `weights`. A weight above 0 stays above 0.
Table FitTable(const Hello& shape, Table weights, uint64_t total);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_FORMS_FREQUENCIES_H_
