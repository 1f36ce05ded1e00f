// The parameters of `adaptive` (spec/models/adaptive.md).
#include <algorithm>

#include "spec/models/models.h"

namespace acref {
namespace {

void Resolve(Plan& plan) {
  CheckOrder(plan);
  ResolveLimit(plan, Entries(plan) + 1, std::max<uint64_t>(65536, uint64_t{16} * plan.alphabet));
}

}  // namespace

ModelInfo AdaptiveInfo() {
  return {
      .name = "adaptive",
      .summary = "counts start at 1 and grow by 1",
      .parameters = {LimitParameter(), OrderParameter(), EndParameter()},
      .examples = {"adaptive", "adaptive:limit=0", "adaptive:limit=300,end=1", "adaptive:order=1",
                   "adaptive:order=2,limit=260"},
      .resolve = Resolve,
      .largest_total = [](const Plan& plan,
                          uint64_t count) { return LargestTotal(plan, Entries(plan), count); },
  };
}

}  // namespace acref
