#include "conformance/check.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <future>

#include "conformance/cases/corpus.h"
#include "conformance/judge/claim.h"
#include "conformance/judge/investigate.h"
#include "conformance/run/merge.h"
#include "conformance/run/session.h"
#include "io/terminal.h"
#include "spec/fail.h"

namespace acref::conformance {
namespace {

constexpr double kNoLimit = 1e9;
constexpr double kTurnShare = 0.12;  // Of the time, for any one family's turn.
// The share of the time after which the slow families begin. A slow coder thus loses rounds that
// resemble those that it has had, and keeps the cases that resemble no other.
constexpr double kOpeningShare = 0.25;
constexpr int kFlakyReplays = 20;

// What the copies of a coder share.
struct Board {
  const CheckOptions& options;
  uint64_t copies;
  std::optional<io::Progress> progress = {};
  std::atomic<uint64_t> next_round = 1;  // The first copy plays round 0.
  std::atomic<uint64_t> whole_rounds = 0;
  std::atomic<bool> stop = false;
  std::atomic<double> round_seconds = 0;  // The best measure so far.
};

class Checker {
 public:
  Checker(Coder& coder, Board& board)
      : board_(board),
        options_(board.options),
        session_(coder, {options_.seed, options_.seconds, options_.max_overhead, options_.out,
                         options_.invocation, options_.seconds_spent, [&board] {
                           if (board.progress) board.progress->Advance();
                         }}) {}

  Report Lead() {
    const std::vector<CorpusSymbols> files = ReadCorpus(options_);
    const std::span<const CorpusSymbols> corpus = files.empty() ? options_.corpus_symbols : files;
    if (options_.rounds > 0) PlayRound(0);
    for (const Family& family : session_.families().slow) {
      if (family.early) PlaySlow(family);
    }
    if (session_.families().rounds_first) {
      PlayRounds(1, 1.75);
    } else if (board_.copies == 1) {
      PlayRounds(kOpeningShare, 0);
    }
    for (const Family& family : session_.families().slow) {
      if (!family.early) PlaySlow(family);
    }
    PlayRounds(1, 2);
    if (!Done()) session_.ConfirmMatch();
    session_.LiftDeadline();
    for (size_t i = 0; i < options_.corpus.size() && !GivenUp(); ++i)
      PlayCorpus(options_.corpus[i], corpus[i]);
    return session_.Finish();
  }

  Report Assist() {
    PlayRounds(1, 2);
    session_.TrustMatch();
    return session_.Finish();
  }

 private:
  bool GivenUp() {
    if (session_.hopeless() || (options_.fail_fast && !session_.report().passed()))
      board_.stop = true;
    return board_.stop;
  }
  bool Done() {
    return GivenUp() || session_.out_of_time() ||
           (!session_.report().passed() && session_.elapsed() > options_.seconds);
  }

  bool Play(const Family& family, uint64_t round, double seconds) {
    if (board_.progress) board_.progress->SetLabel(fmt::format("checking {}; cases:", family.name));
    return session_.Play(family, round, seconds);
  }

  void PlayRound(uint64_t round) {
    const double start = session_.elapsed();
    bool whole = true;
    for (const Family& family : session_.families().quick)
      whole =
          !Done() && Play(family, round, std::max(0.25, kTurnShare * options_.seconds)) && whole;
    board_.whole_rounds += whole ? 1 : 0;
    // The first round has cases that no other has, so it says little of them.
    if (round == 0) {
      board_.round_seconds = session_.elapsed() - start;
      return;
    }
    timed_seconds_ += session_.elapsed() - start;
    board_.round_seconds = timed_seconds_ / ++timed_rounds_;
  }

  // Until one share of the time has gone, or up to a larger one if all the rounds will then be
  // done.
  void PlayRounds(double share, double share_to_finish) {
    while (!Done() && board_.next_round < options_.rounds) {
      const double left = static_cast<double>(options_.rounds - board_.next_round) /
                          static_cast<double>(board_.copies);
      const bool in_reach =
          timed_rounds_ > 0 && session_.elapsed() + left * timed_seconds_ / timed_rounds_ <
                                   share_to_finish * options_.seconds;
      if (session_.elapsed() >= share * options_.seconds && !in_reach) return;
      if (const uint64_t round = board_.next_round++; round < options_.rounds) PlayRound(round);
    }
  }

  void PlaySlow(const Family& family) {
    const std::string name(family.name);
    for (uint64_t form = 0; form < session_.FormsOf(family); ++form) {
      if (!options_.long_cases && !family.early)
        return session_.AddGap({name, "It was not asked for.", "Set `long_cases`."});
      if (Done()) return session_.AddGap(GapOfTime(name, "It was not reached."));
      if (!Play(family, form, kNoLimit))
        return session_.AddGap(GapOfTime(name, "It was cut short."));
    }
  }

