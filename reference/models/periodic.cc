// Adaptive counts that become a table only now and then (spec/models/periodic.md).
#include <algorithm>
#include <numeric>

#include "reference/models/models.h"
#include "spec/models/models.h"

namespace acref::reference {
namespace {

class Periodic final : public Model {
 public:
  // PERIOD-1.
  explicit Periodic(const Plan& plan)
      : total_(plan.model.Number("total")),
        period_(plan.model.Number("period")),
        memory_(plan.model.Number("memory")),
        counts_(Entries(plan), 1),
        table_(Scaled()),
        span_(std::min(period_, std::max<uint64_t>(16, counts_.size() / 16))) {}

  const Table& Frequencies() override { return table_; }

  // PERIOD-3 and PERIOD-4.
  std::optional<uint32_t> Take(uint32_t entry) override {
    counts_[entry] += 16;
    if (++seen_ < span_) return entry;
    table_ = Scaled();
    for (uint64_t& count : counts_) count -= count >> memory_;
    span_ = std::min(period_, span_ + span_ / 4);
    seen_ = 0;
    return entry;
  }

 private:
  // PERIOD-2. The products fit: below * scale <= 2^32 * total.
  [[nodiscard]] Table Scaled() const {
    const uint64_t sum = std::accumulate(counts_.begin(), counts_.end(), uint64_t{0});
    const uint64_t scale = ((total_ - counts_.size()) << 32) / sum;
    Table table;
    uint64_t below = 0;
    uint64_t start = 0;
    for (size_t next = 1; next <= counts_.size(); ++next) {
      below += counts_[next - 1];
      const uint64_t end = next == counts_.size() ? total_ : next + ((below * scale) >> 32);
      table.push_back(end - start);
      start = end;
    }
    return table;
  }

  uint64_t total_;
  uint64_t period_;
  uint64_t memory_;
  Table counts_;
  Table table_;
  uint64_t span_;
  uint64_t seen_ = 0;
};

}  // namespace

std::unique_ptr<Model> MakePeriodic(const Plan& plan) { return std::make_unique<Periodic>(plan); }

}  // namespace acref::reference
