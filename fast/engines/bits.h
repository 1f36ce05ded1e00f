// Internal. Moves whole groups of bits in and out of an engine's register, without a branch.
#ifndef ACREF_FAST_ENGINES_BITS_H_
#define ACREF_FAST_ENGINES_BITS_H_

#include <bit>
#include <cstdint>
#include <cstring>

#include "fast/processor.h"

namespace acref::fast {

static_assert(std::endian::native == std::endian::little);

ACREF_INLINE uint64_t LoadBigEndian(const uint8_t* place) {
  uint64_t word = 0;
  std::memcpy(&word, place, sizeof word);
  return __builtin_bswap64(word);
}

ACREF_INLINE void StoreBigEndian(uint8_t* place, uint64_t word) {
  word = __builtin_bswap64(word);
  std::memcpy(place, &word, sizeof word);
}

// `high` shifted left by 0..63 bits, filled from the top of `low`.
ACREF_INLINE uint64_t ShiftIn(uint64_t high, uint64_t low, int bits) {
  return (high << bits) | ((low >> 1) >> (63 - bits));
}

// The lower end of the interval: the bytes so far, then 64 more bits. The last eight bytes are
// also kept in a register, so nearly every carry is one add; only a carry out of all eight takes a
// branch and walks through memory.
class CarryWriter {
 public:
  ACREF_INLINE void Seat(uint8_t* place) { place_ = place; }
  [[nodiscard]] ACREF_INLINE uint8_t* place() const { return place_; }
  [[nodiscard]] ACREF_INLINE uint64_t low() const { return low_; }

  ACREF_INLINE void Add(uint64_t amount) {
    const uint64_t carry = __builtin_add_overflow(low_, amount, &low_) ? 1 : 0;
    if (__builtin_add_overflow(recent_, carry, &recent_)) [[unlikely]] {
      Propagate(place_ - sizeof recent_);
    }
    Store();
  }

  // `bits` is a multiple of 8, below 64.
  ACREF_INLINE void Shift(int bits) {
    recent_ = ShiftIn(recent_, low_, bits);
    low_ <<= bits;
    place_ += static_cast<unsigned>(bits) / 8;
  }

  ACREF_INLINE void Store() { StoreBigEndian(place_ - sizeof recent_, recent_); }

 private:
  // Stops inside the stream, because the interval stays below 1.
  [[gnu::cold, gnu::noinline]] static void Propagate(uint8_t* after) {
    while (++*--after == 0) {
    }
  }

  uint8_t* place_ = nullptr;
  uint64_t recent_ = 0;
  uint64_t low_ = 0;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_ENGINES_BITS_H_
