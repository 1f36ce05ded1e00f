// Internal. The arithmetic of one coding step. `Word` is uint64_t in the coders and a solver's
// term in the proofs, so what is proved is this code.
#ifndef ACREF_FAST_ENGINES_STEPS_H_
#define ACREF_FAST_ENGINES_STEPS_H_

#include "fast/processor.h"

namespace acref::fast {

// A slice's part of the interval: [offset, offset + width), measured from low.
template <class Word>
struct Part {
  Word offset;
  Word width;
};

// x / total without dividing, from inverse = (2^64 - 1) / total and `high`, the top half of the
// product x * inverse. That is the quotient or one less.
template <class Word>
ACREF_INLINE Word CorrectedQuotient(Word x, Word total, Word high) {
  return high + Word(x - high * total >= total);
}

// RANGE-2, where unit = width / total.
template <class Word>
ACREF_INLINE Part<Word> RangePart(Word unit, Word start, Word frequency) {
  return {unit * start, unit * frequency};
}

// RANGE-5. `code` is the code value minus low.
template <class Word>
ACREF_INLINE Word RangeTarget(Word unit, Word code) {
  return code / unit;
}

// WNC-2. `over_total` divides by the total.
template <class Word, class Divide>
ACREF_INLINE Part<Word> WncPart(Word width, Word start, Word end, const Divide& over_total) {
  const Word offset = over_total(width * start);
  return {offset, over_total(width * end) - offset};
}

// WNC-5.
template <class Word>
ACREF_INLINE Word WncTarget(Word width, Word code, Word total) {
  return ((code + 1) * total - 1) / width;
}

// CHEV-4: one shift and one add stand for the product of the width and a half probability.
template <class Word>
ACREF_INLINE Word ShiftAndAdd(Word scaled, int shift) {
  return scaled + (scaled >> shift);
}

// CHEV-4. `start` and `frequency` are scaled already.
template <class Word>
ACREF_INLINE Part<Word> ChevionPart(Word width, int shift, Word start, Word frequency, bool last) {
  const Word offset = ShiftAndAdd(start, shift);
  return {offset, last ? width - offset : ShiftAndAdd(frequency, shift)};
}

// CHEV-6: the largest s with ShiftAndAdd(s, shift) <= code, again by shifts and adds alone. With
// x = 2^-shift, 1 / (1 + x) = (1 - x)(1 + x^2)(1 + x^4)..., which gives s to within one.
template <class Word>
ACREF_INLINE Word ChevionInverse(Word code, int shift) {
  constexpr int kPointBits = 30;
  Word estimate = (code + 1) << kPointBits;
  estimate = estimate - (estimate >> shift);
  for (int power = 2; power <= 32; power *= 2) {
    estimate = ShiftAndAdd(estimate, power * shift < 63 ? power * shift : 63);
  }
  const Word near = estimate >> kPointBits;
  return near + Word(ShiftAndAdd(near + 1, shift) <= code) - Word(ShiftAndAdd(near, shift) > code);
}

// CHEV-6: the largest start whose scaled form is at most `scaled`. It may reach the total.
template <class Word>
ACREF_INLINE Word Unscaled(Word scaled, Word total, int bits) {
  return ((scaled + 1) * total - 1) >> (bits - 1);
}

// MACH-4: what to add to low to reach a multiple of 2^dropped.
template <class Word>
ACREF_INLINE Word RoundUpOffset(Word low, int dropped) {
  const Word cell = Word(1) << dropped;
  return (cell - low % cell) % cell;
}

}  // namespace acref::fast

#endif  // ACREF_FAST_ENGINES_STEPS_H_
