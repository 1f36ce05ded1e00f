// Masmoudi's model (spec/models/last-occurrence.md). The table changes at most N - 1 times, and
// each change costs log N, since the counts are in a tree.
#include "fast/models/count_tree.h"
#include "fast/models/models.h"

namespace acref::fast {
namespace {

class LastOccurrence {
 public:
  static constexpr bool kTuned = false;
  static constexpr bool kEscapes = false;

  explicit LastOccurrence(const Plan& plan)
      : counts_(plan.counts),
        left_(plan.counts),
        tree_(plan.counts, [](uint32_t count) { return count; }) {
    for (uint32_t symbol = 0; symbol < counts_.size(); ++symbol) {
      if (counts_[symbol] == 0) continue;
      ++live_;
      live_sum_ += symbol;
    }
  }

  template <class Engine>
  ACREF_INLINE void Encode(Engine& engine, uint32_t symbol) {
    if (left_[symbol] == 0) [[unlikely]]
      FailZeroFrequency(symbol);
    if (live_ > 1) engine.Encode(tree_.SliceOf(root_, symbol));
    Count(symbol);
  }

  template <class Engine>
  ACREF_INLINE uint32_t Decode(Engine& engine) {
    if (live_ == 0) [[unlikely]]
      FailEmptyTable();
    const uint32_t symbol = live_ > 1 ? Pick(engine, CountForest::View{tree_, root_}) : live_sum_;
    Count(symbol);
    return symbol;
  }

 private:
  ACREF_INLINE void Count(uint32_t symbol) {
    if (--left_[symbol] == 0) [[unlikely]]
      Retire(symbol);
  }

  [[gnu::noinline]] void Retire(uint32_t symbol) {
    if (--live_ > 1) tree_.Add(root_, symbol, 0 - static_cast<uint32_t>(counts_[symbol]));
    live_sum_ -= symbol;
  }

  Table counts_;
  Table left_;
  CountForest tree_;
  CountForest::Root root_ = CountForest::kStart;
  uint32_t live_ = 0;
  uint32_t live_sum_ = 0;  // Of the symbols still to come; when one is left, that symbol.
};

}  // namespace

ModelCoders LastOccurrenceCoders() { return CodersOf<LastOccurrence>(); }

}  // namespace acref::fast
