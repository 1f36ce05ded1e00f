// Internal. Makes the golden vectors, with the reference alone, for all that the catalog lists.
#ifndef ACREF_CONFORMANCE_VECTORS_GENERATE_H_
#define ACREF_CONFORMANCE_VECTORS_GENERATE_H_

#include <vector>

#include "conformance/vectors/vector.h"

namespace acref::conformance {

// The JSON files of spec/vectors, but not the schema. Always the same bytes.
std::vector<VectorFile> GenerateVectorFiles();

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_VECTORS_GENERATE_H_
