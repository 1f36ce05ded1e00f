// Internal. A coder in a shared library that has the functions of fuzz/link/acref_fuzz.h.
#ifndef ACREF_FUZZ_TARGETS_LINKED_CODER_H_
#define ACREF_FUZZ_TARGETS_LINKED_CODER_H_

#include <memory>
#include <string>

#include "conformance/coder.h"

namespace acref::fuzz {

// Its hello() is resolved. Throws Error if a function is missing.
std::unique_ptr<conformance::Coder> LoadLinkedCoder(const std::string& library);

}  // namespace acref::fuzz

#endif  // ACREF_FUZZ_TARGETS_LINKED_CODER_H_
