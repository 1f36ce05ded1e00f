// Decodes rows with 32-bit words, in AVX2 or AVX-512. Their tables can be larger than the first
// cache, so a row takes three passes, and the second has nothing in it but 64 lookups that can all
// wait at once.
#include "fast/engines/interleaved_rows.h"

#if defined(__x86_64__)
#include <immintrin.h>

#include <array>

#include "fast/engines/interleaved_vectors.h"
#include "fast/engines/machine.h"

// NOLINTBEGIN(portability-simd-intrinsics)
namespace acref::fast::interleaved {
namespace {

using namespace avx2;  // NOLINT(google-build-using-namespace)

constexpr size_t kGroup = 4;  // The lanes in a vector of AVX2.

ACREF_AVX2_INLINE Vector All(int64_t value) { return _mm256_set1_epi64x(value); }
ACREF_AVX2_INLINE unsigned TopBits(Vector value) {
  return _mm256_movemask_pd(_mm256_castsi256_pd(value));
}

// AVX2 cannot convert 64-bit numbers, so each half goes into the mantissa of a power of two.
ACREF_AVX2_INLINE __m256d Real(Vector value) {
  const Vector high =
      _mm256_or_si256(_mm256_srli_epi64(value, 32), All(std::bit_cast<int64_t>(0x1p84)));
  const Vector low = _mm256_blend_epi32(value, All(std::bit_cast<int64_t>(0x1p52)), 0xAA);
  return _mm256_add_pd(_mm256_sub_pd(_mm256_castsi256_pd(high), _mm256_set1_pd(0x1p84 + 0x1p52)),
                       _mm256_castsi256_pd(low));
}

// LANES-6, nearly always. Whatever the rounding does, the result is below the total.
ACREF_AVX2_INLINE __m128i RoughTarget(Vector width, Vector code) {
  const __m256d scale = _mm256_div_pd(_mm256_set1_pd(Wide::kTotal), Real(width));
  const __m256d target = _mm256_mul_pd(Real(_mm256_add_epi64(code, All(1))), scale);
  return _mm256_cvttpd_epi32(_mm256_min_pd(target, _mm256_set1_pd(Wide::kTotal - 1)));
}

// LANES-4, in two products that fit a lane: width = 2^31 high + low. Only the lower half of `part`
// counts.
ACREF_AVX2_INLINE Vector Share(Vector width, Vector part) {
  return _mm256_add_epi64(
      _mm256_mul_epu32(_mm256_srli_epi64(width, Wide::kTotalBits), part),
      _mm256_srli_epi64(_mm256_mul_epu32(_mm256_add_epi64(width, width), part), Wide::kWordBits));
}

// The same in AVX-512.
ACREF_AVX512_INLINE __m256i RoughTarget(__m512i width, __m512i code) {
  const __m512d scale = _mm512_div_pd(_mm512_set1_pd(Wide::kTotal), _mm512_cvtepi64_pd(width));
  const __m512d target =
      _mm512_mul_pd(_mm512_cvtepi64_pd(_mm512_add_epi64(code, _mm512_set1_epi64(1))), scale);
  return _mm512_cvttpd_epi32(_mm512_min_pd(target, _mm512_set1_pd(Wide::kTotal - 1)));
}
ACREF_AVX512_INLINE __m512i Share(__m512i width, __m512i part) {
  return _mm512_add_epi64(
      _mm512_mul_epu32(_mm512_srli_epi64(width, Wide::kTotalBits), part),
      _mm512_srli_epi64(_mm512_mul_epu32(_mm512_add_epi64(width, width), part), Wide::kWordBits));
}

struct alignas(64) Row {
  Wide::Registers widths;
  Wide::Registers codes;
  std::array<uint32_t, kLanes> targets{};
  std::array<uint64_t, kLanes> edges{};  // A slice's start, with its end in the upper half.
};

// LANES-3, and the targets. Returns the place after the row's words.
[[gnu::target(ACREF_AVX2)]] const uint8_t* Begin(Row& row, const uint8_t* place) {
  for (size_t lane = 0; lane < kLanes; lane += kGroup) {
    const Vector grows = _mm256_cmpgt_epi64(All(Wide::kTotal), Load(&row.widths[lane]));
    const Vector words = Deal<Wide::Word>(TopBits(grows), place);
    const Vector shift = _mm256_and_si256(grows, All(Wide::kWordBits));
    const Vector width = _mm256_sllv_epi64(Load(&row.widths[lane]), shift);
    const Vector code = _mm256_or_si256(_mm256_sllv_epi64(Load(&row.codes[lane]), shift), words);
    Store(&row.widths[lane], width);
    Store(&row.codes[lane], code);
    _mm_storeu_si128(reinterpret_cast<__m128i*>(&row.targets[lane]), RoughTarget(width, code));
  }
  return place;
}

[[gnu::target(ACREF_AVX512)]] const uint8_t* BeginInAvx512(Row& row, const uint8_t* place) {
  const Vector swap = _mm256_broadcastsi128_si256(
      _mm_setr_epi8(3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12));
  for (size_t lane = 0; lane < kLanes; lane += 2 * kGroup) {
    __m512i width = _mm512_loadu_si512(&row.widths[lane]);
    __m512i code = _mm512_loadu_si512(&row.codes[lane]);
    const __mmask8 grows = _mm512_cmplt_epu64_mask(width, _mm512_set1_epi64(Wide::kTotal));
    const __m512i next = _mm512_cvtepu32_epi64(_mm256_shuffle_epi8(Load(place), swap));
    place += sizeof(Wide::Word) * std::popcount(unsigned{grows});
    width = _mm512_mask_slli_epi64(width, grows, width, Wide::kWordBits);
    code = _mm512_or_si512(_mm512_mask_slli_epi64(code, grows, code, Wide::kWordBits),
                           _mm512_maskz_expand_epi64(grows, next));
    _mm512_storeu_si512(&row.widths[lane], width);
    _mm512_storeu_si512(&row.codes[lane], code);
    Store(&row.targets[lane], RoughTarget(width, code));
  }
  return place;
}

// Compares each target with a window of starts at once, as a branch for each could not be guessed.
[[gnu::target(ACREF_AVX2)]] void LookUp(const UsedSlices& table, Row& row, Symbol* symbols) {
  static_assert(UsedSlices::kWindow * sizeof(uint32_t) == sizeof(Vector));
  const uint32_t* const starts = table.starts.data();
  const Symbol* const names = table.symbols.data();
#pragma GCC unroll 8
  for (size_t lane = 0; lane < kLanes; ++lane) {
    const uint32_t target = row.targets[lane];
    size_t entry = table.lookup.First(target);
    const Vector beyond =
        _mm256_sub_epi32(_mm256_set1_epi32(static_cast<int>(target)), Load(starts + entry + 1));
    const unsigned later = _mm256_movemask_ps(_mm256_castsi256_ps(beyond));
    entry += std::countr_zero(later);
    if (later == 0) [[unlikely]]
      entry = table.lookup.Find(starts, target);
    uint64_t edges = 0;
    std::memcpy(&edges, starts + entry, sizeof edges);
    row.edges[lane] = edges;
    symbols[lane] = names[entry];
  }
}

// The rest of LANES-6, from the row `from` into `to`. False if a code is outside its part. Parts do
// not overlap, so one that holds the code is the right one, however it was found.
[[gnu::target(ACREF_AVX2)]] bool TryEnd(const Row& from, Row& to) {
  Vector inside = All(-1);
  for (size_t lane = 0; lane < kLanes; lane += kGroup) {
    const Vector start = Load(&from.edges[lane]);
    const Vector whole = Load(&from.widths[lane]);
    const Vector width = Share(whole, _mm256_sub_epi32(_mm256_srli_epi64(start, 32), start));
    const Vector code = _mm256_sub_epi64(Load(&from.codes[lane]), Share(whole, start));
    inside = _mm256_and_si256(inside, _mm256_andnot_si256(code, _mm256_cmpgt_epi64(width, code)));
    Store(&to.widths[lane], width);
    Store(&to.codes[lane], code);
  }
  return TopBits(inside) == 0xF;
}

[[gnu::target(ACREF_AVX512)]] bool TryEndInAvx512(const Row& from, Row& to) {
  __mmask8 inside = 0xFF;
  for (size_t lane = 0; lane < kLanes; lane += 2 * kGroup) {
    const __m512i start = _mm512_loadu_si512(&from.edges[lane]);
    const __m512i whole = _mm512_loadu_si512(&from.widths[lane]);
    const __m512i width = Share(whole, _mm512_sub_epi32(_mm512_srli_epi64(start, 32), start));
    const __m512i code =
        _mm512_sub_epi64(_mm512_loadu_si512(&from.codes[lane]), Share(whole, start));
    inside = _mm512_mask_cmplt_epu64_mask(inside, code, width);
    _mm512_storeu_si512(&to.widths[lane], width);
    _mm512_storeu_si512(&to.codes[lane], code);
  }
  return inside == 0xFF;
}

}  // namespace

const uint8_t* DecodeWideRows(const UsedSlices& table, size_t rows, Wide::Registers& widths,
                              Wide::Registers& codes, const uint8_t* place, Symbol* symbols) {
  const auto begin = UsesAvx512() ? BeginInAvx512 : Begin;
  const auto try_end = UsesAvx512() ? TryEndInAvx512 : TryEnd;
  std::array<Row, 2> both = {Row{widths, codes}};
  for (size_t i = 0; i < rows; ++i, symbols += kLanes) {
    Row& row = both[i % 2];
    Row& next = both[(i + 1) % 2];
    place = begin(row, place);
    LookUp(table, row, symbols);
    if (try_end(row, next)) [[likely]]
      continue;
    for (size_t lane = 0; lane < kLanes; ++lane) {
      row.targets[lane] = Wide::Target(row.widths[lane], row.codes[lane]);
    }
    LookUp(table, row, symbols);
    if (!try_end(row, next)) FailOutsideSlices();
  }
  widths = both[rows % 2].widths;
  codes = both[rows % 2].codes;
  return place;
}

}  // namespace acref::fast::interleaved
// NOLINTEND(portability-simd-intrinsics)

#endif  // defined(__x86_64__)
