// Internal. The arithmetic of one coding step. `Word` is uint64_t in the coders and a solver's
// term in the proofs, so what is proved is this code.
#ifndef ACREF_FAST_ENGINES_STEPS_H_
#define ACREF_FAST_ENGINES_STEPS_H_

#include <cstdint>

#include "fast/processor.h"

namespace acref::fast {

// A slice's part of the interval: [offset, offset + width), measured from low.
template <class Word>
struct Part {
  Word offset;
  Word width;
};

// The operations that cannot be overloaded as operators. A solver's term has its own.
ACREF_INLINE int LeadingZeros(uint64_t value) { return __builtin_clzll(value); }
ACREF_INLINE uint64_t HighProduct(uint64_t a, uint64_t b) {
  return static_cast<uint64_t>((static_cast<unsigned __int128>(a) * b) >> 64);
}
ACREF_INLINE uint64_t Select(bool first, uint64_t a, uint64_t b) { return first ? a : b; }

template <class Word>
ACREF_INLINE Word Reciprocal(Word total) {
  return UINT64_MAX / total;
}

// x / total without dividing. The top half of the product is the quotient or one less.
template <class Word>
ACREF_INLINE Word Quotient(Word x, Word total, Word reciprocal) {
  const Word high = HighProduct(x, reciprocal);
  return high + Word(x - high * total >= total);
}

// RANGE-2, where unit = width / total.
template <class Word>
ACREF_INLINE Part<Word> RangePart(Word unit, Word start, Word frequency) {
  return {unit * start, unit * frequency};
}

// RANGE-3, all bytes at once.
template <class Word>
ACREF_INLINE auto RangeShift(Word width, int bits) {
  return (LeadingZeros(width) & ~7) - (64 - bits);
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

// WNC-3, all doublings at once: first the bits that low and high share, then those where low
// goes on with 1 and high with 0. One more bit below each (0 and 1) makes them always differ.
template <class Word>
ACREF_INLINE auto WncShift(Word part_low, Word part_width, int bits) {
  const Word low = 2 * part_low;
  const Word high = low + 2 * part_width - 1;
  const Word straddles = low & ~high;
  return LeadingZeros((low ^ high) & ~(2 * straddles)) - (63 - bits);
}

// WNC-3: the register L after those doublings.
template <class Word, class Count>
ACREF_INLINE Word WncShiftedLow(Word part_low, Count shift, Word half) {
  return (part_low << shift) & (half - 1);
}

// WNC-4: what to add to low.
template <class Word>
ACREF_INLINE Word WncEndOffset(Word low, Word half) {
  return Select(low < half / 2, half / 2, half) - low;
}

// WNC-5.
template <class Word>
ACREF_INLINE Word WncTarget(Word width, Word code, Word total) {
  return ((code + 1) * total - 1) / width;
}

// CHEV-2: a slice's start or end, in half probabilities.
template <class Word, class Divide>
ACREF_INLINE Word ScaledEdge(Word edge, int bits, const Divide& over_total) {
  return over_total(edge << (bits - 1));
}

// CHEV-5: the shifts that set the register's top bit. `width` is not 0.
template <class Word>
ACREF_INLINE auto NormalisingShift(Word width, int bits) {
  return LeadingZeros(width) - (64 - bits);
}

// CHEV-3. With no second one this is bits - 1, not bits; either shifts a scaled value to 0.
template <class Word>
ACREF_INLINE auto ChevionShift(Word width, Word half, int bits) {
  return NormalisingShift((width - half) | 1, bits);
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

// CHEV-6: the largest start whose scaled form is at most `scaled`. The last entry also owns all
// that lies above the scaled table.
template <class Word>
ACREF_INLINE Word Unscaled(Word scaled, Word total, int bits) {
  const Word start = ((scaled + 1) * total - 1) >> (bits - 1);
  return Select(start < total - 1, start, total - 1);
}

// MACH-4: k, the bits of low that the stream leaves out.
template <class Word>
ACREF_INLINE auto DroppedBits(Word width) {
  return 62 - LeadingZeros(width);
}

// MACH-4: what to add to low to reach a multiple of 2^dropped.
template <class Word>
ACREF_INLINE Word RoundUpOffset(Word low, int dropped) {
  const Word cell = Word(1) << dropped;
  return (cell - low % cell) % cell;
}

}  // namespace acref::fast

#endif  // ACREF_FAST_ENGINES_STEPS_H_
