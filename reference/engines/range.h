// Internal. The bytewise range coder (spec/engines/range.md).
#ifndef ACREF_REFERENCE_ENGINES_RANGE_H_
#define ACREF_REFERENCE_ENGINES_RANGE_H_

#include "reference/engines/machine.h"

namespace acref::reference {

// The engine has kBits = 64. Narrower ones are for exhaustive checks.
template <int kBits>
struct Range {
  static constexpr uint64_t kMinWidth = uint64_t{1} << (kBits - 8);

  explicit Range(const Setting& /*engine*/) {}

  // RANGE-1.
  static Interval Start() { return {0, UINT64_MAX >> (64 - kBits)}; }

  // RANGE-2.
  static Part Narrow(uint64_t width, Slice slice) {
    const uint64_t unit = width / slice.total;  // At least 2^24, because total <= 2^32.
    return {unit * slice.start, unit * slice.frequency};
  }

  // RANGE-3.
  static std::optional<Zoom> Next(Interval interval) {
    return interval.width < kMinWidth ? std::optional(Zoom{8}) : std::nullopt;
  }

  // RANGE-4.
  static Ending Finish(Interval interval, uint64_t low) {
    return RoundUpEnding(interval.width, low);
  }

  // RANGE-6.
  static void Least(Slice slice, const FactorSink& multiply) {
    const uint64_t least_unit = kMinWidth / slice.total;
    multiply(slice.frequency, slice.total);
    multiply(least_unit, least_unit + 1);
  }
  static void Most(Slice slice, const FactorSink& multiply) {
    multiply(slice.frequency, slice.total);
  }

  int bits = kBits;
};

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_ENGINES_RANGE_H_
