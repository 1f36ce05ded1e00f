// The table of `static`, scaled to its total (STATIC-3).
#include "fast/engines/divider.h"
#include "fast/models/models.h"

namespace acref::fast {

Table StaticTable(const Plan& plan) {
  Table table = plan.counts;
  const uint64_t total = plan.model.Number("total");
  uint64_t sum = 0;
  uint64_t used = 0;
  for (const uint64_t count : table) {
    sum += count;
    used += count != 0 ? 1 : 0;
  }
  if (total == 0 || total == sum || sum == 0) return table;
  Divider over_sum;
  over_sum.SetTotal(sum);
  // The sum is at most 2^32 and `spare` is less, so their product fits.
  const uint64_t spare = total - used;
  uint64_t below = 0;
  uint64_t shared = 0;
  for (uint64_t& count : table) {
    below += count;
    const uint64_t end = over_sum(below * spare);
    count = (count != 0 ? 1 : 0) + end - shared;
    shared = end;
  }
  return table;
}

}  // namespace acref::fast
