// Internal. Messages that hold an encoder astride a boundary, found through the coder's own
// decoder.
#ifndef ACREF_CONFORMANCE_CASES_STEER_ALONE_H_
#define ACREF_CONFORMANCE_CASES_STEER_ALONE_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "conformance/coder.h"

namespace acref::conformance {

struct Aim {
  uint64_t run = 0;     // Bytes that stay undecided.
  bool carry = true;    // The run ends in a carry, or else without one.
  uint64_t offset = 1;  // Bytes before the run.
};

// Nothing if the coder cannot be held that long, as a carry-less one cannot.
std::optional<Message> Steer(Coder& coder, const Aim& aim, uint64_t seed);

// One of the reference's engines as a Coder, to steer it. `max_total` narrows its hello.
std::unique_ptr<Coder> ReferenceCoder(std::string_view engine, uint64_t max_total = kMaxTotal);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CASES_STEER_ALONE_H_
