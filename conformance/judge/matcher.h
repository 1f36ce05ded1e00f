// Internal. For a coder that claims nothing: the engine that it turns out to be.
#ifndef ACREF_CONFORMANCE_JUDGE_MATCHER_H_
#define ACREF_CONFORMANCE_JUDGE_MATCHER_H_

#include <string>
#include <vector>

#include "conformance/coder.h"

namespace acref::conformance {

class Matcher {
 public:
  explicit Matcher(const Hello& hello);

  // The coder wrote this stream for the message, and read it back.
  void Observe(const WideMessage& message, const Bytes& stream);

  // Empty unless one engine has agreed on enough messages to rule out chance.
  [[nodiscard]] std::string Match() const;

 private:
  std::vector<Hello> candidates_;
  uint64_t compared_ = 0;
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_JUDGE_MATCHER_H_
