// Rows with 16-bit words, in AVX2. Written in intrinsics, not Highway: Debian's has no Expand, and
// its gather is the instruction, which takes twice as long here as eight loads.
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

constexpr size_t kGroup = 8;  // The lanes in a vector.

// For each set of lanes, the shuffle that moves their words to the end of eight, big-endian.
alignas(16) constexpr auto kCollect = [] {
  std::array<std::array<uint8_t, 16>, 256> shuffles{};
  for (size_t set = 0; set < shuffles.size(); ++set) {
    for (size_t lane = kGroup, to = 16; lane-- > 0;) {
      if ((set >> lane) % 2 == 0) continue;
      shuffles[set][--to] = 2 * lane;
      shuffles[set][--to] = 2 * lane + 1;
    }
  }
  return shuffles;
}();

ACREF_AVX2_INLINE Vector All(uint32_t value) { return _mm256_set1_epi32(static_cast<int>(value)); }
ACREF_AVX2_INLINE unsigned TopBits(Vector value) {
  return _mm256_movemask_ps(_mm256_castsi256_ps(value));
}

// LANES-3: all ones in the lanes that must grow.
ACREF_AVX2_INLINE Vector MustGrow(Vector width) {
  return _mm256_cmpgt_epi32(All(Narrow::kTotal), width);
}
ACREF_AVX2_INLINE Vector WordIf(Vector mask) {
  return _mm256_and_si256(mask, All(Narrow::kWordBits));
}

// LANES-4, in two products that fit a lane: width = 2^15 high + low, and part <= 2^15.
ACREF_AVX2_INLINE Vector Share(Vector width, Vector part) {
  return _mm256_add_epi32(_mm256_mullo_epi32(_mm256_srli_epi32(width, Narrow::kTotalBits), part),
                          _mm256_mulhi_epu16(_mm256_add_epi32(width, width), part));
}
ACREF_AVX2_INLINE Vector Starts(Vector slices) { return _mm256_and_si256(slices, All(0xFFFF)); }
ACREF_AVX2_INLINE Vector Frequencies(Vector slices) { return _mm256_srli_epi32(slices, 16); }

// LANES-6, never above the true target. Four roundings, in any mode, gain less than 2^-20, which
// the total gives up first. So the result is below the total while code < width. When it is too
// low for the right slice, the code is not below the new width, and End divides exactly.
ACREF_AVX2_INLINE Vector TargetOrLess(Vector width, Vector code) {
  constexpr float kJustUnderTotal = Narrow::kTotal * (1 - 0x1p-20F);
  const __m256 scale = _mm256_div_ps(_mm256_set1_ps(kJustUnderTotal), _mm256_cvtepi32_ps(width));
  return _mm256_cvttps_epi32(
      _mm256_mul_ps(_mm256_cvtepi32_ps(_mm256_add_epi32(code, All(1))), scale));
}

template <class Input>
[[gnu::target(ACREF_AVX2)]] void Note(const uint32_t* slices, const Input* symbols, size_t rows,
                                      uint32_t* widths, uint32_t* notes) {
  for (; rows > 0; --rows) {
    for (size_t lane = 0; lane < kLanes; lane += kGroup, symbols += kGroup, notes += kGroup) {
      const Vector slice =
          Join(Pair(slices, symbols[0], symbols[1]), Pair(slices, symbols[2], symbols[3]),
               Pair(slices, symbols[4], symbols[5]), Pair(slices, symbols[6], symbols[7]));
      const Vector grows = MustGrow(Load(widths + lane));
      const Vector width = _mm256_sllv_epi32(Load(widths + lane), WordIf(grows));
      Store(notes, _mm256_or_si256(Share(width, Starts(slice)), _mm256_slli_epi32(grows, 31)));
      Store(widths + lane, Share(width, Frequencies(slice)));
    }
  }
}

[[gnu::target(ACREF_AVX2)]] uint8_t* Sum(const uint32_t* notes, size_t rows, uint32_t* sums,
                                         uint8_t* end) {
  for (notes += rows * kLanes; rows > 0; --rows) {
#pragma GCC unroll 8
    for (size_t after = kLanes; after > 0; after -= kGroup) {
      notes -= kGroup;
      const Vector note = Load(notes);
      const Vector sum =
          _mm256_add_epi32(Load(sums + after - kGroup), _mm256_and_si256(note, All(INT32_MAX)));
      const Vector low = _mm256_and_si256(sum, All(0xFFFF));
      const __m128i words =
          _mm_packus_epi32(_mm256_castsi256_si128(low), _mm256_extracti128_si256(low, 1));
      const unsigned set = TopBits(note);
      _mm_storeu_si128(reinterpret_cast<__m128i*>(end - sizeof words),
                       _mm_shuffle_epi8(words, LoadHalf(&kCollect[set])));
      end -= sizeof(Narrow::Word) * std::popcount(set);
      Store(sums + after - kGroup, _mm256_srlv_epi32(sum, WordIf(_mm256_srai_epi32(note, 31))));
    }
  }
  return end;
}

[[gnu::target(ACREF_AVX2)]] uint64_t AllTopBits(const uint32_t* notes) {
  uint64_t bits = 0;
  for (size_t lane = 0; lane < kLanes; lane += kGroup) {
    bits |= uint64_t{TopBits(Load(notes + lane))} << lane;
  }
  return bits;
}

