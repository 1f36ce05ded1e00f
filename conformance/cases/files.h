// Internal. What the cases for a coder with its own model share.
#ifndef ACREF_CONFORMANCE_CASES_FILES_H_
#define ACREF_CONFORMANCE_CASES_FILES_H_

#include <optional>
#include <vector>

#include "conformance/cases/bench.h"

namespace acref::conformance {

using File = std::vector<WideSymbol>;

// A model with fixed counts or a narrow engine takes only some messages. Nothing for the others.
std::optional<Bytes> TryFile(const Turn& turn, File file, Gauge gauge = Gauge::kNone,
                             TrialTest test = TrialTest::kRoundTrip);

void Shuffle(Random& random, File& file);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CASES_FILES_H_
