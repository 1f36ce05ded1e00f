// Internal. The hello of a placeholder.
#ifndef ACREF_STARTER_HELLO_H_
#define ACREF_STARTER_HELLO_H_

#include <string>
#include <vector>

#include "conformance/coder.h"
#include "starter/starter.h"

namespace acref::starter {

// All that acref's own coder of an engine takes, resolved. `steps` chooses between the two engines
// named `mq`, and may be empty.
conformance::Hello EngineHello(const std::string& engine, const std::vector<StepKind>& steps = {});

// Throws Error if no coder fits the wishes.
conformance::Hello PlaceholderHello(const Wishes& wishes);

// The keys that matter for this hello's forms of step, each as `"key": value` in JSON.
std::vector<std::string> Members(const conformance::Hello& hello);

}  // namespace acref::starter

#endif  // ACREF_STARTER_HELLO_H_
