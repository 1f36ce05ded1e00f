// The experiments on a message of steps that did not come back.
#include <algorithm>
#include <array>
#include <bit>

#include "conformance/judge/claim.h"
#include "conformance/judge/study.h"

namespace acref::conformance {
namespace {

using enum StepKind;

bool Has(const Study& study, StepKind kind) {
  for (uint64_t step = 0; step < study.size(); ++step) {
    if (study.message.steps.FormAt(step).kind == kind) return true;
  }
  return false;
}

bool EncoderRefused(const Study& study) {
  return study.symptom() == Symptom::kRefusal && !study.failed.seen.encoded;
}

// The first `count` symbols come back once enough others have pushed them out of any register.
bool SurvivesUpTo(Study& study, uint64_t count, Draw sequel) {
  WideMessage longer = Prefix(study.message, count);
  study.make.Push(longer, sequel, 72);
  study.make.Push(longer, Draw::kUniform, 72);
  return study.StartSurvives(longer, count);
}

// The two ends of the interval should agree in about as many bytes as the steps are worth. This
// sees a boundary that lies near an end, but only inside a register can it be trusted.
uint64_t Shortfall(Study& study, uint64_t count) {
  std::vector<Bytes> ends;
  const WideMessage start = Prefix(study.message, count);
  const std::optional<double> ideal = Claim::Of(study.lab.hello()).IdealBits(start);
  for (const Draw end : {Draw::kFirst, Draw::kLast}) {
    WideMessage longer = start;
    study.make.Push(longer, end, 72);
    study.make.Push(longer, Draw::kUniform, 72);
    std::optional<Bytes> stream = ideal ? study.lab.Encode(std::move(longer)) : std::nullopt;
    if (!stream) return 0;
    ends.push_back(std::move(*stream));
  }
  const int64_t agreed = std::ranges::mismatch(ends[0], ends[1]).in1 - ends[0].begin();
  const auto shortfall = static_cast<uint64_t>(static_cast<int64_t>(*ideal / 8) - agreed);
  return shortfall <= kRegisterBytes ? shortfall : 0;
}

Fork ForkAt(Study& study, uint64_t count) {
  if (study.design == Design::kStack) return {};
  Fork fork = ForkAfter(study.make, study.message, count,
                        [&](WideMessage longer) { return study.lab.Encode(std::move(longer)); });
  if (fork.depth == 0 && study.size() <= kLongMessage) fork.depth = Shortfall(study, count);
  fork.bits = std::max(fork.bits, 8 * fork.depth);
  return fork;
}

const Study::Astride& Astride(Study& study) {
  return study.FindAstride([&](uint64_t count) { return ForkAt(study, count); });
}

// Other steps in front leave the registers elsewhere. If the failure stays, it lies in the steps.
bool IsPortable(Study& study) {
  if (study.portable) return *study.portable;
  return *(study.portable = Often(3, 4, [&] {
             WideMessage moved = Prefix(study.message, 0);
             Maker make = study.make.AnyForm();
             make.Append(moved, make.Add(moved.steps, make.Plain()), Draw::kUniform,
                         study.random.Between(5, 20));
             for (uint64_t i = 0; i < study.size(); ++i)
               AppendStep(moved, study.message.steps.IndexAt(i), study.message.symbols[i]);
             return study.lab.Breaks(std::move(moved));
           }));
}

// Each step keeps its entry, and gets another symbol.
WideMessage Redrawn(Study& study) {
  WideMessage other = Prefix(study.message, 0);
  for (uint64_t i = 0; i < study.size(); ++i)
    study.make.Append(other, study.message.steps.IndexAt(i), Draw::kUniform, 1);
  return other;
}

bool OneRareSymbolFails(Study& study) {
  return study.Lacks("min_frequency") && Always([&] {
           Maker make = study.make.As(kFrequencies);
           const uint64_t total = make.shape().max_total;
           WideMessage message =
               make.Make(make.Fit({1, total - 1}, total), Draw::kLast, study.random.Below(4));
           make.Append(message, 0, Draw::kFirst, 1);
           const uint64_t count = message.symbols.size();
           make.Append(message, 0, Draw::kLast, study.lab.hello().min_symbols + 8);
           make.Push(message, Draw::kUniform, study.lab.hello().changing_tables ? 72 : 0);
           return !study.StartSurvives(message, count) && study.lab.open();
         });
}

bool OrdinaryMessagesFail(Study& study) {
  return std::ranges::all_of(CodingForms(study.lab.hello()), [&](StepKind kind) {
    Maker make = study.make.As(kind);
    return Always([&] {
      return study.LosesItsStart(
          make.Make(make.Plain(), Draw::kTypical, study.lab.hello().min_symbols + 60));
    });
  });
}

bool PaddingHelps(Study& study) {
  Bytes padded = study.failed.seen.encoded.value_or(Bytes());
  if (!study.failed.seen.stopped_decoding || padded.size() > 2 * kRegisterBytes) return false;
  padded.resize(padded.size() + 4 * kRegisterBytes);
  return study.StartDecodes(padded, study.message, study.size());
}

bool CheapEndingsFail(Study& study) {
  const uint64_t last = study.size() - 1;
  if (Odds(study.message.steps, study.message.steps.IndexAt(last))
          .Bits(study.message.symbols[last]) >= 1)
    return false;
  Maker& make = study.make;
  const auto ending_in = [&](Draw draw) {
    WideMessage message = make.Make(make.Skewed(2, study.random.Between(64, 1000)), Draw::kUniform,
                                    study.lab.hello().min_symbols + study.random.Scale(20));
    make.Append(message, 0, draw, 4);
    return message;
  };
  return Often(4, 5, [&] { return study.lab.Breaks(ending_in(Draw::kLikeliest)); }) &&
         Often(8, 8, [&] { return study.lab.Survives(ending_in(Draw::kRarest)); });
}

bool TerminatingBinsMatter(Study& study) {
  if (!Has(study, kTerminate)) return false;
  WideMessage without = Prefix(study.message, 0);
  for (uint64_t i = 0; i < study.size(); ++i) {
    if (study.message.steps.FormAt(i).kind != kTerminate)
      AppendStep(without, study.message.steps.IndexAt(i), study.message.symbols[i]);
  }
  return study.lab.Survives(without) &&
         Often(8, 8,
               [&] {
                 return study.lab.Survives(study.make.Make(study.make.Plain(), Draw::kUniform,
                                                           study.lab.hello().min_symbols + 20));
               }) &&
         (IsPortable(study) || Astride(study).bytes == 0);
}

bool SequelHelps(Study& study) {
  // In a stack a sequel changes every state, and so cures any rare fault. A wrong ending is common.
  const auto short_one_fails = [&] {
    return study.lab.Breaks(study.make.Make(
        study.make.Any(), Draw::kTypical, study.lab.hello().min_symbols + study.random.Scale(12)));
  };
  if (study.design == Design::kStack && !Often(2, 40, short_one_fails)) return false;
  return SurvivesUpTo(study, study.size(), Draw::kUniform) &&
         SurvivesUpTo(study, study.size(), Draw::kFirst) &&
         SurvivesUpTo(study, study.size(), Draw::kLast);
}

bool SequelHelpsWhileUndecided(Study& study) {
  const uint64_t depth = ForkAt(study, study.size()).depth;
  if (depth == 0 || !SequelHelps(study)) return false;
  study.failure.undecided_bytes = depth;
  return true;
}

bool PlainBitsFailAnywhere(Study& study) {
  return &study.make.form() == &BitForm() && IsPortable(study);
}

// With a new context every few steps, none has time to learn much.
bool LearningMatters(Study& study) {
  if (!Has(study, kAdaptive) || !IsPortable(study)) return false;
  const Steps& steps = study.message.steps;
  WideMessage spread = Prefix(study.message, 0);
  std::vector<uint32_t> current(steps.tables.size());
  std::vector<uint64_t> uses(steps.tables.size());
  const uint64_t spell = 1 + 2 * study.size() / study.lab.hello().max_contexts;
  Maker make = study.make.As(kAdaptive);
  for (uint64_t i = 0; i < study.size(); ++i) {
    const uint32_t entry = steps.IndexAt(i);
    if (uses[entry]++ % spell == 0)
      current[entry] = steps.FormOf(entry).kind == kAdaptive
                           ? make.Add(spread.steps, Table(steps.AlphabetOf(entry), 1))
                           : entry;
    AppendStep(spread, current[entry], study.message.symbols[i]);
  }
  return study.lab.Survives(std::move(spread));
}

bool FloatsMatter(Study& study) {
  if (!Has(study, kProbabilities) || !IsPortable(study)) return false;
  WideMessage tame = study.message;
  Maker make = study.make.As(kProbabilities);
  for (StepForm& form : tame.steps.forms) {
    if (form.kind == kProbabilities)
      form = make.Make(make.Flat(form.probabilities.size(), 1), Draw::kFirst, 0).steps.forms[0];
  }
  return study.lab.Survives(std::move(tame));
}

// A lost carry spoils bytes that were written before the run. An interval that has merely grown too
// narrow spoils nothing until then.
bool SpoilsEarlierSymbols(Study& study) {
  return Astride(study).bytes > 0 && study.FirstWrong().value_or(UINT64_MAX) < Astride(study).step;
}

// A run of the first or the last symbol presses the code against a boundary of the symbol before.
bool IsOnEdge(Study& study) {
  const uint64_t step = study.FirstWrong().value_or(study.size());
  if (step >= study.size()) return false;
  const auto fails_before = [&](Draw sequel) {
    WideMessage message = Prefix(study.message, 0);
    const uint32_t entry = study.message.steps.IndexAt(step);
    study.make.Append(message, entry, Draw::kUniform, study.random.Below(4));
    AppendStep(message, entry, study.message.symbols[step]);
    const uint64_t count = message.symbols.size();
    study.make.Push(message, sequel, 72);
    study.make.Push(message, Draw::kUniform, 72);
    return !study.StartSurvives(message, count) && study.lab.open();
  };
  return (Often(3, 6, [&] { return fails_before(Draw::kFirst); }) ||
          Often(3, 6, [&] { return fails_before(Draw::kLast); })) &&
         !Often(1, 3, [&] { return fails_before(Draw::kUniform); });
}

bool UnusedTablesMatter(Study& study) {
  WideMessage fewer = study.message;
  DropUnusedEntries(fewer.steps);
  return fewer.steps.tables.size() < study.message.steps.tables.size() && study.lab.Survives(fewer);
}

bool OnlyItsTablesMatter(Study& study) {
  return study.message.steps.tables.size() > 1 && study.size() < kLongMessage &&
         Often(3, 4, [&] { return study.lab.Breaks(Redrawn(study)); });
}

// One unit goes from the largest entry of each table to a neighbour, or the other way.
bool NudgeHelps(Study& study) {
  return Has(study, kFrequencies) && std::ranges::any_of(std::array{false, true}, [&](bool back) {
           WideMessage nudged = study.message;
           for (Table& table : nudged.steps.tables) {
             if (table.size() < 2 || TotalOf(table) < 64) continue;
             const auto largest = std::ranges::max_element(table);
             const auto neighbour = largest == table.begin() ? largest + 1 : largest - 1;
             if (back && *neighbour == 0) continue;
             --*(back ? neighbour : largest);
             ++*(back ? largest : neighbour);
           }
           return nudged.steps != study.message.steps && study.lab.Survives(std::move(nudged));
         });
}

// In ANS the first steps are coded last, so others in front leave every state as it was. Any way of
// dividing is exact for a power of two.
bool NeedsAnOddFrequencyInAStack(Study& study) {
  if (study.design != Design::kStack) return false;
  WideMessage dyadic = study.message;
  for (Table& table : dyadic.steps.tables) {
    if (table.size() < 2) continue;
    const auto largest = std::ranges::max_element(table);
    if (2 * *largest <= TotalOf(table)) continue;  // Only a large one makes the quotient hard.
    const uint64_t given = *largest - std::bit_floor(*largest);
    *largest -= given;
    *(largest == table.begin() ? largest + 1 : largest - 1) += given;
  }
  return dyadic.steps != study.message.steps && IsPortable(study) &&
         study.lab.Survives(std::move(dyadic));
}

// A share can round to nothing at some widths and not at others.
bool ARareSymbolOftenFails(Study& study) {
  const uint64_t step = std::min(study.FirstWrong().value_or(UINT64_MAX), study.size() - 1);
  const uint32_t entry = study.message.steps.IndexAt(step);
  if (Odds(study.message.steps, entry).Bits(study.message.symbols[step]) < 8) return false;
  return Often(3, 16, [&] {
    WideMessage message = Prefix(study.message, 0);
    study.make.Push(message, Draw::kUniform, 20);
    AppendStep(message, entry, study.message.symbols[step]);
    const uint64_t count = message.symbols.size();
    study.make.Push(message, Draw::kUniform, 72);
    return !study.StartSurvives(message, count) && study.lab.open();
  });
}

constexpr auto kExperiments = std::to_array<Experiment>({
    // FindMissingKey has run these experiments already.
    {Kind::kPastEnd, "It comes back when nothing follows the stream.",
     [](Study& study) { return study.Lacks("past_end"); }},
    {Kind::kEmptyMessage, "",
     [](Study& study) {
       return study.size() == 0 && (study.Lacks("min_symbols") || !OrdinaryMessagesFail(study));
     }},
    {Kind::kOverflow, "Ordinary messages fail at this total, and not at a smaller one.",
     [](Study& study) { return study.Lacks("max_total"); }},
    {Kind::kAlphabet, "Ordinary messages fail with this many symbols, and not with another number.",
     [](Study& study) { return study.Lacks("min_alphabet") || study.Lacks("max_alphabet"); }},
    {Kind::kZeroFrequencies, "It comes back once the entries of 0 are gone.",
     [](Study& study) { return study.Lacks("zero_frequencies"); }},
    {Kind::kUndeclaredLimit,
     "The encoder refused it. Four other messages past this limit failed too, and four inside it "
     "came back.",
     [](Study& study) { return study.failure.missing_key && EncoderRefused(study); }},
    {Kind::kProbabilitiesToCounts, "One rare symbol is enough, wherever it stands.",
     OneRareSymbolFails},
    {Kind::kRenormalisation, "One rare symbol comes back, and a run of them does not.",
     [](Study& study) { return study.Lacks("min_frequency"); }},
    {Kind::kProbabilitiesToCounts,
     "Ordinary messages fail with a probability this small, and not with a larger one.",
     [](Study& study) { return study.Lacks("min_probability"); }},
    {Kind::kPlainBits, "Steps of this many bits fail, and narrower ones do not.",
     [](Study& study) { return study.Lacks("max_bits"); }},
    {Kind::kChangingTables, "Ordinary messages fail with two tables, and not with one.",
     [](Study& study) { return study.Lacks("changing_tables"); }},
    {Kind::kUndeclaredLimit, "Ordinary messages fail past this limit, and not inside it.",
     [](Study& study) { return study.failure.missing_key.has_value(); }},

    {Kind::kGeneral, "Three ordinary messages fail too.", OrdinaryMessagesFail},
    {Kind::kChangingTables, "It comes back once the tables that it does not use are gone.",
     UnusedTablesMatter},
    {Kind::kSymbolSearch,
     "The code is exactly on the edge between the two symbols, and the same step is right for "
     "other codes. Look for `>` where `>=` belongs, or the reverse.",
     MisreadsOnlyTheEdge},

    // The end of the stream.
    {Kind::kShortestStream, "It decodes once zeros are added to the stream.", PaddingHelps},
    {Kind::kCheapSymbols,
     "Messages that end in likely symbols fail, and those that end in rare ones do not.",
     CheapEndingsFail},
    {Kind::kTerminatingBin, "It comes back without its terminating bins, as other messages do.",
     TerminatingBinsMatter},
    {Kind::kReciprocal,
     "It fails after any other steps, and not once its largest frequency is a power of two.",
     NeedsAnOddFrequencyInAStack},
    {Kind::kFlushCarry,
     "Bytes were undecided at its end, and it comes back when more symbols follow.",
     SequelHelpsWhileUndecided},
    {Kind::kTermination, "It comes back when more symbols follow.", SequelHelps},

    // The steps themselves.
    {Kind::kPlainBits, "These plain bits fail after any other steps.", PlainBitsFailAnywhere},
    {Kind::kAdaptation, "It fails after any other steps, and not when its contexts are kept fresh.",
     LearningMatters},
    {Kind::kProbabilitiesToCounts,
     "It fails after any other steps, and not with equal probabilities.", FloatsMatter},
    {Kind::kLongMessage, "It fails after any other steps, and nothing much shorter does.",
     [](Study& study) { return study.size() > kLongMessage && IsPortable(study); }},

    // The state of the registers.
    {Kind::kPending, "Just before its end, more bytes were undecided than a register holds.",
     [](Study& study) { return Astride(study).bytes > kRegisterBytes; }},
    {Kind::kSymbolSearch,
     "The symbol comes back unless those after it press the code against a boundary.", IsOnEdge},
    {Kind::kCarry, "Bytes were undecided, and a symbol from before then came back wrong.",
     SpoilsEarlierSymbols},
    {Kind::kChangingTables, "With these tables in this order, other symbols fail too.",
     OnlyItsTablesMatter},
    {Kind::kProbabilitiesToCounts, "Its rare symbol often fails after other steps too.",
     ARareSymbolOftenFails},
    {Kind::kStraddle, "Just before its end, the interval was astride a boundary.",
     [](Study& study) { return Astride(study).bits >= 5; }},
    {Kind::kRegisterEdge, "It comes back once a frequency is changed by 1.", NudgeHelps},
});

}  // namespace

std::span<const Experiment> StepExperiments() { return kExperiments; }

}  // namespace acref::conformance
