#include "reference/standards/digits.h"

#include <algorithm>
#include <stdexcept>

namespace acref::reference {

void Digits::Add(Wide amount) {
  for (size_t place = digits_.size(); amount != 0; amount /= 2) {
    if (place == 0) throw std::logic_error("a code value reached 1");
    amount += digits_[--place];
    digits_[place] = amount % 2;
  }
}

void Digits::Append(uint64_t count, bool ones) {
  for (uint64_t i = 0; i < count; ++i) digits_.push_back(ones ? 1 : 0);
}

uint64_t Digits::Last(int count) const {
  uint64_t value = 0;
  for (size_t place = size() - std::min<uint64_t>(count, size()); place < size(); ++place) {
    value = 2 * value + digits_[place];
  }
  return value;
}

uint64_t Digits::Reach(Wide amount) const {
  size_t place = size();
  while (amount != 0 && place > 0) amount = (amount + digits_[--place]) / 2;
  return size() - place;
}

Bytes Digits::FirstBytes(uint64_t count, bool ones) const {
  Bytes bytes(count);
  for (uint64_t place = 0; place < 8 * count; ++place) {
    const bool digit = place < size() ? digits_[place] != 0 : ones;
    bytes[place / 8] = 2 * bytes[place / 8] + (digit ? 1 : 0);
  }
  return bytes;
}

}  // namespace acref::reference
