// Internal. Trials on a coder that has failed, within a limit of time.
#ifndef ACREF_CONFORMANCE_JUDGE_LAB_H_
#define ACREF_CONFORMANCE_JUDGE_LAB_H_

#include <optional>
#include <string>
#include <utility>

#include "conformance/report.h"
#include "io/stopwatch.h"

namespace acref::conformance {

class Lab {
 public:
  // `symptom` is that of the failure under study.
  Lab(Coder& coder, const Rules& rules, Symptom symptom, double seconds);
  Lab(const Lab&) = delete;
  Lab& operator=(const Lab&) = delete;
  ~Lab();

  [[nodiscard]] const Hello& hello() const { return rules_.hello; }
  [[nodiscard]] bool open() const { return stopwatch_.seconds() < seconds_; }

  // From now on the reference writes every stream, with this ending, unless that is empty.
  void set_ending(std::string ending) { ending_ = std::move(ending); }

  // Nothing if the trial is not fair, or time is up. Then the next three are false too.
  std::optional<WideObservation> Observe(const WideTrial& given);

  // The trial fails in the same way as the failure under study.
  bool Recurs(const WideTrial& trial);
  // The message does not come back, or it does. Its bytes and its length play no part.
  bool Breaks(WideMessage message);
  bool Survives(WideMessage message);

  // The encoder alone. Nothing also if it fails.
  std::optional<Bytes> Encode(WideMessage message);

 private:
  [[nodiscard]] WideTrial WithEnding(WideTrial trial) const;

  Coder& coder_;
  const Rules& rules_;
  Symptom symptom_;
  double seconds_;
  std::string ending_;
  io::Stopwatch stopwatch_;
};

// The symptoms of a coder that does not stop. Which limit it meets first is a matter of chance.
bool IsRunaway(Symptom symptom);
bool AreAlike(Symptom a, Symptom b);
bool LeavesMessageIntact(Symptom symptom);

// The smallest trial that it can find which fails likewise.
WideTrial Shrink(Lab& lab, WideTrial trial, const Complaint& complaint);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_JUDGE_LAB_H_