// A group's step has two halves: grow and divide, then look up and narrow. One takes some 70 cycles
// from its words to its next width, which the other seven groups fill.
template <class Owner, class Output>
class RowDecoder {
 public:
  [[gnu::target(ACREF_AVX2)]] const uint8_t* Run(const uint32_t* slices, const Owner* owners,
                                                 size_t rows, uint32_t* widths, uint32_t* codes,
                                                 const uint8_t* place, Output* symbols) {
    for (size_t lane = 0; lane < kLanes; lane += kGroup) {
      Begin(lane, {Load(widths + lane), Load(codes + lane)}, place);
    }
    for (; rows > 1; --rows, symbols += kLanes) {
      // A group begins its next step two groups later. Sooner, its instructions would fill the
      // processor's queues while they wait for the lookups; this measured a quarter faster than
      // taking the halves row by row.
      Group older = End(0, slices, owners, symbols);
      Group newer = End(kGroup, slices, owners, symbols);
#pragma GCC unroll 6
      for (size_t lane = 2 * kGroup; lane < kLanes; lane += kGroup) {
        const Group newest = End(lane, slices, owners, symbols);
        Begin(lane - 2 * kGroup, older, place);
        older = newer;
        newer = newest;
      }
      Begin(kLanes - 2 * kGroup, older, place);
      Begin(kLanes - kGroup, newer, place);
    }
    for (size_t lane = 0; lane < kLanes; lane += kGroup) {
      const Group last = End(lane, slices, owners, symbols);
      Store(widths + lane, last.width);
      Store(codes + lane, last.code);
    }
    return place;
  }

 private:
  struct Group {
    Vector width;
    Vector code;
  };

  // LANES-3.
  ACREF_AVX2_INLINE void Begin(size_t lane, const Group& group, const uint8_t*& place) {
    const Vector grows = MustGrow(group.width);
    const Vector words = Deal<Narrow::Word>(TopBits(grows), place);
    const Vector width = _mm256_sllv_epi32(group.width, WordIf(grows));
    const Vector code = _mm256_or_si256(_mm256_sllv_epi32(group.code, WordIf(grows)), words);
    Store(&widths_[lane], width);
    Store(&codes_[lane], code);
    Store(&targets_[lane], TargetOrLess(width, code));
    asm volatile("" : : "r"(this) : "memory");  // Loading the targets beats extracting them.
  }

  // LANES-6.
  ACREF_AVX2_INLINE Group End(size_t lane, const uint32_t* slices, const Owner* owners,
                              Output* symbols) {
    Group group = Narrowed(lane, slices, owners, symbols);
    if (!Inside(group)) [[unlikely]] {
      DivideExactly(lane);
      group = Narrowed(lane, slices, owners, symbols);
      if (!Inside(group)) FailOutsideSlices();
    }
    return group;
  }

  ACREF_AVX2_INLINE Group Narrowed(size_t lane, const uint32_t* slices, const Owner* owners,
                                   Output* symbols) const {
    const Vector slice = DecodeEight(slices, owners, &targets_[lane], symbols + lane);
    const Vector whole = Load(&widths_[lane]);
    return {Share(whole, Frequencies(slice)),
            _mm256_sub_epi32(Load(&codes_[lane]), Share(whole, Starts(slice)))};
  }

  ACREF_AVX2_INLINE static bool Inside(const Group& group) {
    return TopBits(_mm256_cmpgt_epi32(group.width, group.code)) == 0xFF;
  }

  ACREF_AVX2_INLINE void DivideExactly(size_t first) {
#pragma GCC unroll 1
    for (size_t lane = first; lane < first + kGroup; ++lane) {
      targets_[lane] = Narrow::Target(widths_[lane], codes_[lane]);
    }
  }

  // Between the two halves.
  alignas(32) Narrow::Registers widths_{};
  alignas(32) Narrow::Registers codes_{};
  alignas(32) Narrow::Registers targets_{};
};

}  // namespace

template <class Input>
void NoteRows(std::span<const uint32_t> slices, const Input* symbols, size_t rows,
              Narrow::Registers& widths, uint32_t* notes) {
  if (slices.size() == kByteValues && UsesAvx512()) {
    return avx512::NoteRows(slices.data(), symbols, rows, widths.data(), notes);
  }
  Note(slices.data(), symbols, rows, widths.data(), notes);
}

uint8_t* SumRows(const uint32_t* notes, size_t rows, Narrow::Registers& sums, uint8_t* end) {
  if (UsesAvx512()) return avx512::SumRows(notes, rows, sums.data(), end);
  return Sum(notes, rows, sums.data(), end);
}

uint64_t TopBitsOfRow(const uint32_t* notes) { return AllTopBits(notes); }

template <class Owner, class Output>
const uint8_t* DecodeRows(const uint32_t* slices, const Owner* owners, size_t rows,
                          Narrow::Registers& widths, Narrow::Registers& codes, const uint8_t* place,
                          Output* symbols) {
  if (UsesAvx512()) {
    return avx512::DecodeRows(slices, owners, rows, widths.data(), codes.data(), place, symbols);
  }
  return RowDecoder<Owner, Output>().Run(slices, owners, rows, widths.data(), codes.data(), place,
                                         symbols);
}

using Registers = Narrow::Registers;
template void NoteRows(std::span<const uint32_t>, const uint8_t*, size_t, Registers&, uint32_t*);
template void NoteRows(std::span<const uint32_t>, const Symbol*, size_t, Registers&, uint32_t*);
template const uint8_t* DecodeRows(const uint32_t*, const uint8_t*, size_t, Registers&, Registers&,
                                   const uint8_t*, uint8_t*);
template const uint8_t* DecodeRows(const uint32_t*, const uint8_t*, size_t, Registers&, Registers&,
                                   const uint8_t*, Symbol*);
template const uint8_t* DecodeRows(const uint32_t*, const Symbol*, size_t, Registers&, Registers&,
                                   const uint8_t*, Symbol*);

}  // namespace acref::fast::interleaved
// NOLINTEND(portability-simd-intrinsics)

#endif  // defined(__x86_64__)
