#include "conformance/judge/causes.h"

#include "conformance/judge/lab.h"

namespace acref::conformance {
namespace {

bool IsCrash(const Failure& failure) {
  return failure.kind == Kind::kSanitizer || failure.kind == Kind::kCrash;
}

bool IsCleanRefusal(const Failure& failure) {
  return failure.complaint.symptom == Symptom::kRefusal && !failure.seen.stopped_decoding;
}

// Its cause strikes only cases of one sort, and the check keeps away from those afterwards.
bool IsConfined(const Failure& failure) {
  const Kind cause = CauseOf(failure);
  if (failure.missing_key)
    return IsCleanRefusal(failure) ||
           (cause != Kind::kRenormalisation && cause != Kind::kProbabilitiesToCounts);
  return failure.trial.foreign() || cause == Kind::kEmptyMessage || cause == Kind::kReuse ||
         cause == Kind::kWaste || cause == Kind::kWrongBytes;
}

// Fresh messages have shown its cause, beside others that came back. A fault that strikes by chance
// cannot do that.
bool StandsApart(const Failure& failure) {
  const Kind cause = CauseOf(failure);
  return cause == Kind::kEmptyMessage || cause == Kind::kWaste || cause == Kind::kOverflow ||
         cause == Kind::kAlphabet || cause == Kind::kZeroFrequencies ||
         (failure.missing_key && IsCleanRefusal(failure));
}

bool Explains(const Failure& known, const Failure& failure) {
  // State left by an earlier request spoils the experiments that name a kind.
  if (CauseOf(known) == Kind::kNotRepeatable) return true;
  if (IsCrash(known) && IsCrash(failure) &&
      known.seen.stopped_decoding == failure.seen.stopped_decoding)
    return true;
  if (known.missing_key && failure.missing_key &&
      known.missing_key->key == failure.missing_key->key)
    return true;
  if (known.kind == failure.kind && !IsCrash(known) && !failure.missing_key) return true;
  // Two halves that share a fault write wrong bytes, and misread right ones.
  if (known.complaint.symptom == Symptom::kWrongBytes && !failure.trial.ending.empty()) return true;
  if (IsConfined(known)) return false;
  // What stops a coder on valid streams will stop it on others.
  if (failure.trial.foreign())
    return known.complaint.symptom != Symptom::kWrongSymbols &&
           known.complaint.symptom != Symptom::kRefusal;
  if (CauseOf(known) == Kind::kShortestStream && failure.seen.stopped_decoding) return true;
  return !StandsApart(failure);
}

// A valid message that is lost says more than wrong bytes or foreign ones, and a name more than
// none. The very entry that is wrong says most.
int Weight(const Failure& failure) {
  if (failure.kind == Kind::kTableEntry) return 3;
  if (failure.trial.foreign() || !failure.trial.ending.empty() ||
      LeavesMessageIntact(failure.complaint.symptom))
    return 0;
  return failure.kind == Kind::kUnexplained ? 1 : 2;
}

}  // namespace

std::optional<size_t> PlaceAmong(const std::vector<Failure>& known, const Failure& failure) {
  for (size_t i = 0; i < known.size(); ++i) {
    if (!Explains(known[i], failure)) continue;
    // The cases had been kept inside the first limit, so the second is tighter.
    const bool tighter = known[i].missing_key && failure.missing_key &&
                         known[i].missing_key->key == failure.missing_key->key &&
                         known[i].missing_key->value != failure.missing_key->value;
    const bool better = CauseOf(known[i]) != Kind::kNotRepeatable &&
                        (tighter || Weight(failure) > Weight(known[i]));
    return better ? std::optional(i) : std::nullopt;
  }
  return known.size();
}

}  // namespace acref::conformance
