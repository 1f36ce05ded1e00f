// Internal. The endings of a claimed standard's streams: it gives a decoder alone each in turn, and
// sees which an encoder writes.
#ifndef ACREF_CONFORMANCE_RUN_ENDINGS_H_
#define ACREF_CONFORMANCE_RUN_ENDINGS_H_

#include <cstdint>
#include <string>
#include <vector>

#include "conformance/judge/claim.h"
#include "conformance/trial.h"

namespace acref::conformance {

class Endings {
 public:
  explicit Endings(const Hello& hello);

  // Leaves the trial as it is, unless the reference must write its stream.
  void Choose(WideTrial& trial);

  // The coder wrote this stream, and the claim allows it.
  void Observe(const WideMessage& message, const Bytes& stream);
  // Empty if every stream had the bytes of our own encoder.
  [[nodiscard]] std::string Remark() const;

 private:
  const Claim& claim_;
  bool decoder_alone_;
  uint64_t turn_ = 0;
  std::vector<const Ending*> always_written_;
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_RUN_ENDINGS_H_
