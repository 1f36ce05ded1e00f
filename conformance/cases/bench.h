// Internal. All that a maker of cases sees of the coder. Steering needs the coder's answers, so
// cases are handed over one by one rather than listed beforehand.
#ifndef ACREF_CONFORMANCE_CASES_BENCH_H_
#define ACREF_CONFORMANCE_CASES_BENCH_H_

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/cases/maker.h"
#include "conformance/kind.h"
#include "conformance/trial.h"

namespace acref::conformance {

// Which figure of waste a case counts towards.
enum class Gauge : uint8_t { kNone, kTermination, kPerSymbol };

// Try and Ask leave by an exception when a case fails or time is up, so callers need not check.
class Bench {
 public:
  virtual ~Bench() = default;

  [[nodiscard]] virtual const Hello& hello() const = 0;

  // Returns the stream.
  virtual Bytes Try(Trial trial, Gauge gauge) = 0;
  Bytes Try(Message message, Gauge gauge = Gauge::kNone) {
    return Try(Trial{.message = std::move(message)}, gauge);
  }

  // Decodes bytes that the coder did not write. Nothing if it would not.
  virtual std::optional<std::vector<Symbol>> Ask(Steps steps, Bytes bytes, uint64_t count) = 0;

  // False once the decoder has broken down so often that Ask no longer tries it.
  [[nodiscard]] virtual bool StillAsks() const { return true; }

  // What is left of the check's time, if it may overrun by this share of the whole, or must leave
  // it.
  [[nodiscard]] virtual double SecondsLeft(double overrun) const = 0;

  virtual void Held(uint64_t /*bytes*/) {}
  virtual void Note(const std::string& /*text*/) {}
};

// One turn of one family of cases. The seed, the family and the round fix its random choices.
struct Turn {
  Bench& bench;
  const Hello& hello;
  Random& random;
  Maker& make;
  uint64_t round;
};

struct Family {
  std::string_view name;
  std::function<void(const Turn&)> play;
  // The kind of a failure here, if no experiment points to another.
  Kind suspect = Kind::kUnexplained;
};

struct Families {
  std::vector<Family> quick;  // Played for many rounds.
  std::vector<Family> slow;   // Played once, the most telling first.
};

// For a coder that is given tables, and for one with its own model.
Families TableFamilies(const Hello& hello);
Families FileFamilies(const Hello& hello);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CASES_BENCH_H_
