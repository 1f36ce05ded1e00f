// The cases for a coder that claims a standard's engine. The reference steers them, so they need
// neither luck nor the coder's decoder.
#include <fmt/format.h>

#include <algorithm>

#include "conformance/cases/course.h"
#include "conformance/cases/families.h"
#include "conformance/cases/ladder.h"
#include "conformance/coverage/entries.h"
#include "conformance/coverage/tour.h"
#include "conformance/judge/claim.h"
#include "reference/standards/steerer.h"

namespace acref::conformance {
namespace {

using reference::Steerer;
using RunEnd = Steerer::RunEnd;

// Each context drifts to an extreme as it is held, and then takes many steps for a byte.
constexpr uint32_t kLastingEntries = 4096;
constexpr int kFreshStarts = 8;

Steerer Start(const Turn& turn, uint64_t entries) {
  return {*Claim::Of(turn.hello).standard(), DrawEntries(turn.hello, turn.random, entries),
          turn.random.Next()};
}

WideMessage MessageOf(const Steerer& steerer) { return {steerer.steps(), steerer.symbols()}; }

// Half of the messages that can end in a terminating 1 do.
WideMessage Ended(const Turn& turn, const Steerer& steerer) {
  WideMessage message = MessageOf(steerer);
  const std::vector<StepForm>& forms = message.steps.forms;
  const auto bin = std::ranges::find(forms, StepKind::kTerminate, &StepForm::kind);
  if (bin != forms.end() && message.symbols.size() >= turn.hello.min_symbols &&
      turn.random.OneIn(2))
    AppendStep(message, bin - forms.begin(), 1);
  return message;
}

// Tries the run as it is at the flush, and then with each way to settle it. False if the reference
// could not hold it with these entries.
bool TryRun(const Turn& turn, Steerer& held, uint64_t bytes) {
  if (!held.Hold(bytes, RunEnd::kOpen)) return false;
  bool both = true;
  for (const RunEnd end : {RunEnd::kCarry, RunEnd::kNoCarry}) {
    Steerer settled = held;
    if (!settled.Release(end)) {
      both = false;
      continue;
    }
    settled.Wander(turn.random.OneIn(2) ? 0 : turn.random.Scale(100));
    turn.bench.Try(Ended(turn, settled));
    turn.bench.Held(bytes, end == RunEnd::kCarry);
  }
  turn.bench.Try(Ended(turn, held));
  return both;
}

void TryEnding(const Turn& turn, const WideMessage& message, const Ending& ending) {
  if (ending.required) {
    WideTrial trial = {.message = message, .ending = ending.name};
    if (turn.hello.past_end == PastEnd::kAny && turn.random.OneIn(2)) {
      trial.bytes.assign(turn.random.Scale(12), turn.random.Pick<uint8_t>({0x00, 0xff, 0xff}));
      if (!MayFollow(ending, trial.bytes)) trial.bytes.clear();
    }
    turn.bench.Try(std::move(trial), Gauge::kNone);
    return;
  }
  const Bytes stream = Claim::Of(turn.hello).Write(message, ending.name).value_or(Bytes());
  if (turn.bench.StillAsks() &&
      turn.bench.Ask(message.steps, stream, message.symbols.size()) != message.symbols) {
    turn.bench.Note(fmt::format(
        "The decoder does not always read the ending `{}` ({}). The standard does not require it.",
        ending.name, ending.summary));
  }
}

std::string Listed(const std::vector<std::string>& names) {
  const size_t shown = std::min<size_t>(names.size(), 4);
  return fmt::format("{}{}", fmt::join(std::span(names).first(shown), ", "),
                     shown < names.size() ? fmt::format(" and {} more", names.size() - shown) : "");
}

}  // namespace

void CoverEngine(const Turn& turn) {
  Tour tour(turn.hello, turn.random);
  turn.bench.Covered(tour.Result());
  while (const std::optional<WideMessage> message = tour.Next()) {
    if (turn.bench.SecondsLeft(1) < 0)
      return turn.bench.LackedTime(
          fmt::format("It did not reach {}.", Listed(tour.Result().missing)));
    turn.bench.Try(*message);
    tour.Count(*message);
    turn.bench.Covered(tour.Result());
  }
  const Coverage coverage = tour.Result();
  turn.bench.Covered(coverage);
  if (coverage.missing.empty()) return;
  const bool would_help = !turn.hello.states && turn.hello.Takes(StepKind::kAdaptive);
  turn.bench.FellShort(
      fmt::format("No message within the hello was found that tests {}.", Listed(coverage.missing)),
      would_help ? R"(Let contexts start in a given `state`, and add "states": true to the hello.)"
                 : "Let the coder take more contexts, in changing tables.");
}

// An ending matters most where the message is short, or its last bytes are undecided.
void LegalEndings(const Turn& turn) {
  for (int i = 0; i < 6; ++i) {
    Steerer steerer = Start(turn, turn.random.Scale(12));
    steerer.Wander(turn.hello.min_symbols + (i == 0 ? turn.round % 4 : turn.random.Scale(60)));
    if (i == 4) steerer.Hold(turn.random.Scale(6), RunEnd::kOpen);
    if (i == 5) steerer.Touch(static_cast<Steerer::Side>(turn.round % 2), turn.random.Scale(48));
    const WideMessage message = Ended(turn, steerer);
    for (const Ending& ending : Claim::Of(turn.hello).endings()) TryEnding(turn, message, ending);
  }
}

void CodesOnBoundaries(const Turn& turn) {
  for (int i = 0; i < 8; ++i) {
    Steerer steerer = Start(turn, 2 + turn.random.Scale(32));
    for (int touches = 0; touches <= i / 2; ++touches) {
      steerer.Wander(turn.random.Scale(30));
      steerer.Touch(static_cast<Steerer::Side>((i + touches) % 2), turn.random.Between(8, 80));
    }
    steerer.Wander(turn.random.Below(4));
    turn.bench.Try(Ended(turn, steerer));
  }
}

void HeldRuns(const Turn& turn) {
  Random& random = turn.random;
  // The shortest first, so that the first failure is a small one. The last is as long as a small
  // counter's range, or crosses the end of a small buffer.
  const uint64_t edge = uint64_t{256} >> turn.round / 2 % 3;
  for (const uint64_t least : {1, 2, 4, 8, 24, 0}) {
    Steerer steerer = Start(turn, 8 + random.Scale(least == 0 ? 256 : 32));
    steerer.Wander(random.Scale(40));
    uint64_t bytes =
        least > 0 ? random.Between(least, 2 * least) : random.Between(edge - 2, edge + 4);
    if (least == 0 && turn.round % 2 == 1) {
      for (int i = 0; i < 4000 && steerer.encoder().ShiftedBits() / 8 + 4 < edge; ++i)
        steerer.Wander(1);
      bytes = random.Between(6, 12);
    }
    TryRun(turn, steerer, bytes);
  }
}

void DeepHeldRuns(const Turn& turn) {
  bool lost = false;
  Ladder ladder(60, turn.bench, 1);
  ladder.set_requests(3);
  const uint64_t reached = ladder.Climb(kDeepestRun, [&](uint64_t bytes) {
    for (int starts = 0; starts < kFreshStarts; ++starts) {
      Steerer steerer = Start(turn, std::min<uint64_t>(kLastingEntries, 8 + 2 * bytes));
      steerer.Wander(turn.random.Scale(40));
      if (TryRun(turn, steerer, bytes)) return true;
    }
    lost = true;
    return false;
  });
  if (reached == kDeepestRun) return;
  const std::string cause =
      fmt::format("The longest run of undecided bytes was {}, not {}", reached, kDeepestRun);
  if (!lost) return turn.bench.LackedTime(cause + ".");
  turn.bench.FellShort(cause + ": the hello leaves too few steps to choose from.",
                       "Let the coder take more contexts or forms of step, in changing tables.");
}

}  // namespace acref::conformance