  void PlayCorpus(const std::string& path, const CorpusSymbols& file) {
    const std::string name = "corpus " + path;
    Play({name,
          [&](const Turn& turn) {
            CorpusResult result = {.file = path};
            TryCorpus(turn, session_.families(), file, result);
            session_.report().corpus.push_back(result);
          }},
         0, kNoLimit);
  }

  Board& board_;
  const CheckOptions& options_;
  Session session_;
  double timed_seconds_ = 0;
  double timed_rounds_ = 0;
};

// The long cases grow with the time that there is, so only the rounds can be foretold.
Gap GapOfRounds(const Board& board, const std::string& cause, double seconds_taken) {
  const double left = static_cast<double>(kFullRounds - board.whole_rounds) * board.round_seconds /
                      static_cast<double>(board.copies);
  Gap gap = GapOfTime("short cases", cause);
  if (const double needed = std::ceil(seconds_taken + left); needed > board.options.seconds) {
    gap.remedy =
        fmt::format("Raise --seconds to {} {:.0f} for these; the long cases may need more.",
                    board.whole_rounds > 0 ? "about" : "at least", needed);
  }
  return gap;
}

void Conclude(const Board& board, Report& report) {
  const uint64_t rounds = board.whole_rounds;
  if (!report.passed()) {
    // Time went to the failures, so a lack of it says nothing of the coder.
    std::erase_if(report.gaps, [](const Gap& gap) { return gap.for_want_of_time; });
    report.gaps.push_back(
        {"all", "A group stops at its first failure.", "Mend the failures, and check again."});
  } else if (rounds < kFullRounds) {
    const std::string cause = fmt::format("{} of the {} rounds ran in full.", rounds, kFullRounds);
    report.gaps.insert(report.gaps.begin(),
                       rounds < board.options.rounds
                           ? GapOfRounds(board, cause, report.seconds)
                           : Gap{"short cases", cause, "Ask for more `rounds`."});
  }
  report.complete = report.gaps.empty();
  report.strict = board.options.strict;
}

}  // namespace

Report Check(Coder& coder, const CheckOptions& options) {
  Coder* const only = &coder;
  return CheckCopies({&only, 1}, options);
}

Report CheckCopies(std::span<Coder* const> copies, const CheckOptions& options) {
  if (copies.empty()) Fail("there is no coder to check");
  const Hello hello = HelloOf(*copies[0]);
  if (options.max_overhead && hello.own_model && Claim::Of(hello).name().empty())
    Fail("--max-overhead needs the ideal length, and so the compressor's model; pass --format");
  if (options.max_overhead && hello.directions == Directions::kDecode)
    Fail("--max-overhead limits an encoder, and this coder is a decoder alone; leave it out");
  Board board = {options, copies.size()};
  if (options.show_progress) board.progress.emplace("checking");
  std::vector<std::future<Report>> others;
  for (Coder* copy : copies.subspan(1))
    others.push_back(
        std::async(std::launch::async, [&board, copy] { return Checker(*copy, board).Assist(); }));
  Report report = Checker(*copies[0], board).Lead();
  for (std::future<Report>& other : others) Merge(other.get(), report);
  if (report.cases() == 0 && options.rounds > 0)
    Fail("the coder finished no case in {:.0f} s; raise --seconds, or set --timeout",
         report.seconds);
  if (options.max_overhead && report.passed() && !report.waste.worst_per_symbol) {
    report.gaps.push_back({"typical waste",
                           "No step had an ideal length, so --max-overhead held nothing.",
                           "Claim the coder's `engine`, or leave that option out."});
  }
  Conclude(board, report);
  return report;
}

Report Replay(Coder& coder, Failure failure, const Invocation& invocation) {
  const io::Stopwatch stopwatch;
  const Hello hello = HelloOf(coder);
  const WideCase failed = CaseOf(failure);
  const auto is_fair = [&](const WideTrial& trial) { return IsFairWide(hello, trial); };
  if (!is_fair(failed.trial) || !std::ranges::all_of(failed.before, is_fair)) {
    Fail("the case in {} is outside what this coder declares; it was found with '{}'", failure.file,
         io::Printable(failure.rules.hello.name));
  }
  failure.rules.hello = hello;
  bool again = false;
  const bool flaky = failure.kind == Kind::kNotRepeatable || failure.kind == Kind::kCrash ||
                     failed.trial.foreign();
  for (int left = flaky ? kFlakyReplays : 1; left > 0 && !again && stopwatch.seconds() < 5; --left)
    again = Rerun(coder, failure);
  if (again) ReviseKind(coder, failure);
  Report report = {.name = hello.name,
                   .hello = hello,
                   .invocation = invocation,
                   .seconds = stopwatch.seconds(),
                   .groups = {{"replay", 1, again}}};
  failure.group = "replay";
  if (again) report.failures.push_back(std::move(failure));
  return report;
}

}  // namespace acref::conformance
