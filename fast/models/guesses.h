// Internal. Decodes by guessing. A search of the counts is a long chain of dependent instructions;
// a lookup by the code's rough place in the interval is short, and the check that its answer is
// right runs beside the next step. A stale or coarse guess costs time, never correctness.
#ifndef ACREF_FAST_MODELS_GUESSES_H_
#define ACREF_FAST_MODELS_GUESSES_H_

#include <array>
#include <cstdint>
#include <cstring>

#include "fast/pairing.h"

namespace acref::fast {

// For a table with size() and SliceOf(entry), besides what Pick needs.
class Guesses {
 public:
  static constexpr size_t kMostEntries = 256;

  template <class Engine, class Counts>
  ACREF_INLINE uint32_t Decode(Engine& engine, const Counts& counts) {
    if constexpr (requires { engine.Fraction(); }) {
      const uint32_t guess = At(engine.Fraction());
      if (engine.TryConsume(counts.SliceOf(guess))) [[likely]]
        return guess;
      Missed(counts);
    }
    return Pick(engine, counts);
  }

  // The two halves of that, for a loop that checks the guess itself.
  [[nodiscard]] ACREF_INLINE uint32_t At(uint64_t fraction) const { return entries_[fraction]; }
  template <class Counts>
  ACREF_INLINE void Missed(const Counts& counts) {
    if (--misses_left_ == 0) Refresh(counts);
  }

 private:
  static constexpr size_t kCells = size_t{1} << kFractionBits;
  static constexpr size_t kStride = 32;
  static constexpr int kMissesBetweenRefreshes = 24;  // They cost about twice a refresh.

  // Each cell gets the entry at its middle. A store may run past an entry's cells, since the next
  // entries overwrite the excess.
  template <class Counts>
  [[gnu::noinline]] void Refresh(const Counts& counts) {
    misses_left_ = kMissesBetweenRefreshes;
    const uint64_t scale = (uint64_t{kCells} << 32) / counts.total();
    uint64_t end = uint64_t{1} << 31;
    size_t cell = 0;
    for (uint32_t entry = 0; cell < kCells && entry < counts.size(); ++entry) {
      end += counts.Frequency(entry) * scale;
      do {
        std::memset(&entries_[cell], static_cast<int>(entry), kStride);
        cell += kStride;
      } while (cell < (end >> 32));
      cell = end >> 32;
    }
  }

  std::array<uint8_t, kCells + kStride> entries_{};
  int misses_left_ = kMissesBetweenRefreshes;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_MODELS_GUESSES_H_
