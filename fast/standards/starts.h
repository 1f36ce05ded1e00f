// Internal. A table of frequencies as running sums, with a lookup that finds a symbol from a number
// in its slice.
#ifndef ACREF_FAST_STANDARDS_STARTS_H_
#define ACREF_FAST_STANDARDS_STARTS_H_

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "spec/steps.h"

namespace acref::fast {

class Starts {
 public:
  Starts() = default;
  // The total is at most 2^31, and there are at most 2^16 entries.
  explicit Starts(const Table& table) : sums_(table.size() + 1) {
    for (size_t s = 0; s < table.size(); ++s) sums_[s + 1] = sums_[s] + table[s];
  }

  [[nodiscard]] uint32_t operator[](WideSymbol symbol) const { return sums_[symbol]; }
  [[nodiscard]] uint32_t total() const { return sums_.back(); }

  // `target` is below the total.
  WideSymbol Find(uint32_t target) {
    if (sums_.size() == 3) return target >= sums_[1] ? 1 : 0;
    if (guesses_.empty()) [[unlikely]] {
      return Search(target);
    }
    WideSymbol symbol = guesses_[target >> shift_];
    while (sums_[symbol + 1] <= target) [[unlikely]] {
      ++symbol;
    }
    return symbol;
  }

 private:
  // Many tables are used only once, so the lookup is made when the searches have paid for it.
  [[gnu::noinline]] WideSymbol Search(uint32_t target) {
    if (++searches_ > sums_.size()) MakeGuesses();
    return std::ranges::upper_bound(sums_, target) - sums_.begin() - 1;
  }

  // With 16 or more buckets for each symbol, few of them hold a boundary.
  void MakeGuesses() {
    const int bucket_bits = std::min<int>(std::bit_width(sums_.size()) + 4, 16);
    shift_ = std::max<int>(static_cast<int>(std::bit_width(total() - 1)) - bucket_bits, 0);
    WideSymbol symbol = 0;
    for (uint64_t first = 0; first < total(); first += uint64_t{1} << shift_) {
      while (sums_[symbol + 1] <= first) ++symbol;
      guesses_.push_back(symbol);
    }
  }

  std::vector<uint32_t> sums_;
  std::vector<uint16_t> guesses_;  // The symbol at the start of each bucket of 2^shift_ targets.
  int shift_ = 0;
  uint32_t searches_ = 0;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_STANDARDS_STARTS_H_
