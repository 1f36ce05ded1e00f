// Internal. Holds an implementation or a foreign coder to golden vectors (docs/vectors.md).
#ifndef ACREF_CONFORMANCE_VECTORS_VERIFY_H_
#define ACREF_CONFORMANCE_VECTORS_VERIFY_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "conformance/coder.h"
#include "conformance/vectors/implementation.h"

namespace acref::conformance {

struct VectorFailure {
  const Vector* vector;
  std::string problem;
  std::string standard_error = {};
};

// How one coder fared. It refers to the vectors.
struct Tally {
  std::string coder;
  uint64_t passed = 0;
  uint64_t skipped = 0;
  std::vector<VectorFailure> failures = {};
  std::vector<std::string> notes = {};
};

// What is wrong, if anything. The implementation must take the vector.
std::optional<std::string> ProblemWith(const Vector& vector, const Implementation& implementation);

Tally VerifyVectors(std::span<const Vector> vectors, const Implementation& implementation);

// A coder that claims an engine is held to the bytes of that engine's vectors. Any other can only
// be held to round trips of their messages. Throws Error if no vector is inside its hello.
Tally VerifyVectors(std::span<const Vector> vectors, Coder& coder);

// For the two above: where two results first differ, if they do.
std::optional<std::string> EncodingProblem(const Bytes& got, const Bytes& expected);
std::optional<std::string> DecodingProblem(const std::vector<Symbol>& got,
                                           const std::vector<Symbol>& expected);
std::optional<std::string> DecodingProblem(const std::vector<WideSymbol>& got,
                                           const std::vector<WideSymbol>& expected);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_VECTORS_VERIFY_H_
