#include "codecs/zhu/plan.h"

#include <algorithm>
#include <bit>

namespace acref::codecs {

Plan ZhuPlan(const Recipe& recipe, uint32_t alphabet) {
  Plan plan = recipe.PlanFor(alphabet);
  if (!plan.model.Has("limit") || recipe.model.Has("limit")) return plan;
  const uint64_t limit = std::bit_ceil(std::max<uint64_t>(1024, uint64_t{4} * alphabet));
  Recipe limited = recipe;
  limited.model.Set("limit", std::min(limit, MaxCountTotal(plan)));
  return limited.PlanFor(alphabet);
}

}  // namespace acref::codecs
