// Internal. The lower end of a register machine's interval, with all of its digits.
#ifndef ACREF_REFERENCE_ENGINES_UNBOUNDED_LOW_H_
#define ACREF_REFERENCE_ENGINES_UNBOUNDED_LOW_H_

#include <cstdint>
#include <memory>

#include "spec/slice.h"

namespace acref::reference {

// An unbounded integer that is only added to and doubled, so a carry needs no handling.
class UnboundedLow {
 public:
  UnboundedLow();
  ~UnboundedLow();

  void Add(uint64_t amount);
  void ShiftLeft(int bits);

  [[nodiscard]] uint64_t shifts() const { return shifts_; }
  [[nodiscard]] uint64_t last_64_bits() const { return last_64_bits_; }

  // The number, written in shifts() + register_bits bits, without its last `dropped` bits.
  [[nodiscard]] Bitstream Digits(int register_bits, int dropped) const;

 private:
  struct Terms;
  std::unique_ptr<Terms> terms_;
  uint64_t shifts_ = 0;
  uint64_t last_64_bits_ = 0;
};

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_ENGINES_UNBOUNDED_LOW_H_
