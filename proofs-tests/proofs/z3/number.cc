#include "proofs-tests/proofs/z3/number.h"

#include <bit>
#include <stdexcept>

namespace acref::proofs {
namespace {

z3::context& Context() { return Proof::Current().context(); }
bool InBits() { return Proof::Current().theory() == Theory::kBits; }

Exact Power(int bits) {
  Exact power = Context().int_val(uint64_t{1} << bits % 32);
  for (int i = 0; i < bits / 32; ++i) power = power * Context().int_val(uint64_t{1} << 32);
  return power.simplify();
}

// Throws if the term is not a constant.
uint64_t ValueOf(const Exact& constant) { return constant.simplify().get_numeral_uint64(); }

}  // namespace

namespace terms {

Exact Constant(uint64_t value, int bits) {
  if (!InBits()) return Context().int_val(value);
  return Resized(Context().bv_val(value, 64), 64, bits).simplify();
}

Exact Any(const std::string& name, int bits) {
  const z3::sort sort = InBits() ? Context().bv_sort(bits) : Context().int_sort();
  Exact any(Context(), Z3_mk_fresh_const(Context(), name.c_str(), sort));
  if (!InBits()) Proof::Current().Assume(any >= 0 && any + 1 <= Power(bits));
  return any;
}

Exact Resized(const Exact& a, int from, int to) {
  if (to < from) return InBits() ? a.extract(to - 1, 0) : Fitted(a, to);
  return InBits() && to > from ? z3::zext(a, to - from) : a;
}

Exact Fitted(const Exact& a, int bits) {
  if (!InBits()) Proof::Current().Need(a >= 0 && a < Power(bits));
  return a;
}

Exact Divided(const Exact& a, const Exact& b) {
  Proof::Current().Need(b != 0);
  return InBits() ? z3::udiv(a, b) : Proof::Current().Floor(a, b);
}

Exact Masked(const Exact& a, const Exact& mask) {
  if (InBits()) return a & mask;
  const uint64_t ones = ValueOf(mask);
  if ((ones & (ones + 1)) != 0) throw std::logic_error("over the integers, a mask must be 2^k - 1");
  const Exact power = Power(std::popcount(ones));
  return ones == 0 ? mask : a - Proof::Current().Floor(a, power) * power;
}

Exact Shifted(const Exact& a, const Exact& count, int bits, bool left) {
  Proof::Current().Need(Below(count, Constant(bits, bits)));
  if (InBits()) return left ? z3::shl(a, count) : z3::lshr(a, count);
  const Exact power = Power(static_cast<int>(ValueOf(count)));
  return left ? a * power : Proof::Current().Floor(a, power);
}

Exact Below(const Exact& a, const Exact& b) { return InBits() ? z3::ult(a, b) : a + 1 <= b; }
Exact AtMost(const Exact& a, const Exact& b) { return InBits() ? z3::ule(a, b) : a <= b; }

}  // namespace terms

bool AddOverflows(const Number<64>& a, const Number<64>& b, Number<64>* sum) {
  const Number<65> whole = Number<65>(a) + b;
  *sum = whole;
  return whole >> 64 != 0;
}

int LeadingZeros(const Number<32>& a) {
  Proof::Current().Need(!Equal(a, 0));
  int zeros = 0;
  for (int step = 16; step > 0; step /= 2) zeros += a >> (32 - zeros - step) == 0 ? step : 0;
  return zeros;
}

int TrailingZeros(const Number<64>& constant) { return std::countr_zero(ValueOf(*constant)); }

std::vector<Number<8>> AnyBytes(int count) {
  std::vector<Number<8>> bytes(count);
  for (Number<8>& byte : bytes) byte = Number<8>::Any("byte");
  return bytes;
}

}  // namespace acref::proofs
