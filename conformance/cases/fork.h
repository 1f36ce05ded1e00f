// Internal. Measures undecided bytes from outside. If two messages start alike, and one stream has
// `x ff ff ff` where the other has `x+1 00 00 00`, then the encoder could not know those bytes
// while the messages were still alike. That holds in any form of step and any order of bits.
#ifndef ACREF_CONFORMANCE_CASES_FORK_H_
#define ACREF_CONFORMANCE_CASES_FORK_H_

#include <cstdint>
#include <functional>
#include <optional>

#include "conformance/cases/maker.h"

namespace acref::conformance {

// One of the two streams: `head`, and then `digit` again and again.
struct Side {
  // With a run of `run` digits.
  [[nodiscard]] Bytes Target(uint64_t run) const;

  Bytes head;
  Bytes digit;  // 00, ff, or ff 00 where a zero is stuffed after each ff.
};

struct Fork {
  uint64_t depth = 0;     // The undecided bytes.
  uint64_t bits = 0;      // The same in bits, which also tells of less than a byte.
  uint64_t unshared = 0;  // The bytes of the shorter stream from the first that differs.
  Side above = {};        // It has carried, and goes on with 00.
  Side below = {};
};

Fork ForkOf(const Bytes& first, const Bytes& second);

using EncodeFunction = std::function<std::optional<Bytes>(WideMessage)>;

// The deepest fork among a few sequels to the first `count` steps. It can miss a boundary that lies
// near an end of the interval.
Fork ForkAfter(Maker& make, const WideMessage& message, uint64_t count,
               const EncodeFunction& encode);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CASES_FORK_H_
