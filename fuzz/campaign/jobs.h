// Internal. Runs a campaign's jobs side by side.
#ifndef ACREF_FUZZ_CAMPAIGN_JOBS_H_
#define ACREF_FUZZ_CAMPAIGN_JOBS_H_

#include <cstdint>
#include <future>
#include <vector>

namespace acref::fuzz {

// Calls work(0) to work(jobs - 1), waits for them all, and throws what the first to fail threw.
template <class Work>
void RunJobs(uint64_t jobs, const Work& work) {
  std::vector<std::future<void>> running;
  running.reserve(jobs);
  for (uint64_t job = 0; job < jobs; ++job)
    running.push_back(std::async(std::launch::async, work, job));
  for (std::future<void>& job : running) job.get();
}

}  // namespace acref::fuzz

#endif  // ACREF_FUZZ_CAMPAIGN_JOBS_H_
