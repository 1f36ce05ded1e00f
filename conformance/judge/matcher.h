// Internal. For a coder that claims nothing: the engine that it turns out to be.
#ifndef ACREF_CONFORMANCE_JUDGE_MATCHER_H_
#define ACREF_CONFORMANCE_JUDGE_MATCHER_H_

#include <string>
#include <vector>

#include "conformance/cases/bench.h"
#include "conformance/coder.h"

namespace acref::conformance {

class Matcher {
 public:
  explicit Matcher(const Hello& hello);

  // The coder wrote this stream for the message, and read it back.
  void Observe(const WideMessage& message, const Bytes& stream);

  // A coder can agree with a standard on all the usual cases and still have a wrong entry in a
  // table, or misread another encoder's ending.
  [[nodiscard]] bool NeedsConfirming() const;
  // Plays the cases that would show those. A disagreement is no failure, since nothing is claimed.
  void PutToTheTest(const Turn& turn);
  void Confirm() { confirmed_ = true; }

  // Empty unless one engine has agreed on enough messages to rule out chance.
  [[nodiscard]] std::string Match() const;

 private:
  [[nodiscard]] bool HasOneLeft() const;

  std::vector<Hello> candidates_;
  uint64_t compared_ = 0;
  bool confirmed_ = false;
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_JUDGE_MATCHER_H_
