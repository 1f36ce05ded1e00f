// Internal. The slices of one row of floats at a time (FLOAT-2 and FLOAT-3). In place of a table,
// it keeps the running sum at the end of each group of weights, and sums one group again.
#ifndef ACREF_FAST_FLOATS_ROW_H_
#define ACREF_FAST_FLOATS_ROW_H_

#include <algorithm>
#include <array>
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

  // `row` must stay as it is until the next call. `soon` is as in Passes.
  ACREF_INLINE void Take(std::span<const Real> row, const Real* soon) {
    const Weights<Real> checked = Checked(row, passes_, copy_);
    weights_ = checked.values;
    scale_ = Scale<Real>(checked.top);
    uint64_t sum = 0;
    if (weights_.size() < kGroup) {
      for (size_t i = 0; i < weights_.size(); ++i) window_[i + 1] = sum += scale_(weights_[i]);
    } else {
      if (ends_.size() < groups() + 7) ends_.resize(groups() + 7);
      passes_.sum_groups(weights_, scale_, ends_.data(), soon);
      sum = ends_[groups() - 1];
    }
    shift_ = static_cast<int>(std::bit_width(sum >> 31));
    total_ = Start(sum, weights_.size());
  }

  [[nodiscard]] uint64_t total() const { return total_; }
  [[nodiscard]] bool Possible(uint32_t symbol) const {
    return !Ieee<Real>::IsZero(weights_[symbol]);
  }

  ACREF_INLINE Slice SliceOf(uint32_t symbol) {
    const Place window = Open(symbol / kGroup);
    return SliceAt(window, symbol - window.symbol);
  }

  // The slice that holds `target`, which is below the total.
  ACREF_INLINE Found Find(uint64_t target) {
    const Place window = Open(LastWhere(groups(), [&](size_t group) ACREF_INLINE_LAMBDA {
      return Start(ends_[group - 1], group * kGroup) <= target;
    }));
    const auto reached = [&](size_t i) ACREF_INLINE_LAMBDA { return StartAt(window, i) <= target; };
    // A size that the compiler knows lets it unroll the search.
    const size_t i =
        weights_.size() < kGroup ? LastWhere(weights_.size(), reached) : LastWhere(kGroup, reached);
    return {static_cast<uint32_t>(window.symbol + i), SliceAt(window, i)};
  }

 private:
  struct Place {
    size_t symbol = 0;
    uint64_t before = 0;  // Its c_i.
  };

  // The last number below `count` for which `holds` does, given that it does for 0. It has no
  // branch that depends on the data, since no processor can predict a well coded message.
  template <class Holds>
  ACREF_INLINE static size_t LastWhere(size_t count, Holds holds) {
    size_t last = 0;
    for (; count > 1; count -= count / 2) {
      size_t step = count / 2 & -size_t{holds(last + count / 2)};
      asm("" : "+r"(step));  // Or the compiler makes a branch of it again.
      last += step;
    }
    return last;
  }

  [[nodiscard]] size_t groups() const { return (weights_.size() + kGroup - 1) / kGroup; }

  // Fills `window_` from the kGroup weights that end where this group does, and says where they
  // start. Take has done that for a row that has fewer.
  ACREF_INLINE Place Open(size_t group) {
    if (weights_.size() < kGroup) return {};
    const size_t first = std::min(group * kGroup, weights_.size() - kGroup);
    passes_.sum_each(&weights_[first], scale_, &window_[1]);
    return {first, ends_[group] - window_[kGroup]};
  }

  // C_i, from c_i and i.
  [[nodiscard]] uint64_t Start(uint64_t before, size_t symbol) const {
    return (before >> shift_) + symbol;
  }
  [[nodiscard]] uint64_t StartAt(Place window, size_t i) const {
    return Start(window.before + window_[i], window.symbol + i);
  }
  [[nodiscard]] Slice SliceAt(Place window, size_t i) const {
    return {StartAt(window, i), StartAt(window, i + 1) - StartAt(window, i), total_};
  }

  Passes<Real> passes_ = Passes<Real>::Best();
  std::vector<Real> copy_;
  std::span<const Real> weights_;
  Scale<Real> scale_;
  std::vector<uint64_t> ends_;
  std::array<uint64_t, kGroup + 1> window_{};  // Running sums, from 0.
  int shift_ = 0;
  uint64_t total_ = 0;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_FLOATS_ROW_H_
