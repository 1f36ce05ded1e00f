// Internal. Finds the entry of a table that holds a target, nearly always in one load.
#ifndef ACREF_FAST_MODELS_LOOKUP_H_
#define ACREF_FAST_MODELS_LOOKUP_H_

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "fast/processor.h"

namespace acref::fast {

// The targets are cut into equal buckets, each of which knows the entry at its lower end.
class Lookup {
 public:
  // `starts` has the total, at least 1, as its last. With 2^finer buckets an entry, about one
  // target in 2^(finer + 1) needs a search.
  void Build(std::span<const uint32_t> starts, int finer) {
    constexpr int kMostBits = 17;
    constexpr size_t kStride = 8;
    const auto last = static_cast<uint32_t>(starts.size() - 2);
    const int bits = std::min(static_cast<int>(std::bit_width(last)) + finer, kMostBits);
    const int shift = std::max(0, static_cast<int>(std::bit_width(starts.back() - 1)) - bits);
    const auto buckets_below = [shift](uint32_t start) {
      return (start + (size_t{1} << shift) - 1) >> shift;
    };
    first_.resize(buckets_below(starts.back()) + kStride);
    // Each entry writes whole strides, and the next overwrites the excess: few branches to guess.
    uint32_t* const first = first_.data();
    size_t bucket = 0;
    for (uint32_t entry = 0; entry <= last; ++entry) {
      const size_t end = buckets_below(starts[entry + 1]);
      do {
        std::fill_n(first + bucket, kStride, entry);
        bucket += kStride;
      } while (bucket < end);
      bucket = end;
    }
    first[bucket] = last;
    shift_ = shift;
  }

  // No entry before this one holds the target.
  [[nodiscard]] ACREF_INLINE uint32_t First(uint64_t target) const {
    return first_[target >> shift_];
  }

  // `starts` is what Build was given, and `target` is below the total.
  [[nodiscard]] ACREF_INLINE uint32_t Find(const uint32_t* starts, uint64_t target) const {
    const uint32_t* const bucket = &first_[target >> shift_];
    if (target < starts[bucket[0] + size_t{1}]) [[likely]]
      return bucket[0];
    return Search(starts, bucket, target);
  }

 private:
  [[gnu::noinline]] static uint32_t Search(const uint32_t* starts, const uint32_t* bucket,
                                           uint64_t target) {
    return std::upper_bound(starts + bucket[0] + 2, starts + bucket[1] + 1, target) - starts - 1;
  }

  std::vector<uint32_t> first_;
  int shift_ = 0;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_MODELS_LOOKUP_H_
