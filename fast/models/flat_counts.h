// Internal. One table of counts, as a tree of 16 branches a node that lies in plain arrays. No
// level of a step waits for a pointer, as it does in count_tree.h; but halving visits every count.
#ifndef ACREF_FAST_MODELS_FLAT_COUNTS_H_
#define ACREF_FAST_MODELS_FLAT_COUNTS_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <span>

#include "fast/models/lanes.h"
#include "fast/pairing.h"

namespace acref::fast {

// The total fits a `Word` between steps. The caller keeps it, so that it can stay in a register.
template <class Word, int kLevels>
class FlatCounts {
 public:
  static constexpr uint32_t kMostEntries = 1U << (4 * kLevels);

  // Each count starts at 1.
  explicit FlatCounts(uint32_t entries) : entries_(entries) {
    std::fill_n(counts_.begin(), entries, 1);
    std::fill_n(step_.begin() + kLanes, kLanes, 1);
    Accumulate();
  }

  [[nodiscard]] uint32_t size() const { return entries_; }
  [[nodiscard]] ACREF_INLINE uint64_t Frequency(size_t entry) const { return counts_[entry]; }

  [[nodiscard]] ACREF_INLINE uint64_t Start(size_t entry) const {
    uint64_t start = 0;
#pragma GCC unroll 4
    for (int level = 0; level < kLevels; ++level) start += Level(level)[entry >> (4 * level)];
    return start;
  }

  // `target` is below the total.
  [[nodiscard]] ACREF_INLINE uint32_t EntryAt(uint64_t target) const {
    size_t branch = 0;
#pragma GCC unroll 4
    for (int level = kLevels - 1; level >= 0; --level) {
      branch *= kLanes;
      branch += CountAtMost<Word>(Level(level) + branch, target) - 1;
      target -= Level(level)[branch];
    }
    return branch;
  }

  ACREF_INLINE void Add(size_t entry, uint32_t amount) {
    counts_[entry] += amount;
#pragma GCC unroll 4
    for (int level = 0; level < kLevels; ++level) {
      const size_t branch = entry >> (4 * level);
      const size_t node = level == kLevels - 1 ? 0 : branch - branch % kLanes;
      Word* const starts = &starts_[Offset(level) + node];
      Node values;
      Node later;
      std::memcpy(&values, starts, sizeof values);
      std::memcpy(&later, &step_[kLanes - 1 + node - branch], sizeof later);
      values += later * static_cast<Word>(amount);
      std::memcpy(starts, &values, sizeof values);
    }
  }

  // ADAPT-3. Returns the new total.
  [[gnu::noinline]] uint32_t Halve() {
    for (uint32_t& count : std::span(counts_).first(entries_)) count -= count / 2;
    return Accumulate();
  }

  // The table, as Pick and Guesses take it.
  struct View {
    [[nodiscard]] uint32_t size() const { return counts.size(); }
    [[nodiscard]] ACREF_INLINE uint64_t total() const { return sum; }
    [[nodiscard]] ACREF_INLINE uint64_t Frequency(size_t entry) const {
      return counts.Frequency(entry);
    }
    [[nodiscard]] ACREF_INLINE Slice SliceOf(size_t entry) const {
      return {counts.Start(entry), counts.Frequency(entry), sum};
    }
    [[nodiscard]] ACREF_INLINE Found Find(uint64_t target) const {
      const uint32_t entry = counts.EntryAt(target);
      return {entry, SliceOf(entry)};
    }

    const FlatCounts& counts;
    uint64_t sum;
  };
  [[nodiscard]] ACREF_INLINE View At(uint64_t total) const { return {*this, total}; }

 private:
  using Node [[gnu::vector_size(kLanes * sizeof(Word))]] = Word;

  // Level 0 has the leaves. The root's level is stored first.
  static constexpr size_t Offset(int level) {
    return ((size_t{kMostEntries} >> (4 * level)) - kLanes) / (kLanes - 1);
  }
  [[nodiscard]] ACREF_INLINE const Word* Level(int level) const { return &starts_[Offset(level)]; }

  // Sets the node of this level that has the entry `first`, and all below it. Returns its sum.
  template <int kLevel = kLevels - 1>
  uint32_t Accumulate(uint32_t first = 0) {
    Word* const starts = &starts_[Offset(kLevel) + (first >> (4 * kLevel))];
    uint32_t sum = 0;
    for (uint32_t lane = 0; lane < kLanes; ++lane) {
      starts[lane] = sum;
      const uint32_t entry = first + (lane << (4 * kLevel));
      if (entry >= entries_) continue;
      if constexpr (kLevel == 0) {
        sum += counts_[entry];
      } else {
        sum += Accumulate<kLevel - 1>(entry);
      }
    }
    return sum;
  }

  // 16 zeros, then 16 ones. A window on it has ones in the lanes after any given one.
  alignas(64) std::array<Word, 2 * kLanes> step_{};
  // Neither is cleared, so that a small alphabet touches only the memory that it fills.
  alignas(64) std::array<Word, Offset(0) + kMostEntries> starts_;  // Each within its node.
  std::array<uint32_t, kMostEntries> counts_;
  uint32_t entries_;
};

// Up to 256 entries, and a limit of up to 65,536.
using SmallCounts = FlatCounts<uint16_t, 2>;
using LargeCounts = FlatCounts<uint32_t, 4>;

}  // namespace acref::fast

#endif  // ACREF_FAST_MODELS_FLAT_COUNTS_H_
