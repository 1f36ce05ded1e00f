// Internal. Which function of fast/engines/steps.h each engine calls, and with what. This wiring is
// a hand-written model; wiring_test.cc holds it to the engines' classes. It divides exactly where
// they use a Divider, which divider_test.cc proves to be the same.
#ifndef ACREF_PROOFS_TESTS_PROOFS_Z3_WIRING_H_
#define ACREF_PROOFS_TESTS_PROOFS_Z3_WIRING_H_

#include <string>

#include "fast/engines/machine.h"
#include "fast/engines/steps.h"
#include "proofs-tests/proofs/z3/word.h"

namespace acref::proofs {

using Part = fast::Part<Word>;

struct Edges {
  Word start;
  Word end;
};

// Any slice of a table with this total (CORE-2).
inline Edges AnyEdges(const std::string& name, const Word& total) {
  const Word start = Word::Any(name + "_start", 0, total - 1);
  return {start, Word::Any(name + "_end", start + 1, total)};
}

inline Exact Holds(const Part& part, const Word& code) {
  return part.offset <= code && *code + 1 <= *part.offset + *part.width;
}

inline Exact Holds(const Edges& slice, const Word& target) {
  return slice.start <= target && *target + 1 <= *slice.end;
}

struct Over {
  Word operator()(const Word& x) const { return x / total; }
  Word total;
};

inline Part RangeNarrow(const Word& unit, const Edges& slice) {
  return fast::RangePart(unit, slice.start, slice.end - slice.start);
}

inline Word RangeFraction(const Word& width, const Word& code) {
  return code / ((width >> fast::kFractionBits) + 1);
}

inline Word WncFraction(const Word& width, const Word& code) {
  return (code << fast::kFractionBits) / width;
}

inline Part WncNarrow(const Word& width, const Edges& slice, const Word& total) {
  return fast::WncPart(width, slice.start, slice.end, Over{total});
}

struct Window {
  Word low;
  Word width;
  Word shift;
};

// `low` has the part's offset added already.
inline Window WncEnter(const Word& low, const Word& width, int bits) {
  const Word shift = fast::WncShift(low, width, bits);
  return {fast::WncShiftedLow(low, shift, Word(TwoTo(bits - 1))), width << shift, shift};
}

inline Edges ChevionScale(const Edges& slice, const Word& total, int bits) {
  return {fast::ScaledEdge(slice.start, bits, Over{total}),
          fast::ScaledEdge(slice.end, bits, Over{total})};
}

inline Part ChevionNarrow(const Word& width, int shift, const Edges& scaled, bool last) {
  return fast::ChevionPart(width, shift, scaled.start, scaled.end - scaled.start, last);
}

}  // namespace acref::proofs

#endif  // ACREF_PROOFS_TESTS_PROOFS_Z3_WIRING_H_
