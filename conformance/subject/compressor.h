// Internal. A file compressor as a coder under test: two commands, each from one file to another.
#ifndef ACREF_CONFORMANCE_SUBJECT_COMPRESSOR_H_
#define ACREF_CONFORMANCE_SUBJECT_COMPRESSOR_H_

#include <memory>
#include <string>

#include "conformance/adapter.h"
#include "conformance/coder.h"

namespace acref::conformance {

// Each template is split into words as a shell would, but no shell runs. {in} and {out} stand for
// the files; without them, standard input and output serve. `format` may be empty. Throws Error if
// a template is malformed, and later if its program cannot start.
std::unique_ptr<Coder> StartCompressor(const std::string& encode, const std::string& decode,
                                       const std::string& format, const Limits& limits = {});

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_SUBJECT_COMPRESSOR_H_
