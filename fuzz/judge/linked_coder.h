// Internal. A coder with the functions of fuzz/link/acref_fuzz.h, called through its harness.
#ifndef ACREF_FUZZ_JUDGE_LINKED_CODER_H_
#define ACREF_FUZZ_JUDGE_LINKED_CODER_H_

#include <memory>
#include <string_view>

#include "conformance/coder.h"
#include "fuzz/link/wire.h"

namespace acref::fuzz {

// Its hello() is resolved. Throws Error if a function is missing.
std::unique_ptr<conformance::Coder> GreetLinkedCoder(wire::Channel& harness);

// Has the harness abort, and ends this process. Findings with the same `what` count as one.
[[noreturn]] void Reject(wire::Channel& harness, std::string_view what,
                         std::string_view detail = "");

}  // namespace acref::fuzz

#endif  // ACREF_FUZZ_JUDGE_LINKED_CODER_H_
