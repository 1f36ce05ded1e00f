// acref fuzz
#include <cstdlib>

#include "cli/commands.h"
#include "fuzz/campaign/campaign.h"
#include "io/file.h"
#include "io/text.h"
#include "spec/fail.h"

namespace acref::cli {
namespace {

class Fuzz final : public Command {
  void Declare(Options& options) override {
    options.Real("--seconds", "N", seconds_, 0.1, 1e8,
                 "how long to fuzz, after building; default: 60");
    options.Text("--out", "DIR", options_.out,
                 "the folder for the corpus and the findings; a later run resumes from it");
    options.Number("--jobs", jobs_, 1, 512,
                   "processes at once; default: one a core, or one adapter");
    options.Number("--seed", options_.seed, 0, UINT32_MAX, "where the random choices start");
    options.Text("--shard", "I/N", shard_, "be part I of N that each try other cases");
    options.Flag("--json", json_, "print the summary as JSON");
    options.Repeated("--target", "NAME", options_.targets, "fuzz only this one of acref's targets");
    options.Repeated("--link", "FILE", options_.link,
                     "fuzz this C or C++ source, or shared library, with coverage guidance");
    options.Text("--clang", "PROGRAM", options_.clang,
                 "the compiler for --link; default: the first clang on PATH that has libFuzzer");
    options.Repeated("--merge", "DIR", merge_,
                     "do not fuzz, but add this campaign's corpus and findings to --out");
    options.Text("--fuzzer", "FILE", options_.fuzzer,
                 "a copy of bazel-bin/fuzz/fuzzer, to use in place of building one");
    options.Real("--timeout", "SECONDS", limits_.timeout_seconds, 0.01, 86400,
                 "stop an adapter that takes longer over one request");
    options.Number("--max-memory", memory_, 16, 1 << 24,
                   "stop an adapter that takes more MiB than this");
    options.Rest("ADAPTER", adapter_, "fuzz this program in place of acref's own code");
  }

  Status Run() override {
    CheckMode();
    if (!shard_.empty()) ReadShard();
    options_.seconds = seconds_.value_or(options_.seconds);
    // Adapters that share a file or a GPU would disturb each other, and raise false alarms.
    options_.jobs = jobs_.value_or(adapter_.empty() ? fuzz::Cores() : 1);
    if (!adapter_.empty()) {
      limits_.memory_mib = memory_.value_or(limits_.memory_mib);
      const conformance::Report report = FuzzAdapter(options_, adapter_, limits_);
      io::WriteFile("-", json_ ? ToJson(report) : ToText(report));
      return report.passed() ? kFine : kCoderFailed;
    }
    if (const char* checkout = std::getenv("ACREF_CHECKOUT")) options_.checkout = checkout;
    const fuzz::Summary summary =
        merge_.empty() ? RunCampaign(options_) : MergeCampaigns(options_, merge_);
    io::WriteFile("-", json_ ? ToJson(summary) : ToText(summary));
    return summary.findings.empty() ? kFine : kCoderFailed;
  }

  void CheckMode() const {
    if (options_.out.empty()) Fail("--out is empty; name a folder");
    if (!adapter_.empty() && !(options_.targets.empty() && options_.link.empty() &&
                               merge_.empty() && options_.fuzzer.empty())) {
      Fail(
          "--target, --link, --merge and --fuzzer are for coverage-guided fuzzing; drop them, or "
          "drop -- ADAPTER");
    }
    if (adapter_.empty() && (limits_.timeout_seconds || memory_))
      Fail("--timeout and --max-memory limit an adapter; drop them, or pass -- ADAPTER");
    if (!options_.link.empty() && !options_.targets.empty())
      Fail("--link has a target of its own; drop --target");
    if (options_.link.empty() && !options_.clang.empty())
      Fail("--clang builds a linked coder; drop it, or pass --link FILE");
    if (!merge_.empty() && (seconds_ || !shard_.empty()))
      Fail("--merge does not fuzz; drop --seconds and --shard");
  }

  // Shard N is shard 0, so that I may count from 0, as Slurm's tasks do, or from 1, as GNU
  // parallel's jobs do.
  void ReadShard() {
    const size_t slash = shard_.find('/');
    const int64_t index = io::ParseWhole(shard_.substr(0, slash)).value_or(-1);
    const int64_t count =
        slash == std::string::npos ? 0 : io::ParseWhole(shard_.substr(slash + 1)).value_or(0);
    if (count < 1 || count > 1000000 || index < 0 || index > count) {
      Fail("--shard {} is not I/N with N in 1..1000000 and I in 0..N; write it as in --shard 3/8",
           io::Quoted(shard_));
    }
    options_.shard = index % count;
    options_.shards = count;
  }

  fuzz::CampaignOptions options_;
  conformance::Limits limits_;
  std::optional<double> seconds_;
  std::optional<uint64_t> jobs_;
  std::optional<uint64_t> memory_;
  std::string shard_;
  bool json_ = false;
  std::vector<std::string> merge_;
  std::vector<std::string> adapter_;
};

}  // namespace

CommandInfo FuzzCommand() {
  return {
      "fuzz",
      "Run a fuzz campaign on acref's own code, on an adapter, or on a linked C or C++ coder",
      {"acref fuzz --seconds 600 --out campaign", "acref fuzz --seconds 15 -- python3 adapter.py",
       "acref fuzz --link coder.c", "acref fuzz --out all --merge shard-1 --merge shard-2"},
      Make<Fuzz>};
}

}  // namespace acref::cli
