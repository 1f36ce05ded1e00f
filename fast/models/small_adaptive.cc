// `adaptive` (spec/models/adaptive.md) on bytes with the default limit: 16 groups of 16 counts in
// 16-bit lanes, so that an update is two vector additions.
#include "fast/models/flat_counts.h"
#include "fast/models/guesses.h"
#include "fast/models/models.h"
#include "fast/pairing.h"

namespace acref::fast {
namespace {

class SmallAdaptive {
 public:
  static constexpr bool kTuned = true;
  static constexpr bool kEscapes = false;

  explicit SmallAdaptive(const Plan& plan)
      : counts_(Entries(plan)), total_(Entries(plan)), limit_(plan.model.Number("limit")) {}

  template <class Engine>
  ACREF_INLINE void Encode(Engine& engine, uint32_t symbol) {
    engine.Encode(counts_.At(total_).SliceOf(symbol));
    Count(symbol);
  }

  template <class Engine>
  ACREF_INLINE uint32_t Decode(Engine& engine) {
    const uint32_t symbol = guesses_.Decode(engine, counts_.At(total_));
    Count(symbol);
    return symbol;
  }

 private:
  ACREF_INLINE void Count(uint32_t symbol) {
    counts_.Add(symbol, 1);
    if (++total_ == limit_) [[unlikely]]
      total_ = counts_.Halve();
  }

  SmallCounts counts_;
  uint32_t total_;
  uint32_t limit_;
  Guesses guesses_;
};

}  // namespace

bool FitsSmallAdaptive(const Plan& plan) {
  if (plan.model.name() != "adaptive") return false;
  const uint64_t limit = plan.model.Number("limit");
  return Entries(plan) <= SmallCounts::kMostEntries && plan.model.Number("order") == 0 &&
         limit != 0 && limit <= 65536;
}

ModelCoders SmallAdaptiveCoders() { return CodersOf<SmallAdaptive>(); }

}  // namespace acref::fast
