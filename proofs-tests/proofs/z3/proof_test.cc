// The prover itself must object to a theorem that is false, empty or untested.
#include <gtest/gtest.h>

#include "proofs-tests/proofs/z3/number.h"
#include "proofs-tests/proofs/z3/word.h"

namespace acref::proofs {
namespace {

void ExpectObjection(const std::string& words, const std::function<void(Proof&)>& theorem) {
  for (const Theory theory : {Theory::kLinear, Theory::kPolynomial, Theory::kBits}) {
    const std::string objections =
        Objections(theory, {}, [&](Proof& proof, int /*which*/) { theorem(proof); });
    EXPECT_NE(objections.find(words), std::string::npos) << objections;
  }
}

TEST(Prover, ObjectsToAFalseClaimOrLemma) {
  ExpectObjection("is false", [](Proof& proof) { proof.Claim("small", Word::Any("x") < 9); });
  ExpectObjection("is false", [](Proof& proof) { proof.Lemma(Word::Any("x") < 9); });
}

TEST(Prover, ObjectsToPremisesThatContradictEachOther) {
  ExpectObjection("the premises are unsat",
                  [](Proof& proof) { proof.Claim("small", Word::Any("x", 20, 10) < 9); });
}

TEST(Prover, ObjectsToAMissingOrHarmlessTwin) {
  ExpectObjection("nothing is claimed", [](Proof& /*proof*/) {});
  ExpectObjection("has no twin",
                  [](Proof& proof) { proof.Claim("small", Word::Any("x", 0, 5) < 9); });
  ExpectObjection("no counterexample", [](Proof& proof) {
    proof.Claim("small", Word::Any("x", 0, proof.Twin("small", "x may be 6") ? 6 : 5) < 9);
  });
}

// True, but far beyond the budget when done bit by bit.
TEST(Prover, ObjectsToUnknown) {
  const std::string objections = Objections(Theory::kBits, {}, [](Proof& proof, int /*which*/) {
    const Word x = Word::Any("x");
    const Word y = Word::Any("y", 1);
    proof.Claim("division", x / y * y + x % y == x);
  });
  EXPECT_NE(objections.find("is unknown"), std::string::npos) << objections;
}

TEST(Proof, FollowsEveryPathThroughTheBranches) {
  for (const int wrong : {0, 1, 2, 3, 4}) {
    const auto theorem = [&](Proof& proof, int /*which*/) {
      const auto x = Number<8>::Any("x");
      const int path = ((x & 1) == 1 ? 1 : 0) + ((x & 2) == 2 ? 2 : 0);
      const bool off = proof.Twin("path", "it is 1 off") || path == wrong;
      proof.Claim("path", Equal(x & 3, off ? path + 1 : path));
    };
    EXPECT_EQ(Objections(Theory::kBits, {}, theorem).empty(), wrong == 4);
  }
}

}  // namespace
}  // namespace acref::proofs
