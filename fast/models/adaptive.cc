// Counts that start at 1 and grow by 1 (spec/models/adaptive.md), for any alphabet, limit and
// order. small_adaptive.cc and adaptive_range.cc are faster forms of the common cases.
#include "fast/models/context_map.h"
#include "fast/models/count_tree.h"
#include "fast/models/models.h"

namespace acref::fast {
namespace {

class Adaptive {
 public:
  static constexpr bool kTuned = true;
  static constexpr bool kEscapes = false;

  explicit Adaptive(const Plan& plan)
      : counts_(Table(Entries(plan), 1), [](uint32_t count) { return count - count / 2; }),
        limit_(plan.model.Number("limit") == 0 ? UINT64_MAX : plan.model.Number("limit")) {}

  ACREF_INLINE void SetContext(Context context) { root_ = &roots_[context]; }

  template <class Engine>
  ACREF_INLINE void Encode(Engine& engine, uint32_t symbol) {
    engine.Encode(counts_.SliceOf(*root_, symbol));
    Count(symbol);
  }

  template <class Engine>
  ACREF_INLINE uint32_t Decode(Engine& engine) {
    const uint32_t symbol = Pick(engine, CountForest::View{counts_, *root_});
    Count(symbol);
    return symbol;
  }

 private:
  ACREF_INLINE void Count(uint32_t symbol) {
    const bool full = counts_.Total(*root_) + 1 == limit_;
    counts_.Add(*root_, symbol, 1);
    if (full) [[unlikely]]
      counts_.Rescale(*root_);
  }

  CountForest counts_;
  uint64_t limit_;
  ContextMap<CountForest::Root> roots_;
  CountForest::Root* root_ = nullptr;
};

}  // namespace

ModelCoders AdaptiveCoders() { return CodersOf<Adaptive>(); }

}  // namespace acref::fast
