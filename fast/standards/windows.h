// Internal. The ends of a stream that the standards' engines keep in a register. Each moves a word
// at a time, so that few steps touch memory or take a branch that is hard to predict. A call would
// force a window into memory, so its steps are always inlined.
#ifndef ACREF_FAST_STANDARDS_WINDOWS_H_
#define ACREF_FAST_STANDARDS_WINDOWS_H_

#include <cstdint>
#include <span>

#include "spec/slice.h"

namespace acref::fast {

inline uint32_t LoadWord(const uint8_t* at) {
  return uint32_t{at[0]} << 24 | uint32_t{at[1]} << 16 | uint32_t{at[2]} << 8 | at[3];
}

inline void StoreWord(uint32_t word, uint8_t* at) {
  for (int i = 0; i < 4; ++i) at[i] = word >> (24 - 8 * i);
}

// Adds 1 to the number that ends before `end`. A code is below 1, so the carry always stops.
inline void Carry(uint8_t* end) {
  while (++*--end == 0) {
  }
}

// Renormalises a range that moves by bytes, and calls `shift` if one was due. That is rare enough
// for a branch to cost less than the wait for a conditional move.
template <class Shift>
[[gnu::always_inline]] inline void ShiftByteIfDue(uint32_t& range, uint32_t least, Shift shift) {
  if (range < least) [[unlikely]] {
    range <<= 8;
    shift();
  }
}

// The last digits of `low`, for a range below 2^kBits. They leave kLeaving at a time, and at most
// 64 - kBits - kLeaving are shifted at once.
template <int kBits, int kLeaving = 32>
class LowWindow {
 public:
  // `waiting` is negative if the stream leaves out digits at the start.
  explicit LowWindow(int waiting = 0) : waiting_(waiting) {}

  void Add(uint64_t amount) { low_ += amount; }

  // `then` is added after the shift.
  [[gnu::always_inline]] void Shift(int bits, uint8_t*& out, uint64_t then = 0) {
    low_ = (low_ << bits) + then;
    waiting_ += bits;
    if (waiting_ < kLeaving) [[likely]] {
      return;
    }
    waiting_ -= kLeaving;
    const uint64_t leaving = low_ >> (kBits + waiting_);
    low_ -= leaving << (kBits + waiting_);
    if ((leaving >> kLeaving) != 0) Carry(out);
    StoreWord(leaving << (32 - kLeaving), out);
    out += kLeaving / 8;
  }

  // The digits that have been shifted, given the bytes written so far.
  [[nodiscard]] uint64_t Shifts(const Bytes& written) const {
    return 8 * written.size() + waiting_;
  }
  [[nodiscard]] uint64_t low() const { return low_; }

  // Writes the rest of `low`, and cuts it or pads it with zeros to `size` bytes in all.
  void Finish(Bytes& written, size_t size) const {
    const int digits = kBits + waiting_;
    if ((low_ >> digits) != 0) Carry(written.data() + written.size());
    const uint64_t aligned = low_ << (64 - digits);
    for (int i = 0; i < 8; ++i) written.push_back(aligned >> (56 - 8 * i));
    written.resize(size);
  }

 private:
  uint64_t low_ = 0;  // kBits + waiting_ digits, and a carry above them.
  int waiting_;       // Below kLeaving.
};

// Hands out a stream 32 bits at a time, and then zeros.
class WordReader {
 public:
  explicit WordReader(std::span<const uint8_t> bytes) : bytes_(bytes) {}

  [[gnu::always_inline]] uint32_t Next() {
    const size_t at = position_;
    position_ += 4;
    if (position_ <= bytes_.size()) [[likely]] {
      return LoadWord(bytes_.data() + at);
    }
    uint32_t word = 0;
#pragma GCC unroll 1
    for (size_t i = at; i != position_; ++i) word = word << 8 | (i < bytes_.size() ? bytes_[i] : 0);
    return word;
  }

  [[nodiscard]] uint64_t bits() const { return 8 * position_; }

 private:
  std::span<const uint8_t> bytes_;
  size_t position_ = 0;
};

// The code less `low`, with digits read ahead below it: a shift only moves the binary point.
class CodeWindow {
 public:
  // The first `bits` digits stand above the point.
  CodeWindow(std::span<const uint8_t> bytes, int bits)
      : words_(bytes), code_(words_.Next()), ahead_(32 - bits) {}

  [[nodiscard]] uint64_t Value() const { return code_ >> ahead_; }
  void Subtract(uint64_t amount) { code_ -= amount << ahead_; }

  // The value must be below 2^32 afterwards.
  [[gnu::always_inline]] void Shift(int bits) {
    ahead_ -= bits;
    if (ahead_ >= 0) [[likely]] {
      return;
    }
    code_ = code_ << 32 | words_.Next();
    ahead_ += 32;
  }

  [[nodiscard]] uint64_t BitsRead() const { return words_.bits() - ahead_; }

 private:
  WordReader words_;
  uint64_t code_;
  int ahead_;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_STANDARDS_WINDOWS_H_
