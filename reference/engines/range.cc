// The bytewise range coder (spec/engines/range.md).
#include "reference/engines/machine.h"

namespace acref::reference {
namespace {

constexpr uint64_t kMinWidth = uint64_t{1} << 56;

struct Range {
  explicit Range(const Setting& /*engine*/) {}

  // RANGE-1.
  static Interval Start() { return {0, UINT64_MAX}; }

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

  int bits = 64;
};

}  // namespace

Engine RangeEngine() { return MachineEngine<Range>(); }

}  // namespace acref::reference
