// Internal. The rules of the low/high coder of Witten, Neal and Cleary (spec/engines/wnc.md).
#ifndef ACREF_REFERENCE_ENGINES_WNC_H_
#define ACREF_REFERENCE_ENGINES_WNC_H_

#include "reference/engines/machine.h"

namespace acref::reference {

// `high` is window_low + width - 1. There are no pending bits: the true low keeps every digit.
struct Wnc {
  explicit Wnc(const Setting& engine)
      : bits(static_cast<int>(engine.Number("bits"))),
        quarter(uint64_t{1} << (bits - 2)),
        half(2 * quarter) {}

  // WNC-1.
  [[nodiscard]] Interval Start() const { return {0, 4 * quarter}; }

  // WNC-2. The products fit: width <= 2^32 and total <= 2^30.
  static Part Narrow(uint64_t width, Slice slice) {
    const uint64_t offset = width * slice.start / slice.total;
    return {offset, width * slice.end() / slice.total - offset};
  }

  // WNC-3.
  [[nodiscard]] std::optional<Zoom> Next(Interval interval) const {
    const uint64_t low = interval.window_low;
    const uint64_t high = low + interval.width - 1;
    if (high < half) return Zoom{1, 0};
    if (low >= half) return Zoom{1, half};
    if (low >= quarter && high < half + quarter) return Zoom{1, quarter};
    return std::nullopt;
  }

  // WNC-4: the second or the third quarter of the window lies inside the interval.
  [[nodiscard]] Ending Finish(Interval interval, uint64_t /*low*/) const {
    const uint64_t code = interval.window_low < quarter ? quarter : half;
    return {code - interval.window_low, bits - 2};
  }

  // WNC-6.
  void Least(Slice slice, const FactorSink& multiply) const {
    multiply(slice.frequency, slice.total);
    multiply(LeastWidth(slice), LeastWidth(slice) + 1);
  }
  void Most(Slice slice, const FactorSink& multiply) const {
    multiply(slice.frequency, slice.total);
    multiply(LeastWidth(slice) + 1, LeastWidth(slice));
  }
  [[nodiscard]] uint64_t LeastWidth(Slice slice) const {
    return quarter * slice.frequency / slice.total;
  }

  int bits;
  uint64_t quarter;
  uint64_t half;
};

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_ENGINES_WNC_H_
