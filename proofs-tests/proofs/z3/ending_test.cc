// The termination that `range` and `chevion` share (MACH-4, RANGE-4, CHEV-5), for any width from 2
// to 2^64 - 1 and any low.
#include <gtest/gtest.h>

#include "proofs-tests/proofs/z3/wiring.h"

namespace acref::proofs {
namespace {

// MACH-6 needs the cell to be more than a quarter of the width.
TEST(Ending, TheWidthHoldsTwoCellsButNotFour) {
  Prove(Theory::kBits, [](Proof& proof) {
    const Word width = Word::Any("width", 2);
    Word dropped = fast::DroppedBits(width);
    if (proof.Twin("two", "it drops a bit too many")) dropped = dropped + 1;
    if (proof.Twin("not four", "it drops a bit too few")) dropped = dropped - 1;
    const Word cell = Word(1) << dropped;
    proof.Claim("two", proof.Needs() && dropped <= 62 && 2 * *cell <= *width);
    proof.Claim("not four", *width < 4 * *cell);
  });
}

// CORE-7: whatever follows the stream, the code is in [low + offset, low + offset + cell).
TEST(Ending, TerminationLandsInsideTheInterval) {
  Prove(Theory::kLinear, {0, 62}, [](Proof& proof, int dropped) {
    const Word cell = TwoTo(dropped);
    const Word width =
        Word::Any("width", proof.Twin("inside", "the width holds one cell") ? cell : 2 * cell);
    const Word low = Word::Any("low");
    const Word offset = proof.Twin("first whole cell", "a whole low is rounded up too")
                            ? cell - low % cell
                            : fast::RoundUpOffset(low, dropped);
    proof.Claim("inside", proof.Needs() && *offset + *cell <= *width);
    proof.Claim("first whole cell",
                offset < cell && (low % cell + offset == 0 || low % cell + offset == cell));
  });
}

}  // namespace
}  // namespace acref::proofs
