// Internal. All that a maker of cases sees of the coder. Steering needs the coder's answers, so
// cases are handed over one by one rather than listed beforehand.
#ifndef ACREF_CONFORMANCE_CASES_BENCH_H_
#define ACREF_CONFORMANCE_CASES_BENCH_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "conformance/cases/maker.h"
#include "conformance/report.h"
#include "conformance/trial.h"

namespace acref::conformance {

// Which figure of waste a case counts towards.
enum class Gauge : uint8_t { kNone, kTermination, kPerSymbol };

// Try and Ask leave by an exception when a case fails or time is up, so callers need not check.
class Bench {
 public:
  virtual ~Bench() = default;

  // Returns the stream. A message below `min_symbols` is lengthened, or left out if it is empty.
  virtual Bytes Try(WideTrial trial, Gauge gauge) = 0;
  Bytes Try(WideMessage message, Gauge gauge = Gauge::kNone) {
    return Try(WideTrial{.message = std::move(message)}, gauge);
  }

  // For a message so large that a sound coder may pass the limit on memory. Nothing if it did.
  virtual std::optional<Bytes> TryIfItFits(WideMessage message) = 0;

  // Decodes bytes that the coder did not write. Nothing if it would not.
  virtual std::optional<std::vector<WideSymbol>> Ask(Steps steps, Bytes bytes, uint64_t count) = 0;

  // The same through the reference, as far as the bytes are valid. Nothing unless the coder has a
  // claim for these steps, and has kept to it.
  virtual std::optional<std::vector<WideSymbol>> ReadAsClaimed(const Steps& steps,
                                                               const Bytes& bytes,
                                                               uint64_t count) = 0;

  // False once the decoder has broken down so often that Ask no longer tries it.
  [[nodiscard]] virtual bool StillAsks() const = 0;

  // What is left of the check's time, if it may overrun by this share of the whole, or must leave
  // it.
  [[nodiscard]] virtual double SecondsLeft(double overrun) const = 0;

  // What the cases have shown, for the report.
  virtual void Held(uint64_t bytes, bool carry) = 0;
  virtual void Shown(Design design) = 0;
  virtual void Covered(Coverage coverage) = 0;
  virtual void Note(const std::string& text) = 0;
  // This family has not reached its full depth.
  virtual void FellShort(const std::string& cause, const std::string& remedy) = 0;
  virtual void LackedTime(const std::string& cause) = 0;
};

// One turn of one family of cases. The seed, the family and the round fix its random choices.
struct Turn {
  // The same turn, in the form of another maker.
  [[nodiscard]] Turn With(Maker& other) const { return {bench, hello, random, other, round}; }

  Bench& bench;
  const Hello& hello;
  Random& random;
  Maker& make;
  uint64_t round;
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CASES_BENCH_H_
