#include "conformance/cases/fork.h"

#include <algorithm>
#include <bit>
#include <vector>

namespace acref::conformance {
namespace {

// A coder that writes words from their lowest byte has the rest of a word before the run.
constexpr uint64_t kWordBytes = 8;

uint64_t Repeats(const Bytes& stream, uint64_t start, const Bytes& digit) {
  uint64_t end = start;
  while (end < stream.size() && stream[end] == digit[(end - start) % digit.size()]) ++end;
  return (end - start) / digit.size();
}

Fork Oriented(const Bytes& below, const Bytes& above, uint64_t at) {
  Fork best;
  for (uint64_t start = at; start <= at + kWordBytes; ++start) {
    Bytes ones = {0xff};
    if (Repeats(below, start, {0xff, 0x00}) > 2) ones.push_back(0x00);
    uint64_t depth = std::min(Repeats(below, start, ones), Repeats(above, start, {0x00}));
    if (depth == 0 || (depth == 1 && start > at + 1)) continue;  // That much comes by chance.
    // Streams that part only inside the run have lost the carry through the bytes before.
    for (uint64_t back = at; start == at && back > 0 && below[back - 1] == 0xff; --back) ++depth;
    if (depth <= best.depth) continue;
    const auto size = static_cast<int64_t>(start);
    best = {.depth = depth,
            .above = {{above.begin(), above.begin() + size}, {0x00}},
            .below = {{below.begin(), below.begin() + size}, ones}};
  }
  best.bits = 8 * best.depth;
  if (best.depth == 0 && at + 1 < std::min(below.size(), above.size())) {
    const auto pair = [at](const Bytes& stream) {
      return static_cast<uint16_t>(stream[at] << 8 | stream[at + 1]);
    };
    const int after = std::countl_zero(static_cast<uint16_t>(pair(below) ^ pair(above))) + 1;
    if (pair(below) < pair(above)) {
      best.bits =
          std::min({std::countl_one(static_cast<uint16_t>(pair(below) << after)),
                    std::countl_zero(static_cast<uint16_t>(pair(above) << after)), 16 - after});
    }
  }
  return best;
}

}  // namespace

Bytes Side::Target(uint64_t run) const {
  Bytes target = head;
  for (uint64_t i = 0; i < run * digit.size(); ++i) target.push_back(digit[i % digit.size()]);
  return target;
}

Fork ForkOf(const Bytes& first, const Bytes& second) {
  const uint64_t at = std::ranges::mismatch(first, second).in1 - first.begin();
  Fork one = Oriented(first, second, at);
  Fork other = Oriented(second, first, at);
  Fork& deeper = one.bits >= other.bits ? one : other;
  deeper.unshared = std::min(first.size(), second.size()) - at;
  return std::move(deeper);
}

Fork ForkAfter(Maker& make, const WideMessage& message, uint64_t count,
               const EncodeFunction& encode) {
  std::vector<Bytes> streams;
  Fork deepest;
  uint64_t unshared = 0;
  for (const Draw draw : {Draw::kFirst, Draw::kLast, Draw::kTypical}) {
    // The third sequel is the message's own next step, which matters if the other two miss.
    const bool own = draw == Draw::kTypical;
    if (own && (deepest.depth > 0 || count >= message.symbols.size())) break;
    WideMessage longer = Prefix(message, own ? count + 1 : count);
    // A longer push would write runs of 00 and ff by itself.
    if (!own) make.Push(longer, draw, 4);
    make.Push(longer, Draw::kUniform, 72);
    std::optional<Bytes> stream = encode(std::move(longer));
    if (!stream) continue;
    for (const Bytes& other : streams) {
      Fork fork = ForkOf(other, *stream);
      unshared = std::max(unshared, fork.unshared);
      if (fork.bits > deepest.bits) deepest = std::move(fork);
    }
    streams.push_back(std::move(*stream));
  }
  deepest.unshared = unshared;
  return deepest;
}

}  // namespace acref::conformance
