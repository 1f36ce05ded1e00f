// Internal. A shrunk failure under study, and the experiments that name its kind. The family that
// found it says little, since one fault fails many. So each experiment changes one thing, and sees
// whether the failure stays.
#ifndef ACREF_CONFORMANCE_JUDGE_STUDY_H_
#define ACREF_CONFORMANCE_JUDGE_STUDY_H_

#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "conformance/cases/fork.h"
#include "conformance/cases/maker.h"
#include "conformance/judge/lab.h"

namespace acref::conformance {

// A register explains up to this many undecided bytes. More need a counter or a buffer.
inline constexpr uint64_t kRegisterBytes = 8;
inline constexpr uint64_t kLongMessage = 1000;

struct Study {
  Study(Lab& lab, Failure& failure, const WideCase& failed, Design design);

  [[nodiscard]] Symptom symptom() const { return failure.complaint.symptom; }
  [[nodiscard]] uint64_t size() const { return message.symbols.size(); }
  [[nodiscard]] bool Lacks(std::string_view key) const {
    return failure.missing_key && failure.missing_key->key == key;
  }

  // Other trials, each with a failure of the same sort.
  bool Recurs(WideMessage other) { return lab.Recurs({.message = std::move(other)}); }
  // The first `count` symbols come back from a message, or from a stream.
  bool StartSurvives(const WideMessage& other, uint64_t count);
  bool StartDecodes(const Bytes& stream, const WideMessage& other, uint64_t count);
  // The message fails well before its end, so the flush is not to blame.
  bool LosesItsStart(const WideMessage& other);

  // A decoder that has gone wrong may then refuse the whole request, so it is asked for less.
  std::optional<uint64_t> FirstWrong();

  // The deepest fork near the message's end. It also sets the failure's undecided_bytes.
  struct Astride {
    uint64_t bytes = 0;
    uint64_t bits = 0;
    uint64_t step = 0;
  };
  const Astride& FindAstride(const std::function<Fork(uint64_t count)>& fork_after);

  Lab& lab;
  Failure& failure;
  const WideCase& failed;
  const WideMessage& message;
  Design design;
  Random random{1};
  Maker make;  // In the form of the step that went wrong, or else of the last.
  std::optional<bool> portable;

 private:
  std::optional<Astride> astride_;
  std::optional<uint64_t> first_wrong_;
};

// True if `test` is so at least `wanted` times of `tries`. A fault that strikes often by chance,
// such as a lost carry, could pass for any other once.
bool Often(int wanted, int tries, const std::function<bool()>& test);
inline bool Always(const std::function<bool()>& test) { return Often(3, 3, test); }

struct Experiment {
  Kind kind;
  std::string_view evidence;  // What it has shown, if it holds.
  bool (*holds)(Study&);
};

// The first that holds names the kind. These serve once those of diagnose.cc have not held.
std::span<const Experiment> StepExperiments();
std::span<const Experiment> FileExperiments();

// standard_experiments.cc. The first names the kind and the step, if it holds.
bool FindWrongEntry(Study& study);
bool OnlyItsEndingFails(Study& study);
// The code is one unit from the symbol that came back, and the step is right for other codes.
bool MisreadsOnlyTheEdge(Study& study);
// A symbol comes back wrong some steps after the registers part. This looks for that earlier step.
void FindParting(Study& study);

// Sets the failure's trace, around its difference or its first wrong symbol.
void SetTrace(const WideMessage& message, Failure& failure);

// Sets the failure's kind, and what goes with it.
void Diagnose(Lab& lab, Failure& failure, const WideCase& failed, Design design);

// A sanitizer's report or a signal is a kind of its own, and the kind so far becomes its trigger.
void NameCrash(Failure& failure, const WideCase& failed);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_JUDGE_STUDY_H_
