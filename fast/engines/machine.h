// Internal. The encoder and decoder of spec/engines/machine.md, given the rules of one engine.
// Both are small values, which a hot loop copies into registers (fast/stream.h).
//
// The rules hold the width, and have:
//   int bits() const;                       the register width
//   void SetTotal(uint64_t total);          called first in each step
//   Part Narrow(Slice) const;               the slice's part of the interval
//   int Enter(Part);                        takes it and renormalises; returns the bits shifted
//   Ending Finish(uint64_t low) const;      `low` is the end of the true low
//   uint64_t Target(uint64_t code) const;   a number in the slice that holds the code, or
//   bool Decide(code, zeros, total) const;  the decision, in a binary engine
#ifndef ACREF_FAST_ENGINES_MACHINE_H_
#define ACREF_FAST_ENGINES_MACHINE_H_

#include <cstdint>

#include "fast/engines/bits.h"
#include "fast/engines/steps.h"
#include "spec/fail.h"
#include "spec/setting.h"
#include "spec/slice.h"

namespace acref::fast {

// The precision of MachineDecoder::Fraction.
inline constexpr int kFractionBits = 12;

// The code is low + offset, without its last `dropped` bits.
struct Ending {
  uint64_t offset;
  int dropped;
};

// MACH-4.
inline Ending RoundUpEnding(uint64_t width, uint64_t low) {
  const int dropped = DroppedBits(width);
  return {RoundUpOffset(low, dropped), dropped};
}

[[noreturn, gnu::cold]] inline void FailOutsideSlices() {
  Fail<InvalidStream>("the stream is invalid: its code lies in no slice");
}

// Rules with a shorter way for a total that is a power of two.
template <class Rules>
concept Dyadic = requires(Rules rules) { rules.SetDyadicTotal(1); };

template <class Rules>
class MachineEncoder {
 public:
  explicit MachineEncoder(const Setting& engine) : rules_(engine) {}

  ACREF_INLINE void Seat(uint8_t* place) { writer_.Seat(place); }
  [[nodiscard]] ACREF_INLINE uint8_t* place() const { return writer_.place(); }

  ACREF_INLINE void Encode(Slice slice) {
    rules_.SetTotal(slice.total);
    Put(slice);
  }
  ACREF_INLINE void EncodeDyadic(Slice slice)
    requires Dyadic<Rules>
  {
    rules_.SetDyadicTotal(slice.total);
    Put(slice);
  }

  // Returns the bits of padding in the last byte.
  int Finish() {
    const Ending ending = rules_.Finish(writer_.low() >> BitsBelowRegister());
    writer_.Add(ending.offset << BitsBelowRegister());
    const int bits = above_ + rules_.bits() - ending.dropped;
    const int padded = (bits + 7) & ~7;
    writer_.Shift(padded);
    writer_.Store();
    return padded - bits;
  }

 private:
  ACREF_INLINE void Put(Slice slice) {
    const Part<uint64_t> part = rules_.Narrow(slice);
    writer_.Add(part.offset << BitsBelowRegister());
    const int shifted = rules_.Enter(part);
    if constexpr (Rules::kBytewise) {
      writer_.Shift(shifted);
    } else {
      writer_.Shift((above_ + shifted) & ~7);
      above_ = (above_ + shifted) & 7;
    }
  }

  [[nodiscard]] ACREF_INLINE int BitsBelowRegister() const {
    return 64 - rules_.bits() - (Rules::kBytewise ? 0 : above_);
  }

  Rules rules_;
  CarryWriter writer_;
  int above_ = 0;  // 0..7 bits that have left the register, but do not fill a byte yet.
};

template <class Rules>
class MachineDecoder {
 public:
  static constexpr bool kBinary = Rules::kBinary;
  static constexpr uint8_t kPadding = 0;

  explicit MachineDecoder(const Setting& engine) : rules_(engine) {}

  ACREF_INLINE void Seat(const uint8_t* place) { place_ = place; }
  [[nodiscard]] ACREF_INLINE const uint8_t* place() const { return place_; }
  [[nodiscard]] const Rules& rules() const { return rules_; }
  [[nodiscard]] uint64_t code() const { return code_; }

  void Start() {
    Read(rules_.bits() / 2);
    Read(rules_.bits() - rules_.bits() / 2);
  }

  // The least size of a stream that holds what was decoded, after `position` bytes were passed.
  [[nodiscard]] uint64_t LeastBits(uint64_t position) const {
    return 8 * position + used_ - rules_.bits();
  }

  // A number below `total`, inside the next slice.
  ACREF_INLINE uint64_t Target(uint64_t total) {
    rules_.SetTotal(total);
    return TargetBelow(total);
  }
  ACREF_INLINE uint64_t DyadicTarget(uint64_t total)
    requires Dyadic<Rules>
  {
    rules_.SetDyadicTotal(total);
    return TargetBelow(total);
  }

  // Takes the slice that holds the last target.
  ACREF_INLINE void Consume(Slice slice) {
    const Part<uint64_t> part = rules_.Narrow(slice);
    code_ -= part.offset;
    if (code_ >= part.width) [[unlikely]]
      FailOutsideSlices();
    Read(rules_.Enter(part));
  }

  // Roughly where the code lies in the interval, from 0 to 2^kFractionBits - 1. Only for engines
  // whose parts are in proportion to their slices.
  [[nodiscard]] ACREF_INLINE uint64_t Fraction() const
    requires requires(Rules rules) { rules.Fraction(0); }
  {
    return rules_.Fraction(code_);
  }

  // One whole step, if the slice holds the code. Otherwise nothing changes.
  ACREF_INLINE bool TryConsume(Slice slice) {
    rules_.SetTotal(slice.total);
    const Part<uint64_t> part = rules_.Narrow(slice);
    if (code_ - part.offset >= part.width) return false;
    code_ -= part.offset;
    Read(rules_.Enter(part));
    return true;
  }

  // One whole step on the table (zeros, total - zeros).
  ACREF_INLINE bool Decide(uint64_t zeros, uint64_t total) {
    bool bit = false;
    if constexpr (kBinary) {
      bit = rules_.Decide(code_, zeros, total);
    } else {
      bit = Target(total) >= zeros;
    }
    Consume({bit ? zeros : 0, bit ? total - zeros : zeros, total});
    return bit;
  }

 private:
  [[nodiscard]] ACREF_INLINE uint64_t TargetBelow(uint64_t total) const {
    const uint64_t target = rules_.Target(code_);
    if (target >= total) [[unlikely]]
      FailOutsideSlices();
    return target;
  }

  ACREF_INLINE void Read(int bits) {
    if constexpr (Rules::kBytewise) {
      code_ = ShiftIn(code_, LoadBigEndian(place_), bits);
      place_ += static_cast<unsigned>(bits) / 8;
    } else {
      code_ = ShiftIn(code_, LoadBigEndian(place_) << used_, bits);
      place_ += static_cast<unsigned>(used_ + bits) / 8;
      used_ = (used_ + bits) & 7;
    }
  }

  Rules rules_;
  uint64_t code_ = 0;  // The code value minus low; below the width in a valid stream.
  const uint8_t* place_ = nullptr;
  int used_ = 0;  // 0..7 bits of *place_ that are in the register already.
};

template <class Rules>
struct Machine {
  using Encoder = MachineEncoder<Rules>;
  using Decoder = MachineDecoder<Rules>;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_ENGINES_MACHINE_H_
