// One step of `range`, from any width that keeps RANGE-1 and with any total up to 2^32.
#include <gtest/gtest.h>

#include "proofs-tests/proofs/z3/shipped.h"
#include "proofs-tests/proofs/z3/wiring.h"

namespace acref::proofs {
namespace {

constexpr int kBits = 64;

Word AnyWidth() { return Word::Any("width", TwoTo(56)); }
Word AnyTotal() { return Word::Any("total", 1, TwoTo(32)); }

// MACH-2, RANGE-2.
TEST(Range, PartsAreNonEmptyDisjointAndNested) {
  Prove(Theory::kPolynomial, [](Proof& proof) {
    const Word width =
        proof.Twin("non-empty", "the width may fall to 2^31") ? Word(TwoTo(31)) : AnyWidth();
    const Word total = AnyTotal();
    Word unit = width / total;
    if (proof.Twin("nested", "the unit is rounded up")) unit = unit + 1;
    if (proof.Twin("no overflow", "the product comes first")) unit = width * 2 / total;
    const Edges slice = AnyEdges("slice", total);
    const Edges later = AnyEdges("later", total);
    Part part = RangeNarrow(unit, slice);
    if (proof.Twin("disjoint", "a part is 1 too wide")) part.width = part.width + 1;
    const Exact end = *part.offset + *part.width;
    proof.Claim("non-empty", part.width >= TwoTo(24));
    proof.Claim("nested", end <= *width);
    proof.Claim("no overflow", proof.Needs());
    proof.Claim("disjoint",
                implies(slice.end <= later.start, end <= *RangeNarrow(unit, later).offset));
  });
}

// RANGE-2. `periodic` has totals that are powers of two, and shifts where others divide. The unit
// is the same, so the other claims here hold for it too.
TEST(Range, TheDyadicUnitIsTheQuotient) {
  Prove(Theory::kLinear, {0, 32, 16}, [](Proof& proof, int power) {
    const uint64_t total = TwoTo(power) * (proof.Twin("quotient", "the total is 3 2^k") ? 3 : 1);
    shipped::Range range = {Number<64>::Any("width")};
    range.SetDyadicTotal(total);
    const Exact times = *range.unit_ * *Word(total);
    proof.Claim("quotient",
                proof.Needs() && times <= *range.width_ && *range.width_ < times + *Word(total));
  });
}

// MACH-5, RANGE-5. A code in the gap at the top therefore has a target in no slice.
TEST(Range, TheTargetIsInASliceExactlyIfTheCodeIsInItsPart) {
  Prove(Theory::kPolynomial, [](Proof& proof) {
    const Word total = AnyTotal();
    const Word width =
        proof.Twin("no overflow", "the width may be below the total") ? Word(1) : AnyWidth();
    const Word unit = width / total;
    const Edges slice = AnyEdges("slice", total);
    const Word code = Word::Any("code");
    Word target = fast::RangeTarget(unit, code);
    if (proof.Twin("inverse", "the target is 1 too high")) target = target + 1;
    proof.Claim("inverse", Holds(RangeNarrow(unit, slice), code) == Holds(slice, target));
    proof.Claim("no overflow", proof.Needs());
  });
}

// RANGE-6, with the denominators multiplied out.
TEST(Range, TheShareIsWithinItsBound) {
  Prove(Theory::kPolynomial, [](Proof& proof) {
    const Word width = AnyWidth();
    const Word total = AnyTotal();
    const Edges slice = AnyEdges("slice", total);
    const Word least_unit = TwoTo(56) / total;
    Word unit = width / total;
    if (proof.Twin("least", "the unit is 1 too small")) unit = unit - 1;
    if (proof.Twin("most", "the unit is rounded up")) unit = unit + 1;
    const Exact got = *RangeNarrow(unit, slice).width * *total;
    const Exact ideal = *width * (*slice.end - *slice.start);
    proof.Lemma(least_unit <= unit);
    proof.Claim("most", got <= ideal);
    proof.Claim("least", got * (*least_unit + 1) >= ideal * *least_unit);
  });
}

// RANGE-1, RANGE-3, MACH-3. "non-empty" above gives the least width of a part.
TEST(Range, RenormalisationRestoresTheInvariant) {
  Prove(Theory::kBits, [](Proof& proof) {
    const Word part = Word::Any("part", proof.Twin("room", "a part may be 1 wide") ? 1 : TwoTo(24));
    Word shift = fast::RangeShift(part, kBits);
    if (proof.Twin("invariant", "it shifts one byte at most")) shift = Select(shift > 8, 8, shift);
    if (proof.Twin("fewest bytes", "it shifts by bits")) shift = LeadingZeros(part);
    if (proof.Twin("no overflow", "it shifts a byte too many")) shift = shift + 8;
    const Word width = part << shift;
    proof.Claim("no overflow", proof.Needs() && (width >> shift) == part);
    proof.Claim("invariant", width >= TwoTo(56));
    proof.Claim("fewest bytes", (shift & 7) == 0 && (shift == 0 || (width >> 8) < TwoTo(56)));
    proof.Claim("room", shift <= 32);
  });
}

}  // namespace
}  // namespace acref::proofs
