#include "conformance/check.h"

#include <algorithm>

#include "conformance/cases/corpus.h"
#include "conformance/judge/investigate.h"
#include "conformance/run/session.h"
#include "io/file.h"
#include "io/terminal.h"
#include "spec/fail.h"

namespace acref::conformance {
namespace {

constexpr double kNoLimit = 1e9;

// Shares of the time: for the rounds before the long cases, and for any one family's turn.
constexpr double kOpeningShare = 0.25;
constexpr double kTurnShare = 0.06;
constexpr int kFlakyReplays = 20;

class Checker {
 public:
  Checker(Coder& coder, const CheckOptions& options)
      : options_(options),
        session_(coder, {options.seed, options.seconds, options.max_overhead, options.out,
                         options.invocation}) {
    for (const std::string& path : options.corpus)
      corpus_.push_back(io::ReadFile(path, kMaxCorpusBytes));
    if (options.show_progress) progress_.emplace("checking");
    const Hello hello = session_.report().hello.value_or(Hello());
    if (options.max_overhead && hello.own_model && hello.format.empty() && hello.model.empty()) {
      Fail("--max-overhead needs the ideal length, and so the compressor's model; pass --format");
    }
  }

  // Long cases come after a quarter of the time at the latest, so a slow coder loses rounds that
  // resemble those that it has had, and keeps the cases that resemble no other.
  Report Run() {
    PlayRounds(kOpeningShare * options_.seconds);
    for (const Family& family : session_.families().slow) {
      if (options_.long_cases && !Done()) Play(family, 0, kNoLimit);
    }
    PlayRounds(options_.seconds);
    if (round_ < options_.rounds && session_.report().passed()) {
      session_.Note(
          fmt::format("Time allowed {} of {} rounds of short cases; raise --seconds for all.",
                      round_, options_.rounds));
    }
    for (size_t i = 0; i < corpus_.size() && !GivenUp(); ++i)
      PlayCorpus(options_.corpus[i], corpus_[i]);
    return session_.Finish();
  }

 private:
  bool GivenUp() {
    return session_.hopeless() || (options_.fail_fast && !session_.report().passed());
  }
  bool Done() {
    return GivenUp() || (!session_.report().passed() && session_.elapsed() > options_.seconds);
  }

  void Play(const Family& family, uint64_t round, double seconds) {
    if (progress_) progress_->SetLabel(fmt::format("checking {}", family.name));
    session_.Play(family, round, seconds);
  }

  void PlayRounds(double until) {
    for (; round_ < options_.rounds && (round_ == 0 || session_.elapsed() < until); ++round_) {
      for (const Family& family : session_.families().quick) {
        if (!Done()) Play(family, round_, std::max(0.1, kTurnShare * options_.seconds));
      }
    }
  }

  void PlayCorpus(const std::string& path, const Bytes& file) {
    const std::string name = "corpus " + path;
    Play({name,
          [&](const Turn& turn) {
            CorpusResult result = {.file = path};
            TryCorpus(turn, file, result);
            session_.report().corpus.push_back(result);
          }},
         0, kNoLimit);
  }

  const CheckOptions& options_;
  Session session_;
  std::vector<Bytes> corpus_;
  std::optional<io::Progress> progress_;
  uint64_t round_ = 0;
};

}  // namespace

Report Check(Coder& coder, const CheckOptions& options) { return Checker(coder, options).Run(); }

Report Replay(Coder& coder, Failure failure, const Invocation& invocation) {
  const io::Stopwatch stopwatch;
  const Hello hello = Resolved(coder.hello());
  const auto is_fair = [&](const Trial& trial) { return IsFair(hello, trial); };
  if (!is_fair(failure.trial) || !std::ranges::all_of(failure.before, is_fair)) {
    Fail("the case in {} is outside what this coder declares; it was found with '{}'", failure.file,
         io::Printable(failure.rules.hello.name));
  }
  failure.rules.hello = hello;
  bool failed = false;
  const bool flaky = failure.kind == Kind::kNotRepeatable || failure.trial.foreign();
  for (int left = flaky ? kFlakyReplays : 1; left > 0 && !failed && stopwatch.seconds() < 5; --left)
    failed = Rerun(coder, failure);
  if (failed) ReviseKind(coder, failure);
  Report report = {.name = hello.name,
                   .hello = hello,
                   .invocation = invocation,
                   .seconds = stopwatch.seconds(),
                   .groups = {{"replay", 1, failed}}};
  failure.group = "replay";
  if (failed) report.failures.push_back(std::move(failure));
  return report;
}

}  // namespace acref::conformance
