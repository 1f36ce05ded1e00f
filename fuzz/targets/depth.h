// Internal. Counts the depth of carries and of pending runs as coverage. A loop that has run eight
// times looks no different to libFuzzer when it runs 300, but a narrow counter does.
#ifndef ACREF_FUZZ_TARGETS_DEPTH_H_
#define ACREF_FUZZ_TARGETS_DEPTH_H_

#include <cstddef>
#include <functional>

#include "conformance/vectors/vector.h"

namespace acref::fuzz {

using EncodeFunction = std::function<Bytes(const conformance::Vector&)>;
// Gives no symbols for a stream that it refuses.
using DecodeFunction = std::function<std::vector<Symbol>(const conformance::Vector&)>;

// Tells libFuzzer that coder number `coder` has kept `bits` bits undecided.
void RecordDepth(size_t coder, bool carry, uint64_t bits);

// What RecordDepth has marked. libFuzzer clears them before each input, if it is linked in.
std::span<uint8_t> DepthCounters();

// Finds that depth for a message and its bytes, through the coder's own two halves.
void MeasureDepth(size_t coder, const conformance::Vector& vector, const EncodeFunction& encode,
                  const DecodeFunction& decode);

}  // namespace acref::fuzz

#endif  // ACREF_FUZZ_TARGETS_DEPTH_H_
