// One step of `chevion`, from any width that keeps CHEV-1, at every width from 12 to 32 bits. The
// scaling and the shift L are proved first; the other proofs start from what they show.
#include <gtest/gtest.h>

#include "proofs-tests/proofs/z3/wiring.h"

namespace acref::proofs {
namespace {

constexpr Cases kEveryWidth = {12, 32};
constexpr Cases kEveryShift = {.first = 1, .last = 31, .broken = 1};

// CHEV-2: slices stay in order and non-empty, and only the last one reaches half.
TEST(Chevion, ScalingKeepsSlicesNonEmptyAndInOrder) {
  Prove(Theory::kPolynomial, kEveryWidth, [](Proof& proof, int bits) {
    const uint64_t half = TwoTo(bits - 1);
    Word total = Word::Any("total", 1, half);
    if (proof.Twin("non-empty", "totals go up to twice half")) total = 2 * half;
    if (proof.Twin("no overflow", "totals go up to 2^33")) total = TwoTo(33);
    const Edges slice = AnyEdges("slice", total);
    Edges scaled = ChevionScale(slice, total, bits);
    if (proof.Twin("last", "the end is rounded up")) scaled.end = scaled.end + 1;
    proof.Claim("non-empty", scaled.start >= 0 && scaled.start < scaled.end);
    proof.Claim("last", ite(slice.end == total, scaled.end == half, scaled.end < half));
    proof.Claim("no overflow", proof.Needs());
  });
}

// CHEV-6: the target reaches a slice's start exactly if the scaled target reaches its scaled start.
TEST(Chevion, UnscalingInvertsScaling) {
  Prove(Theory::kPolynomial, kEveryWidth, [](Proof& proof, int bits) {
    const Word total = Word::Any("total", 1, TwoTo(bits - 1));
    const Word start = Word::Any("start", 0, total - 1);
    const Word scaled = Word::Any(
        "scaled", 0, proof.Twin("no overflow", "the code has 40 bits") ? TwoTo(40) : TwoTo(bits));
    Word target = fast::Unscaled(scaled, total, bits);
    if (proof.Twin("inverse", "it is unscaled naively")) target = scaled * total >> (bits - 1);
    if (proof.Twin("in the table", "the target is not capped"))
      target = ((scaled + 1) * total - 1) >> (bits - 1);
    proof.Claim("in the table", target < total);
    proof.Claim("inverse",
                (fast::ScaledEdge(start, bits, Over{total}) <= scaled) == (start <= target));
    proof.Claim("no overflow", proof.Needs());
  });
}

// `step` is half / 2^L. The width is below half + 2 step, and at least half + step unless it is
// half itself. There the code has step = 1, where the spec has 1/2; both shift any slice to 0.
Exact FitsShift(const Word& width, const Word& half, const Word& step) {
  return *width < *half + 2 * *step && (*width >= *half + *step || (width == half && step == 1));
}

// CHEV-3.
TEST(Chevion, TheShiftFindsTheSecondOne) {
  Prove(Theory::kBits, kEveryWidth, [](Proof& proof, int bits) {
    const Word half = TwoTo(bits - 1);
    const Word width = Word::Any("width", half, 2 * half - 1);
    Word shift = fast::ChevionShift(width, half, bits);
    if (proof.Twin("no overflow", "a width of half is forgotten"))
      shift = fast::NormalisingShift(width - half, bits);
    if (proof.Twin("second one", "the shift is 1 too long")) shift = shift + 1;
    proof.Claim("no overflow", proof.Needs() && shift >= 1 && shift < bits);
    proof.Claim("second one", FitsShift(width, half, half >> shift));
  });
}

// Any width with this shift. Half is any multiple of 2^shift up to 2^31, which covers all widths.
struct Step {
  Step(Proof& proof, int shift)
      : step(Word::Any("step", 1, TwoTo(31 - shift))), half(step << shift) {
    proof.Assume(FitsShift(width, half, step));
  }

  [[nodiscard]] Edges AnyLast() const { return {Word::Any("last_start", 0, half - 1), half}; }

