// Internal. Keeps one failure for each cause. One fault fails in many ways, so a later failure
// counts only if an experiment has set it apart from those before it.
#ifndef ACREF_CONFORMANCE_JUDGE_CAUSES_H_
#define ACREF_CONFORMANCE_JUDGE_CAUSES_H_

#include <optional>
#include <vector>

#include "conformance/report.h"

namespace acref::conformance {

// Where the failure belongs among those known: at the end if its cause is new, or in place of one
// that it tells better. Nothing if it adds nothing.
std::optional<size_t> PlaceAmong(const std::vector<Failure>& known, const Failure& failure);

// Its kind, or for a crash what brings it about.
inline Kind CauseOf(const Failure& failure) { return failure.trigger.value_or(failure.kind); }

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_JUDGE_CAUSES_H_
