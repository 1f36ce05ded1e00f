// A campaign against an adapter: the kit's, once for each job.
#include <utility>

#include "conformance/fuzz.h"
#include "conformance/run/merge.h"
#include "fuzz/campaign/campaign.h"
#include "fuzz/campaign/jobs.h"

namespace acref::fuzz {

using conformance::Report;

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
  for (uint64_t job = 1; job < options.jobs; ++job) Merge(std::move(reports[job]), reports[0]);
  return reports[0];
}

}  // namespace acref::fuzz
