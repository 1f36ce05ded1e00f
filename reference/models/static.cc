// One fixed table (spec/models/static.md).
#include <algorithm>
#include <numeric>

#include "reference/models/models.h"

namespace acref::reference {
namespace {

// STATIC-3: each symbol in use gets 1, and the rest is shared out by cumulative counts.
Table Scaled(const Table& counts, uint64_t total) {
  const uint64_t sum = std::accumulate(counts.begin(), counts.end(), uint64_t{0});
  if (total == 0 || sum == 0 || sum == total) return counts;
  const uint64_t spare = total - (counts.size() - std::ranges::count(counts, 0));
  Table scaled;
  uint64_t below = 0;
  for (const uint64_t count : counts) {
    // The products fit: spare < 2^32 and below + count <= 2^32.
    scaled.push_back(count == 0 ? 0 : 1 + (below + count) * spare / sum - below * spare / sum);
    below += count;
  }
  return scaled;
}

class Static final : public Model {
 public:
  explicit Static(const Plan& plan) : table_(Scaled(plan.counts, plan.model.Number("total"))) {}

  const Table& Frequencies() override { return table_; }
  std::optional<uint32_t> Take(uint32_t entry) override { return entry; }

 private:
  Table table_;
};

}  // namespace

std::unique_ptr<Model> MakeStatic(const Plan& plan) { return std::make_unique<Static>(plan); }

}  // namespace acref::reference
