// Internal. `range` (spec/engines/range.md) for a loop that finds each step's unit and part
// itself, and so decides what runs beside what. The bytes are those of range.h. EncoderStream and
// DecoderStream take these classes, a stretch of steps at a time.
#ifndef ACREF_FAST_ENGINES_RANGE_STRETCH_H_
#define ACREF_FAST_ENGINES_RANGE_STRETCH_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "fast/engines/machine.h"

namespace acref::fast {

// A step only adds its offset to a sum, one for each byte that the register has moved on. Settle
// then adds the sums up from the last to the first, so carries need no care until the front.
class StretchEncoder {
 public:
  explicit StretchEncoder(const Setting& /*engine*/) {}

  ACREF_INLINE void Seat(uint8_t* place) { place_ = place; }
  [[nodiscard]] ACREF_INLINE uint8_t* place() const { return place_; }
  [[nodiscard]] ACREF_INLINE uint64_t width() const { return width_; }

  // Returns the sum for the next step, which is at most 4 further on. All later sums must be 0.
  ACREF_INLINE uint64_t* Encode(Part<uint64_t> part, uint64_t* sum) {
    *sum += part.offset;
    const uint64_t shift = RangeShift(part.width, 64);
    width_ = part.width << shift;
    return reinterpret_cast<uint64_t*>(reinterpret_cast<uint8_t*>(sum) + shift);  // 8 for each 8.
  }

  // Writes the bytes of the sums from `first` to `last`, and clears those. All that was added from
  // one byte on is less than the width was there, so `ahead` cannot overflow.
  ACREF_INLINE void Settle(uint64_t* first, const uint64_t* last) {
    uint8_t* const place = place_;
    const size_t bytes = last - first;
    uint64_t ahead = 0;
#pragma GCC unroll 4
    for (size_t i = bytes; i > 0; --i) {
      ahead += first[i];
      place[i + 7] = ahead;
      ahead >>= 8;
    }
    Add(ahead + *first);
    std::fill_n(first, bytes + 1, 0);
    place_ += bytes;
    low_ = LoadBigEndian(place_);
  }

  // RANGE-4. Returns the bits of padding in the last byte.
  int Finish() {
    const Ending ending = RoundUpEnding(width_, low_);
    Add(ending.offset);
    place_ += 8 - ending.dropped / 8;
    return ending.dropped % 8;
  }

 private:
  // A carry stops inside the stream, because the interval stays below 1.
  ACREF_INLINE void Add(uint64_t amount) {
    if (__builtin_add_overflow(low_, amount, &low_)) {
      for (uint8_t* byte = place_ - 1; ++*byte == 0;) --byte;
    }
    StoreBigEndian(place_, low_);
  }

  uint64_t width_ = UINT64_MAX;
  uint64_t low_ = 0;  // The eight bytes from `place_` on.
  uint8_t* place_ = nullptr;
};

// A step finds the part that Holds the code, and then calls Narrow and Renormalise.
class StretchDecoder {
 public:
  static constexpr uint8_t kPadding = 0;
  static constexpr int kPointBits = 26;

  explicit StretchDecoder(const Setting& /*engine*/) {}

  ACREF_INLINE void Seat(const uint8_t* place) { place_ = place; }
  [[nodiscard]] ACREF_INLINE const uint8_t* place() const { return place_; }
  [[nodiscard]] ACREF_INLINE uint64_t width() const { return width_; }
  [[nodiscard]] static uint64_t LeastBits(uint64_t position) { return 8 * position - 64; }

  void Start() {
    code_ = LoadBigEndian(place_);
    place_ += sizeof code_;
  }

  // RANGE-5.
  [[nodiscard]] ACREF_INLINE uint64_t Target(uint64_t unit, uint64_t total) const {
    const uint64_t target = RangeTarget(unit, code_);
    if (target >= total) [[unlikely]]
      FailOutsideSlices();
    return target;
  }

  [[nodiscard]] ACREF_INLINE bool IsBelow(uint64_t offset) const { return code_ < offset; }
  [[nodiscard]] ACREF_INLINE bool Holds(Part<uint64_t> part) const {
    return code_ - part.offset < part.width;
  }

  ACREF_INLINE void Narrow(Part<uint64_t> part) {
    code_ -= part.offset;
    width_ = part.width;
  }

  // Roughly where the code lies in the interval, from 0 to 2^kPointBits - 1. Renormalising hardly
  // changes it, so it need not wait for that.
  [[nodiscard]] ACREF_INLINE uint64_t Fraction() const {
    return code_ / ((width_ >> kPointBits) + 1);
  }

  // RANGE-3.
  [[nodiscard]] ACREF_INLINE bool IsNormal() const { return width_ >= uint64_t{1} << 56; }
  ACREF_INLINE void Renormalise() {
    const int shift = RangeShift(width_, 64);
    width_ <<= shift;
    code_ = ShiftIn(code_, LoadBigEndian(place_), shift);
    place_ += static_cast<unsigned>(shift) / 8;
  }

 private:
  uint64_t width_ = UINT64_MAX;
  uint64_t code_ = 0;  // The code value minus low.
  const uint8_t* place_ = nullptr;
};

struct RangeInStretches {
  using Encoder = StretchEncoder;
  using Decoder = StretchDecoder;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_ENGINES_RANGE_STRETCH_H_
