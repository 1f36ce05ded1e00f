// Internal. Experiments on a coder that has failed, within a limit of time.
#ifndef ACREF_CONFORMANCE_JUDGE_LAB_H_
#define ACREF_CONFORMANCE_JUDGE_LAB_H_

#include <optional>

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

  // Nothing if the trial is not fair, or time is up. Then the next three are false too.
  std::optional<Observation> Observe(const Trial& trial);

  // The trial fails in the same way as the failure under study.
  bool Recurs(const Trial& trial);
  // The message does not come back, or it does. Its bytes and its length play no part.
  bool Breaks(const Trial& trial);
  bool Survives(const Trial& trial);

 private:
  Coder& coder_;
  const Rules& rules_;
  Symptom symptom_;
  double seconds_;
  io::Stopwatch stopwatch_;
};

// The symptoms of a coder that does not stop. Which limit it meets first is a matter of chance.
bool IsRunaway(Symptom symptom);
bool AreAlike(Symptom a, Symptom b);

// The smallest trial that it can find which fails likewise.
Trial Shrink(Lab& lab, Trial trial, const Complaint& complaint);

// Sets the failure's kind and undecided_bytes. The kind that it has stays if nothing speaks for
// another.
void Diagnose(Lab& lab, Failure& failure);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_JUDGE_LAB_H_
