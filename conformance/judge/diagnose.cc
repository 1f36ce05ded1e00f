// The experiments that serve every coder, and how all of them are run.
#include <array>
#include <csignal>

#include "conformance/forms/probabilities.h"
#include "conformance/judge/claim.h"
#include "conformance/judge/limits.h"
#include "conformance/judge/study.h"
#include "conformance/subject/last_words.h"

namespace acref::conformance {
namespace {

WideMessage Ordinary(Study& study) {
  WideMessage message =
      study.make.Make(study.make.Plain(), Draw::kTypical, study.lab.hello().min_symbols + 60);
  if (study.message.steps.tables.empty()) message.steps = {};
  return message;
}

// In a short message every difference is near the end, so it is lengthened.
bool OnlyTheEndDiffers(Study& study) {
  if (study.symptom() != Symptom::kWrongBytes || !study.failure.difference) return false;
  WideMessage longer = study.message;
  if (longer.steps.tables.empty()) {
    for (int i = 0; i < 200; ++i)
      longer.symbols.push_back(study.random.Below(study.lab.hello().max_alphabet));
  } else {
    study.make.Push(longer, Draw::kUniform, 144);
  }
  const std::optional<Bytes> stream = study.lab.Encode(longer);
  if (!stream) return false;
  const std::optional<Difference> later = Claim::Of(study.lab.hello()).Compare(longer, *stream);
  // Opus keeps the plain bits of its first steps in its last bytes.
  if (later && !later->work.rules.empty() && later->step < study.size()) return false;
  return !later || later->bit / 8 + kRegisterBytes >= later->expected.size();
}

bool HasSurplusBytes(Study& study) {
  const std::optional<Difference>& difference = study.failure.difference;
  return difference &&
         study.failed.seen.encoded.value_or(Bytes()).size() > difference->expected.size() &&
         difference->bit / 8 + 1 >= difference->expected.size() && OnlyTheEndDiffers(study);
}

bool EachSurvivesAlone(Study& study) {
  const WideTrial& trial = study.failed.trial;
  if (trial.test != TrialTest::kReused) return false;
  for (size_t i = 0, start = 0; i < trial.lengths.size(); start += trial.lengths[i++]) {
    if (!study.lab.Survives(Stretch(trial.message, start, trial.lengths[i]))) return false;
  }
  return true;
}

bool NeedsASecondRequest(Study& study) {
  const TrialTest test = study.failed.trial.test;
  return (test == TrialTest::kTwice || test == TrialTest::kAfresh) &&
         study.lab.Survives(study.message);
}

// The same symbols, each with a large share of its table.
WideMessage WithLikelySymbols(Study& study) {
  WideMessage likely = study.message;
  Steps& steps = likely.steps;
  for (uint32_t entry = 0; entry < steps.tables.size(); ++entry) {
    Table weights = Odds(steps, entry).weights();
    if (weights.empty()) continue;
    const uint64_t total = TotalOf(weights);
    for (uint64_t i = 0; i < study.size(); ++i) {
      if (steps.IndexAt(i) == entry) weights[likely.symbols[i]] = total;
    }
    if (steps.FormOf(entry).kind == StepKind::kFrequencies) {
      steps.tables[entry] = study.make.As(StepKind::kFrequencies).Fit(weights, total);
    } else if (steps.FormOf(entry).kind == StepKind::kProbabilities) {
      steps.forms[entry].probabilities =
          FitProbabilities(study.lab.hello(), {weights.begin(), weights.end()});
    }
  }
  return likely;
}

// A share of 0 leaves an interval that no shift can widen. Any change may cure a fault of the
// registers, so the rarest symbol must also run away after other steps.
bool RunsAwayOnARareSymbol(Study& study) {
  if (!IsRunaway(study.symptom()) || study.size() == 0 || study.size() > kLongMessage) return false;
  const auto& [steps, symbols] = study.message;
  std::vector<Odds> odds;
  odds.reserve(steps.tables.size());
  for (uint32_t entry = 0; entry < steps.tables.size(); ++entry) odds.emplace_back(steps, entry);
  const auto bits = [&](uint64_t step) { return odds[steps.IndexAt(step)].Bits(symbols[step]); };
  uint64_t rarest = 0;
  for (uint64_t step = 1; step < study.size(); ++step) {
    if (bits(step) > bits(rarest)) rarest = step;
  }
  if (bits(rarest) < 8 || !study.lab.Survives(WithLikelySymbols(study))) return false;
  return Often(2, 2, [&] {
    WideMessage moved = Prefix(study.message, 0);
    const uint32_t entry = steps.IndexAt(rarest);
    study.make.Append(moved, entry, Draw::kTypical,
                      study.lab.hello().min_symbols + study.random.Between(1, 8));
    AppendStep(moved, entry, symbols[rarest]);
    return study.Recurs(std::move(moved));
  });
}

// What was seen says enough, or how the case was run does.
constexpr auto kFirstExperiments = std::to_array<Experiment>({
    {Kind::kProtocol, "", [](Study& study) { return study.symptom() == Symptom::kRubbish; }},
    {Kind::kNotRepeatable, "",
     [](Study& study) { return study.symptom() == Symptom::kUnrepeatable; }},
    {Kind::kWaste, "", [](Study& study) { return study.symptom() == Symptom::kWaste; }},
    {Kind::kTermination, "It reads the same message with another legal ending.",
     OnlyItsEndingFails},
    {Kind::kDoubleFlush, "The claimed stream is there, with more bytes after it.", HasSurplusBytes},
    {Kind::kTermination, "A longer message differs from the claim only in its last bytes.",
     OnlyTheEndDiffers},
    {Kind::kWrongBytes, "", [](Study& study) { return study.symptom() == Symptom::kWrongBytes; }},
    {Kind::kInvalidStream, "A valid stream decodes.",
     [](Study& study) {
       return study.failed.trial.foreign() && !study.lab.Breaks(Ordinary(study));
     }},
    {Kind::kGeneral, "A valid stream fails too.",
     [](Study& study) { return study.failed.trial.foreign(); }},
    {Kind::kReuse, "Each message comes back through a coder of its own.", EachSurvivesAlone},
    {Kind::kNotRepeatable, "One round trip by itself works.", NeedsASecondRequest},
    {Kind::kUnexplained, "",
     [](Study& study) { return study.failed.trial.test == TrialTest::kReused; }},
    // Each hang costs a wait, so this cannot stand behind the search for a limit.
    {Kind::kGeneral, "Three ordinary messages fail too.",
     [](Study& study) {
       return IsRunaway(study.symptom()) &&
              Always([&] { return study.lab.Breaks(Ordinary(study)); });
     }},
});

bool RunFirstThatHolds(std::span<const Experiment> experiments, Study& study) {
  for (const Experiment& experiment : experiments) {
    if (!experiment.holds(study)) continue;
    study.failure.kind = experiment.kind;
    study.failure.evidence = experiment.evidence;
    return true;
  }
  return false;
}

}  // namespace

void Diagnose(Lab& lab, Failure& failure, const WideCase& failed, Design design) {
  failure.kind = Kind::kUnexplained;
  Study study(lab, failure, failed, design);
  if (FindWrongEntry(study)) return;
  if (!RunFirstThatHolds(kFirstExperiments, study)) {
    const bool in_steps = !failed.trial.message.steps.tables.empty();
    // The search for a limit says more, but its hangs may take all of the time.
    const bool rare_symbol = in_steps && RunsAwayOnARareSymbol(study);
    if (in_steps) failure.missing_key = FindMissingKey(lab, failed);
    if (rare_symbol && !failure.missing_key) {
      failure.kind = Kind::kProbabilitiesToCounts;
      failure.evidence =
          "Its rarest symbol does the same after other steps, and it comes back once its symbols "
          "are made likelier.";
    } else if (!RunFirstThatHolds(in_steps ? StepExperiments() : FileExperiments(), study) &&
               !lab.open()) {
      failure.evidence = "Time ran out before every experiment had been tried.";
    }
  }
  FindParting(study);
  NameCrash(failure, failed);
}

void NameCrash(Failure& failure, const WideCase& failed) {
  const bool sanitizer = failure.complaint.symptom == Symptom::kSanitizer;
  // To abort on foreign bytes is a decoder's own choice, and a wrong one (PROTO-8).
  const bool chosen = failed.seen.signal == SIGABRT && failed.trial.foreign() &&
                      !TellsOfCorruption(failed.seen.standard_error);
  if (!sanitizer && (failed.seen.signal == 0 || chosen)) return;
  if (failure.kind != Kind::kUnexplained) failure.trigger = failure.kind;
  failure.kind = sanitizer ? Kind::kSanitizer : Kind::kCrash;
}

}  // namespace acref::conformance
