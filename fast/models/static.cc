// One fixed table (spec/models/static.md), decoded by lookup.
#include <algorithm>
#include <bit>
#include <vector>

#include "fast/models/guesses.h"
#include "fast/models/models.h"
#include "fast/pairing.h"

namespace acref::fast {
namespace {

class Static {
 public:
  static constexpr bool kTuned = true;
  static constexpr bool kEscapes = false;

  explicit Static(const Plan& plan) : starts_(1) {
    for (const uint64_t frequency : StaticTable(plan))
      starts_.push_back(starts_.back() + frequency);
    total_ = starts_.back();
    if (total_ > 0) BuildLookup();
  }

  template <class Engine>
  ACREF_INLINE void Encode(Engine& engine, uint32_t symbol) {
    const Slice slice = SliceOf(symbol);
    if (slice.frequency == 0) [[unlikely]]
      FailZeroFrequency(symbol);
    engine.Encode(slice);
  }

  template <class Engine>
  ACREF_INLINE uint32_t Decode(Engine& engine) {
    if (total_ == 0) [[unlikely]]
      FailEmptyTable();
    return size() <= Guesses::kMostEntries ? guesses_.Decode(engine, *this) : Pick(engine, *this);
  }

  [[nodiscard]] ACREF_INLINE size_t size() const { return starts_.size() - 1; }
  [[nodiscard]] ACREF_INLINE uint64_t total() const { return total_; }
  [[nodiscard]] ACREF_INLINE uint64_t Frequency(uint32_t symbol) const {
    return starts_[symbol + 1] - starts_[symbol];
  }

  [[nodiscard]] ACREF_INLINE Found Find(uint64_t target) const {
    uint32_t symbol = first_in_bucket_[target >> shift_];
    if (starts_[symbol + 1] <= target) [[unlikely]]
      symbol = Search(target);
    return {symbol, SliceOf(symbol)};
  }

  [[nodiscard]] ACREF_INLINE Slice SliceOf(uint32_t symbol) const {
    return {starts_[symbol], Frequency(symbol), total_};
  }

 private:
  // With some 32 buckets a symbol, few targets fall in a bucket that two symbols share.
  void BuildLookup() {
    const int bucket_bits = std::min(static_cast<int>(std::bit_width(starts_.size() - 2)) + 5, 18);
    shift_ = std::max(0, static_cast<int>(std::bit_width(total_ - 1)) - bucket_bits);
    const auto buckets_below = [&](uint64_t start) {
      return (start + (uint64_t{1} << shift_) - 1) >> shift_;
    };
    for (size_t symbol = 0; symbol + 1 < starts_.size(); ++symbol)
      first_in_bucket_.resize(buckets_below(starts_[symbol + 1]), symbol);
    first_in_bucket_.push_back(starts_.size() - 2);
  }

  [[nodiscard, gnu::noinline]] uint32_t Search(uint64_t target) const {
    const Symbol* bucket = &first_in_bucket_[target >> shift_];
    return std::upper_bound(&starts_[bucket[0] + 1], &starts_[bucket[1] + 1], target) -
           starts_.data() - 1;
  }

  Table starts_;  // With the total as the last.
  uint64_t total_ = 0;
  std::vector<Symbol> first_in_bucket_;
  int shift_ = 0;
  Guesses guesses_;
};

}  // namespace

ModelCoders StaticCoders() { return CodersOf<Static>(); }

}  // namespace acref::fast
