// Scores `check` and plain random round trips on the zoo, and prints the table of
// docs/check-reference.md. It fails if `check` misses a fault or blames a correct coder.
//
//   score [SEEDS [PART OF A NAME]]     With a name, it prints each report. The random round
//                                      trips are scored only when there is no argument.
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

// What a careful author writes today: alphabets of 2 to 256, random frequencies as large as the
// coder takes, and messages of 1 to 1,000 symbols that follow them.
bool RandomRoundTripsFail(const Specimen& specimen, uint64_t seed) {
  const std::unique_ptr<conformance::Coder> coder = MakeCoder(specimen);
  const conformance::Hello hello = Resolved(coder->hello());
  conformance::Random random({seed});
  conformance::Maker make(hello, random);
  for (int i = 0; i < 1000; ++i) {
    Table table(random.Between(2, std::min(256U, hello.max_alphabet)));
    for (uint64_t& frequency : table) frequency = random.Between(1, hello.max_total / table.size());
    const uint64_t count = random.Between(1, 1000);
    const conformance::Trial trial = {.message =
                                          make.Make(make.Fit(table, conformance::TotalOf(table)),
                                                    conformance::Draw::kTypical, count)};
    if (Run(*coder, trial).decoded != trial.message.symbols) return true;
  }
  return false;
}

// There is time enough for every case, so the score does not depend on the machine.
Report CheckOnce(const Specimen& specimen, uint64_t seed, bool verbose) {
  const Report report = Check(
      *MakeCoder(specimen),
      {.seed = seed, .seconds = 600, .max_overhead = specimen.max_overhead, .fail_fast = true});
  if (verbose) fmt::print("{}\n", ToText(report));
  return report;
}

int ScoreFaulty(uint64_t seeds, const std::string& part, bool baseline) {
  uint64_t coders = 0;
  uint64_t always_caught = 0;
  uint64_t well_named = 0;
  uint64_t always_by_chance = 0;
  uint64_t ever_by_chance = 0;
  fmt::print("| faulty coder | check | random | named |\n|---|---|---|---|\n");
  for (const Specimen& specimen : FaultySpecimens()) {
    if (specimen.name.find(part) == std::string::npos) continue;
    uint64_t caught = 0;
    uint64_t by_chance = 0;
    std::string kinds;
    for (uint64_t seed = 1; seed <= seeds; ++seed) {
      by_chance += baseline && RandomRoundTripsFail(specimen, seed) ? 1 : 0;
      const Report report = CheckOnce(specimen, seed, !part.empty());
      if (report.passed()) continue;
      ++caught;
      const conformance::Kind kind = report.failures[0].kind;
      const bool fair = std::ranges::count(specimen.kinds, kind) > 0;
      well_named += fair ? 1 : 0;
      kinds += fmt::format(" {}{}", NameOf(kind), fair ? "" : "?");
    }
    fmt::print("| {} | {} | {} |{} |\n", specimen.name, caught,
               baseline ? std::to_string(by_chance) : "", kinds);
    ++coders;
    always_caught += caught == seeds ? 1 : 0;
    always_by_chance += by_chance == seeds ? 1 : 0;
    ever_by_chance += by_chance > 0 ? 1 : 0;
  }
  fmt::print(
      "\nOf {} coders, check caught {} on every seed. It named the kind fairly in {} runs of {}.\n",
      coders, always_caught, well_named, coders * seeds);
  if (baseline)
    fmt::print("1,000 random round trips caught {} on every seed, and {} on any.\n",
               always_by_chance, ever_by_chance);
  return always_caught == coders && 10 * well_named >= 8 * coders * seeds ? 0 : 1;
}

int ScoreCorrect(uint64_t seeds, const std::string& part) {
  int status = 0;
  fmt::print(
      "\n| correct coder | passed | shortest steered run | waste a symbol |\n|---|---|---|---|\n");
  for (const Specimen& specimen : CorrectSpecimens()) {
    if (specimen.name.find(part) == std::string::npos) continue;
    uint64_t passed = 0;
    uint64_t shortest = UINT64_MAX;
    double waste = 0;
    for (uint64_t seed = 1; seed <= seeds; ++seed) {
      const Report report = CheckOnce(specimen, seed, !part.empty());
      passed += report.passed() ? 1 : 0;
      shortest = std::min(shortest, report.longest_run);
      waste = std::max(waste, report.waste.per_symbol.value_or(0));
    }
    fmt::print("| {} | {} | {} | {:.4f} |\n", specimen.name, passed, shortest, waste);
    // Steering must reach its full depth in every design that has carries or pending bits.
    const bool holdable = specimen.name.find("carry-less") == std::string::npos &&
                          specimen.name.find("ANS") == std::string::npos;
    if (passed != seeds || (holdable && shortest < 100'000)) status = 1;
  }
  return status;
}

}  // namespace
}  // namespace acref::zoo

int main(int argc, char** argv) {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  const uint64_t seeds = arguments.empty() ? 10 : std::stoul(arguments[0]);
  const std::string part = arguments.size() > 1 ? arguments[1] : "";
  const int faulty = acref::zoo::ScoreFaulty(seeds, part, arguments.empty());
  return std::max(faulty, acref::zoo::ScoreCorrect(seeds, part));
}
