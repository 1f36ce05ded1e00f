// The vocabulary that models and engines share (spec/core.md).
#ifndef ACREF_SPEC_SLICE_H_
#define ACREF_SPEC_SLICE_H_

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace acref {

using Symbol = uint16_t;
using Context = uint64_t;
using Bytes = std::vector<uint8_t>;
using Table = std::vector<uint64_t>;  // The frequency of each entry.

inline constexpr uint32_t kMaxAlphabet = 65536;
inline constexpr uint64_t kMaxTotal = uint64_t{1} << 32;

// The share [start, start + frequency) of [0, total) that one step takes (CORE-2).
struct Slice {
  uint64_t start = 0;
  uint64_t frequency = 1;
  uint64_t total = 1;

  [[nodiscard]] constexpr uint64_t end() const { return start + frequency; }
  friend bool operator==(const Slice&, const Slice&) = default;
};

// `bits` bits, the first in the top of the first byte, padded with zeros (CORE-6).
struct Bitstream {
  Bytes bytes;
  uint64_t bits = 0;

  friend bool operator==(const Bitstream&, const Bitstream&) = default;
};

// A source fills the buffer and returns its size, or fewer bytes at the end of the input.
using ByteSource = std::function<size_t(std::span<uint8_t>)>;
using ByteSink = std::function<void(std::span<const uint8_t>)>;

// The result refers to `bytes`, which must outlive it.
ByteSource SourceOfBytes(std::span<const uint8_t> bytes);

// A message as an engine sees it. A source can be replayed, so a long one need not be stored.
using SliceSink = std::function<void(Slice)>;
using SliceSource = std::function<void(const SliceSink&)>;

// The result refers to `slices`, which must outlive it.
SliceSource SourceOf(std::span<const Slice> slices);

// The slice of one entry of a table (CORE-3). Throws if it is missing or has frequency 0.
Slice SliceOf(std::span<const uint64_t> table, uint64_t entry);

// Throws unless the slice is well formed and its total is at most `max_total`.
void CheckSlice(Slice slice, uint64_t max_total = kMaxTotal);

// Throws if a symbol is outside the alphabet. `position` is that of the first symbol.
void CheckSymbols(std::span<const Symbol> symbols, uint32_t alphabet, uint64_t position = 0);

// How often each symbol of the alphabet occurs.
Table CountSymbols(std::span<const Symbol> symbols, uint32_t alphabet);

}  // namespace acref

#endif  // ACREF_SPEC_SLICE_H_
