#include "conformance/judge/study.h"

#include <algorithm>

namespace acref::conformance {
namespace {

StepKind SuspectForm(const Hello& hello, const Failure& failure, const WideMessage& message) {
  const uint64_t last = std::max<uint64_t>(message.symbols.size(), 1) - 1;
  const StepKind kind =
      message.steps.forms.empty() || message.symbols.empty()
          ? StepKind::kTerminate
          : message.steps.FormAt(std::min(last, failure.complaint.first_wrong.value_or(last))).kind;
  return kind == StepKind::kTerminate ? CodingForms(hello)[0] : kind;
}

bool Recovers(const WideObservation& seen, const WideMessage& message, uint64_t count) {
  return seen.decoded &&
         static_cast<uint64_t>(std::ranges::mismatch(message.symbols, *seen.decoded).in1 -
                               message.symbols.begin()) >= count;
}

}  // namespace

Study::Study(Lab& lab, Failure& failure, const WideCase& failed, Design design)
    : lab(lab),
      failure(failure),
      failed(failed),
      message(failed.trial.message),
      design(design),
      make(lab.hello(), random, SuspectForm(lab.hello(), failure, message)) {
  lab.set_ending(failed.trial.ending);
}

bool Study::StartSurvives(const WideMessage& other, uint64_t count) {
  const std::optional<WideObservation> seen = lab.Observe({.message = other});
  if (!seen) return false;
  if (seen->decoded || !seen->encoded) return Recovers(*seen, other, count);
  // The decoder may have stumbled at the new end only.
  return StartDecodes(*seen->encoded, other, count);
}

bool Study::StartDecodes(const Bytes& stream, const WideMessage& other, uint64_t count) {
  const WideMessage start = Prefix(other, count);
  const std::optional<WideObservation> seen = lab.Observe(
      {.test = TrialTest::kForeign, .message = {start.steps}, .bytes = stream, .count = count});
  return seen && seen->decoded == start.symbols;
}

bool Study::LosesItsStart(const WideMessage& other) {
  const std::optional<WideObservation> seen = lab.Observe({.message = other});
  return seen && !(Recovers(*seen, other, other.symbols.size() / 2) &&
                   seen->decoded->size() == other.symbols.size());
}

std::optional<uint64_t> Study::FirstWrong() {
  if (failure.complaint.first_wrong || !failed.seen.encoded) return failure.complaint.first_wrong;
  if (first_wrong_) return first_wrong_;
  uint64_t right = 0;
  for (uint64_t wrong = size(); wrong - right > 1;) {
    const uint64_t middle = (right + wrong) / 2;
    (StartDecodes(*failed.seen.encoded, message, middle) ? right : wrong) = middle;
  }
  return first_wrong_ = right;
}

const Study::Astride& Study::FindAstride(const std::function<Fork(uint64_t count)>& fork_after) {
  if (astride_) return *astride_;
  Astride deepest;
  if (design == Design::kStack) return astride_.emplace(deepest);
  const uint64_t stride = size() > kLongMessage ? 9 : 1;
  for (uint64_t back = 1; back < size() && deepest.bytes <= kRegisterBytes && lab.open();
       back += 1 + stride * back / 3) {
    const Fork fork = fork_after(size() - back);
    if (fork.bits > deepest.bits) deepest = {fork.depth, fork.bits, size() - back};
  }
  failure.undecided_bytes = deepest.bytes;
  return astride_.emplace(deepest);
}

bool Often(int wanted, int tries, const std::function<bool()>& test) {
  for (; wanted > 0 && tries >= wanted; --tries) wanted -= test() ? 1 : 0;
  return wanted == 0;
}

}  // namespace acref::conformance
