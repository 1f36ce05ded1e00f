// Internal. What the encoder and the decoder of `interleaved` share (spec/engines/interleaved.md):
// up to 64 range coders that take turns. It is the engine for speed with one fixed table; `range`
// takes any table and wastes fewer bytes.
#ifndef ACREF_FAST_ENGINES_INTERLEAVED_H_
#define ACREF_FAST_ENGINES_INTERLEAVED_H_

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <memory>
#include <vector>

#include "fast/core.h"
#include "fast/models/lookup.h"
#include "fast/processor.h"

namespace acref::fast::interleaved {

inline constexpr size_t kLanes = 64;

// From this step on, all lanes take turns. A row is 64 such steps, lane 0 first.
inline constexpr uint64_t kFirstRowStep = 2048;

// LANES-2.
ACREF_INLINE size_t LaneOf(uint64_t step) {
  if (step >= kFirstRowStep) return step % kLanes;
  return step < 128 ? 0 : step % 4;
}

// The first step at or after `step` that starts a row.
inline uint64_t NextRow(uint64_t step) {
  return std::max((step + kLanes - 1) / kLanes * kLanes, kFirstRowStep);
}

// LANES-1. A register holds two words.
template <class WordType, class RegisterType, class ProductType>
struct Sizes {
  using Word = WordType;
  using Register = RegisterType;
  using Product = ProductType;
  using Registers = std::array<Register, kLanes>;

  static constexpr int kWordBits = 8 * sizeof(Word);
  static constexpr int kTotalBits = kWordBits - 1;
  static constexpr Register kTotal = Register{1} << kTotalBits;
  static constexpr bool kIsNarrow = kWordBits == 16;

  // LANES-4.
  ACREF_INLINE static Register Share(Register width, uint32_t part) {
    return (Product{width} * part) >> kTotalBits;
  }

  // LANES-6: the largest start whose share is at most `code`.
  ACREF_INLINE static Register Target(Register width, Register code) {
    return ((Product{code + 1} << kTotalBits) - 1) / width;
  }

  ACREF_INLINE static Word Load(const uint8_t* place) {
    Word word = 0;
    std::memcpy(&word, place, sizeof word);
    return Swapped(word);
  }
  ACREF_INLINE static void Store(uint8_t* place, Word word) {
    word = Swapped(word);
    std::memcpy(place, &word, sizeof word);
  }

 private:
  static_assert(std::endian::native == std::endian::little);
  ACREF_INLINE static Word Swapped(Word word) {
    return __builtin_bswap32(word) >> (32 - kWordBits);
  }
};

using Narrow = Sizes<uint16_t, uint32_t, uint64_t>;
using Wide = Sizes<uint32_t, uint64_t, unsigned __int128>;

// The start of each symbol, and the total as the last.
std::vector<uint32_t> StartsOf(const Plan& plan);

// Each symbol's start, with its frequency in the upper 16 bits. Zeros fill it up to kByteValues.
inline constexpr size_t kByteValues = 256;
std::vector<uint32_t> PackedSlices(const std::vector<uint32_t>& starts);

// The table without the symbols of frequency 0, which a search would only have to pass over.
struct UsedSlices {
  static constexpr size_t kWindow = 8;  // This many starts can be read after any symbol's own.

  explicit UsedSlices(const std::vector<uint32_t>& all_starts);

  std::vector<Symbol> symbols;
  std::vector<uint32_t> starts;  // One for each of those, and then the total, repeated.
  Lookup lookup;
};

std::unique_ptr<EncoderCore> MakeEncoder(const Plan& plan);
std::unique_ptr<DecoderCore> MakeDecoder(const Plan& plan, InputBuffer input);

}  // namespace acref::fast::interleaved

#endif  // ACREF_FAST_ENGINES_INTERLEAVED_H_
