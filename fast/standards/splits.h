// Internal. The arithmetic of one decision in the binary standards. Each is a template over the
// type of a word, with no branch, so that a solver can run it on symbolic words.
#ifndef ACREF_FAST_STANDARDS_SPLITS_H_
#define ACREF_FAST_STANDARDS_SPLITS_H_

namespace acref::fast {

// A decision is as good as random, so a branch would often miss. This asks for a conditional move.
template <class Word>
Word Either(bool first, Word if_true, Word if_false) {
#if __has_builtin(__builtin_unpredictable)
  return __builtin_unpredictable(first) ? if_true : if_false;
#else
  return first ? if_true : if_false;
#endif
}

// The same for the lanes of a vector. `mask` is all ones or all zeros.
template <class Word>
Word Select(Word mask, Word if_ones, Word if_zeros) {
  return if_zeros ^ ((if_ones ^ if_zeros) & mask);
}

// VP8-2. The width of a decision's part is (range * times + plus) >> 24, for a 1 as for a 0. So an
// encoder picks the two numbers before it has the range, and the part stands at the top of a word.
template <class Word>
struct Vp8Line {
  static Vp8Line Of(Word p, bool one) {
    return {Either(one, Word(256) - p, p) << 16, Either(one, p - Word(1), Word(256) - p) << 16};
  }

  [[nodiscard]] Word At(Word range) const { return range * times + plus; }

  Word times;
  Word plus;
};

// LZMA-2: the width of a 0.
template <class Word>
Word LzmaSplit(Word range, Word p) {
  return (range >> 11) * p;
}

// LZMA-3. Both decisions move p a 32nd of the way to a target. That of a 1 is 31, not 0, because
// p - p div 32 rounds up.
template <class Word>
Word LzmaAdapt(Word p, bool one) {
  return (p * Word(31) + Either(one, Word(31), Word(2048))) >> 5;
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
