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

}  // namespace acref::fast

#endif  // ACREF_FAST_STANDARDS_SPLITS_H_
