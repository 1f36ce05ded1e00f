// Internal. A decoder's guess at the next entry, from where the code lies in the interval.
//
// Searching a table is a long chain of dependent instructions. A guess is one load, and since the
// branch that checks it is predicted, the next step starts without waiting for the check. The
// guesses may be stale: a wrong one costs time and nothing else.
#ifndef ACREF_FAST_FORMATS_GUESSES_H_
#define ACREF_FAST_FORMATS_GUESSES_H_

#include <array>
#include <cstdint>
#include <cstring>

#include "fast/processor.h"
#include "spec/formats.h"

namespace acref::fast {

class Guesses {
 public:
  template <class Counts>
  void Refresh(const Counts& table) {
    const uint64_t scale = (uint64_t{kBuckets} << 32) / table.total();
    uint64_t bucket = 0;
    for (uint32_t entry = 0; entry < kFormatEndSymbol; ++entry) {
      const uint64_t end = (table.SliceOf(entry).end() * scale + (uint64_t{1} << 31)) >> 32;
      // Whole strides are quicker than exact lengths. The next entry overwrites the excess.
      do {
        std::memset(&entries_[bucket], static_cast<int>(entry), kStride);
        bucket += kStride;
      } while (bucket < end);
      bucket = end;
    }
  }

  // `code` is below `width`, which is at most 2^32.
  [[nodiscard]] ACREF_INLINE uint32_t At(uint64_t code, uint64_t width) const {
    // Both sides are scaled up, or the compiler's test for a 32-bit division would be a coin toss.
    return entries_[(code << 31) / (width * ((uint64_t{1} << 31) / kBuckets))];
  }

 private:
  static constexpr uint32_t kBuckets = 4096;
  static constexpr uint32_t kStride = 32;

  std::array<uint8_t, kBuckets + kStride> entries_{};
};

}  // namespace acref::fast

#endif  // ACREF_FAST_FORMATS_GUESSES_H_
