// Rows with 16-bit words, in AVX-512: the arithmetic of interleaved_rows.cc, 16 lanes at a time.
// The lanes stay in registers, and so does the encoder's table.
#include "fast/engines/interleaved_rows.h"

#if defined(__x86_64__)
#include <immintrin.h>

#include <array>

#include "fast/engines/interleaved_vectors.h"
#include "fast/engines/machine.h"

// NOLINTBEGIN(portability-simd-intrinsics)
namespace acref::fast::interleaved::avx512 {
namespace {

using Vector = __m512i;
constexpr size_t kGroup = 16;  // The lanes in a vector.
constexpr size_t kGroups = kLanes / kGroup;

// Word i of the result is word `from(i)` of the source, for a permutation of 16-bit words.
template <class From>
constexpr std::array<uint16_t, 2 * kGroup> Order(From from) {
  std::array<uint16_t, 2 * kGroup> order{};
  for (size_t i = 0; i < order.size(); ++i) order[i] = from(i);
  return order;
}

// Two groups' symbols share a vector: one group has the lower half of each lane, one the upper.
constexpr auto kZip = Order([](size_t i) { return i / 2 + i % 2 * kGroup; });

// From its word n on, it moves the lower halves of the first n lanes to the end of 16 words.
constexpr auto kCollect = Order([](size_t i) { return i % kGroup * 2; });

ACREF_AVX512_INLINE Vector Load(const void* place) { return _mm512_loadu_si512(place); }
ACREF_AVX512_INLINE void Store(void* place, Vector value) { _mm512_storeu_si512(place, value); }
ACREF_AVX512_INLINE Vector All(uint32_t value) {
  return _mm512_set1_epi32(static_cast<int>(value));
}
// Keeps the compiler from moving an addition to after the one that has to wait.
ACREF_AVX512_INLINE Vector AsWritten(Vector value) {
  asm("" : "+v"(value));
  return value;
}
ACREF_AVX512_INLINE __m256i Swapped(__m256i words) {
  return _mm256_shuffle_epi8(words, _mm256_broadcastsi128_si256(_mm_setr_epi8(
                                        1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14)));
}

ACREF_AVX512_INLINE Vector LoadSymbols(const Symbol* symbols) { return Load(symbols); }
ACREF_AVX512_INLINE Vector LoadSymbols(const uint8_t* symbols) {
  return _mm512_cvtepu8_epi16(avx2::Load(symbols));
}

// The lower (0) or the upper (1) half of each lane.
ACREF_AVX512_INLINE Vector Half(Vector zipped, size_t which) {
  return which == 0 ? _mm512_and_si512(zipped, All(0xFFFF)) : _mm512_srli_epi32(zipped, 16);
}

// A 16-bit number for each of 256 symbols.
class Column {
 public:
  // Those that lie from the bit `shift` on in `slices`.
  ACREF_AVX512_INLINE Column(const uint32_t* slices, int shift) {
#pragma GCC unroll 8
    for (Vector& part : parts_) {
      const __m256i low = _mm512_cvtepi32_epi16(_mm512_srli_epi32(Load(slices), shift));
      const __m256i high = _mm512_cvtepi32_epi16(_mm512_srli_epi32(Load(slices + kGroup), shift));
      part = _mm512_inserti64x4(_mm512_castsi256_si512(low), high, 1);
      slices += 2 * kGroup;
    }
  }

  // A permutation looks 32 symbols up in a quarter of the table. Their top two bits then choose.
  [[nodiscard]] ACREF_AVX512_INLINE Vector Of(Vector symbols) const {
    const __mmask32 odd = _mm512_test_epi16_mask(symbols, _mm512_set1_epi16(64));
    const __mmask32 upper = _mm512_test_epi16_mask(symbols, _mm512_set1_epi16(128));
    return _mm512_mask_blend_epi16(
        upper, _mm512_mask_blend_epi16(odd, InQuarter(0, symbols), InQuarter(1, symbols)),
        _mm512_mask_blend_epi16(odd, InQuarter(2, symbols), InQuarter(3, symbols)));
  }

 private:
  [[nodiscard]] ACREF_AVX512_INLINE Vector InQuarter(size_t quarter, Vector symbols) const {
    return _mm512_permutex2var_epi16(parts_[2 * quarter], symbols, parts_[2 * quarter + 1]);
  }

