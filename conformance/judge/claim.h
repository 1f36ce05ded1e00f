// Internal. What a coder's hello commits it to, and what the reference says of a message under that
// claim. There is an implementation for the engines of slices, the formats and the standards'
// engines. This class itself stands for no claim.
#ifndef ACREF_CONFORMANCE_JUDGE_CLAIM_H_
#define ACREF_CONFORMANCE_JUDGE_CLAIM_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/coder.h"
#include "conformance/report.h"
#include "spec/standards/catalog.h"

namespace acref::reference {
class Standard;
}  // namespace acref::reference

namespace acref::conformance {

class Claim {
 public:
  // It lasts as long as the thread, and is for that thread alone. Throws Error if the hello names
  // an unknown engine.
  static const Claim& Of(const Hello& hello);

  virtual ~Claim() = default;

  [[nodiscard]] virtual std::string name() const { return ""; }
  [[nodiscard]] virtual const reference::Standard* standard() const { return nullptr; }
  [[nodiscard]] virtual Design design() const { return Design::kUnknown; }

  // Replaces the defaults of PROTO-4 that the engine could not work with.
  virtual void ReplaceDefaults(Hello& /*hello*/) const {}
  // PROTO-5. Throws Error if nothing is left.
  virtual void Narrow(Hello& /*hello*/) const {}

  // The ways in which a valid stream may end, ours first.
  [[nodiscard]] virtual std::span<const Ending> endings() const { return {}; }
  // No name means the first. Null if there is none such.
  [[nodiscard]] const Ending* FindEnding(std::string_view name) const;

  // The reference's two halves. Nothing if it has none for these steps. Read stops short where the
  // stream is invalid.
  [[nodiscard]] virtual std::optional<Bytes> Write(const WideMessage& /*message*/,
                                                   std::string_view /*ending*/) const {
    return std::nullopt;
  }
  [[nodiscard]] virtual std::optional<std::vector<WideSymbol>> Read(
      const Steps& /*steps*/, std::span<const uint8_t> /*bytes*/, uint64_t /*count*/) const {
    return std::nullopt;
  }

  // Why the claim does not allow this stream for the message, or "" if it does (PROTO-9).
  [[nodiscard]] virtual std::string Objection(const WideMessage& message,
                                              const Bytes& stream) const;
  // Where such a stream parts from the claim. Nothing if it is allowed.
  [[nodiscard]] virtual std::optional<Difference> Compare(const WideMessage& /*message*/,
                                                          const Bytes& /*stream*/) const {
    return std::nullopt;
  }
  // What the reference's encoder, or its decoder, holds and does at this step.
  virtual void Describe(const WideMessage& /*message*/, Difference& /*difference*/) const {}

  // Nothing if the coder's model is its own secret, or a step has no ideal length (PROTO-16).
  [[nodiscard]] virtual std::optional<double> IdealBits(const WideMessage& message) const;
  // The stream's bits, less a format's header.
  [[nodiscard]] virtual double CodeBits(const Bytes& stream) const;

  // Steps `first` to `last`, as far as they exist, with the claimed engine's registers if any.
  [[nodiscard]] virtual std::vector<TraceStep> Trace(const WideMessage& message, uint64_t first,
                                                     uint64_t last) const;

 protected:
  // Nothing if the model is the coder's secret, or a step is no table of frequencies.
  [[nodiscard]] virtual std::optional<std::vector<Slice>> SlicesOf(
      const WideMessage& message) const;

  static uint64_t FirstDifferentBit(const Bytes& a, const Bytes& b, bool lowest_first = false);
};

// slice_claims.cc and standard_claim.cc.
std::unique_ptr<Claim> NewEngineClaim(const std::string& engine);
std::unique_ptr<Claim> NewModelClaim(const Hello& hello);
std::unique_ptr<Claim> NewFormatClaim(const std::string& format);
std::unique_ptr<Claim> NewStandardClaim(const std::string& engine);

// Whether a stream with this ending stays valid with these bytes after it.
bool MayFollow(const Ending& ending, const Bytes& bytes);

// True if the trial's stream comes from the reference, and the coder only decodes.
inline bool ReferenceEncodes(const Hello& hello, const WideTrial& trial) {
  return hello.directions == Directions::kDecode || !trial.ending.empty();
}

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_JUDGE_CLAIM_H_
