#include "conformance/judge/investigate.h"

#include <algorithm>

#include "conformance/judge/claim.h"
#include "conformance/judge/lab.h"

namespace acref::conformance {
namespace {

constexpr uint64_t kTraceBefore = 24;
constexpr uint64_t kTraceAfter = 7;
constexpr double kRevisionSeconds = 2;

void Explain(Failure& failure) {
  const Hello& hello = failure.rules.hello;
  const Message& message = failure.trial.message;
  if (failure.trial.foreign()) return;
  failure.difference = failure.seen.encoded
                           ? DifferenceFromClaim(hello, message, *failure.seen.encoded)
                           : std::nullopt;
  const uint64_t focus = failure.difference
                             ? failure.difference->step
                             : failure.complaint.first_wrong.value_or(message.symbols.size());
  failure.trace =
      TraceOf(hello, message, focus - std::min(focus, kTraceBefore), focus + kTraceAfter);
}

bool RecursAfter(Coder& coder, Lab& lab, const std::vector<Trial>& before, const Trial& trial) {
  if (!lab.open()) return false;
  coder.Restart();
  for (const Trial& earlier : before) lab.Observe(earlier);
  return lab.Recurs(trial);
}

// The earlier requests that a failure needs: as few of the latest as will do, then thinned out.
std::vector<Trial> NeededHistory(Coder& coder, Lab& lab, const std::vector<Trial>& history,
                                 const Trial& trial) {
  std::vector<Trial> needed;
  for (size_t count = 1; needed.size() < history.size(); count *= 4) {
    needed.assign(history.end() - static_cast<int64_t>(std::min(count, history.size())),
                  history.end());
    if (RecursAfter(coder, lab, needed, trial)) break;
  }
  for (auto count = std::ssize(needed) / 2; count > 0; count /= 2) {
    for (int64_t start = 0; start + count <= std::ssize(needed) && lab.open();) {
      std::vector<Trial> fewer = needed;
      fewer.erase(fewer.begin() + start, fewer.begin() + start + count);
      if (RecursAfter(coder, lab, fewer, trial)) {
        needed = std::move(fewer);
      } else {
        start += count;
      }
    }
  }
  return needed;
}

// Returns false if the trial by itself does not fail.
bool Reduce(Coder& coder, const std::vector<Trial>& history, double seconds, Failure& failure) {
  const Symptom symptom = failure.complaint.symptom;
  {
    Lab lab(coder, failure.rules, symptom, 1e9);
    coder.SetImpatient(IsRunaway(symptom));
    coder.Restart();
    // A fault of chance may well strike twice, but seldom four times.
    const io::Stopwatch stopwatch;
    bool steady = lab.Recurs(failure.trial);
    for (int i = 0; i < 2 && steady && stopwatch.seconds() < 0.2; ++i)
      steady = lab.Recurs(failure.trial);
    if (!steady) {
      Lab search(coder, failure.rules, symptom, 2 * seconds);
      failure.before = NeededHistory(coder, search, history, failure.trial);
      return false;
    }
  }
  Lab lab(coder, failure.rules, symptom, seconds);
  Failure small = failure;
  small.trial = Shrink(lab, failure.trial, failure.complaint);
  coder.SetImpatient(IsRunaway(symptom));
  if (!Rerun(coder, small) || !AreAlike(small.complaint.symptom, symptom)) return true;
  if (IsRunaway(symptom)) {
    // The lab gave up on it early, so the first complaint is the true one.
    small.complaint = failure.complaint;
  }
  failure = std::move(small);
  return true;
}

}  // namespace

bool Rerun(Coder& coder, Failure& failure) {
  coder.Restart();
  for (const Trial& earlier : failure.before) Run(coder, earlier);
  Observation seen = Run(coder, failure.trial);
  std::optional<Complaint> complaint = Verify(failure.rules, failure.trial, seen);
  if (!complaint) return false;
  failure.seen = std::move(seen);
  failure.complaint = std::move(*complaint);
  Explain(failure);
  return true;
}

void ReviseKind(Coder& coder, Failure& failure) {
  const auto hides_others = [](Kind kind) {
    return kind == Kind::kProtocol || kind == Kind::kGeneral;
  };
  const Kind saved = failure.kind;
  if (saved == Kind::kNotRepeatable && failure.complaint.symptom != Symptom::kRubbish) return;
  if (hides_others(saved)) failure.kind = Kind::kUnexplained;
  Lab lab(coder, failure.rules, failure.complaint.symptom, kRevisionSeconds);
  Diagnose(lab, failure);
  if (!hides_others(saved) && !hides_others(failure.kind)) failure.kind = saved;
}

void Investigate(Coder& coder, const std::vector<Trial>& history, double seconds,
                 Failure& failure) {
  failure.original_steps = failure.trial.steps();
  failure.trial.source.clear();
  Explain(failure);
  if (Reduce(coder, history, seconds / 2, failure)) {
    Lab lab(coder, failure.rules, failure.complaint.symptom, seconds);
    Diagnose(lab, failure);
  } else if (failure.complaint.symptom == Symptom::kRubbish) {
    failure.kind = Kind::kProtocol;
  } else {
    // Whether a read out of bounds crashes depends on what the heap held before.
    failure.kind = failure.trial.foreign() ? Kind::kInvalidStream : Kind::kNotRepeatable;
  }
  coder.Restart();
}

}  // namespace acref::conformance
