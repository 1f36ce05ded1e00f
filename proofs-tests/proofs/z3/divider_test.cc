// The multiplication that stands for a division in every engine.
#include <gtest/gtest.h>

#include "proofs-tests/proofs/z3/wiring.h"

namespace acref::proofs {
namespace {

TEST(Divider, GivesTheQuotientOfEveryWordByEveryTotal) {
  Prove(Theory::kPolynomial, [](Proof& proof) {
    const Word x = Word::Any("x");
    const Word total =
        Word::Any("total", proof.Twin("no overflow", "the total may be 0") ? 0 : 1, TwoTo(32));
    const bool uncorrected = proof.Twin("exact", "the correction is left out");
    if (uncorrected) proof.Assume(total == 1);  // Only to shorten the search.
    const Word reciprocal = fast::Reciprocal(total);
    const Word quotient =
        uncorrected ? HighProduct(x, reciprocal) : fast::Quotient(x, total, reciprocal);
    proof.Claim("exact", *quotient * *total <= *x && *x < (*quotient + 1) * *total);
    proof.Claim("no overflow", proof.Needs());
  });
}

}  // namespace
}  // namespace acref::proofs
