// Internal. A solver's term for an integer of any width, for shipped code that branches or mixes
// widths. Unlike Word's, its comparisons give a bool: the theorem is run once for each way that
// they can go (Proof::Branch). Under Theory::kBits it wraps round. Otherwise it needs never to.
//
// An operation has the width of its wider operand, and a literal takes the width of the other. C++
// would also promote narrow operands to int, but a vector's lanes would not.
#ifndef ACREF_PROOFS_TESTS_PROOFS_Z3_NUMBER_H_
#define ACREF_PROOFS_TESTS_PROOFS_Z3_NUMBER_H_

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <string>
#include <type_traits>
#include <vector>

#include "proofs-tests/proofs/z3/proof.h"

namespace acref::proofs {

// The operations, on terms of one width.
namespace terms {
Exact Constant(uint64_t value, int bits);
Exact Any(const std::string& name, int bits);
Exact Resized(const Exact& a, int from, int to);
Exact Fitted(const Exact& a, int bits);
Exact Divided(const Exact& a, const Exact& b);
Exact Masked(const Exact& a, const Exact& mask);
Exact Shifted(const Exact& a, const Exact& count, int bits, bool left);
Exact Below(const Exact& a, const Exact& b);
Exact AtMost(const Exact& a, const Exact& b);
}  // namespace terms

template <int kBits>
class Number {
 public:
  static constexpr int kWidth = kBits;

  Number() : Number(0) {}
  template <std::integral Literal>
  Number(Literal value) : term_(terms::Constant(value, kBits)) {}
  template <int kFrom>
  Number(const Number<kFrom>& other) : term_(terms::Resized(*other, kFrom, kBits)) {}
  explicit Number(const Exact& term) : term_(terms::Fitted(term, kBits)) {}

  static Number Any(const std::string& name) {
    Number any;
    any.term_ = terms::Any(name, kBits);
    return any;
  }
  static Number Any(const std::string& name, const Number& least, const Number& most) {
    Number any = Any(name);
    Proof::Current().Assume(terms::AtMost(*least, *any) && terms::AtMost(*any, *most));
    return any;
  }

  [[nodiscard]] const Exact& operator*() const { return term_; }
  Number operator-() const { return Number(-term_); }
  Number& operator++() { return *this = Number(term_ + 1); }

 private:
  Exact term_;
};

// A signed int, for the counts of digits. Theory::kBits only.
struct Int : Number<32> {
  using Number::Number;
  Int(const Number<32>& number) : Number(number) {}
  friend bool operator<(const Int& a, int b) { return Proof::Current().Branch(*a < b); }
  friend bool operator>=(const Int& a, int b) { return !(a < b); }
};

template <class T>
constexpr int WidthOf() {
  if constexpr (requires { T::kWidth; }) return T::kWidth;
  return 0;
}

template <class A, class B>
  requires(WidthOf<A>() + WidthOf<B>() > 0)
using Wider = Number<std::max(WidthOf<A>(), WidthOf<B>())>;

// `name` is an operator and `assign` its assigning form. `term` is the result for the terms x and
// y.
#define ACREF_NUMBER_OPERATOR(name, assign, term)    \
  template <class A, class B, class R = Wider<A, B>> \
  R operator name(const A& a, const B& b) {          \
    const Exact x = *R(a);                           \
    const Exact y = *R(b);                           \
    return R(term);                                  \
  }                                                  \
  template <class A, class B, class = Wider<A, B>>   \
  A& operator assign(A & a, const B & b) {           \
    return a = a name b;                             \
  }
ACREF_NUMBER_OPERATOR(+, +=, x + y)
ACREF_NUMBER_OPERATOR(-, -=, x - y)
ACREF_NUMBER_OPERATOR(*, *=, (x * y))
ACREF_NUMBER_OPERATOR(/, /=, terms::Divided(x, y))
ACREF_NUMBER_OPERATOR(&, &=, terms::Masked(x, y))
ACREF_NUMBER_OPERATOR(|, |=, x | y)
ACREF_NUMBER_OPERATOR(^, ^=, x ^ y)
#undef ACREF_NUMBER_OPERATOR

// As in C++, a shift has the width of its left operand.
template <int kBits, class Count>
Number<kBits> operator<<(const Number<kBits>& a, const Count& count) {
  return Number<kBits>(terms::Shifted(*a, *Number<kBits>(count), kBits, /*left=*/true));
}
template <int kBits, class Count>
Number<kBits> operator>>(const Number<kBits>& a, const Count& count) {
  return Number<kBits>(terms::Shifted(*a, *Number<kBits>(count), kBits, /*left=*/false));
}
template <int kBits>
Number<kBits>& operator<<=(Number<kBits>& a, int count) {
  return a = a << count;
}

// Comparisons for claims, which do not branch.
template <class A, class B, class R = Wider<A, B>>
Exact Below(const A& a, const B& b) {
  return terms::Below(*R(a), *R(b));
}
template <class A, class B, class R = Wider<A, B>>
Exact Equal(const A& a, const B& b) {
  return *R(a) == *R(b);
}
template <class T, class A, class B>
Exact Between(const T& value, const A& least, const B& most) {
  return !Below(value, least) && !Below(most, value);
}

template <int kBits>
bool operator==(const Number<kBits>& a, const std::type_identity_t<Number<kBits>>& b) {
  return Proof::Current().Branch(Equal(a, b));
}
template <int kBits>
bool operator<(const Number<kBits>& a, const std::type_identity_t<Number<kBits>>& b) {
  return Proof::Current().Branch(Below(a, b));
}
template <int kBits>
bool operator<=(const Number<kBits>& a, const std::type_identity_t<Number<kBits>>& b) {
  return !(b < a);
}

// The compiler's built-in functions. Theory::kBits only, but for TrailingZeros.
bool AddOverflows(const Number<64>& a, const Number<64>& b, Number<64>* sum);
int LeadingZeros(const Number<32>& a);
int TrailingZeros(const Number<64>& constant);

// Some bytes as one number, the first on top.
template <int kBits>
Number<kBits> BigEndian(const Number<8>* bytes, int count) {
  Exact all = *bytes[0];
  for (int i = 1; i < count; ++i) all = z3::concat(all, *bytes[i]);
  return Number<kBits>(terms::Resized(all, 8 * count, kBits));
}

std::vector<Number<8>> AnyBytes(int count);

}  // namespace acref::proofs

#endif  // ACREF_PROOFS_TESTS_PROOFS_Z3_NUMBER_H_
