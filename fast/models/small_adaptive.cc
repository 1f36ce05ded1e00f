// `adaptive` (spec/models/adaptive.md) on bytes with the default limit: 16 groups of 16 counts in
// 16-bit lanes, so that an update is two vector additions.
#include <array>

#include "fast/models/guesses.h"
#include "fast/models/lanes.h"
#include "fast/models/models.h"
#include "fast/pairing.h"

namespace acref::fast {
namespace {

constexpr uint32_t kEntries = kLanes * kLanes;

class SmallAdaptive {
 public:
  static constexpr bool kTuned = true;
  static constexpr bool kEscapes = false;

  explicit SmallAdaptive(const Plan& plan) : limit_(plan.model.Number("limit")) {
    std::fill_n(counts_.begin(), Entries(plan), 1);
    Accumulate();
  }

  template <class Engine>
  ACREF_INLINE void Encode(Engine& engine, uint32_t symbol) {
    engine.Encode(SliceOf(symbol));
    Count(symbol);
  }

  template <class Engine>
  ACREF_INLINE uint32_t Decode(Engine& engine) {
    const uint32_t symbol = guesses_.Decode(engine, *this);
    Count(symbol);
    return symbol;
  }

  static uint32_t size() { return kEntries; }
  [[nodiscard]] ACREF_INLINE uint64_t total() const { return total_; }
  [[nodiscard]] ACREF_INLINE uint64_t Frequency(uint32_t symbol) const { return counts_[symbol]; }

  [[nodiscard]] ACREF_INLINE Found Find(uint64_t target) const {
    const uint32_t first = kLanes * (CountAtMost<uint16_t>(group_starts_.data(), target) - 1);
    const uint32_t symbol =
        first + CountAtMost<uint16_t>(&starts_[first], target - group_starts_[first / kLanes]) - 1;
    return {symbol, SliceOf(symbol)};
  }

  [[nodiscard]] ACREF_INLINE Slice SliceOf(uint32_t symbol) const {
    return {uint64_t{group_starts_[symbol / kLanes]} + starts_[symbol], counts_[symbol], total_};
  }

 private:
  ACREF_INLINE void Count(uint32_t symbol) {
    ++counts_[symbol];
    AddFrom<uint16_t>(group_starts_.data(), symbol / kLanes + 1, 1);
    AddFrom<uint16_t>(&starts_[symbol - symbol % kLanes], symbol % kLanes + 1, 1);
    if (++total_ == limit_) [[unlikely]]
      Halve();
  }

  [[gnu::noinline]] void Halve() {
    for (uint32_t& count : counts_) count -= count / 2;
    Accumulate();
  }

  void Accumulate() {
    total_ = 0;
    for (uint32_t symbol = 0; symbol < kEntries; ++symbol) {
      if (symbol % kLanes == 0) group_starts_[symbol / kLanes] = total_;
      starts_[symbol] = total_ - group_starts_[symbol / kLanes];
      total_ += counts_[symbol];
    }
  }

  alignas(32) std::array<uint16_t, kLanes> group_starts_{};
  alignas(32) std::array<uint16_t, kEntries> starts_{};  // Within the group.
  std::array<uint32_t, kEntries> counts_{};
  uint32_t total_ = 0;
  uint32_t limit_;
  Guesses guesses_;
};

}  // namespace

bool FitsSmallAdaptive(const Plan& plan) {
  if (plan.model.name() != "adaptive") return false;
  const uint64_t limit = plan.model.Number("limit");
  return Entries(plan) <= kEntries && plan.model.Number("order") == 0 && limit != 0 &&
         limit <= 65536;
}

ModelCoders SmallAdaptiveCoders() { return CodersOf<SmallAdaptive>(); }

}  // namespace acref::fast
