// A campaign against an adapter: the kit's, once for each job.
#include <algorithm>

#include "conformance/fuzz.h"
#include "fuzz/campaign/campaign.h"
#include "fuzz/campaign/jobs.h"

namespace acref::fuzz {
namespace {

using conformance::Failure;
using conformance::Group;
using conformance::Report;

void Add(const Report& more, Report& all) {
  all.longest_run = std::max(all.longest_run, more.longest_run);
  for (const Group& group : more.groups) {
    const auto same = std::ranges::find(all.groups, group.name, &Group::name);
    Group& sum = same != all.groups.end() ? *same : all.groups.emplace_back(Group{group.name});
    sum.cases += group.cases;
    sum.failed = sum.failed || group.failed;
  }
  for (const Failure& failure : more.failures) {
    if (std::ranges::count(all.failures, failure.kind, &Failure::kind) == 0)
      all.failures.push_back(failure);
  }
}

}  // namespace

Report FuzzAdapter(const CampaignOptions& options, const std::vector<std::string>& command,
                   const conformance::Limits& limits) {
  std::vector<Report> reports(options.jobs);
  RunJobs(options.jobs, [&](uint64_t job) {
    // Jobs differ by seed, so that shards stay apart whatever number of jobs each has.
    reports[job] =
        Fuzz(*conformance::StartAdapter(command, limits), {.seconds = options.seconds,
                                                           .seed = options.seed + (job << 32),
                                                           .shard = options.shard,
                                                           .shards = options.shards,
                                                           .out = options.out,
                                                           .invocation = {.adapter = command}});
  });
  for (uint64_t job = 1; job < options.jobs; ++job) Add(reports[job], reports[0]);
  return reports[0];
}

}  // namespace acref::fuzz
