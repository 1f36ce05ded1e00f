// Internal. Sixteen cumulative counts, searched and updated in a few vector instructions.
#ifndef ACREF_FAST_MODELS_LANES_H_
#define ACREF_FAST_MODELS_LANES_H_

#include <array>
#include <cstdint>
#include <cstring>

#include "fast/processor.h"

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

namespace acref::fast {

inline constexpr uint32_t kLanes = 16;

// Row i is all ones from lane i on.
template <class Word>
alignas(64) inline constexpr auto kLanesFrom = [] {
  std::array<std::array<Word, kLanes>, kLanes + 1> masks{};
  for (uint32_t row = 0; row < kLanes; ++row) {
    for (uint32_t lane = row; lane < kLanes; ++lane) masks[row][lane] = static_cast<Word>(-1);
  }
  return masks;
}();

// Adds `amount` to lanes first..15.
template <class Word>
ACREF_INLINE void AddFrom(Word* lanes, uint32_t first, Word amount) {
  using Vector [[gnu::vector_size(kLanes * sizeof(Word))]] = Word;
  Vector values;
  Vector mask;
  std::memcpy(&values, lanes, sizeof values);
  std::memcpy(&mask, kLanesFrom<Word>[first].data(), sizeof mask);
  values += mask & amount;
  std::memcpy(lanes, &values, sizeof values);
}

// How many of the rising lanes are at most `target`.
template <class Word>
ACREF_INLINE uint32_t CountAtMost(const Word* lanes, Word target) {
#if defined(__SSE2__)
  using Vector [[gnu::vector_size(16)]] = Word;
  const auto above = [&](uint32_t part) ACREF_INLINE_LAMBDA {
    Vector values;
    std::memcpy(&values, lanes + part * (sizeof values / sizeof(Word)), sizeof values);
    return reinterpret_cast<__m128i>(values > target);
  };
  __m128i bytes;
  if constexpr (sizeof(Word) == 2) {
    bytes = _mm_packs_epi16(above(0), above(1));
  } else {
    bytes =
        _mm_packs_epi16(_mm_packs_epi32(above(0), above(1)), _mm_packs_epi32(above(2), above(3)));
  }
  return __builtin_ctz(_mm_movemask_epi8(bytes) | (1U << kLanes));
#else
  uint32_t count = 0;
  for (uint32_t lane = 0; lane < kLanes; ++lane) count += lanes[lane] <= target ? 1 : 0;
  return count;
#endif
}

}  // namespace acref::fast

#endif  // ACREF_FAST_MODELS_LANES_H_
