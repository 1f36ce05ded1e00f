// Ding's five techniques, in integers (spec/models/improved.md).
#include <algorithm>
#include <map>
#include <numeric>
#include <optional>

#include "reference/models/improved_shapes.h"
#include "reference/models/models.h"

namespace acref::reference {
namespace {

using Wide = unsigned __int128;

constexpr uint64_t kMillion = 1'000'000;
constexpr uint64_t kRememberedShares = uint64_t{1} << 22;

uint64_t Sum(const Table& table) {
  return std::accumulate(table.begin(), table.end(), uint64_t{0});
}

class Improved final : public Model {
 public:
  explicit Improved(const Plan& plan)
      : plan_(plan),
        limit_(plan.model.Number("limit") << plan.model.Number("fraction")),
        least_(CountsOf(plan, "least")),
        grows_(plan.model.Text("growth") != "none"),
        slope_(plan.model.Has("slope") ? Fine("slope") : 0),
        gain_(plan.model.Has("ratio") ? Excess("ratio") : 0),
        boost_(Excess("local")),
        mutual_(plan.model.Millionths("mutual")),
        reach_(mutual_ == 0 ? 0 : plan.model.Number("reach")),
        start_{StartingTable(plan), Fine("step")} {
    ScaleDown(start_);
  }

  void SetContext(Context context) override { context_ = context; }

  // IMPROVED-12.
  const Table& Frequencies() override {
    local_ = StateOf(context_).counts;
    if (previous_) local_[*previous_] += Wide{local_[*previous_]} * boost_ >> 32;
    return local_;
  }

  std::optional<uint32_t> Take(uint32_t entry) override {
    const Table& shares = SharesOf(entry);
    State& own = StateOf(context_);
    Add(own, shares, std::max<uint64_t>(1, Rounded(own.step)));
    // IMPROVED-9.
    own.step = std::min<Wide>(own.step + slope_ + (Wide{own.step} * gain_ >> 32), limit_ << 32);
    ScaleDown(own);
    // IMPROVED-11.
    uint64_t weight = uint64_t{1} << 32;
    for (uint64_t distance = 1; distance <= reach_; ++distance) {
      weight = weight * mutual_ / kMillion;
      if (context_ >= distance) Teach(StateOf(context_ - distance), shares, weight);
      if (context_ <= UINT64_MAX - distance) Teach(StateOf(context_ + distance), shares, weight);
    }
    previous_ = entry;
    ++position_;
    return entry;
  }

 private:
  struct State {
    Table counts;   // Each at least least_; between symbols their sum is at most limit_.
    uint64_t step;  // In 2^-32 counts; at most limit_ counts.
  };

  // A parameter in 2^-32 counts, and by how much one exceeds 1, in units of 2^-32 (IMPROVED-1).
  [[nodiscard]] uint64_t Fine(const std::string& key) const {
    return (Wide{plan_.model.Millionths(key)} << (32 + plan_.model.Number("fraction"))) / kMillion;
  }
  [[nodiscard]] uint64_t Excess(const std::string& key) const {
    return ((plan_.model.Millionths(key) - kMillion) << 32) / kMillion;
  }
  static uint64_t Rounded(uint64_t fine) { return (fine + (uint64_t{1} << 31)) >> 32; }

  State& StateOf(Context context) {
    const auto [place, added] = states_.try_emplace(context, start_);
    if (added) CheckContextMemory(states_.size(), plan_.alphabet);
    return place->second;
  }

  // IMPROVED-8: the part of a step, in units of 2^-31, that goes to each entry and those below it.
  const Table& SharesOf(uint32_t symbol) {
    if (shares_.contains(symbol)) return shares_[symbol];
    if (shares_.size() * plan_.alphabet >= kRememberedShares) shares_.clear();
    Table shares = KernelWeights(plan_, symbol);
    std::partial_sum(shares.begin(), shares.end(), shares.begin());
    const uint64_t all = shares.back();
    for (uint64_t& share : shares) share = (Wide{share} << 31) / all;
    return shares_[symbol] = std::move(shares);
  }

  void Add(State& state, const Table& shares, uint64_t amount) const {
    const uint64_t offset = (position_ * 1'327'217'885 + (uint64_t{1} << 30)) % (uint64_t{1} << 31);
    uint64_t given = 0;
    for (size_t entry = 0; entry < shares.size(); ++entry) {
      const uint64_t due = (amount * shares[entry] + offset) >> 31;
      state.counts[entry] += due - given;
      given = due;
    }
  }

  void Teach(State& state, const Table& shares, uint64_t weight) const {
    Add(state, shares, Rounded(Wide{state.step} * weight >> 32));
    ScaleDown(state);
  }

  // IMPROVED-10.
  void ScaleDown(State& state) const {
    while (Sum(state.counts) > limit_) {
      for (uint64_t& count : state.counts) count = std::max(HalfRoundedUp(count), least_);
      if (grows_) state.step = HalfRoundedUp(state.step);
    }
  }

  Plan plan_;
  uint64_t limit_;
  uint64_t least_;
  bool grows_;
  uint64_t slope_;
  uint64_t gain_;
  uint64_t boost_;
  uint64_t mutual_;
  uint64_t reach_;
  State start_;
  std::map<Context, State> states_;
  std::map<uint32_t, Table> shares_;
  Context context_ = 0;
  uint64_t position_ = 0;
  std::optional<uint32_t> previous_;
  Table local_;
};

}  // namespace

std::unique_ptr<Model> MakeImproved(const Plan& plan) { return std::make_unique<Improved>(plan); }

}  // namespace acref::reference
