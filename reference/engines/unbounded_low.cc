#include "reference/engines/unbounded_low.h"

#include <utility>

#include "reference/balanced.h"
#include "reference/numbers.h"

namespace acref::reference {
namespace {

// The map x -> x 2^shift + sum.
struct ShiftAndAdd {
  uint64_t shift = 0;
  Integer sum = 0;
};

ShiftAndAdd Then(const ShiftAndAdd& first, const ShiftAndAdd& second) {
  return {first.shift + second.shift, (first.sum << second.shift) + second.sum};
}

}  // namespace

// Shifting one long number at every step would take quadratic time, so it is kept in pieces.
struct UnboundedLow::Terms {
  static constexpr uint64_t kPieceBits = 1024;
  BalancedFold<ShiftAndAdd> earlier;
  ShiftAndAdd latest;
};

UnboundedLow::UnboundedLow() : terms_(std::make_unique<Terms>()) {}
UnboundedLow::~UnboundedLow() = default;

void UnboundedLow::Add(uint64_t amount) {
  terms_->latest.sum += amount;
  last_64_bits_ += amount;
}

void UnboundedLow::ShiftLeft(int bits) {
  terms_->latest.sum <<= bits;
  terms_->latest.shift += bits;
  last_64_bits_ <<= bits;
  shifts_ += bits;
  if (terms_->latest.shift >= Terms::kPieceBits)
    terms_->earlier.Append(std::exchange(terms_->latest, {}));
}

Bitstream UnboundedLow::Digits(int register_bits, int dropped) const {
  const Integer low = Then(terms_->earlier.Result(), terms_->latest).sum;
  return ToBitstream(low >> dropped, shifts_ + register_bits - dropped);
}

}  // namespace acref::reference
