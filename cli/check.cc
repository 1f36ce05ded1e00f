// acref check
#include "conformance/check.h"

#include "cli/commands.h"
#include "cli/corpus.h"
#include "cli/reports.h"
#include "cli/subject.h"
#include "io/stopwatch.h"
#include "selfcheck/own_coders.h"

namespace acref::cli {
namespace {

class Check final : public Command {
 public:
  void Declare(Options& options) override {
    options.Repeated("--corpus", "FILE", check_.corpus,
                     "also code this file's symbols; may be repeated");
    input_.Declare(options);
    options.Real("--max-overhead", "BITS", check_.max_overhead, 0, 1e6,
                 "fail a message that wastes more than this a symbol, beyond 64 bits");
    options.Flag("--fail-fast", check_.fail_fast, "stop at the first failure");
    options.Flag("--strict", check_.strict, "exit with 1 also after a pass that has gaps");
    options.Number("--jobs", jobs_, 1, 256,
                   "copies of the coder to run side by side, if they share nothing (default: 1)");
    options.Number("--seed", check_.seed, 0, UINT64_MAX, "draw other cases (default: 1)");
    options.Real("--seconds", "SECONDS", seconds_, 0.1, 86400,
                 "the time to aim for; a slow coder gets fewer cases (default: 8)");
    options.Text("--out", "DIR", check_.out,
                 "the folder for failing cases (default: acref-failures)");
    reports_.Declare(options);
    subject_.Declare(options);
  }

  Status Run() override {
    reports_.Open(check_.corpus, subject_.invocation);
    check_.seconds = seconds_.value_or(check_.seconds);
    check_.invocation = subject_.invocation;
    const auto corpus = ReadCorpus(check_.corpus, input_, !subject_.invocation.encode.empty());
    check_.corpus_symbols = corpus;
    const io::Stopwatch stopwatch;
    std::vector<std::unique_ptr<conformance::Coder>> owned;
    std::vector<conformance::Coder*> copies;
    while (copies.size() < jobs_) copies.push_back(owned.emplace_back(subject_.Start()).get());
    check_.seconds_spent = stopwatch.seconds();
    return reports_.Write(copies[0] != nullptr ? CheckCopies(copies, check_)
                                               : selfcheck::CheckOwnCoders(check_));
  }

  void Abandon(const std::vector<std::string>& words, const std::string& why) override {
    reports_.Abandon(words, why);
  }

 private:
  conformance::CheckOptions check_ = {.out = "acref-failures", .show_progress = true};
  std::optional<double> seconds_;
  uint64_t jobs_ = 1;
  InputOptions input_;
  ReportOptions reports_;
  SubjectOptions subject_;
};

}  // namespace

CommandInfo CheckCommand() {
  return {"check",
          "Find the faults in a coder, and measure its waste; with no coder "
          "named, check our own",
          {"acref check -- python3 adapter.py",
           "acref check --corpus notes.txt --max-overhead 0.01 --junit "
           "report.xml -- ./adapter",
           "acref check --encode './compress {in} {out}' --decode './expand "
           "{in} {out}' --format cacm87",
           "acref check"},
          Make<Check>};
}

}  // namespace acref::cli
