// Internal. -log2 of a product of fractions. Ten million of them leave it right to a millionth of a
// bit.
#ifndef ACREF_CONFORMANCE_JUDGE_BIT_COUNT_H_
#define ACREF_CONFORMANCE_JUDGE_BIT_COUNT_H_

#include <cmath>
#include <cstdint>

namespace acref::conformance {

class BitCount {
 public:
  void Multiply(double part, double whole) {
    int exponent = 0;
    if (part < kSmall) part = std::frexp(part, &exponent);
    bits_ -= exponent;
    fraction_ *= part / whole;
    if (fraction_ >= kSmall) return;
    fraction_ = std::frexp(fraction_, &exponent);
    bits_ -= exponent;
  }

  [[nodiscard]] double bits() const { return static_cast<double>(bits_) - std::log2(fraction_); }

 private:
  static constexpr double kSmall = 0x1p-400;

  double fraction_ = 1;
  int64_t bits_ = 0;
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_JUDGE_BIT_COUNT_H_
