// Zhu's DSAC, with the variations of section II-C (spec/models/dual-set.md).
#include <algorithm>
#include <numeric>

#include "reference/models/models.h"
#include "spec/models/models.h"

namespace acref::reference {
namespace {

class DualSet final : public Model {
 public:
  explicit DualSet(const Plan& plan)
      : esc_(Entries(plan)),
        limit_(plan.model.Number("limit")),
        threshold_(plan.model.Number("threshold")),
        age_(plan.model.Number("age")),
        per_symbol_(plan.model.Number("per-symbol")),
        last_seen_(age_ == 0 ? 0 : esc_, 0) {
    // DUAL-2.
    if (plan.model.Has("trained")) primary_ = plan.model.List("trained");
    if (plan.model.Text("start") == "full") primary_.assign(plan.alphabet, 1);
    primary_.resize(esc_ + 1);
    primary_[esc_] = plan.model.Number("esc");
  }

  const Table& Frequencies() override { return escaped_ ? secondary_ : primary_; }

  // DUAL-3.
  [[nodiscard]] uint32_t EntryFor(uint32_t symbol) const override {
    return escaped_ || primary_[symbol] > 0 ? symbol : esc_;
  }

  std::optional<uint32_t> Take(uint32_t entry) override {
    if (entry == esc_) {
      escaped_ = true;
      secondary_.resize(esc_);
      for (uint32_t symbol = 0; symbol < esc_; ++symbol)
        secondary_[symbol] = primary_[symbol] == 0 ? 1 : 0;
      return std::nullopt;
    }
    escaped_ = false;
    ++primary_[entry];  // DUAL-4: a promoted symbol goes from 0 to 1.
    if (age_ != 0) EvictByAge(entry);
    if (limit_ != 0 && std::accumulate(primary_.begin(), primary_.end(), uint64_t{0}) >= Limit())
      Halve();
    return entry;
  }

 private:
  // DUAL-5.
  void EvictByAge(uint32_t seen) {
    last_seen_[seen] = ++time_;
    for (uint32_t symbol = 0; symbol < esc_; ++symbol) {
      if (time_ - last_seen_[symbol] >= age_) primary_[symbol] = 0;
    }
  }

  // DUAL-6.
  [[nodiscard]] uint64_t Limit() const {
    if (per_symbol_ == 0) return limit_;
    const uint64_t members = primary_.size() - std::ranges::count(primary_, 0);
    return std::min(limit_, per_symbol_ * members);
  }

  // DUAL-7.
  void Halve() {
    for (uint32_t symbol = 0; symbol < esc_; ++symbol) {
      primary_[symbol] = HalfRoundedUp(primary_[symbol]);
      if (primary_[symbol] <= threshold_) primary_[symbol] = 0;
    }
  }

  uint32_t esc_;  // The entry of ESC, after all symbols.
  uint64_t limit_;
  uint64_t threshold_;
  uint64_t age_;
  uint64_t per_symbol_;
  Table primary_;    // 0 for a symbol of the secondary set.
  Table secondary_;  // 1 for a symbol of the secondary set; kept only during an escape.
  Table last_seen_;
  uint64_t time_ = 0;  // Symbols coded in this context.
  bool escaped_ = false;
};

}  // namespace

std::unique_ptr<Model> MakeDualSet(const Plan& plan) { return std::make_unique<DualSet>(plan); }

}  // namespace acref::reference
