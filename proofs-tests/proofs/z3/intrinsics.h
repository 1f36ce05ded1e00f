// Internal. What the vector instructions in the rows of `interleaved` do to one lane. This is a
// model of the processor.
#ifndef ACREF_PROOFS_TESTS_PROOFS_Z3_INTRINSICS_H_
#define ACREF_PROOFS_TESTS_PROOFS_Z3_INTRINSICS_H_

#include <cmath>

#include "proofs-tests/proofs/z3/number.h"

namespace acref::proofs::shipped {

using Element = Number<32>;

inline Element _mm256_add_epi32(const Element& a, const Element& b) { return a + b; }
inline Element _mm256_mullo_epi32(const Element& a, const Element& b) { return a * b; }
inline Element _mm256_and_si256(const Element& a, const Element& b) { return a & b; }
inline Element _mm256_or_si256(const Element& a, const Element& b) { return a | b; }
inline Element _mm256_srli_epi32(const Element& a, int count) { return a >> count; }
inline Element _mm256_sllv_epi32(const Element& a, const Element& count) { return a << count; }

// Signed.
inline Element _mm256_cmpgt_epi32(const Element& a, const Element& b) {
  return Element(z3::ite(*a > *b, *Element(UINT32_MAX), *Element(0)));
}

// The upper halves of two products, one in each half of the lane.
inline Element _mm256_mulhi_epu16(const Element& a, const Element& b) {
  return ((a & 0xFFFF) * (b & 0xFFFF) >> 16) + ((a >> 16) * (b >> 16) >> 16 << 16);
}

// A single-precision number that is not negative, as a real number.
struct Float {
  Exact value;
};

// In any rounding mode, a result in the normal range is off by at most 2^-23 of itself. A twin can
// make that coarser.
inline Float Rounded(const Exact& exact) {
  Proof& proof = Proof::Current();
  z3::context& context = proof.context();
  const Exact value(context, Z3_mk_fresh_const(context, "float", context.real_sort()));
  const bool coarse = proof.Twin("never too high", "a float has three bits fewer");
  const int units = coarse ? 1 << 20 : 1 << 23;
  proof.Assume(exact * (units - 1) <= value * units && value * units <= exact * (units + 1));
  proof.Need(exact * (1 << 30) >= 1 && exact <= 2 * context.real_val(1 << 30));
  return {value};
}

inline Float _mm256_set1_ps(float constant) {
  constexpr int kPoint = 24;
  z3::context& context = Proof::Current().context();
  const float scaled = std::ldexp(constant, kPoint);
  Proof::Current().Need(context.bool_val(scaled == std::floor(scaled)));
  return {(context.real_val(static_cast<int64_t>(scaled)) / (1 << kPoint)).simplify()};
}

inline Float _mm256_cvtepi32_ps(const Element& a) {
  Proof::Current().Need(Below(a, 1U << 31));
  return Rounded(z3::to_real(*a));
}

inline Float _mm256_mul_ps(const Float& a, const Float& b) { return Rounded(a.value * b.value); }

inline Float _mm256_div_ps(const Float& a, const Float& b) {
  z3::context& context = Proof::Current().context();
  const Exact quotient(context, Z3_mk_fresh_const(context, "quotient", context.real_sort()));
  Proof::Current().Need(b.value > 0);
  Proof::Current().Assume(implies(b.value > 0, quotient * b.value == a.value));
  return Rounded(quotient);
}

inline Element _mm256_cvttps_epi32(const Float& a) {
  const Exact fits = a.value >= 0 && a.value < INT32_MAX;
  Proof::Current().Need(fits);
  Element whole = Element::Any("whole");
  const Exact real = z3::to_real(*whole);
  Proof::Current().Assume(implies(fits, real <= a.value && a.value < real + 1));
  return whole;
}

// Lanes of 64 bits.
using Long = Number<64>;
inline Long _mm256_add_epi64(const Long& a, const Long& b) { return a + b; }
inline Long _mm256_srli_epi64(const Long& a, int count) { return a >> count; }
inline Long _mm256_mul_epu32(const Long& a, const Long& b) {
  return (a & UINT32_MAX) * (b & UINT32_MAX);
}

// AVX-512 has the same operations on more lanes,
inline constexpr auto _mm512_add_epi32 = _mm256_add_epi32;
inline constexpr auto _mm512_mullo_epi32 = _mm256_mullo_epi32;
inline constexpr auto _mm512_mulhi_epu16 = _mm256_mulhi_epu16;
inline constexpr auto _mm512_or_si512 = _mm256_or_si256;
inline constexpr auto _mm512_srli_epi32 = _mm256_srli_epi32;
inline constexpr auto _mm512_set1_ps = _mm256_set1_ps;
inline constexpr auto _mm512_cvtepi32_ps = _mm256_cvtepi32_ps;
inline constexpr auto _mm512_mul_ps = _mm256_mul_ps;
inline constexpr auto _mm512_div_ps = _mm256_div_ps;
inline constexpr auto _mm512_cvttps_epi32 = _mm256_cvttps_epi32;
inline constexpr auto _mm512_add_epi64 = _mm256_add_epi64;
inline constexpr auto _mm512_srli_epi64 = _mm256_srli_epi64;
inline constexpr auto _mm512_mul_epu32 = _mm256_mul_epu32;

// and masks, with a bit for each lane.
inline bool _mm512_cmplt_epu32_mask(const Element& a, const Element& b) { return a < b; }
inline Element _mm512_mask_slli_epi32(const Element& kept, bool mask, const Element& a, int count) {
  return mask ? a << count : kept;
}
inline Float _mm512_mask_blend_ps(bool mask, const Float& a, const Float& b) {
  return mask ? b : a;
}

}  // namespace acref::proofs::shipped

#endif  // ACREF_PROOFS_TESTS_PROOFS_Z3_INTRINSICS_H_
