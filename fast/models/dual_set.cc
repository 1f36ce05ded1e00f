// Zhu's DSAC (spec/models/dual-set.md): for a large alphabet of which a changing few are in use.
// Both sets are trees of counts; the secondary one holds ones.
#include <memory>
#include <unordered_map>

#include "fast/models/context_map.h"
#include "fast/models/escaping.h"
#include "fast/models/models.h"

namespace acref::fast {
namespace {

Table StartingPrimary(const Plan& plan) {
  Table counts = plan.model.Has("trained")
                     ? plan.model.List("trained")
                     : Table(plan.alphabet, plan.model.Text("start") == "full" ? 1 : 0);
  counts.resize(Entries(plan));
  return counts;
}

Table StartingSecondary(const Plan& plan) {
  Table members = StartingPrimary(plan);
  for (uint64_t& member : members) member = member == 0 ? 1 : 0;
  return members;
}

// The last `age` symbols of one context (DUAL-5).
class RecentSymbols {
 public:
  // Returns the symbol that this step leaves unseen for `age` symbols, if any.
  std::optional<uint32_t> Push(uint32_t symbol, uint64_t age) {
    last_seen_[symbol] = time_;
    if (time_ < age) {
      ring_.push_back(symbol);
      ++time_;
      return std::nullopt;
    }
    const uint32_t oldest = std::exchange(ring_[time_ % age], symbol);
    return last_seen_[oldest] + age == time_++ ? std::optional(oldest) : std::nullopt;
  }

  [[nodiscard]] uint64_t time() const { return time_; }
  [[nodiscard]] bool Saw(uint32_t symbol) const { return last_seen_.contains(symbol); }

 private:
  std::vector<uint32_t> ring_;
  std::unordered_map<uint32_t, uint64_t> last_seen_;
  uint64_t time_ = 0;
};

class DualSet {
 public:
  static constexpr bool kTuned = false;
  static constexpr bool kEscapes = true;

  explicit DualSet(const Plan& plan)
      : entries_(Entries(plan)),
        esc_(plan.model.Number("esc")),
        limit_(plan.model.Number("limit") == 0 ? UINT64_MAX : plan.model.Number("limit")),
        age_(plan.model.Number("age")),
        per_symbol_(plan.model.Number("per-symbol")),
        primary_(StartingPrimary(plan),
                 [threshold = plan.model.Number("threshold")](uint32_t count) {
                   return count > 2 * threshold ? count - count / 2 : 0;
                 }),
        secondary_(StartingSecondary(plan), [](uint32_t member) { return member; }) {
    const Table start = age_ == 0 ? Table() : StartingPrimary(plan);
    for (uint32_t symbol = 0; symbol < start.size(); ++symbol) {
      if (start[symbol] > 0) first_members_.push_back(symbol);
    }
  }

  ACREF_INLINE void SetContext(Context context) { state_ = &states_[context]; }

  template <class Engine>
  ACREF_INLINE void Encode(Engine& engine, uint32_t symbol) {
    const bool known = EncodeOrEscape(engine, {primary_, state_->primary}, esc_, symbol);
    if (!known) engine.Encode(secondary_.SliceOf(state_->secondary, symbol));
    Count(symbol, known);
  }

  template <class Engine>
  ACREF_INLINE uint32_t Decode(Engine& engine) {
    const std::optional<uint32_t> known = DecodeOrEscape(engine, {primary_, state_->primary}, esc_);
    const CountForest::View secondary{secondary_, state_->secondary};
    if (!known && secondary.total() == 0) [[unlikely]]
      FailEmptyTable();
    const uint32_t symbol = known ? *known : Pick(engine, secondary);
    Count(symbol, known.has_value());
    return symbol;
  }

 private:
  struct State {
    CountForest::Root primary = CountForest::kStart;
    CountForest::Root secondary = CountForest::kStart;
    std::unique_ptr<RecentSymbols> recent;
  };

  [[gnu::noinline]] void Count(uint32_t symbol, bool known) {
    primary_.Add(state_->primary, symbol, 1);
    if (!known) secondary_.Add(state_->secondary, symbol, UINT32_MAX);
    if (age_ != 0) EvictByAge(symbol);
    const uint64_t members = entries_ - secondary_.Total(state_->secondary) + 1;
    const uint64_t limit = per_symbol_ == 0 ? limit_ : std::min(limit_, per_symbol_ * members);
    if (primary_.Total(state_->primary) + esc_ < limit) return;
    primary_.Rescale(state_->primary,
                     [this](uint32_t evicted) { secondary_.Add(state_->secondary, evicted, 1); });
  }

  void EvictByAge(uint32_t seen) {
    if (!state_->recent) state_->recent = std::make_unique<RecentSymbols>();
    RecentSymbols& recent = *state_->recent;
    if (const std::optional<uint32_t> stale = recent.Push(seen, age_)) Evict(*stale);
    if (recent.time() != age_) return;
    for (const uint32_t symbol : first_members_) {
      if (!recent.Saw(symbol)) Evict(symbol);
    }
  }

  void Evict(uint32_t symbol) {
    const auto count = static_cast<uint32_t>(primary_.SliceOf(state_->primary, symbol).frequency);
    if (count == 0) return;
    primary_.Add(state_->primary, symbol, 0 - count);
    secondary_.Add(state_->secondary, symbol, 1);
  }

  uint32_t entries_;
  uint64_t esc_;
  uint64_t limit_;
  uint64_t age_;
  uint64_t per_symbol_;
  CountForest primary_;
  CountForest secondary_;
  std::vector<uint32_t> first_members_;
  ContextMap<State> states_;
  State* state_ = nullptr;
};

}  // namespace

ModelCoders DualSetCoders() { return CodersOf<DualSet>(); }

}  // namespace acref::fast
