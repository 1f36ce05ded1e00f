// Internal. The MQ coder of JBIG2 and JPEG 2000 (spec/engines/mq.md). Encode and Decide work on
// slices; Code takes the caller's own contexts, as those standards do.
#ifndef ACREF_FAST_ENGINES_MQ_H_
#define ACREF_FAST_ENGINES_MQ_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "fast/engines/machine.h"
#include "spec/mq_states.h"

namespace acref::fast {

// A state and the more probable decision, in one word: Qe << 16, the row of kMqTransitions << 1,
// and the decision. Qe is then at hand without a second load.
struct MqContext {
  static constexpr uint32_t Pack(uint32_t index, uint32_t mps) {
    return (uint32_t{kMqStates[index].qe} << 16) | (2 * index + mps);
  }

  [[nodiscard]] ACREF_INLINE uint32_t qe() const { return word >> 16; }
  [[nodiscard]] ACREF_INLINE bool mps() const { return (word & 1) != 0; }
  ACREF_INLINE void Adapt(bool less_probable);

  uint32_t word = Pack(0, 0);
};

inline constexpr auto kMqTransitions = [] {
  std::array<std::array<uint32_t, 2>, 2 * kMqStates.size()> next{};
  for (uint32_t i = 0; i < next.size(); ++i) {
    const MqState& state = kMqStates[i / 2];
    next[i] = {MqContext::Pack(state.after_mps, i % 2),
               MqContext::Pack(state.after_lps, (i % 2) ^ (state.swaps ? 1 : 0))};
  }
  return next;
}();

ACREF_INLINE void MqContext::Adapt(bool less_probable) {
  word = kMqTransitions[word & 0xFF][less_probable ? 1 : 0];
}

// Chooses the context of a step on a slice (MQ-2, MQ-3).
class MqEstimator {
 public:
  explicit MqEstimator(const Setting& engine)
      : own_(engine.Text("probabilities") == "own"),
        mask_(own_ ? (1U << engine.Number("order")) - 1 : 0),
        contexts_(mask_ + 1) {}

  ACREF_INLINE MqContext& Current(uint64_t zeros, uint64_t total) {
    MqContext& context = contexts_[history_];
    if (own_) return context;
    const uint64_t qe = std::max<uint64_t>(1, std::min(zeros, total - zeros) * 0xAC02 / total);
    context.word = (qe << 16) | (total - zeros > zeros ? 1 : 0);
    return context;
  }

  ACREF_INLINE void Record(bool bit) { history_ = (2 * history_ + (bit ? 1 : 0)) & mask_; }

 private:
  bool own_;
  uint32_t mask_;
  uint32_t history_ = 0;
  std::vector<MqContext> contexts_;
};

class MqEncoder {
 public:
  explicit MqEncoder(const Setting& engine) : estimator_(engine) {}

  ACREF_INLINE void Seat(uint8_t* place) { place_ = place; }
  [[nodiscard]] ACREF_INLINE uint8_t* place() const { return place_; }

  ACREF_INLINE void Encode(Slice slice) {
    if (slice.frequency == slice.total) return;
    const bool bit = slice.start != 0;
    Code(estimator_.Current(bit ? slice.start : slice.frequency, slice.total), bit);
    estimator_.Record(bit);
  }

  // MQ-4, shifting up to the next byte at once.
  ACREF_INLINE void Code(MqContext& context, bool bit) {
    const uint32_t qe = context.qe();
    const bool less_probable = bit != context.mps();
    a_ -= qe;
    const bool upper = less_probable == (a_ < qe);
    c_ += upper ? qe : 0;
    a_ = upper ? a_ : qe;
    if (a_ >= 0x8000) return;
    context.Adapt(less_probable);
    int shift = __builtin_clz(a_) - 16;
    a_ <<= shift;
    while (shift >= countdown_) {
      shift -= countdown_;
      ByteOut();
    }
    c_ <<= shift;
    countdown_ -= shift;
  }

  // MQ-6.
  int Finish() {
    c_ = (c_ | 0xFFFF) < c_ + a_ ? c_ | 0xFFFF : (c_ | 0xFFFF) - 0x8000;
    ByteOut();
    ByteOut();
    if (place_[-1] != 0xFF) *place_++ = 0xFF;
    *place_++ = 0xAC;
    return 0;
  }

 private:
  // MQ-5.
  ACREF_INLINE void ByteOut() {
    c_ <<= countdown_;
    if (place_[-1] != 0xFF) {
      place_[-1] += c_ >> 27;
      c_ &= 0x7FFFFFF;
    }
    countdown_ = place_[-1] == 0xFF ? 7 : 8;
    *place_++ = c_ >> (27 - countdown_);
    c_ &= 0x7FFFFFF >> countdown_;
  }

  MqEstimator estimator_;
  uint8_t* place_ = nullptr;
  uint32_t a_ = 0x8000;
  uint32_t c_ = 0;
  int countdown_ = 12;
};

class MqDecoder {
 public:
  static constexpr bool kBinary = true;
  static constexpr uint8_t kPadding = 0xFF;

  explicit MqDecoder(const Setting& engine) : estimator_(engine) {}

  ACREF_INLINE void Seat(const uint8_t* place) { place_ = place; }
  [[nodiscard]] ACREF_INLINE const uint8_t* place() const { return place_; }

  // MQ-7.
  void Start() {
    c_ = uint64_t{*place_} << 16;
    ByteIn();
    c_ <<= 7;
    countdown_ -= 7;
  }

  // The reader stops at a marker, so it cannot tell that a stream was cut.
  static uint64_t LeastBits(uint64_t /*position*/) { return 0; }

  ACREF_INLINE bool Decide(uint64_t zeros, uint64_t total) {
    if (zeros == 0 || zeros == total) return zeros == 0;
    const bool bit = Code(estimator_.Current(zeros, total));
    estimator_.Record(bit);
    return bit;
  }

  ACREF_INLINE bool Code(MqContext& context) {
    if ((c_ >> 16) >= a_) [[unlikely]]
      FailOutsideSlices();
    const uint32_t qe = context.qe();
    const bool mps = context.mps();
    a_ -= qe;
    const bool upper = (c_ >> 16) >= qe;
    const bool less_probable = upper == (a_ < qe);
    c_ -= upper ? uint64_t{qe} << 16 : 0;
    a_ = upper ? a_ : qe;
    if (a_ >= 0x8000) return mps;
    context.Adapt(less_probable);
    int shift = __builtin_clz(a_) - 16;
    a_ <<= shift;
    while (shift > countdown_) {
      shift -= countdown_;
      c_ <<= countdown_;
      ByteIn();
    }
    c_ <<= shift;
    countdown_ -= shift;
    return mps != less_probable;
  }

 private:
  ACREF_INLINE void ByteIn() {
    const bool stuffed = place_[0] == 0xFF;
    const bool marker = stuffed && place_[1] > 0x8F;
    countdown_ = stuffed && !marker ? 7 : 8;
    c_ += uint64_t{marker ? uint8_t{0xFF} : *++place_} << (16 - countdown_);
  }

  MqEstimator estimator_;
  const uint8_t* place_ = nullptr;  // The byte read last.
  uint32_t a_ = 0x8000;
  uint64_t c_ = 0;
  int countdown_ = 0;
};

struct Mq {
  using Encoder = MqEncoder;
  using Decoder = MqDecoder;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_ENGINES_MQ_H_
