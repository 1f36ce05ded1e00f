#include "fuzz/campaign/campaign.h"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <filesystem>
#include <random>

#include "fuzz/campaign/findings.h"
#include "fuzz/campaign/jobs.h"
#include "fuzz/campaign/log.h"
#include "io/file.h"
#include "io/stopwatch.h"
#include "io/terminal.h"
#include "spec/fail.h"

namespace acref::fuzz {
namespace {

// Each turn starts by running the whole corpus, so turns should be long; but the targets should
// also advance together.
constexpr double kLongestTurn = 180;
// A target that keeps running into a known finding has nothing more to show until that is mended.
constexpr int kMostRepeats = 3;

class Campaign {
 public:
  explicit Campaign(const CampaignOptions& options)
      : options_(options),
        workspace_(options),
        findings_(workspace_),
        repeats_(workspace_.targets().size()) {
    for (const std::string& name : workspace_.targets()) summary_.targets.push_back({name});
  }

  Summary Fuzz() {
    io::Progress progress("preparing the corpus");
    findings_.Retry(options_.out);
    ForEachTarget([&](size_t target, uint64_t job) { Seed(workspace_.targets()[target], job); });
    stopwatch_ = {};
    RunJobs(options_.jobs, [&](uint64_t job) {
      try {
        while (const std::optional<Turn> turn = NextTurn(progress)) Play(*turn, job);
      } catch (const Error&) {
        broken_ = true;
        throw;
      }
    });
    return Finish();
  }

  Summary Merge(const std::vector<std::string>& folders) {
    const io::Progress progress("merging");
    findings_.Retry(options_.out);
    for (const std::string& folder : folders) findings_.Retry(folder);
    ForEachTarget([&](size_t target, uint64_t job) {
      MergeCorpus(workspace_.targets()[target], folders, job);
      Play({target, "-runs=0"}, job);
    });
    return Finish();
  }

 private:
  struct Turn {
    size_t target;
    std::string limit;
    uint64_t number = 0;
  };

  template <class Work>
  void ForEachTarget(Work work) {
    std::atomic<size_t> next = 0;
    RunJobs(options_.jobs, [&](uint64_t job) {
      for (size_t target = next++; target < repeats_.size(); target = next++) work(target, job);
    });
  }

  void Seed(const std::string& target, uint64_t job) const {
    const std::string corpus = Workspace::Corpus(target);
    workspace_.RunOrFail(target, {"--seeds=" + corpus}, job);
    if (options_.checkout.empty()) return;
    const std::string regressions =
        fmt::format("{}/fuzz/regressions/{}/", options_.checkout, target);
    for (const std::string& name : FileNames(regressions)) {
      io::WriteFile(workspace_.Outside(fmt::format("{}/{}", corpus, name)),
                    io::ReadFile(regressions + name));
    }
  }

  void MergeCorpus(const std::string& target, const std::vector<std::string>& folders,
                   uint64_t job) const {
    const std::string corpus = Workspace::Corpus(target);
    std::vector<std::string> arguments = {
        "-merge=1", "-merge_control_file=" + workspace_.Scratch(target + "-merge"), corpus};
    for (const std::string& folder : folders) {
      const std::filesystem::path theirs = std::filesystem::absolute(folder) / corpus;
      if (FileNames(theirs).empty()) continue;
      arguments.push_back(workspace_.Scratch(fmt::format("{}-{}", target, arguments.size())));
      std::error_code error;
      std::filesystem::create_directory_symlink(theirs, workspace_.Outside(arguments.back()),
                                                error);
      if (error) Fail("cannot make a link in {}: {}", options_.out, error.message());
    }
    if (arguments.back() != corpus) workspace_.RunOrFail(target, arguments, job);
  }

