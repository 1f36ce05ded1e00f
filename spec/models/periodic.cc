// The parameters of `periodic` (spec/models/periodic.md).
#include <algorithm>
#include <bit>

#include "spec/fail.h"
#include "spec/models/models.h"

namespace acref {
namespace {

constexpr uint64_t kLargestTotal = uint64_t{1} << 31;
constexpr uint64_t kLongestPeriod = uint64_t{1} << 20;

void ResolveTotal(Plan& plan) {
  const uint64_t least = std::bit_ceil(uint64_t{Entries(plan)});
  RequireTotal(plan, least);
  const uint64_t most = std::bit_floor(std::min(MaxCountTotal(plan), kLargestTotal));
  if (!plan.model.Has("total")) {
    plan.model.Set("total", std::min(std::max<uint64_t>(least << 12, 65536), most));
  }
  const uint64_t total = plan.model.Number("total");
  if (std::has_single_bit(total) && total >= least && total <= most) return;
  Fail("periodic: total={} does not suit an alphabet of {} and {}; use a power of two in {}..{}",
       total, plan.alphabet, plan.engine.ToString(), least, most);
}

// A refresh visits every entry, so the period must grow with the alphabet.
void ResolvePeriod(Plan& plan) {
  if (!plan.model.Has("period")) {
    plan.model.Set("period", std::max<uint64_t>(1024, uint64_t{4} * plan.alphabet));
  }
  const uint64_t least = Entries(plan) / 16;
  if (plan.model.Number("period") >= least) return;
  Fail("periodic: period={} is too short for an alphabet of {}; use {}..{}",
       plan.model.Number("period"), plan.alphabet, least, kLongestPeriod);
}

void Resolve(Plan& plan) {
  CheckOrder(plan);
  ResolveTotal(plan);
  ResolvePeriod(plan);
}

}  // namespace

ModelInfo PeriodicInfo() {
  return {
      .name = "periodic",
      .summary = "adaptive counts, turned into a table only now and then; the fastest that adapts",
      .parameters = {Parameter::Number("period", "", 1, kLongestPeriod,
                                       "the most symbols between two refreshes of the table; the "
                                       "default suits the alphabet"),
                     Parameter::Number(
                         "memory", "4", 1, 6,
                         "at each refresh, a count loses one part in 2 to this power"),
                     Parameter::Number("total", "", 1, kLargestTotal,
                                       "the table's total, a power of two; the default suits the "
                                       "alphabet and the engine"),
                     OrderParameter(), EndParameter()},
      .examples = {"periodic", "periodic:period=20,memory=1,total=512,end=1", "periodic:order=1"},
      .resolve = Resolve,
      .largest_total = [](const Plan& plan,
                          uint64_t /*count*/) { return plan.model.Number("total"); },
  };
}

}  // namespace acref
