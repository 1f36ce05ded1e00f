// Internal. From a trial that has just failed to a failure that is small, named and repeatable.
#ifndef ACREF_CONFORMANCE_JUDGE_INVESTIGATE_H_
#define ACREF_CONFORMANCE_JUDGE_INVESTIGATE_H_

#include <vector>

#include "conformance/report.h"

namespace acref::conformance {

// `failure` has its rules, case and complaint. `history` is what the coder had been asked since it
// last started. It takes about twice `seconds` at the most, and leaves the coder restarted.
void Investigate(Coder& coder, const std::vector<WideTrial>& history, Design design, double seconds,
                 Failure& failure);

// Restarts the coder, runs the failure's trials, and updates its observation, complaint, difference
// and trace. Returns false, and leaves it as it was, if the coder now passes.
bool Rerun(Coder& coder, Failure& failure);

// For a saved failure that fails again. It keeps its kind, unless the coder has since broken for
// every message or crashes, or did so then.
void ReviseKind(Coder& coder, Failure& failure);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_JUDGE_INVESTIGATE_H_
