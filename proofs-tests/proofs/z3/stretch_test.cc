// What `adaptive` with `range` computes in its own way (fast/models/adaptive_range.cc).
#include <gtest/gtest.h>

#include "fast/engines/rising_totals.h"
#include "proofs-tests/proofs/z3/shipped.h"
#include "proofs-tests/proofs/z3/word.h"

namespace acref::proofs {
namespace {

// RANGE-2. proofs-tests/fast/adaptive_test.cc shows that every reciprocal meets the premise.
TEST(RisingTotals, AQuotientThatIsNotInDoubtIsExact) {
  Prove(Theory::kPolynomial, [](Proof& proof) {
    const Word x = Word::Any("x");
    const Word total =
        Word::Any("total", fast::RisingTotals::kLeastTotal, fast::RisingTotals::kMostTotal);
    const Word reciprocal = Word::Any("reciprocal");
    const Exact word = *Word(UINT64_MAX) + 1;
    const Exact scale = *Word(TwoTo(fast::kFineBits));
    const Exact slack = *Word(fast::kFineSlack) * *total;
    const Exact product = *reciprocal * *total;
    proof.Assume(word * scale <= product && product < word * scale + slack);
    proof.Hint(total == 8192 && reciprocal == TwoTo(63) + 3 && x == UINT64_MAX - 8192);
    const Word fine = HighProduct(x, reciprocal);
    const Word quotient = fine >> fast::kFineBits;
    proof.Lemma(*x * word * scale <= *x * product);
    proof.Lemma(*x * product <= *x * (word * scale + slack));
    proof.Lemma(*x * slack < word * slack);
    proof.Lemma(*fine * word * *total <= *x * product);
    proof.Lemma(*x * product < (*fine + 1) * word * *total);
    proof.Lemma(*x * scale < (*fine + 1) * *total);
    proof.Lemma(*fine * *total < *x * scale + slack);
    const Exact exact = *quotient * *total <= *x && *x < (*quotient + 1) * *total;
    proof.Claim("exact", proof.Twin("exact", "there is never a doubt")
                             ? exact
                             : fast::IsInDoubt(fine) || exact);
  });
}

// The first code of a stream can equal the width, and the width need not be renormalised.
TEST(Stretch, TheFractionIsBelowOne) {
  Prove(Theory::kPolynomial, [](Proof& proof) {
    const auto width = Number<64>::Any("width", 1, UINT64_MAX);
    const auto code = proof.Twin("below", "the code may be above the width")
                          ? Number<64>::Any("code")
                          : Number<64>::Any("code", 0, width);
    const Number<64> fraction = shipped::Stretch{width, code}.Fraction();
    proof.Claim("below", proof.Needs() && Below(fraction, TwoTo(shipped::Stretch::kPointBits)));
  });
}

}  // namespace
}  // namespace acref::proofs
