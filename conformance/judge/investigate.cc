#include "conformance/judge/investigate.h"

#include <algorithm>

#include "conformance/judge/claim.h"
#include "conformance/judge/study.h"
#include "conformance/subject/patience.h"

namespace acref::conformance {
namespace {

constexpr uint64_t kTraceBefore = 24;
constexpr uint64_t kTraceAfter = 7;
constexpr double kRevisionSeconds = 2;

void Explain(const WideCase& failed, Failure& failure) {
  const Hello& hello = failure.rules.hello;
  const WideMessage& message = failed.trial.message;
  if (failed.trial.foreign()) return;
  const Claim& claim = Claim::Of(hello);
  const std::optional<Bytes>& stream = failed.seen.encoded;
  failure.difference = stream && !ReferenceEncodes(hello, failed.trial)
                           ? claim.Compare(message, *stream)
                           : std::nullopt;
  const bool cross_decoded = claim.standard() != nullptr || hello.directions == Directions::kDecode;
  if (stream && !failure.difference && failure.complaint.first_wrong && cross_decoded &&
      hello.directions != Directions::kEncode) {
    failure.difference = {
        .expected = *stream,
        .step = std::min<uint64_t>(*failure.complaint.first_wrong, message.symbols.size()),
        .decoding = true};
    claim.Describe(message, *failure.difference);
  }
  SetTrace(message, failure);
}

bool RecursAfter(Coder& coder, Lab& lab, const std::vector<WideTrial>& before,
                 const WideTrial& trial) {
  if (!lab.open()) return false;
  coder.Restart();
  for (const WideTrial& earlier : before) lab.Observe(earlier);
  return lab.Recurs(trial);
}

// The earlier requests that a failure needs: as few of the latest as will do, then thinned out.
std::vector<WideTrial> NeededHistory(Coder& coder, Lab& lab, const std::vector<WideTrial>& history,
                                     const WideTrial& trial) {
  std::vector<WideTrial> needed;
  for (size_t count = 1; needed.size() < history.size(); count *= 4) {
    needed.assign(history.end() - static_cast<int64_t>(std::min(count, history.size())),
                  history.end());
    if (RecursAfter(coder, lab, needed, trial)) break;
  }
  for (auto count = std::ssize(needed) / 2; count > 0; count /= 2) {
    for (int64_t start = 0; start + count <= std::ssize(needed) && lab.open();) {
      std::vector<WideTrial> fewer = needed;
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

// True if the trial fails in a new process, or there is no time to find out.
bool IsSteady(Coder& coder, const Failure& failure, const WideTrial& trial) {
  Lab lab(coder, failure.rules, failure.complaint.symptom, 1e9);
  coder.SetImpatient(IsRunaway(failure.complaint.symptom));
  coder.Restart();
  // A fault of chance may well strike twice, but seldom four times.
  const io::Stopwatch stopwatch;
  bool steady = lab.Recurs(trial);
  for (int i = 0; i < 2 && steady && stopwatch.seconds() < 0.2; ++i) steady = lab.Recurs(trial);
  return steady || !lab.open();
}

void Reduce(Coder& coder, double seconds, WideCase& failed, Failure& failure) {
  const Symptom symptom = failure.complaint.symptom;
  WideTrial small;
  {
    Lab lab(coder, failure.rules, symptom, seconds);
    small = Shrink(lab, failed.trial, failure.complaint);
  }
  Lab lab(coder, failure.rules, symptom, 1e9);
  coder.SetImpatient(IsRunaway(symptom));
  coder.Restart();
  std::optional<WideObservation> seen = lab.Observe(small);
  const std::optional<Complaint> complaint =
      seen ? VerifyWide(failure.rules, small, *seen) : std::nullopt;
  if (!complaint || !AreAlike(complaint->symptom, symptom)) return;
  failed = {.trial = std::move(small), .seen = std::move(*seen)};
  // The lab gives up early on a runaway, so there the first complaint is the true one.
  if (!IsRunaway(symptom)) failure.complaint = *complaint;
}

void NameUnsteady(Failure& failure, const WideCase& failed) {
  // Whether a read out of bounds crashes depends on what the heap held before.
  failure.kind = failure.complaint.symptom == Symptom::kRubbish ? Kind::kProtocol
                 : failed.trial.foreign()                       ? Kind::kInvalidStream
                                                                : Kind::kNotRepeatable;
  failure.evidence = "The same case passed in a new process.";
  NameCrash(failure, failed);
}

}  // namespace

void SetTrace(const WideMessage& message, Failure& failure) {
  const uint64_t focus = failure.difference
                             ? failure.difference->step
                             : failure.complaint.first_wrong.value_or(message.symbols.size());
  failure.trace = Claim::Of(failure.rules.hello)
                      .Trace(message, focus - std::min(focus, kTraceBefore), focus + kTraceAfter);
}

bool Rerun(Coder& coder, Failure& failure) {
  WideCase failed = CaseOf(failure);
  coder.Restart();
  for (const WideTrial& earlier : failed.before) RunWide(coder, earlier);
  failed.seen = RunWide(coder, failed.trial);
  std::optional<Complaint> complaint = VerifyWide(failure.rules, failed.trial, failed.seen);
  if (!complaint) return false;
  failure.complaint = std::move(*complaint);
  Explain(failed, failure);
  SetCase(std::move(failed), failure);
  return true;
}

void ReviseKind(Coder& coder, Failure& failure) {
  const auto hides_others = [](Kind kind) {
    return kind == Kind::kProtocol || kind == Kind::kGeneral || kind == Kind::kSanitizer ||
           kind == Kind::kCrash;
  };
  const Kind saved = failure.kind;
  if (saved == Kind::kNotRepeatable && failure.complaint.symptom != Symptom::kRubbish) return;
  Lab lab(coder, failure.rules, failure.complaint.symptom, kRevisionSeconds);
  Diagnose(lab, failure, CaseOf(failure), Design::kUnknown);
  if (failure.kind == saved || hides_others(saved) || hides_others(failure.kind)) return;
  failure.kind = saved;
  failure.evidence.clear();
}

void Investigate(Coder& coder, const std::vector<WideTrial>& history, Design design, double seconds,
                 Failure& failure) {
  WideCase failed = CaseOf(failure);
  failure.original_steps = failed.trial.steps();
  failed.trial.source.clear();
  const bool steady = IsSteady(coder, failure, failed.trial);
  if (steady) Reduce(coder, seconds / 2, failed, failure);
  Explain(failed, failure);
  Lab lab(coder, failure.rules, failure.complaint.symptom, seconds);
  if (steady) {
    Diagnose(lab, failure, failed, design);
  } else {
    failed.before = NeededHistory(coder, lab, history, failed.trial);
    NameUnsteady(failure, failed);
  }
  SetCase(std::move(failed), failure);
  coder.Restart();
}

}  // namespace acref::conformance
