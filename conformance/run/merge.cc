#include "conformance/run/merge.h"

#include <algorithm>

#include "conformance/judge/causes.h"

namespace acref::conformance {
namespace {

void Raise(std::optional<double>& worst, std::optional<double> value) {
  worst = std::max(worst, value);
}

}  // namespace

void Merge(Report more, Report& all) {
  all.seconds = std::max(all.seconds, more.seconds);
  all.longest_run = std::max(all.longest_run, more.longest_run);
  all.longest_with_carry = std::max(all.longest_with_carry, more.longest_with_carry);
  all.longest_without_carry = std::max(all.longest_without_carry, more.longest_without_carry);
  Raise(all.waste.worst_per_symbol, more.waste.worst_per_symbol);
  Raise(all.waste.worst_termination, more.waste.worst_termination);
  for (const Group& group : more.groups) {
    const auto same = std::ranges::find(all.groups, group.name, &Group::name);
    Group& sum = same != all.groups.end() ? *same : all.groups.emplace_back(Group{group.name});
    sum.cases += group.cases;
    sum.failed = sum.failed || group.failed;
  }
  for (Failure& failure : more.failures) {
    if (PlaceAmong(all.failures, failure) == all.failures.size())
      all.failures.push_back(std::move(failure));
  }
  for (Gap& gap : more.gaps) {
    if (std::ranges::count(all.gaps, gap.group, &Gap::group) == 0)
      all.gaps.push_back(std::move(gap));
  }
  if (more.matches != all.matches && !more.groups.empty()) all.matches.clear();
}

}  // namespace acref::conformance
