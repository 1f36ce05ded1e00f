// Internal. The arithmetic of one step in av1, opus, rans, qm and mq. As in splits.h, each function
// is a template over the type of a word, with no branch, so that a solver can run it.
#ifndef ACREF_FAST_STANDARDS_PARTS_H_
#define ACREF_FAST_STANDARDS_PARTS_H_

#include "fast/standards/splits.h"

namespace acref::fast {

// AV1-4. `rest` is 32768 - c[s], and `floor` is 4 (N - 1 - s). The product needs 17 bits, so it is
// halved first, and the whole fits the 16-bit lanes of a vector.
template <class Word>
Word Av1Above(Word range, Word rest, Word floor) {
  return (range >> 8) * (rest >> 7) + ((range >> 9) & -((rest >> 6) & 1)) + floor;
}

// The same in a word that has room for the product.
template <class Word>
Word Av1WideAbove(Word range, Word rest, Word floor) {
  return ((range >> 8) * (rest >> 6) >> 1) + floor;
}

// AV1-4 for a decision. It gives twice each width, or 1 more, so that nothing waits for the
// halving.
template <class Word>
struct Av1Decision {
  Av1Decision(Word range, Word rest)
      : product((range >> 8) * (rest >> 6)),
        twice_zero(range + range - Word(7) - product),
        twice_one(product + Word(8)) {}

  Word product;
  Word twice_zero;
  Word twice_one;
};

// AV1-3, on 32768 - c[i]. `before` is all ones if i is below the symbol.
template <class Word, class Rate>
Word Av1Adapted(Word rest, Word before, Rate rate) {
  return Select(before, Word(rest + ((32768 - rest) >> rate)), Word(rest - (rest >> rate)));
}

// OPUS-2: where a slice that starts at `start` begins, with unit = range / total. `later` is all
// ones unless the start is 0.
template <class Word>
Word OpusOffset(Word range, Word unit, Word start, Word total, Word later) {
  return (range - unit * (total - start)) & later;
}

// The same for a total of 2^bits, measured from the top. `rest` is the total less a start above 0.
template <class Word>
Word OpusAbove(Word range, Word bits, Word rest) {
  return (range >> bits) * rest;
}

// RANS-2, for a total of 2^bits. The remainder is x less quotient * frequency, so it needs no
// second division.
template <class Word>
Word RansPush(Word x, Word quotient, Word start, Word frequency, Word bits) {
  return x + start + quotient * ((Word(1) << bits) - frequency);
}

// RANS-4.
template <class Word>
Word RansPop(Word x, Word start, Word frequency, Word bits) {
  return (x >> bits) * frequency + (x & ((Word(1) << bits) - Word(1))) - start;
}

// QM-3 and MQ-4: all ones if A - Qe < Qe. Both are below 2^17 in a word of 32 bits.
template <class Word>
Word QeExchanged(Word a, Word qe) {
  return -((a - qe - qe) >> 31);
}

}  // namespace acref::fast

#endif  // ACREF_FAST_STANDARDS_PARTS_H_
