// One step of `wnc`, from any state that keeps WNC-1, at every width from 4 to 32 bits.
#include <gtest/gtest.h>

#include "proofs-tests/proofs/z3/wiring.h"

namespace acref::proofs {
namespace {

constexpr Cases kEveryWidth = {4, 32};

// The quarter is any number up to 2^30, which covers all widths in one proof.
struct Step {
  Word quarter = Word::Any("quarter", 4, TwoTo(30));
  Word width = Word::Any("width", quarter + 1, 4 * quarter);
  Word total = Word::Any("total", 1, quarter);
};

// MACH-2, WNC-2.
TEST(Wnc, PartsAreNonEmptyDisjointAndNested) {
  Prove(Theory::kPolynomial, [](Proof& proof) {
    Step step;
    if (proof.Twin("non-empty", "totals go up to half")) step.total = 2 * step.quarter;
    if (proof.Twin("no overflow", "the register has 34 bits")) step.width = TwoTo(34);
    const Edges slice = AnyEdges("slice", step.total);
    const Edges later = AnyEdges("later", step.total);
    Part part = WncNarrow(step.width, slice, step.total);
    if (proof.Twin("nested", "high is 1 too high") ||
        proof.Twin("disjoint", "a part is 1 too wide"))
      part.width = part.width + 1;
    const Exact end = *part.offset + *part.width;
    proof.Claim("non-empty", part.width >= 1);
    proof.Claim("nested", end <= *step.width);
    proof.Claim("no overflow", proof.Needs());
    proof.Claim("disjoint", implies(slice.end <= later.start,
                                    end <= *WncNarrow(step.width, later, step.total).offset));
  });
}

// MACH-5, WNC-5: every code below the width has a slice, so every stream is valid.
TEST(Wnc, TheTargetIsInASliceExactlyIfTheCodeIsInItsPart) {
  Prove(Theory::kPolynomial, [](Proof& proof) {
    Step step;
    if (proof.Twin("no overflow", "the register has 35 bits")) step.width = TwoTo(35);
    const Edges slice = AnyEdges("slice", step.total);
    const Word code = Word::Any("code", 0, step.width - 1);
    Word target = fast::WncTarget(step.width, code, step.total);
    if (proof.Twin("inverse", "the code is scaled naively"))
      target = code * step.total / step.width;
    if (proof.Twin("no gaps", "1 is not taken off")) target = (code + 1) * step.total / step.width;
    proof.Claim("no gaps", target < step.total);
    proof.Claim("no overflow", proof.Needs());
    proof.Claim("inverse",
                Holds(WncNarrow(step.width, slice, step.total), code) == Holds(slice, target));
  });
}

// WNC-6, with the denominators multiplied out.
TEST(Wnc, TheShareIsWithinItsBound) {
  Prove(Theory::kPolynomial, [](Proof& proof) {
    const Step step;
    const Edges slice = AnyEdges("slice", step.total);
    const Word frequency = slice.end - slice.start;
    const Word k = step.quarter * frequency / step.total;
    Part part = WncNarrow(step.width, slice, step.total);
    if (proof.Twin("least", "a part is 1 too narrow")) part.width = part.width - 1;
    if (proof.Twin("most", "a part is 1 too wide")) part.width = part.width + 1;
    const Exact got = *part.width * *step.total;
    const Exact ideal = *step.width * *frequency;
    proof.Lemma(k >= 1);
    proof.Lemma(ideal - *step.total < got && got < ideal + *step.total);
    proof.Lemma(*k * *step.total <= ideal);
    proof.Lemma(k <= part.width);
    proof.Claim("least", got * (*k + 1) >= ideal * *k);
    proof.Claim("most", got * *k <= ideal * (*k + 1));
  });
}

// WNC-1, and no row of WNC-3 applies.
Exact AtRest(const Word& low, const Word& width, int bits) {
  const Exact quarter = *Word(TwoTo(bits - 2));
  const Exact high = *low + *width - 1;
  return *low < 2 * quarter && 2 * quarter <= high && high < 4 * quarter && *width > quarter &&
         (*low < quarter || high >= 3 * quarter);
}

// WNC-1, WNC-3, MACH-3. If no row applies, the one-shot form does nothing. Otherwise it does what
// it does after that row, with one more shift. By induction, it is the spec's loop.
TEST(Wnc, OneShotRenormalisationIsTheSpecsLoop) {
  Prove(Theory::kBits, kEveryWidth, [](Proof& proof, int bits) {
    const uint64_t quarter = TwoTo(bits - 2);
    const uint64_t half = 2 * quarter;
    const Word low = Word::Any("low", 0, 2 * half - 1);
    const Word width = Word::Any("width", 1, 2 * half - low);
    const auto enter = [&](const Word& part_low, const Word& part_width) {
      Window window = WncEnter(part_low, part_width, bits);
      if (proof.Twin("invariant", "it never straddles the middle")) {
        const Word high = part_low + part_width - 1;
        window.width = part_width << fast::NormalisingShift((part_low ^ high) | 1, bits);
      }
      if (proof.Twin("loop", "the top bit of low is kept"))
        window.low = (part_low << window.shift) & (2 * half - 1);
      if (proof.Twin("no overflow", "it counts zeros in the whole word"))
        window.shift = fast::WncShift(part_low, part_width, 63);
      return window;
    };
    const Window now = enter(low, width);
    proof.Claim("no overflow", proof.Needs() && now.shift <= bits);
    proof.Claim("invariant", AtRest(now.low, now.width, bits));

    const Word high = low + width - 1;
    const Exact applies = high < half || low >= half || (low >= quarter && high < half + quarter);
    const Word amount = Select(high < half, 0, Select(low >= half, half, quarter));
    const Window next = enter(2 * (low - amount), 2 * width);
    proof.Claim("loop", ite(applies, now.shift == next.shift + 1 && now.low == next.low,
                            now.shift == 0 && now.low == low));
  });
}

// WNC-4, MACH-6, CORE-7: the stream names a whole quarter of the window, inside the interval.
TEST(Wnc, TerminationLandsInsideTheInterval) {
  Prove(Theory::kBits, kEveryWidth, [](Proof& proof, int bits) {
    const Word quarter = TwoTo(bits - 2);
    const Word low = Word::Any("low");
    const Word width = Word::Any("width");
    proof.Assume(AtRest(low, width, bits));
    Word offset = fast::WncEndOffset(low, 2 * quarter);
    if (proof.Twin("inside", "it always ends at the middle")) offset = 2 * quarter - low;
    if (proof.Twin("whole", "low is not rounded")) offset = 0;
    proof.Claim("inside", proof.Needs() && *offset + *quarter <= *width);
    proof.Claim("whole", (low + offset) % quarter == 0);
  });
}

}  // namespace
}  // namespace acref::proofs
