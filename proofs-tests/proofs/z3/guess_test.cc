// Decoding by a guess (fast/models/guesses.h). These are hand-written models of one line each;
// wiring_test.cc compares the two fractions with the code.
#include <gtest/gtest.h>

#include "proofs-tests/proofs/z3/wiring.h"

namespace acref::proofs {
namespace {

// The decoder's one comparison, which relies on wrapping round, is the two of MACH-5.
TEST(Guess, IsAcceptedExactlyIfItsPartHoldsTheCode) {
  Prove(Theory::kBits, [](Proof& proof) {
    const Word offset = Word::Any("offset");
    const bool overhangs = proof.Twin("accepted", "a part may reach past the register");
    const Word width = Word::Any("width", 0, overhangs ? Word(UINT64_MAX) : ~offset);
    const Word code = Word::Any("code");
    proof.Claim("accepted", (code - offset < width) == Holds(Part{offset, width}, code));
  });
}

// The first code of a `range` stream can equal the width.
TEST(Guess, IsLookedUpInsideItsTable) {
  constexpr uint64_t kCells = uint64_t{1} << fast::kFractionBits;
  Prove(Theory::kPolynomial, [](Proof& proof) {
    const Word width = Word::Any("width", TwoTo(56));
    const Word code = Word::Any("code", 0, width);
    const Word cell = proof.Twin("range", "the width is taken to be its least")
                          ? code / TwoTo(44)
                          : RangeFraction(width, code);
    proof.Claim("range", proof.Needs() && cell < kCells);
  });
  Prove(Theory::kPolynomial, [](Proof& proof) {
    const Word width = Word::Any("width", 1, TwoTo(32));
    const Word code =
        Word::Any("code", 0, proof.Twin("wnc", "the code may be the width") ? width : width - 1);
    const Word cell = WncFraction(width, code);
    proof.Claim("wnc", proof.Needs() && cell < kCells);
  });
}

}  // namespace
}  // namespace acref::proofs
