#include "proofs-tests/proofs/z3/word.h"

namespace acref::proofs {
namespace {

constexpr unsigned kWordBits = 64;
constexpr unsigned kSpareBits = 4;

z3::context& Context() { return Proof::Current().context(); }
bool InBits() { return Proof::Current().theory() == Theory::kBits; }

z3::expr Fresh(const std::string& name) {
  z3::context& context = Context();
  const z3::sort sort = InBits() ? context.bv_sort(kWordBits) : context.int_sort();
  return {context, Z3_mk_fresh_const(context, name.c_str(), sort)};
}

z3::expr Floor(const z3::expr& above, const z3::expr& below) {
  return Proof::Current().Floor(above, below);
}

// Over the integers, a shift's count must be a constant.
Word Scale(const Word& count) { return TwoTo((*count).simplify().get_numeral_int()); }

}  // namespace

Word::Word(const Exact& truth) : Word(Select(truth, 1, 0)) {}

Word Word::Constant(uint64_t value) {
  return Of(InBits() ? Context().bv_val(value, kWordBits) : Context().int_val(value));
}

Word Word::Any(const std::string& name, const Word& least, const Word& most) {
  Word word = Of(Fresh(name));
  Proof::Current().Assume(least <= word && word <= most);
  return word;
}

Word Word::InRange(const z3::expr& term) {
  if (!InBits()) Proof::Current().Need(term >= 0 && term <= *Word(UINT64_MAX));
  return Of(term);
}

Exact Word::operator*() const { return InBits() ? z3::zext(term_, kSpareBits) : term_; }

Word operator+(const Word& a, const Word& b) { return Word::InRange(a.term_ + b.term_); }
Word operator-(const Word& a, const Word& b) { return Word::InRange(a.term_ - b.term_); }
Word operator*(const Word& a, const Word& b) { return Word::InRange(a.term_ * b.term_); }

Word operator/(const Word& a, const Word& b) {
  Proof::Current().Need(b >= 1);
  return Word::Of(InBits() ? z3::udiv(a.term_, b.term_) : Floor(a.term_, b.term_));
}

Word operator%(const Word& a, const Word& b) {
  Proof::Current().Need(b >= 1);
  return Word::Of(InBits() ? z3::urem(a.term_, b.term_)
                           : a.term_ - Floor(a.term_, b.term_) * b.term_);
}

Word operator<<(const Word& a, const Word& count) {
  Proof::Current().Need(count < kWordBits);
  return InBits() ? Word::Of(z3::shl(a.term_, count.term_)) : a * Scale(count);
}

Word operator>>(const Word& a, const Word& count) {
  Proof::Current().Need(count < kWordBits);
  return InBits() ? Word::Of(z3::lshr(a.term_, count.term_)) : a / Scale(count);
}

Word Select(const Exact& first, const Word& a, const Word& b) {
  return Word::Of(z3::ite(first, a.term_, b.term_));
}

Word HighProduct(const Word& a, const Word& b) {
  return Word::Of(Floor(a.term_ * b.term_, *Word(UINT64_MAX) + 1));
}

Word LeadingZeros(const Word& a) {
  Proof::Current().Need(a >= 1);
  Word zeros = kWordBits;
  for (unsigned bit = 0; bit < kWordBits; ++bit)
    zeros = Select(a.term_.extract(bit, bit) == 1, kWordBits - 1 - bit, zeros);
  return zeros;
}

}  // namespace acref::proofs