  Word step;
  Word half;
  Word width = Word::Any("width");
};

// MACH-2, CHEV-4.
TEST(Chevion, PartsAreNonEmptyDisjointAndNested) {
  Prove(Theory::kLinear, kEveryShift, [](Proof& proof, int shift) {
    const Step step(proof, shift);
    const bool too_short = proof.Twin("non-empty", "the shift is 1 too short") ||
                           proof.Twin("no overflow", "the width is overestimated");
    const int used = too_short ? shift - 1 : shift;
    const Edges slice = AnyEdges("slice", step.half - 1);
    const Edges later = step.AnyLast();
    Part part = ChevionNarrow(step.width, used, slice, false);
    Part last = ChevionNarrow(step.width, used, later, true);
    if (proof.Twin("disjoint", "a part is 1 too wide")) part.width = part.width + 1;
    if (proof.Twin("nested", "the last part is 1 too wide")) last.width = last.width + 1;
    const Exact end = *part.offset + *part.width;
    proof.Claim("non-empty", part.width >= 1 && last.width >= 1);
    proof.Claim("nested", end <= *step.width && *last.offset + *last.width <= *step.width);
    // An offset does not depend on whether the slice is the last, so `later` stands for any.
    proof.Claim("disjoint", implies(slice.end <= later.start, end <= *last.offset));
    proof.Claim("no overflow", proof.Needs());
  });
}

// MACH-5, CHEV-6. With UnscalingInvertsScaling, the decoder takes the last entry whose offset is at
// most the code. As parts are disjoint and in order, that is the encoder's.
TEST(Chevion, TheInverseFindsTheLastOffsetAtOrBelowTheCode) {
  Prove(Theory::kLinear, kEveryShift, [](Proof& proof, int shift) {
    const Word code = Word::Any(
        "code", 0, proof.Twin("no overflow", "the code has 35 bits") ? TwoTo(35) : TwoTo(32) - 1);
    const Word start = Word::Any("start", 0, TwoTo(31));
    const Word found = proof.Twin("inverse", "the series stops after one term")
                           ? code - (code >> shift)
                           : fast::ChevionInverse(code, shift);
    proof.Claim("inverse",
                found <= code && (fast::ShiftAndAdd(start, shift) <= code) == (start <= found));
    proof.Claim("no overflow", proof.Needs());
  });
}

// CHEV-7, with the denominators multiplied out.
TEST(Chevion, TheShareIsWithinItsBound) {
  Prove(Theory::kPolynomial, kEveryShift, [](Proof& proof, int shift) {
    const Step step(proof, shift);
    const Edges slice = AnyEdges("slice", step.half - 1);
    int used = shift;
    if (proof.Twin("least", "the shift is 1 too long")) ++used;
    if (proof.Twin("most", "the shift is 1 too short")) --used;
    const Exact p = *slice.end - *slice.start;
    const Exact got = *ChevionNarrow(step.width, used, slice, false).width * *step.half;
    proof.Claim("most", got <= p * *step.width);
    proof.Claim("least", 4 * (p + 1) * got >= 3 * p * p * *step.width);
  });
}

// CHEV-7.
TEST(Chevion, TheLastShareIsWithinItsBound) {
  Prove(Theory::kPolynomial, kEveryShift, [](Proof& proof, int shift) {
    const Step step(proof, shift);
    const Edges slice = step.AnyLast();
    int used = shift;
    if (proof.Twin("least", "the shift is 1 too short")) --used;
    if (proof.Twin("most", "the shift is 1 too long")) ++used;
    const Exact half = *step.half;
    const Exact start = *slice.start;
    const Exact got = *ChevionNarrow(step.width, used, slice, true).width * half;
    proof.Claim("least", got >= (half - start) * *step.width);
    proof.Claim("most",
                4 * got <= (4 * half - 3 * ite(start >= 1, start - 1, start)) * *step.width);
  });
}

// CHEV-1, CHEV-5, MACH-3. Only one shift leaves the width between half and twice half.
TEST(Chevion, RenormalisationRestoresTheInvariant) {
  Prove(Theory::kBits, kEveryWidth, [](Proof& proof, int bits) {
    const Word part = Word::Any("part", proof.Twin("no overflow", "a part may be empty") ? 0 : 1,
                                TwoTo(bits) - 1);
    Word shift = fast::NormalisingShift(part, bits);
    if (proof.Twin("invariant", "it shifts once at most")) shift = Select(shift > 1, 1, shift);
    const Word width = part << shift;
    proof.Claim("no overflow", proof.Needs() && shift < bits);
    proof.Claim("invariant", width >= TwoTo(bits - 1) && width < TwoTo(bits));
  });
}

}  // namespace
}  // namespace acref::proofs
