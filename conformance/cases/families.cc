#include "conformance/cases/families.h"

#include <algorithm>

#include "conformance/cases/corpus.h"
#include "conformance/judge/claim.h"

namespace acref::conformance {
namespace {

using enum StepKind;

bool Changes(const Hello& hello, Design /*design*/) { return hello.changing_tables; }
bool Decodes(const Hello& hello, Design /*design*/) {
  return hello.directions != Directions::kEncode;
}
bool IsNoStack(const Hello& /*hello*/, Design design) { return design != Design::kStack; }
// Until a coder is shown to be something else.
bool MayBeStack(const Hello& /*hello*/, Design design) {
  return design == Design::kStack || design == Design::kUnknown;
}

bool EncodesLargeAlphabets(const Hello& hello, Design /*design*/) {
  return hello.directions != Directions::kDecode && hello.max_alphabet > kTypicalAlphabet;
}

Families StepFamilies(bool limits_waste) {
  const std::vector<StepKind> all = {kFrequencies, kAdaptive, kBits, kProbabilities};
  const std::vector<StepKind> sized = {kFrequencies, kAdaptive, kProbabilities};
  const std::vector<StepKind> given = {kFrequencies, kProbabilities};
  return {.quick = {{"ordinary messages", OrdinaryMessages, all},
                    {"empty messages", EmptyMessages, all,
                     [](const Hello& hello, Design) { return hello.min_symbols == 0; }},
                    {"short messages", ShortMessages, all},
                    {"order of symbols", OrderOfSymbols},
                    {"extreme totals", ExtremeTotals, {kFrequencies}},
                    {"zero frequencies",
                     ZeroFrequencies,
                     {kFrequencies},
                     [](const Hello& hello, Design) { return hello.zero_frequencies; }},
                    {"contexts at extremes", ExtremeContexts, {kAdaptive}},
                    {"plain bits", PlainBits, {kBits}},
                    {"terminating bins", TerminatingBins, {kTerminate}},
                    {"floats from networks", NetworkFloats, {kProbabilities}},
                    {"symbol boundaries", Boundaries, all},
                    {"runs of one symbol", Runs, all},
                    {"cheap symbols", CheapSymbols, sized},
                    {"changing tables", ChangingTables, all, Changes},
                    {"mixed steps",
                     MixedSteps,
                     {},
                     [](const Hello& hello, Design) {
                       return hello.changing_tables && hello.steps.size() > 1;
                     }},
                    {"steered carries", ShortRuns, all, IsNoStack},
                    {"narrow endings", NarrowEndings, all, IsNoStack},
                    {"register edges",
                     RegisterEdges,
                     {kFrequencies},
                     [](const Hello& hello, Design design) {
                       return hello.changing_tables && design != Design::kStack;
                     }},
                    {"trailing bytes", TrailingBytes, all,
                     [](const Hello& hello, Design) { return hello.past_end == PastEnd::kAny; }},
                    {"repeatability", Repeats, all},
                    {"several messages", SeveralMessages, all,
                     [](const Hello& hello, Design) { return hello.reuse; }},
                    {"invalid streams", InvalidStreams, all, Decodes},
                    {"codes past the top", CodesPastTheTop, sized, Decodes}},
          .slow = {{"large alphabets", LargeAlphabets, sized},
                   {.name = kPeakedWaste,
                    .play = [=](const Turn& turn) { PeakedWaste(turn, limits_waste); },
                    .forms = given,
                    .applies = EncodesLargeAlphabets,
                    .early = limits_waste},
                   {"many contexts", ManyContexts, {kAdaptive}, Changes},
                   {"typical waste", TypicalWaste, {kFrequencies, kBits, kProbabilities}},
                   {"deep carries", DeepRuns, {}, IsNoStack},
                   {"ANS states", StackStates, {kFrequencies}, MayBeStack},
                   {"worst waste", WorstWaste, given},
                   {"long messages", LongMessages, all},
                   {"ANS volume", StackVolume, given, MayBeStack}},
          .message_of = StepsOfFile};
}

// The reference knows every register, so its steering takes the place of guesses.
Families StandardFamilies(bool limits_waste) {
  Families families = StepFamilies(limits_waste);
  const auto named = [](std::vector<Family>& list, std::string_view name) {
    return std::ranges::find(list, name, &Family::name);
  };
  std::vector<Family>& quick = families.quick;
  quick.erase(named(quick, "order of symbols"));
  *named(quick, "steered carries") = {"steered carries", HeldRuns, {}, IsNoStack};
  *named(quick, "narrow endings") = {"legal endings", LegalEndings, {}, Decodes};
  *named(quick, "register edges") = {"codes on boundaries", CodesOnBoundaries, {}, IsNoStack};
  std::vector<Family>& slow = families.slow;
  *named(slow, "deep carries") = {"deep carries", DeepHeldRuns, {}, IsNoStack};
  named(slow, "typical waste")->forms.push_back(kAdaptive);
  slow.insert(slow.begin(), {.name = "coverage", .play = CoverEngine, .early = true});
  return families;
}

// One of our own models has its engine steered where that is given tables.
Families FileFamilies() {
  const auto has_format = [](const Hello& hello, Design) { return !hello.format.empty(); };
  const auto may_scale = [](const Hello& hello, Design) {
    return hello.model.empty() || hello.engine.starts_with("interleaved");
  };
  const auto is_unknown = [](const Hello& hello, Design) {
    return hello.format.empty() && hello.model.empty();
  };
  return {.quick = {{"ordinary files", OrdinaryFiles},
                    {"the empty file", EmptyFile},
                    {"short files", ShortFiles},
                    {"mostly one byte", MostlyOneByte},
                    {"ramps", Ramps},
                    {"flat files", FlatFiles},
                    {"runs of one byte", RunsOfOneByte},
                    {"sparse alphabets", SparseAlphabets, {}, may_scale},
                    {"predictable files", PredictableFiles, {}, may_scale},
                    {"rare beside common", RareBesideCommon, {}, may_scale},
                    {"repeatability", RepeatedFiles},
                    {"steered pending runs", ShortPendingRuns, {}, has_format},
                    {"invalid streams", CutFiles}},
          .slow = {{"long files", LongFiles},
                   {"deep pending runs", DeepPendingRuns, {}, has_format},
                   {"steered pending runs", BlindRuns, {}, is_unknown},
                   {"huge files", HugeFiles, {}, is_unknown}},
          // Most faults of a compressor lie in its counts, and short files find those.
          .rounds_first = true,
          .excuses_runaways = true,
          .message_of = [](const Turn&, std::span<const uint8_t> file) {
            return WideMessage{.symbols = {file.begin(), file.end()}};
          }};
}

}  // namespace

std::vector<StepKind> Family::FormsFor(const Hello& hello, Design design) const {
  if (applies != nullptr && !applies(hello, design)) return {};
  if (forms.empty()) return {CodingForms(hello)[0]};
  std::vector<StepKind> taken = forms;
  std::erase_if(taken, [&](StepKind kind) { return !hello.Takes(kind); });
  return taken;
}

Families FamiliesFor(const Hello& hello, bool limits_waste) {
  if (hello.own_model) return FileFamilies();
  return Claim::Of(hello).standard() != nullptr ? StandardFamilies(limits_waste)
                                                : StepFamilies(limits_waste);
}

}  // namespace acref::conformance
