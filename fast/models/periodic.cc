// Adaptive counts that become a table only now and then (spec/models/periodic.md). Between two
// refreshes a step costs what it does with `static`, and the total is a power of two.
#include <algorithm>
#include <memory>
#include <numeric>
#include <vector>

#include "fast/models/context_map.h"
#include "fast/models/lookup.h"
#include "fast/models/models.h"
#include "fast/pairing.h"

namespace acref::fast {
namespace {

constexpr uint32_t kStep = 16;

struct Rules {
  explicit Rules(const Plan& plan)
      : entries(Entries(plan)),
        total(plan.model.Number("total")),
        period(plan.model.Number("period")),
        first_span(std::min(period, std::max(16U, entries / 16))),
        memory_bits(static_cast<int>(plan.model.Number("memory"))) {}

  uint32_t entries;
  uint32_t total;
  uint32_t period;
  uint32_t first_span;
  int memory_bits;
};

// The state of one context.
class Counts {
 public:
  // PERIOD-1.
  Counts(const Rules& rules, int finer)
      : counts_(rules.entries, 1),
        starts_(rules.entries + 1),
        span_(rules.first_span),
        left_(span_),
        total_(rules.total),
        finer_(finer) {
    Scale();
    lookup_.Build(starts_, finer_);
  }

  [[nodiscard]] ACREF_INLINE uint64_t total() const { return total_; }
  [[nodiscard]] ACREF_INLINE uint64_t Frequency(size_t entry) const {
    return starts_[entry + 1] - starts_[entry];
  }
  [[nodiscard]] ACREF_INLINE Slice SliceOf(size_t entry) const {
    return {starts_[entry], Frequency(entry), total_};
  }
  [[nodiscard]] ACREF_INLINE Found Find(uint64_t target) const {
    const uint32_t entry = lookup_.Find(starts_.data(), target);
    return {entry, SliceOf(entry)};
  }

  // PERIOD-3. Only a decoder needs the lookup.
  ACREF_INLINE void Count(const Rules& rules, uint32_t entry, bool decoding) {
    counts_[entry] += kStep;
    if (--left_ == 0) [[unlikely]]
      Refresh(rules, decoding);
  }

 private:
  // PERIOD-2.
  void Scale() {
    const uint32_t entries = counts_.size();
    const uint32_t* const counts = counts_.data();
    uint32_t* const starts = starts_.data();
    const uint64_t scale =
        (uint64_t{total_ - entries} << 32) / std::accumulate(counts, counts + entries, 0U);
    uint64_t scaled = 0;
    for (uint32_t entry = 0; entry < entries; ++entry) {
      starts[entry] = scaled >> 32;
      scaled += counts[entry] * scale + (uint64_t{1} << 32);
    }
    starts[entries] = total_;
  }

  // PERIOD-4.
  [[gnu::noinline]] void Refresh(const Rules& rules, bool decoding) {
    Scale();
    if (decoding) lookup_.Build(starts_, finer_);
    const int memory_bits = rules.memory_bits;
    for (uint32_t& count : counts_) count -= count >> memory_bits;
    left_ = span_ = std::min(rules.period, span_ + span_ / 4);
  }

  std::vector<uint32_t> counts_;  // Their sum is below 2^31 (PERIOD-5).
  std::vector<uint32_t> starts_;  // With the total as the last.
  Lookup lookup_;
  uint32_t span_;
  size_t left_;
  uint32_t total_;
  int finer_;
};

// Tells an engine that can use the fact that the total is a power of two.
template <class Engine>
ACREF_INLINE void Put(Engine& engine, Slice slice) {
  if constexpr (requires { engine.EncodeDyadic(slice); }) {
    engine.EncodeDyadic(slice);
  } else {
    engine.Encode(slice);
  }
}

template <class Engine>
ACREF_INLINE uint32_t Get(Engine& engine, const Counts& counts) {
  if constexpr (requires { engine.DyadicTarget(1); }) {
    const Found found = counts.Find(engine.DyadicTarget(counts.total()));
    engine.Consume(found.slice);
    return found.entry;
  } else {
    return Pick(engine, counts);
  }
}

class Periodic {
 public:
  static constexpr bool kTuned = true;
  static constexpr bool kEscapes = false;

  explicit Periodic(const Plan& plan) : rules_(plan), counts_(rules_, /*finer=*/3) {}

  template <class Engine>
  ACREF_INLINE void Encode(Engine& engine, uint32_t symbol) {
    Put(engine, counts_.SliceOf(symbol));
    counts_.Count(rules_, symbol, /*decoding=*/false);
  }

  template <class Engine>
  ACREF_INLINE uint32_t Decode(Engine& engine) {
    const uint32_t symbol = Get(engine, counts_);
    counts_.Count(rules_, symbol, /*decoding=*/true);
    return symbol;
  }

 private:
  Rules rules_;
  Counts counts_;
};

// Until its first refresh, a context uses the starting table and only lists its symbols. So
// neither time nor memory grows with the alphabet times the number of contexts.
class PeriodicInContexts {
 public:
  static constexpr bool kTuned = false;
  static constexpr bool kEscapes = false;

  explicit PeriodicInContexts(const Plan& plan) : rules_(plan), start_(rules_, /*finer=*/0) {}

  ACREF_INLINE void SetContext(Context context) { state_ = &states_[context]; }

  template <class Engine>
  ACREF_INLINE void Encode(Engine& engine, uint32_t symbol) {
    Put(engine, Current().SliceOf(symbol));
    Count(symbol, /*decoding=*/false);
  }

  template <class Engine>
  ACREF_INLINE uint32_t Decode(Engine& engine) {
    const uint32_t symbol = Get(engine, Current());
    Count(symbol, /*decoding=*/true);
    return symbol;
  }

 private:
  struct State {
    std::unique_ptr<Counts> counts;
    std::vector<uint32_t> early;
  };

  [[nodiscard]] ACREF_INLINE const Counts& Current() const {
    return state_->counts ? *state_->counts : start_;
  }

  ACREF_INLINE void Count(uint32_t symbol, bool decoding) {
    if (state_->counts) {
      state_->counts->Count(rules_, symbol, decoding);
    } else {
      CountEarly(symbol, decoding);
    }
  }

  [[gnu::noinline]] void CountEarly(uint32_t symbol, bool decoding) {
    state_->early.push_back(symbol);
    if (state_->early.size() < rules_.first_span) return;
    state_->counts = std::make_unique<Counts>(start_);
    for (const uint32_t early : std::exchange(state_->early, {})) {
      state_->counts->Count(rules_, early, decoding);
    }
  }

  Rules rules_;
  Counts start_;
  ContextMap<State> states_;
  State* state_ = nullptr;
};

}  // namespace

ModelCoders PeriodicCoders(bool with_contexts) {
  return with_contexts ? CodersOf<PeriodicInContexts>() : CodersOf<Periodic>();
}

}  // namespace acref::fast
