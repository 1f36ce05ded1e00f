// Internal. The slices of one row of floats at a time (FLOAT-2 and FLOAT-3). In place of a table,
// it keeps the running sum at the start of each block, and sums a part of one block again.
#ifndef ACREF_FAST_FLOATS_ROW_H_
#define ACREF_FAST_FLOATS_ROW_H_

#include <algorithm>
#include <bit>
#include <span>
#include <vector>

#include "fast/floats/weights.h"
#include "spec/slice.h"

namespace acref::fast {

template <class Real>
class Row {
 public:
  struct Found {
    uint32_t symbol;
    Slice slice;
  };

  // `row` must stay as it is until the next call.
  void Take(std::span<const Real> row) {
    const Weights<Real> checked = Checked(row, passes_, copy_);
    weights_ = checked.values;
    scale_ = Scale<Real>(checked.top);
    sums_.resize((weights_.size() + kBlock - 1) / kBlock);
    uint64_t sum = 0;
    for (size_t block = 0; block < sums_.size(); ++block) {
      sums_[block] = sum;
      sum += Sum(block * kBlock, SizeOf(block));
    }
    shift_ = static_cast<int>(std::bit_width(sum >> 31));
    total_ = Start(sum, weights_.size());
  }

  [[nodiscard]] uint64_t total() const { return total_; }
  [[nodiscard]] bool Possible(uint32_t symbol) const {
    return !Ieee<Real>::IsZero(weights_[symbol]);
  }

  [[nodiscard]] Slice SliceOf(uint32_t symbol) const {
    const size_t rest = symbol % kBlock;
    return SliceAt(sums_[symbol / kBlock] + Sum(symbol - rest, rest), symbol);
  }

  // The slice that holds `target`, which is below the total. Each search halves what is left
  // without a branch, since no processor can predict a well coded message.
  [[nodiscard]] Found Find(uint64_t target) const {
    size_t block = 0;
    for (size_t left = sums_.size(); left > 1; left -= left / 2) {
      const size_t middle = block + left / 2;
      block = Start(sums_[middle], middle * kBlock) <= target ? middle : block;
    }
    size_t symbol = block * kBlock;
    size_t left = SizeOf(block);
    uint64_t before = sums_[block];
    for (; left >= 2 * kWidestVector; left -= left / 2) {
      const uint64_t sum = Sum(symbol, left / 2);
      const uint64_t mask = -uint64_t{Start(before + sum, symbol + left / 2) <= target};
      before += sum & mask;
      symbol += left / 2 & mask;
    }
    uint64_t sum = before;
    for (size_t next = symbol + 1, end = symbol + left; next < end; ++next) {
      const uint64_t weight = scale_(weights_[next - 1]);
      sum += weight;
      const uint64_t mask = -uint64_t{Start(sum, next) <= target};
      before += weight & mask;
      symbol -= mask;
    }
    return {static_cast<uint32_t>(symbol), SliceAt(before, symbol)};
  }

 private:
  static constexpr size_t kBlock = 2048;
  static constexpr size_t kWidestVector = 64 / sizeof(Real);
  static_assert(kBlock <= Passes<Real>::kMostSummed);

  [[nodiscard]] size_t SizeOf(size_t block) const {
    return std::min(kBlock, weights_.size() - block * kBlock);
  }
  [[nodiscard]] uint64_t Sum(size_t first, size_t count) const {
    return passes_.sum(weights_.subspan(first, count), scale_);
  }

  // C_i, from c_i and i.
  [[nodiscard]] uint64_t Start(uint64_t before, size_t symbol) const {
    return (before >> shift_) + symbol;
  }
  [[nodiscard]] Slice SliceAt(uint64_t before, size_t symbol) const {
    const uint64_t start = Start(before, symbol);
    return {start, Start(before + scale_(weights_[symbol]), symbol + 1) - start, total_};
  }

  Passes<Real> passes_ = Passes<Real>::Best();
  std::vector<Real> copy_;
  std::span<const Real> weights_;
  Scale<Real> scale_;
  std::vector<uint64_t> sums_;  // The c_i of each block's first symbol.
  int shift_ = 0;
  uint64_t total_ = 0;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_FLOATS_ROW_H_
