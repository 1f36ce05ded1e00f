// Internal. The models of the formats (spec/formats.md). The end symbol keeps count 1 at one end of
// the table, so it is handled apart, and the 256 bytes fill 16 groups of 16 lanes.
#ifndef ACREF_FAST_FORMATS_MODELS_H_
#define ACREF_FAST_FORMATS_MODELS_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>

#include "fast/models/lanes.h"
#include "spec/formats.h"
#include "spec/slice.h"

namespace acref::fast {

using ByteCounts = std::array<uint32_t, kFormatEndSymbol>;

// The slices of 256 entries, the first of which starts at `kFirst`, in a total that also has the
// end symbol.
template <class Word, Word kFirst>
class LaneTable {
 public:
  explicit LaneTable(const ByteCounts& counts) : counts_(counts) {
    Word start = kFirst;
    for (uint32_t entry = 0; entry < counts.size(); ++entry) {
      if (entry % kLanes == 0) group_starts_[entry / kLanes] = start;
      starts_[entry] = start - group_starts_[entry / kLanes];
      start += counts[entry];
    }
    total_ = start - kFirst + 1;
  }

  [[nodiscard]] ACREF_INLINE uint64_t total() const { return total_; }
  [[nodiscard]] ACREF_INLINE const ByteCounts& counts() const { return counts_; }

  [[nodiscard]] ACREF_INLINE Slice SliceOf(uint32_t entry) const {
    return {uint64_t{group_starts_[entry / kLanes]} + starts_[entry], counts_[entry], total_};
  }

  // `target` is not the end symbol's.
  [[nodiscard]] ACREF_INLINE uint32_t Find(Word target) const {
    const uint32_t group = CountAtMost<Word>(group_starts_.data(), target) - 1;
    return kLanes * group +
           CountAtMost<Word>(&starts_[kLanes * group], target - group_starts_[group]) - 1;
  }

  ACREF_INLINE void Count(uint32_t entry) {
    ++counts_[entry];
    ++total_;
    AddFrom<Word>(group_starts_.data(), entry / kLanes + 1, 1);
    AddFrom<Word>(&starts_[entry - entry % kLanes], entry % kLanes + 1, 1);
  }

 private:
  alignas(64) std::array<Word, kLanes> group_starts_{};
  alignas(64) std::array<Word, kFormatEndSymbol> starts_{};  // Within the group.
  ByteCounts counts_;
  uint32_t total_ = 0;
};

inline ByteCounts AllOnes() {
  ByteCounts counts;
  counts.fill(1);
  return counts;
}

// FMT-3 and FMT-4. Counts rise with the entries.
class CacmModel {
 public:
  CacmModel() {
    std::iota(byte_of_.rbegin(), byte_of_.rend(), 0);
    entry_of_ = byte_of_;
  }

  [[nodiscard]] ACREF_INLINE const LaneTable<uint16_t, 1>& table() const { return table_; }
  [[nodiscard]] ACREF_INLINE Slice EndSlice() const { return {0, 1, table_.total()}; }
  [[nodiscard]] ACREF_INLINE uint32_t EntryOf(uint8_t byte) const { return entry_of_[byte]; }
  [[nodiscard]] ACREF_INLINE uint8_t ByteOf(uint32_t entry) const { return byte_of_[entry]; }

  ACREF_INLINE void Update(uint32_t entry) {
    if (table_.total() == kCacmMaxTotal) [[unlikely]]
      Halve();
    const ByteCounts& counts = table_.counts();
    uint32_t highest = entry;
    while (highest + 1 < counts.size() && counts[highest + 1] == counts[entry]) ++highest;
    if (highest != entry) {
      std::swap(byte_of_[entry], byte_of_[highest]);
      entry_of_[byte_of_[entry]] = entry;
      entry_of_[byte_of_[highest]] = highest;
    }
    table_.Count(highest);
  }

 private:
  [[gnu::noinline]] void Halve() {
    ByteCounts counts = table_.counts();
    for (uint32_t& count : counts) count -= count / 2;
    table_ = LaneTable<uint16_t, 1>(counts);
  }

  LaneTable<uint16_t, 1> table_{AllOnes()};
  std::array<uint16_t, kFormatEndSymbol> byte_of_{};
  std::array<uint16_t, kFormatEndSymbol> entry_of_{};
};

// FMT-7 and FMT-11.
template <bool kAdaptive>
class NayukiModel {
 public:
  explicit NayukiModel(const ByteCounts& counts = AllOnes()) : table_(counts) {}

  [[nodiscard]] ACREF_INLINE const LaneTable<uint32_t, 0>& table() const { return table_; }
  [[nodiscard]] ACREF_INLINE Slice EndSlice() const {
    return {table_.total() - 1, 1, table_.total()};
  }
  ACREF_INLINE static uint32_t EntryOf(uint8_t byte) { return byte; }
  ACREF_INLINE static uint8_t ByteOf(uint32_t entry) { return entry; }

  ACREF_INLINE void Update(uint32_t entry) {
    if constexpr (kAdaptive) table_.Count(entry);
  }

 private:
  LaneTable<uint32_t, 0> table_;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_FORMATS_MODELS_H_
