// Internal. An unbounded number, one binary digit to a cell: the `low` of the standards' engines.
// It is added to as on paper, so no engine has pending bytes or any other logic for carries.
#ifndef ACREF_REFERENCE_STANDARDS_DIGITS_H_
#define ACREF_REFERENCE_STANDARDS_DIGITS_H_

#include <cstdint>
#include <vector>

#include "spec/slice.h"

namespace acref::reference {

using Wide = unsigned __int128;

class Digits {
 public:
  // Zero, written with this many digits.
  explicit Digits(int width) : digits_(width) {}

  // Throws std::logic_error if the sum needs more digits than there are.
  void Add(Wide amount);
  // Appends `count` digits: zeros, which doubles the number each time, or ones.
  void Append(uint64_t count, bool ones = false);

  [[nodiscard]] uint64_t size() const { return digits_.size(); }
  // The number modulo 2^count, for count up to 64.
  [[nodiscard]] uint64_t Last(int count) const;
  // How many digits, counted from the last, reach to the first that adding `amount` would change.
  [[nodiscard]] uint64_t Reach(Wide amount) const;
  // The first `count` bytes of the digits, which go on with zeros or with ones.
  [[nodiscard]] Bytes FirstBytes(uint64_t count, bool ones = false) const;

 private:
  std::vector<uint8_t> digits_;  // The most significant first.
};

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_STANDARDS_DIGITS_H_
