// Ding's five techniques (spec/models/improved.md). A symbol costs log16 of the alphabet for each
// 16 entries that its kernel covers, in each context that learns from it.
#include <algorithm>
#include <numeric>
#include <vector>

#include "fast/models/context_map.h"
#include "fast/models/improved_kernel.h"
#include "fast/models/improved_tables.h"
#include "fast/models/models.h"
#include "fast/pairing.h"

namespace acref::fast {
namespace {

// A decimal parameter times 2^places, rounded down; `absent` stands in for a missing one.
uint64_t Fixed(const Setting& model, const std::string& key, uint64_t places, uint64_t absent = 0) {
  const unsigned __int128 millionths = model.Has(key) ? model.Millionths(key) : absent * 1'000'000;
  return (millionths << places) / 1'000'000;
}

// `factor` has 32 binary places.
ACREF_INLINE uint64_t Times(uint64_t value, uint64_t factor) {
  return static_cast<unsigned __int128>(value) * factor >> 32;
}

// IMPROVED-12: a table in which one entry has `extra` more. It offers what Pick takes.
struct LocalTable {
  [[nodiscard]] ACREF_INLINE uint64_t total() const { return tables.Total(table) + extra; }

  [[nodiscard]] ACREF_INLINE Slice Widened(Slice slice, uint32_t entry) const {
    return {slice.start + (entry > favoured ? extra : 0),
            slice.frequency + (entry == favoured ? extra : 0), slice.total + extra};
  }
  [[nodiscard]] ACREF_INLINE Slice SliceOf(uint32_t entry) const {
    return Widened(tables.SliceOf(table, entry), entry);
  }
  [[nodiscard]] ACREF_INLINE uint64_t Frequency(uint32_t entry) const {
    return SliceOf(entry).frequency;
  }
  [[nodiscard]] ACREF_INLINE Found Find(uint64_t target) const {
    if (target > favoured_start) target -= std::min(extra, target - favoured_start);
    uint32_t entry = 0;
    const Slice slice = tables.Find(table, target, entry);
    return {entry, Widened(slice, entry)};
  }

  const SpreadTables& tables;
  SpreadTables::Index table;
  uint32_t favoured = 0;
  uint64_t favoured_start = 0;
  uint64_t extra = 0;
};

class Improved {
 public:
  static constexpr bool kTuned = true;
  static constexpr bool kEscapes = false;

  explicit Improved(const Plan& plan) : Improved(plan, plan.model, plan.model.Number("fraction")) {}

  ACREF_INLINE void SetContext(Context context) { context_ = context; }

  template <class Engine>
  ACREF_INLINE void Encode(Engine& engine, uint32_t symbol) {
    State& state = StateOf(context_);
    engine.Encode(Local(state).SliceOf(symbol));
    Learn(state, symbol);
  }

  template <class Engine>
  ACREF_INLINE uint32_t Decode(Engine& engine) {
    State& state = StateOf(context_);
    const uint32_t symbol = Pick(engine, Local(state));
    Learn(state, symbol);
    return symbol;
  }

 private:
  static constexpr uint64_t kOne = uint64_t{1} << 32;

  struct State {
    SpreadTables::Index table = 0;  // 0 until the context is met.
    uint64_t step = 0;              // With 32 binary places.
  };

  Improved(const Plan& plan, const Setting& model, uint64_t fraction)
      : limit_(model.Number("limit") << fraction),
        first_step_(Fixed(model, "step", 32 + fraction)),
        slope_(Fixed(model, "slope", 32 + fraction)),
        gain_(Fixed(model, "ratio", 32, 1) - kOne),
        boost_(Fixed(model, "local", 32) - kOne),
        grows_(model.Text("growth") != "none"),
        spreads_(model.Text("kernel") != "none"),
        kernel_(plan),
        tables_(FirstTables(plan)) {
    const uint64_t mutual = model.Millionths("mutual");
    for (uint64_t weight = kOne; mutual != 0 && weights_.size() < model.Number("reach");) {
      weight = weight * mutual / 1'000'000;
      weights_.push_back(weight);
    }
  }

  // The starting total may pass 32 bits, so it is scaled down before the tree is built.
  SpreadTables FirstTables(const Plan& plan) {
    const uint64_t least = ParameterInCounts(plan.model, "least");
    Table counts = ImprovedStart(plan);
    while (std::reduce(counts.begin(), counts.end()) > limit_) {
      for (uint64_t& count : counts) count = std::max(count - count / 2, least);
      first_step_ -= grows_ ? first_step_ / 2 : 0;
    }
    return {counts, static_cast<uint32_t>(least)};
  }

  // Valid until the next call.
  ACREF_INLINE State& StateOf(Context context) {
    State& state = states_[context];
    if (state.table == 0) [[unlikely]] {
      state = {tables_.start(), first_step_};
    }
    return state;
  }

  [[nodiscard]] ACREF_INLINE LocalTable Local(const State& state) const {
    if (active_boost_ == 0) return {tables_, state.table};
    const Slice slice = tables_.SliceOf(state.table, previous_);
    return {tables_, state.table, previous_, slice.start, Times(slice.frequency, active_boost_)};
  }

  ACREF_INLINE void Learn(State& state, uint32_t symbol) {
    const uint64_t step = state.step;
    state.step = std::min(step + slope_ + Times(step, gain_), limit_ * kOne);
    Add(state, symbol, std::max(step, kOne));
    previous_ = symbol;
    active_boost_ = boost_;
    if (!weights_.empty()) {
      RunTuned<true>([&]() ACREF_INLINE_LAMBDA { TeachNeighbours(symbol); });
    }
    dither_ += 2'654'435'770U;
  }

  // IMPROVED-11.
  ACREF_INLINE void TeachNeighbours(uint32_t symbol) {
    for (uint64_t i = 0; i < 2 * weights_.size(); ++i) {
      const uint64_t distance = i / 2 + 1;
      if ((i % 2 == 0 ? context_ : ~context_) < distance) continue;
      State& state = StateOf(i % 2 == 0 ? context_ - distance : context_ + distance);
      Add(state, symbol, Times(state.step, weights_[i / 2]));
    }
  }

  ACREF_INLINE void Add(State& state, uint32_t symbol, uint64_t step) {
    const uint32_t amount = (step + kOne / 2) >> 32;
    if (spreads_) {
      tables_.Spread(state.table, kernel_.Of(symbol), amount, dither_ >> 1);
    } else {
      tables_.Add(state.table, symbol, amount);
    }
    while (tables_.Total(state.table) > limit_) {
      tables_.Halve(state.table);
      state.step -= grows_ ? state.step / 2 : 0;
    }
  }

  uint64_t limit_;
  uint64_t first_step_;
  uint64_t slope_;
  uint64_t gain_;
  uint64_t boost_;
  bool grows_;
  bool spreads_;
  Kernel kernel_;
  SpreadTables tables_;
  std::vector<uint64_t> weights_;  // For the contexts 1, 2, ... away.
  ContextMap<State> states_;
  Context context_ = 0;
  uint32_t previous_ = 0;
  uint32_t dither_ = 1U << 31;  // Twice the offset of IMPROVED-8.
  uint64_t active_boost_ = 0;   // 0 until there is a previous symbol.
};

}  // namespace

ModelCoders ImprovedCoders() { return CodersOf<Improved>(); }

}  // namespace acref::fast