  // Targets take turns, from another first one in each shard. Each gets one, however short the
  // time.
  std::optional<Turn> NextTurn(io::Progress& progress) {
    const std::lock_guard lock(mutex_);
    const size_t targets = repeats_.size();
    const double share =
        options_.seconds * static_cast<double>(options_.jobs) / static_cast<double>(targets);
    const double left = options_.seconds - stopwatch_.seconds();
    for (size_t tries = 0; tries < targets && !broken_ && (turns_ < targets || left >= 1);
         ++tries) {
      const size_t target = (turns_++ + options_.shard) % targets;
      if (repeats_[target] >= kMostRepeats) continue;
      uint64_t executions = 0;
      for (const TargetTally& tally : summary_.targets) executions += tally.executions;
      progress.SetLabel(fmt::format("fuzzing {} (of {:.0f} s in all): {} executions, {} findings",
                                    summary_.targets[target].name, options_.seconds, executions,
                                    findings_.size()));
      const double seconds = std::max(1.0, std::min(left, share / std::ceil(share / kLongestTurn)));
      return Turn{target, fmt::format("-max_total_time={:.0f}", seconds), turns_};
    }
    return std::nullopt;
  }

  void Play(const Turn& turn, uint64_t job) {
    const std::string& name = workspace_.targets()[turn.target];
    std::seed_seq mixer = {options_.seed, options_.shard, turn.number};
    const uint32_t seed =
        std::max<uint32_t>(1, std::mt19937(mixer)());  // With 0, libFuzzer would pick one.
    const Workspace::Outcome outcome = workspace_.Run(
        name,
        {turn.limit, fmt::format("-seed={}", seed), "-max_len=4096",
         "-len_control=100",  // The default, which a custom mutator would turn off.
         "-reload=30",        // Listing the corpus every second takes several percent of the time.
         "-entropic_scale_per_exec_time=1", "-print_final_stats=1", "-print_funcs=0",
         Workspace::Corpus(name)},
        job);
    const bool news = outcome.fine || findings_.Add(name, outcome.log, job);

    const std::lock_guard lock(mutex_);
    repeats_[turn.target] = news ? 0 : repeats_[turn.target] + 1;
    TargetTally& tally = summary_.targets[turn.target];
    tally.executions += LastNumber(outcome.log, "stat::number_of_executed_units:");
    tally.edges = std::max(tally.edges, LastNumber(outcome.log, " cov: "));
    tally.features = std::max(tally.features, LastNumber(outcome.log, " ft: "));
    summary_.instrumented_edges = LastNumber(outcome.log, " PC tables (");
  }

  Summary Finish() {
    summary_.seconds = stopwatch_.seconds();
    for (size_t i = 0; i < repeats_.size(); ++i) {
      TargetTally& tally = summary_.targets[i];
      tally.corpus = FileNames(workspace_.Outside(Workspace::Corpus(tally.name))).size();
      if (repeats_[i] >= kMostRepeats)
        summary_.notes.push_back(
            tally.name + " was stopped early, because it kept running into the same finding");
    }
    findings_.CopyTo(summary_);
    return summary_;
  }

  const CampaignOptions& options_;
  Workspace workspace_;
  Findings findings_;
  io::Stopwatch stopwatch_;
  std::atomic<bool> broken_ = false;

  std::mutex mutex_;
  Summary summary_;
  std::vector<int> repeats_;  // For each target, the turns in a row that ended in a known finding.
  uint64_t turns_ = 0;
};

}  // namespace

Summary RunCampaign(const CampaignOptions& options) { return Campaign(options).Fuzz(); }

Summary MergeCampaigns(const CampaignOptions& options, const std::vector<std::string>& folders) {
  for (const std::string& folder : folders) {
    std::error_code ignored;
    if (!std::filesystem::is_directory(folder + "/corpus", ignored))
      Fail("{} has no corpus; pass --merge the --out of an earlier campaign", folder);
  }
  return Campaign(options).Merge(folders);
}

uint64_t Cores() {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

}  // namespace acref::fuzz
