// Internal. Pieces of a message.
#ifndef ACREF_CONFORMANCE_FORMS_MESSAGE_H_
#define ACREF_CONFORMANCE_FORMS_MESSAGE_H_

#include <cstdint>

#include "conformance/coder.h"

namespace acref::conformance {

// The first `count` steps. It cuts `indexes` too, so it also serves a message with no symbols yet.
WideMessage Prefix(const WideMessage& message, uint64_t count);
WideMessage Stretch(const WideMessage& message, uint64_t start, uint64_t count);

void AppendStep(WideMessage& message, uint32_t entry, WideSymbol symbol);

// True if the step is a terminating 1, which nothing may follow.
bool Ends(const WideMessage& message, uint64_t step);

// How many steps at the start have a symbol that their entry allows.
uint64_t AllowedSteps(const WideMessage& message);

void DropUnusedEntries(Steps& steps);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_FORMS_MESSAGE_H_
