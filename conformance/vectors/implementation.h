// Internal. One of our own implementations, run on the inputs of a vector.
#ifndef ACREF_CONFORMANCE_VECTORS_IMPLEMENTATION_H_
#define ACREF_CONFORMANCE_VECTORS_IMPLEMENTATION_H_

#include <string_view>
#include <vector>

#include "conformance/vectors/vector.h"

namespace acref::conformance {

// Each function throws Error if it refuses its input.
struct Implementation {
  std::string_view name;
  bool (*takes)(const Vector& vector);
  std::vector<Slice> (*slices)(const Vector& vector);  // Null if it cannot list them.
  Bitstream (*encode)(const Vector& vector);
  // Of `vector.bytes`. Where there is an end symbol, `count` is the most symbols to give.
  std::vector<Symbol> (*decode)(const Vector& vector, uint64_t count);
  // For a standard's engine and for floats, in place of the three above.
  Bytes (*encode_steps)(const Vector& vector);
  std::vector<WideSymbol> (*decode_steps)(const Vector& vector, const Bytes& bytes);
};

Implementation ReferenceImplementation();

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_VECTORS_IMPLEMENTATION_H_
