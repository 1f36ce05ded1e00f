// Internal. The outcome of verifying vectors, for people and for programs.
#ifndef ACREF_CONFORMANCE_VECTORS_SUMMARY_H_
#define ACREF_CONFORMANCE_VECTORS_SUMMARY_H_

#include <span>
#include <string>

#include "conformance/vectors/verify.h"

namespace acref::conformance {

bool AllPassed(std::span<const Tally> tallies);

// Shows the first few failures of each coder.
std::string ToText(std::span<const Tally> tallies);

// Has every failure.
std::string ToJson(std::span<const Tally> tallies);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_VECTORS_SUMMARY_H_
