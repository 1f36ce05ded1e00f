// Internal. JPEG's symbols for a block's AC terms: a run of zeros and the size of the value after
// it, then that value's place among those of its size (ITU-T T.81, F.1.2).
#ifndef ACREF_CODECS_DCT_RUN_SIZE_H_
#define ACREF_CODECS_DCT_RUN_SIZE_H_

#include <bit>
#include <cstdint>
#include <cstdlib>

#include "codecs/dct/blocks.h"
#include "spec/fail.h"

namespace acref::codecs {

inline constexpr int kRuns = 16;
inline constexpr int kAcSizes = 11;
inline constexpr int kDcSizes = 12;
inline constexpr uint32_t kRunSizeAlphabet = kRuns * kAcSizes;

// The number of binary digits of the magnitude.
inline int SizeOf(int value) {
  return static_cast<int>(std::bit_width(static_cast<unsigned>(std::abs(value))));
}

// The rank of a value among the 2^size of its size, from the most negative.
inline uint32_t IndexOf(int value) { return value < 0 ? value + (1 << SizeOf(value)) - 1 : value; }

inline int ValueOf(int size, uint32_t index) {
  const int rank = static_cast<int>(index);
  return size == 0 || rank >= 1 << (size - 1) ? rank : rank - (1 << size) + 1;
}

// `run` zeros and then `value`. With a value of 0, run 0 ends the block and run 15 is 16 zeros.
struct RunValue {
  int run = 0;
  int value = 0;

  [[nodiscard]] Symbol symbol() const {
    return static_cast<Symbol>(run * kAcSizes + SizeOf(value));
  }
};

// Calls `put(pair, passed)` for each pair of the block; `passed` counts the AC positions before
// it. A block whose last term is not zero has no end symbol.
template <class Put>
void ForEachPair(const Block& block, Put put) {
  int passed = 0;
  for (int position = 1; position < kBlockSize; ++position) {
    if (block[position] == 0) continue;
    for (; position - passed > kRuns; passed += kRuns) put(RunValue{kRuns - 1, 0}, passed);
    put(RunValue{position - passed - 1, block[position]}, passed);
    passed = position;
  }
  if (passed < kBlockSize - 1) put(RunValue{}, passed);
}

// The inverse: fills the AC terms of a block of zeros with the pairs that `get(passed)` returns.
template <class Get>
void FillFromPairs(Block& block, Get get) {
  for (int passed = 0; passed < kBlockSize - 1;) {
    const RunValue pair = get(passed);
    if (pair.value == 0 && pair.run == 0) return;
    passed += pair.run + 1;
    if (passed >= kBlockSize || (pair.value == 0 && pair.run != kRuns - 1)) {
      Fail<InvalidStream>("a run of {} zeros has no place in its block", pair.run);
    }
    block[passed] = static_cast<int16_t>(pair.value);
  }
}

}  // namespace acref::codecs

#endif  // ACREF_CODECS_DCT_RUN_SIZE_H_
