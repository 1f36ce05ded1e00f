// Internal. The vectors of the standards' engines as words for $readmemh (spec/vectors/README.md).
#ifndef ACREF_CONFORMANCE_VECTORS_HEX_H_
#define ACREF_CONFORMANCE_VECTORS_HEX_H_

#include <span>
#include <vector>

#include "conformance/vectors/vector.h"

namespace acref::conformance {

// One file for each setting of a standard's engine in `files`.
std::vector<VectorFile> HexFilesOf(std::span<const VectorFile> files);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_VECTORS_HEX_H_
