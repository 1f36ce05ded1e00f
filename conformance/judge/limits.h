// Internal. Recognises a failure as a limit that the hello does not state.
#ifndef ACREF_CONFORMANCE_JUDGE_LIMITS_H_
#define ACREF_CONFORMANCE_JUDGE_LIMITS_H_

#include <optional>

#include "conformance/judge/lab.h"

namespace acref::conformance {

// The key that puts the message outside the hello, if fresh messages fail whenever they pass that
// limit and never when they stay inside it.
std::optional<MissingKey> FindMissingKey(Lab& lab, const WideCase& failed);

// The hello with that key, resolved. Nothing if it would then contradict itself.
std::optional<Hello> WithKey(Hello hello, const MissingKey& key);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_JUDGE_LIMITS_H_
