// Scores `check` and plain random round trips on the zoo, and prints the figures of docs/scores.md.
// It fails if `check` misses a fault, blames a correct coder, or claims too much or too little.
//
//   score                          Ten seeds at the default --seconds, beside random round trips.
//   score SEEDS [PART OF A NAME]   With time for every case, so that the machine plays no part.
//                                  With a name, it prints each report.
#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "conformance/cases/maker.h"
#include "conformance/check.h"
#include "proofs-tests/conformance/zoo/specimen.h"

namespace acref::zoo {
namespace {

using conformance::Report;

struct Conditions {
  uint64_t seeds = 10;
  double seconds = conformance::CheckOptions().seconds;
  bool thorough = true;
  std::string part = {};
};

// What a careful author writes today: up to four tables in any of the coder's forms, with alphabets
// of 2 to 256, random frequencies and at times zeros, and up to 1,000 symbols that follow them.
conformance::WideMessage RandomMessage(const conformance::Hello& hello,
                                       conformance::Random& random) {
  conformance::WideMessage message;
  conformance::Maker any(hello, random);
  for (uint64_t left = random.OneIn(2) || hello.own_model ? 1 : random.Between(2, 4); left > 0;
       --left) {
    conformance::Maker make = any.AnyForm();
    const conformance::Hello& shape = make.shape();
    Table table(random.Between(2, std::min(256U, shape.max_alphabet)));
    const bool holes = shape.zero_frequencies && random.OneIn(4);
    for (uint64_t& frequency : table)
      frequency = holes && random.OneIn(4) ? 0 : random.Between(1, shape.max_total / table.size());
    make.Add(message.steps, make.Fit(table, conformance::TotalOf(table)));
  }
  const uint64_t count =
      std::max(hello.min_symbols, random.OneIn(50) ? 0 : random.Between(1, 1000));
  while (message.symbols.size() < count) {
    any.Append(message, random.Below(message.steps.tables.size()), conformance::Draw::kTypical,
               std::min<uint64_t>(20, count - message.symbols.size()));
  }
  if (hello.own_model) message.steps = {};
  return message;
}

bool RandomRoundTripsFail(const Specimen& specimen, uint64_t seed) {
  const std::unique_ptr<conformance::Coder> coder = MakeCoder(specimen);
  const conformance::Hello hello = HelloOf(*coder);
  conformance::Random random({seed});
  for (int i = 0; i < 1000; ++i) {
    const conformance::WideTrial trial = {.message = RandomMessage(hello, random)};
    if (RunWide(*coder, trial).decoded != trial.message.symbols) return true;
  }
  return false;
}

Report CheckOnce(const Specimen& specimen, uint64_t seed, const Conditions& conditions) {
  const Report report = Check(*MakeCoder(specimen), {.seed = seed,
                                                     .seconds = conditions.seconds,
                                                     .max_overhead = specimen.max_overhead,
                                                     .fail_fast = true});
  if (!conditions.part.empty()) fmt::print("{}\n", ToText(report));
  return report;
}

// What a check that goes on after a failure reports beside the first. One cause should give none.
std::string FurtherKinds(const Specimen& specimen, const Conditions& conditions) {
  const Report report =
      Check(*MakeCoder(specimen), {.seconds = conditions.seconds,
                                   .rounds = conditions.thorough ? conformance::kFullRounds : 3,
                                   .long_cases = conditions.thorough,
                                   .max_overhead = specimen.max_overhead});
  std::string kinds;
  for (size_t i = 1; i < report.failures.size(); ++i)
    kinds += fmt::format(" +{}", NameOf(report.failures[i].kind));
  return kinds;
}

bool IsNamedFairly(const Specimen& specimen, const conformance::Failure& failure) {
  return std::ranges::count(specimen.kinds, failure.kind) > 0 &&
         (specimen.missing_key.empty() ||
          (failure.missing_key && failure.missing_key->key == specimen.missing_key));
}

// What the check must be told before it can see the fault.
std::string Needs(const Specimen& specimen) {
  return specimen.max_overhead ? "--max-overhead" : specimen.hello.engine.empty() ? "" : "a claim";
}

struct Tally {
  uint64_t coders = 0;
  uint64_t always_caught = 0;
  uint64_t well_named = 0;
  uint64_t single = 0;
  uint64_t always_by_chance = 0;
  uint64_t ever_by_chance = 0;
};

void ScoreFaulty(const Specimen& specimen, const Conditions& conditions, Tally& tally) {
  uint64_t caught = 0;
  uint64_t by_chance = 0;
  std::string kinds;
  for (uint64_t seed = 1; seed <= conditions.seeds; ++seed) {
    by_chance += conditions.thorough && RandomRoundTripsFail(specimen, seed) ? 1 : 0;
    const Report report = CheckOnce(specimen, seed, conditions);
    if (report.passed()) continue;
    ++caught;
    const bool fair = IsNamedFairly(specimen, report.failures[0]);
    tally.well_named += fair ? 1 : 0;
    kinds += fmt::format(" {}{}", NameOf(report.failures[0].kind), fair ? "" : "?");
  }
  const std::string further = FurtherKinds(specimen, conditions);
  kinds += further;
  tally.single += further.empty() ? 1 : 0;
  fmt::print("| {} | {} | {} | {} |{} |\n", specimen.name, Needs(specimen), caught,
             conditions.thorough ? std::to_string(by_chance) : "", kinds);
  std::fflush(stdout);
  ++tally.coders;
  tally.always_caught += caught == conditions.seeds ? 1 : 0;
  tally.always_by_chance += by_chance == conditions.seeds ? 1 : 0;
  tally.ever_by_chance += by_chance > 0 ? 1 : 0;
}

bool ScoreAllFaulty(const Conditions& conditions) {
  Tally tally;
  fmt::print("| faulty coder | needs | check | random | named |\n|---|---|---|---|---|\n");
  for (const Specimen& specimen : FaultySpecimens()) {
    if (specimen.name.find(conditions.part) != std::string::npos)
      ScoreFaulty(specimen, conditions, tally);
  }
  const uint64_t runs = tally.coders * conditions.seeds;
  fmt::print(
      "\nOf {} coders, check caught {} on every seed. It named the kind fairly in {} runs of {}, "
      "and gave exactly one failure for {} coders.\n",
      tally.coders, tally.always_caught, tally.well_named, runs, tally.single);
  if (conditions.thorough)
    fmt::print("1,000 random round trips caught {} on every seed, and {} on any.\n",
               tally.always_by_chance, tally.ever_by_chance);
  return tally.always_caught == tally.coders && 100 * tally.well_named >= 85 * runs &&
         100 * tally.single >= 90 * tally.coders;
}

// A file compressor is mostly out of steering's reach, and must then say so.
bool ClaimsTheTruth(const Specimen& specimen, const Report& report) {
  const auto named = [&](const char* word) {
    return specimen.name.find(word) != std::string::npos;
  };
  using Way = conformance::Design;
  const Way design = named("carry-less") ? Way::kCarryless
                     : named("ANS")      ? Way::kStack
                                         : Way::kCarrying;
  const uint64_t depth = std::min(report.longest_with_carry, report.longest_without_carry);
  if (design != Way::kCarrying && report.longest_run > 0) return false;
  if (specimen.hello.own_model) {
    const bool out_of_reach = std::ranges::any_of(
        report.gaps, [](const conformance::Gap& gap) { return !gap.for_want_of_time; });
    return depth == 100'000 ? !out_of_reach : !report.complete;
  }
  return report.complete && report.design == design &&
         (design != Way::kCarrying || depth == 100'000);
}

bool ScoreAllCorrect(const Conditions& conditions) {
  bool right = true;
  fmt::print(
      "\n| correct coder | passed | complete | shortest steered run | most seconds "
      "|\n|---|---|---|---|---|\n");
  for (const Specimen& specimen : CorrectSpecimens()) {
    if (specimen.name.find(conditions.part) == std::string::npos) continue;
    uint64_t passed = 0;
    uint64_t complete = 0;
    uint64_t shortest = UINT64_MAX;
    double seconds = 0;
    for (uint64_t seed = 1; seed <= conditions.seeds; ++seed) {
      const Report report = CheckOnce(specimen, seed, conditions);
      passed += report.passed() ? 1 : 0;
      complete += report.complete ? 1 : 0;
      shortest = std::min(shortest, report.longest_run);
      seconds = std::max(seconds, report.seconds);
      right = right && report.passed() && ClaimsTheTruth(specimen, report);
    }
    fmt::print("| {} | {} | {} | {} | {:.1f} |\n", specimen.name, passed, complete, shortest,
               seconds);
    std::fflush(stdout);
  }
  return right;
}

}  // namespace
}  // namespace acref::zoo

int main(int argc, char** argv) {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  acref::zoo::Conditions conditions;
  if (!arguments.empty())
    conditions = {std::stoul(arguments[0]), 600, false, arguments.size() > 1 ? arguments[1] : ""};
  const bool faulty = acref::zoo::ScoreAllFaulty(conditions);
  return acref::zoo::ScoreAllCorrect(conditions) && faulty ? 0 : 1;
}
