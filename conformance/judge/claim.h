// Internal. What the reference says of a message: its slices, its ideal length, and the bytes that
// a coder's claim of an engine or a format commits it to.
#ifndef ACREF_CONFORMANCE_JUDGE_CLAIM_H_
#define ACREF_CONFORMANCE_JUDGE_CLAIM_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "conformance/coder.h"
#include "conformance/report.h"

namespace acref::conformance {

// Nothing if the coder's model is its own secret, or a step has no ideal length (PROTO-16).
std::optional<double> IdealBits(const Hello& hello, const WideMessage& message);

// The stream's bits, less a format's header.
double CodeBits(const Hello& hello, const Bytes& stream);

// The engine or format that is claimed; empty if none.
std::string ClaimOf(const Hello& hello);
// Nothing if there is no claim, or the message has steps of a form that the engine lacks.
std::optional<Bytes> ClaimedBytes(const Hello& hello, const WideMessage& message);

// Nothing if there is no claim, or the bytes meet it.
std::optional<Difference> DifferenceFromClaim(const Hello& hello, const WideMessage& message,
                                              const Bytes& stream);

// Steps `first` to `last`, as far as they exist, with the claimed engine's registers if any.
std::vector<TraceStep> TraceOf(const Hello& hello, const WideMessage& message, uint64_t first,
                               uint64_t last);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_JUDGE_CLAIM_H_
