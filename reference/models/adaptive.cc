// Counts that start at 1 and grow by 1 (spec/models/adaptive.md).
#include <numeric>

#include "reference/models/models.h"
#include "spec/models/models.h"

namespace acref::reference {
namespace {

class Adaptive final : public Model {
 public:
  explicit Adaptive(const Plan& plan)
      : counts_(Entries(plan), 1), limit_(plan.model.Number("limit")) {}

  const Table& Frequencies() override { return counts_; }

  // ADAPT-2 and ADAPT-3. A total is never 0, so limit=0 never halves.
  std::optional<uint32_t> Take(uint32_t entry) override {
    ++counts_[entry];
    if (std::accumulate(counts_.begin(), counts_.end(), uint64_t{0}) == limit_) {
      for (uint64_t& count : counts_) count = HalfRoundedUp(count);
    }
    return entry;
  }

 private:
  Table counts_;
  uint64_t limit_;
};

}  // namespace

std::unique_ptr<Model> MakeAdaptive(const Plan& plan) { return std::make_unique<Adaptive>(plan); }

}  // namespace acref::reference