  Vector parts_[kByteValues / (2 * kGroup)];
};

// LANES-3.
ACREF_AVX512_INLINE __mmask16 MustGrow(Vector width) {
  return _mm512_cmplt_epu32_mask(width, All(Narrow::kTotal));
}
ACREF_AVX512_INLINE Vector Grown(Vector value, __mmask16 grows) {
  return _mm512_mask_slli_epi32(value, grows, value, Narrow::kWordBits);
}

// LANES-4.
ACREF_AVX512_INLINE Vector Share(Vector width, Vector part) {
  return _mm512_add_epi32(_mm512_mullo_epi32(_mm512_srli_epi32(width, Narrow::kTotalBits), part),
                          _mm512_mulhi_epu16(_mm512_add_epi32(width, width), part));
}

// LANES-6, never above the true target, as in interleaved_rows.cc. So that the division can start
// sooner, `width` is that from before the lanes grew. `above` is 1 more than the code after.
ACREF_AVX512_INLINE Vector TargetOrLess(Vector width, __mmask16 grows, Vector above) {
  constexpr float kJustUnderTotal = Narrow::kTotal * (1 - 0x1p-20F);
  const __m512 total = _mm512_mask_blend_ps(grows, _mm512_set1_ps(kJustUnderTotal),
                                            _mm512_set1_ps(kJustUnderTotal * 0x1p-16F));
  const __m512 scale = _mm512_div_ps(total, _mm512_cvtepi32_ps(width));
  return _mm512_cvttps_epi32(_mm512_mul_ps(_mm512_cvtepi32_ps(above), scale));
}

template <class Input>
[[gnu::target(ACREF_AVX512)]] void Note(const uint32_t* slices, const Input* symbols, size_t rows,
                                        uint32_t* saved_widths, uint32_t* notes) {
  const Column start_column(slices, 0);
  const Column frequency_column(slices, 16);
  Vector widths[kGroups];
  std::memcpy(widths, saved_widths, sizeof widths);
  for (; rows > 0; --rows) {
#pragma GCC unroll 2
    for (size_t pair = 0; pair < kGroups; pair += 2, symbols += 2 * kGroup) {
      const Vector zipped = _mm512_permutexvar_epi16(Load(&kZip), LoadSymbols(symbols));
      const Vector starts = start_column.Of(zipped);
      const Vector frequencies = frequency_column.Of(zipped);
#pragma GCC unroll 2
      for (size_t half = 0; half < 2; ++half, notes += kGroup) {
        const __mmask16 grows = MustGrow(widths[pair + half]);
        const Vector width = Grown(widths[pair + half], grows);
        const Vector offset = Share(width, Half(starts, half));
        Store(notes, _mm512_mask_or_epi32(offset, grows, offset, All(1U << 31)));
        widths[pair + half] = Share(width, Half(frequencies, half));
      }
    }
  }
  std::memcpy(saved_widths, widths, sizeof widths);
}

[[gnu::target(ACREF_AVX512)]] uint8_t* Sum(const uint32_t* notes, size_t rows, uint32_t* saved_sums,
                                           uint8_t* end) {
  Vector sums[kGroups];
  std::memcpy(sums, saved_sums, sizeof sums);
  for (notes += rows * kLanes; rows > 0; --rows) {
#pragma GCC unroll 4
    for (size_t after = kGroups; after > 0; --after) {
      notes -= kGroup;
      const Vector note = Load(notes);
      const __mmask16 grew = _mm512_movepi32_mask(note);
      const size_t count = std::popcount(unsigned{grew});
      const Vector sum = _mm512_add_epi32(sums[after - 1], _mm512_and_si512(note, All(INT32_MAX)));
      const Vector words =
          _mm512_permutexvar_epi16(_mm512_castsi256_si512(avx2::Load(&kCollect[count])),
                                   _mm512_mask_compress_epi32(sum, grew, sum));
      avx2::Store(end - sizeof(__m256i), Swapped(_mm512_castsi512_si256(words)));
      end -= sizeof(Narrow::Word) * count;
      sums[after - 1] = _mm512_mask_srli_epi32(sum, grew, sum, Narrow::kWordBits);
    }
  }
  std::memcpy(saved_sums, sums, sizeof sums);
  return end;
}

struct Group {
  Vector width;
  Vector code;
};

// LANES-3, and the targets of LANES-6.
ACREF_AVX512_INLINE Group Begin(const Group& group, const uint8_t*& place, uint32_t* targets) {
  const __mmask16 grows = MustGrow(group.width);
  const Vector next = _mm512_cvtepu16_epi32(Swapped(avx2::Load(place)));
  const Vector words = _mm512_maskz_expand_epi32(grows, next);
  place += sizeof(Narrow::Word) * std::popcount(unsigned{grows});
  const Vector shifted = Grown(group.code, grows);
  const Vector above = _mm512_add_epi32(AsWritten(_mm512_add_epi32(shifted, All(1))), words);
  Store(targets, TargetOrLess(group.width, grows, above));
  asm volatile("" : : "r"(targets) : "memory");  // Loading the targets beats extracting them.
  return {Grown(group.width, grows), _mm512_or_si512(shifted, words)};
}

// Writes a group's symbols and returns their slices.
template <class Owner, class Output>
ACREF_AVX512_INLINE Vector LookUp(const uint32_t* slices, const Owner* owners,
                                  const uint32_t* targets, Output* symbols) {
  const __m256i low = avx2::DecodeEight(slices, owners, targets, symbols);
  const __m256i high = avx2::DecodeEight(slices, owners, targets + 8, symbols + 8);
  return _mm512_inserti64x4(_mm512_castsi256_si512(low), high, 1);
}

ACREF_AVX512_INLINE Group Narrowed(const Group& group, Vector slice) {
  return {Share(group.width, Half(slice, 1)),
          _mm512_sub_epi32(group.code, Share(group.width, Half(slice, 0)))};
}

ACREF_AVX512_INLINE bool Inside(const Group& group) {
  return _mm512_cmpge_epu32_mask(group.code, group.width) == 0;
}

// The rest of LANES-6. If a target was too low for its slice, this looks all up again, exactly.
template <class Owner, class Output>
ACREF_AVX512_INLINE Group End(const Group& group, Vector slice, const uint32_t* slices,
                              const Owner* owners, Output* symbols) {
  Group narrowed = Narrowed(group, slice);
  if (!Inside(narrowed)) [[unlikely]] {
    std::array<uint32_t, kGroup> widths;
    std::array<uint32_t, kGroup> codes;
    std::array<uint32_t, kGroup> exact;
    Store(widths.data(), group.width);
    Store(codes.data(), group.code);
#pragma GCC unroll 1
    for (size_t lane = 0; lane < kGroup; ++lane) {
      symbols[lane] = owners[Narrow::Target(widths[lane], codes[lane])];
      exact[lane] = slices[symbols[lane]];
    }
    narrowed = Narrowed(group, Load(exact.data()));
    if (!Inside(narrowed)) FailOutsideSlices();
  }
  return narrowed;
}

// A row takes as long as one group's chain from its words to its next width, so each group goes on
// to its next step at once. Lookups run one group ahead: of the orders tried, that was the fastest.
template <class Owner, class Output>
[[gnu::target(ACREF_AVX512)]] const uint8_t* Decode(const uint32_t* slices, const Owner* owners,
                                                    size_t rows, uint32_t* widths, uint32_t* codes,
                                                    const uint8_t* place, Output* symbols) {
  alignas(64) std::array<std::array<uint32_t, kGroup>, kGroups> targets;
  std::array<Group, kGroups> groups;
#pragma GCC unroll 4
  for (size_t i = 0; i < kGroups; ++i) {
    const Group saved = {Load(widths + i * kGroup), Load(codes + i * kGroup)};
    groups[i] = Begin(saved, place, targets[i].data());
  }
  Vector ahead = LookUp(slices, owners, targets[0].data(), symbols);
  for (; rows > 0; --rows) {
#pragma GCC unroll 4
    for (size_t i = 0; i < kGroups; ++i, symbols += kGroup) {
      const Vector slice = ahead;
      if (i + 1 < kGroups || rows > 1) {
        ahead = LookUp(slices, owners, targets[(i + 1) % kGroups].data(), symbols + kGroup);
      }
      groups[i] = End(groups[i], slice, slices, owners, symbols);
      if (rows > 1) groups[i] = Begin(groups[i], place, targets[i].data());
    }
  }
#pragma GCC unroll 4
  for (size_t i = 0; i < kGroups; ++i) {
    Store(widths + i * kGroup, groups[i].width);
    Store(codes + i * kGroup, groups[i].code);
  }
  return place;
}

}  // namespace

template <class Input>
void NoteRows(const uint32_t* slices, const Input* symbols, size_t rows, uint32_t* widths,
              uint32_t* notes) {
  Note(slices, symbols, rows, widths, notes);
}

uint8_t* SumRows(const uint32_t* notes, size_t rows, uint32_t* sums, uint8_t* end) {
  return Sum(notes, rows, sums, end);
}

template <class Owner, class Output>
const uint8_t* DecodeRows(const uint32_t* slices, const Owner* owners, size_t rows,
                          uint32_t* widths, uint32_t* codes, const uint8_t* place,
                          Output* symbols) {
  return Decode(slices, owners, rows, widths, codes, place, symbols);
}

template void NoteRows(const uint32_t*, const uint8_t*, size_t, uint32_t*, uint32_t*);
template void NoteRows(const uint32_t*, const Symbol*, size_t, uint32_t*, uint32_t*);
template const uint8_t* DecodeRows(const uint32_t*, const uint8_t*, size_t, uint32_t*, uint32_t*,
                                   const uint8_t*, uint8_t*);
template const uint8_t* DecodeRows(const uint32_t*, const uint8_t*, size_t, uint32_t*, uint32_t*,
                                   const uint8_t*, Symbol*);
template const uint8_t* DecodeRows(const uint32_t*, const Symbol*, size_t, uint32_t*, uint32_t*,
                                   const uint8_t*, Symbol*);

}  // namespace acref::fast::interleaved::avx512
// NOLINTEND(portability-simd-intrinsics)

#endif  // defined(__x86_64__)
