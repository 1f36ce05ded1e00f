// Internal. The arithmetic of one decision in the binary standards. Each is a template over the
// type of a word, with no branch, so that a solver can run it on symbolic words.
#ifndef ACREF_FAST_STANDARDS_SPLITS_H_
#define ACREF_FAST_STANDARDS_SPLITS_H_

namespace acref::fast {

// `mask` is all ones or all zeros. A decision is as good as random, so a branch would often miss.
template <class Word>
Word Select(Word mask, Word if_ones, Word if_zeros) {
  return if_zeros ^ ((if_ones ^ if_zeros) & mask);
}

// VP8-2, with the 1 and the p folded into one term that does not wait for the range.
template <class Word>
Word Vp8Split(Word range, Word p) {
  return (range * p + (Word(256) - p)) >> 8;
}

// LZMA-2: the width of a 0.
template <class Word>
Word LzmaSplit(Word range, Word p) {
  return (range >> 11) * p;
}

// LZMA-3. After a 0, p + (2048 - p) div 32 equals p - floor((p - 2017) / 32), so both decisions
// move p a 32nd of the way to a target. Adding 2048 keeps the dividend above 0.
template <class Word>
Word LzmaAdapt(Word p, Word ones) {
  return p + Word(64) - ((p + Select(ones, Word(2048), Word(31))) >> 5);
}

// CABAC-3: `row` has the state's four widths, the first in its lowest byte.
template <class Word>
Word CabacWidth(Word range, Word row) {
  return (row >> ((range >> 3) & Word(24))) & Word(255);
}

// FFV1-3: the width of a 1.
template <class Word>
Word Ffv1Width(Word range, Word state) {
  return (range * state) >> 8;
}

}  // namespace acref::fast

#endif  // ACREF_FAST_STANDARDS_SPLITS_H_
