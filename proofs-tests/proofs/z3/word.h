// Internal. A solver's term that stands in for uint64_t, so that fast/engines/steps.h compiles to a
// formula. Each operation tells the current proof what it needs (Proof::Needs): no division by 0,
// no shift by 64 or more and, over the integers, a result from 0 to 2^64 - 1.
#ifndef ACREF_PROOFS_TESTS_PROOFS_Z3_WORD_H_
#define ACREF_PROOFS_TESTS_PROOFS_Z3_WORD_H_

#include <concepts>
#include <cstdint>
#include <string>

#include "proofs-tests/proofs/z3/proof.h"

namespace acref::proofs {

class Word {
 public:
  template <std::integral Number>
  Word(Number value) : Word(Constant(static_cast<uint64_t>(value))) {}

  // 1 or 0, as for a bool.
  explicit Word(const Exact& truth);

  // Any value from `least` to `most`.
  static Word Any(const std::string& name, const Word& least = 0, const Word& most = UINT64_MAX);

  // The word's value. With Theory::kBits it has a few bits to spare, enough for short sums.
  [[nodiscard]] Exact operator*() const;

  friend Word operator+(const Word& a, const Word& b);
  friend Word operator-(const Word& a, const Word& b);
  friend Word operator*(const Word& a, const Word& b);
  friend Word operator/(const Word& a, const Word& b);
  friend Word operator%(const Word& a, const Word& b);
  friend Word operator<<(const Word& a, const Word& count);
  friend Word operator>>(const Word& a, const Word& count);

  friend Exact operator<(const Word& a, const Word& b) { return *a < *b; }
  friend Exact operator<=(const Word& a, const Word& b) { return *a <= *b; }
  friend Exact operator>(const Word& a, const Word& b) { return *a > *b; }
  friend Exact operator>=(const Word& a, const Word& b) { return *a >= *b; }
  friend Exact operator==(const Word& a, const Word& b) { return a.term_ == b.term_; }

  friend Word Select(const Exact& first, const Word& a, const Word& b);

  // Not with Theory::kBits.
  friend Word HighProduct(const Word& a, const Word& b);

  // Theory::kBits only.
  friend Word operator&(const Word& a, const Word& b) { return Of(a.term_ & b.term_); }
  friend Word operator|(const Word& a, const Word& b) { return Of(a.term_ | b.term_); }
  friend Word operator^(const Word& a, const Word& b) { return Of(a.term_ ^ b.term_); }
  friend Word operator~(const Word& a) { return Of(~a.term_); }
  friend Word LeadingZeros(const Word& a);

 private:
  struct Raw {};
  Word(Raw /*raw*/, z3::expr term) : term_(std::move(term)) {}

  static Word Constant(uint64_t value);
  static Word Of(const z3::expr& term) { return {Raw{}, term}; }
  static Word InRange(const z3::expr& term);

  z3::expr term_;
};

Word Select(const Exact& first, const Word& a, const Word& b);

inline uint64_t TwoTo(int power) { return uint64_t{1} << power; }

}  // namespace acref::proofs

#endif  // ACREF_PROOFS_TESTS_PROOFS_Z3_WORD_H_
