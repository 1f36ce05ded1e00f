// Internal. The AVX2 that all rows of `interleaved` share. Include it only on x86-64.
#ifndef ACREF_FAST_ENGINES_INTERLEAVED_VECTORS_H_
#define ACREF_FAST_ENGINES_INTERLEAVED_VECTORS_H_

#include <immintrin.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "fast/processor.h"

#define ACREF_AVX2_INLINE [[gnu::target(ACREF_AVX2), gnu::always_inline]] inline
#define ACREF_AVX512_INLINE [[gnu::target(ACREF_AVX512), gnu::always_inline]] inline

// NOLINTBEGIN(portability-simd-intrinsics)
namespace acref::fast::interleaved::avx2 {

using Vector = __m256i;

ACREF_AVX2_INLINE Vector Load(const void* place) {
  return _mm256_loadu_si256(static_cast<const Vector*>(place));
}
ACREF_AVX2_INLINE __m128i LoadHalf(const void* place) {
  return _mm_loadu_si128(static_cast<const __m128i*>(place));
}
ACREF_AVX2_INLINE void Store(void* place, Vector value) {
  _mm256_storeu_si256(static_cast<Vector*>(place), value);
}

// For each set of lanes, the shuffle that deals big-endian words out to them.
template <class Word>
alignas(32) inline constexpr auto kDeal = [] {
  constexpr size_t kGroup = sizeof(Vector) / (2 * sizeof(Word));
  constexpr uint8_t kZeroByte = 0x80;
  std::array<std::array<uint8_t, sizeof(Vector)>, 1 << kGroup> shuffles{};
  for (size_t set = 0; set < shuffles.size(); ++set) {
    shuffles[set].fill(kZeroByte);
    for (size_t lane = 0, from = 0; lane < kGroup; ++lane) {
      if ((set >> lane) % 2 == 0) continue;
      for (size_t byte = sizeof(Word); byte-- > 0;) {
        shuffles[set][2 * sizeof(Word) * lane + byte] = from++;
      }
    }
  }
  return shuffles;
}();

// The stream's next words in a set of lanes, and 0 in the others.
template <class Word>
ACREF_AVX2_INLINE Vector Deal(unsigned set, const uint8_t*& place) {
  const Vector next = _mm256_broadcastsi128_si256(LoadHalf(place));
  place += sizeof(Word) * __builtin_popcount(set);
  return _mm256_shuffle_epi8(next, Load(&kDeal<Word>[set]));
}

// Keeps the compiler from turning loads and blends into inserts, which are slower.
ACREF_AVX2_INLINE Vector AllFromMemory(const uint32_t& value) {
  Vector all = _mm256_set1_epi32(static_cast<int>(value));
  asm("" : "+x"(all));
  return all;
}

// The slices of two symbols, in the even and the odd lanes.
ACREF_AVX2_INLINE Vector Pair(const uint32_t* slices, size_t even, size_t odd) {
  return _mm256_blend_epi32(AllFromMemory(slices[even]), AllFromMemory(slices[odd]), 0xAA);
}
ACREF_AVX2_INLINE Vector Join(Vector a, Vector b, Vector c, Vector d) {
  return _mm256_blend_epi32(_mm256_blend_epi32(a, b, 0x0C), _mm256_blend_epi32(c, d, 0xC0), 0xF0);
}

template <class Owner, class Output>
ACREF_AVX2_INLINE Vector DecodePair(const uint32_t* slices, const Owner* owners,
                                    const uint32_t* targets, Output* symbols) {
  uint64_t both = 0;
  std::memcpy(&both, targets, sizeof both);
  asm("" : "+r"(both));  // One load, not two: loads are what this loop runs out of.
  const size_t even = owners[static_cast<uint32_t>(both)];
  const size_t odd = owners[both >> 32];
  symbols[0] = even;
  symbols[1] = odd;
  return Pair(slices, even, odd);
}

// Looks up eight targets, writes their symbols and returns their slices.
template <class Owner, class Output>
ACREF_AVX2_INLINE Vector DecodeEight(const uint32_t* slices, const Owner* owners,
                                     const uint32_t* targets, Output* symbols) {
  const Vector a = DecodePair(slices, owners, targets, symbols);
  const Vector b = DecodePair(slices, owners, targets + 2, symbols + 2);
  const Vector c = DecodePair(slices, owners, targets + 4, symbols + 4);
  const Vector d = DecodePair(slices, owners, targets + 6, symbols + 6);
  Vector all = Join(a, b, c, d);
  asm("" : "+x"(all));  // Nor may it merge these blends into slower shuffles of a wider vector.
  return all;
}

}  // namespace acref::fast::interleaved::avx2
// NOLINTEND(portability-simd-intrinsics)

#endif  // ACREF_FAST_ENGINES_INTERLEAVED_VECTORS_H_
