// Internal. The families of cases, and which coders get each. docs/check-cases.md describes
// them.
#ifndef ACREF_CONFORMANCE_CASES_FAMILIES_H_
#define ACREF_CONFORMANCE_CASES_FAMILIES_H_

#include <functional>
#include <string_view>
#include <vector>

#include "conformance/cases/bench.h"

namespace acref::conformance {

struct Family {
  // The forms that it is played in for this coder: none if it does not apply.
  [[nodiscard]] std::vector<StepKind> FormsFor(const Hello& hello, Design design) const;

  std::string_view name;
  std::function<void(const Turn&)> play;
  // Its turns go through those of these forms that the coder takes. With none it chooses for
  // itself.
  std::vector<StepKind> forms = {};
  bool (*applies)(const Hello&, Design) = nullptr;
  bool early = false;  // Played after the first round, even without the other slow ones.
};

struct Families {
  std::vector<Family> quick;  // Played for many rounds.
  std::vector<Family> slow;   // Played once in each form, the most telling first.
  // The rounds may take all of the time before the slow ones begin.
  bool rounds_first = false;
  // With an end symbol and no count, a cut stream can be the valid stream of a huge file (FMT-10).
  bool excuses_runaways = false;
  // A user's file as a message.
  WideMessage (*message_of)(const Turn&, std::span<const uint8_t>) = nullptr;
};

Families FamiliesFor(const Hello& hello, bool limits_waste);

// step_cases.cc: in any form.
void OrdinaryMessages(const Turn& turn);
void EmptyMessages(const Turn& turn);
void ShortMessages(const Turn& turn);
void Runs(const Turn& turn);
void Boundaries(const Turn& turn);
void ChangingTables(const Turn& turn);
void MixedSteps(const Turn& turn);
void TrailingBytes(const Turn& turn);
void Repeats(const Turn& turn);
void SeveralMessages(const Turn& turn);
void InvalidStreams(const Turn& turn);
void CodesPastTheTop(const Turn& turn);

// long_cases.cc
inline constexpr double kNotableWaste = 0.02;  // Bits a symbol.
inline constexpr std::string_view kPeakedWaste = "peaked waste";
inline constexpr uint32_t kTypicalAlphabet = 12;  // The largest that TypicalWaste asks for.
void LargeAlphabets(const Turn& turn);
void TypicalWaste(const Turn& turn);
void PeakedWaste(const Turn& turn, bool limits_waste);
void WorstWaste(const Turn& turn);
void LongMessages(const Turn& turn);

// table_cases.cc and edges.cc
void ExtremeTotals(const Turn& turn);
void ZeroFrequencies(const Turn& turn);
void RegisterEdges(const Turn& turn);

// decision_cases.cc and float_cases.cc
void ExtremeContexts(const Turn& turn);
void ManyContexts(const Turn& turn);
void PlainBits(const Turn& turn);
void TerminatingBins(const Turn& turn);
void NetworkFloats(const Turn& turn);
void DriftingSums(const Turn& turn, uint64_t size);  // Part of that, and of LargeAlphabets.

// steering.cc
void ShortRuns(const Turn& turn);
void NarrowEndings(const Turn& turn);
void DeepRuns(const Turn& turn);

// standard_cases.cc
void CoverEngine(const Turn& turn);
void LegalEndings(const Turn& turn);
void CodesOnBoundaries(const Turn& turn);
void HeldRuns(const Turn& turn);
void DeepHeldRuns(const Turn& turn);

// stack_cases.cc
void OrderOfSymbols(const Turn& turn);
void CheapSymbols(const Turn& turn);
void StackStates(const Turn& turn);
void StackVolume(const Turn& turn);

// file_cases.cc
void OrdinaryFiles(const Turn& turn);
void EmptyFile(const Turn& turn);
void ShortFiles(const Turn& turn);
void RunsOfOneByte(const Turn& turn);
void Ramps(const Turn& turn);
void FlatFiles(const Turn& turn);
void RareBesideCommon(const Turn& turn);
void SparseAlphabets(const Turn& turn);
void PredictableFiles(const Turn& turn);
void MostlyOneByte(const Turn& turn);
void RepeatedFiles(const Turn& turn);
void CutFiles(const Turn& turn);
void LongFiles(const Turn& turn);
void HugeFiles(const Turn& turn);

// file_steering.cc
void ShortPendingRuns(const Turn& turn);
void DeepPendingRuns(const Turn& turn);
void BlindRuns(const Turn& turn);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CASES_FAMILIES_H_
