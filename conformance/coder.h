// The coder under test, as the kit sees it (spec/adapter.md). conformance/adapter.h gives one for a
// program that speaks the protocol; to check C++ code in-process, derive from Coder.
#ifndef ACREF_CONFORMANCE_CODER_H_
#define ACREF_CONFORMANCE_CODER_H_

#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "spec/error.h"
#include "spec/slice.h"
#include "spec/steps.h"

namespace acref::conformance {

// What may follow a stream without changing its symbols.
enum class PastEnd : uint8_t { kNothing, kZeros, kAny };

// The requests that a coder answers. One alone needs a claimed engine.
enum class Directions : uint8_t { kBoth, kEncode, kDecode };

// What a coder supports. The defaults are those of a key left out of `hello` (PROTO-4).
struct Hello {
  std::string name = "unnamed";
  uint64_t min_total = 1;
  uint64_t max_total = 4096;
  uint32_t min_alphabet = 1;
  uint32_t max_alphabet = 256;
  bool power_of_two_totals = false;
  bool zero_frequencies = false;
  bool changing_tables = true;
  PastEnd past_end = PastEnd::kNothing;
  std::string engine = {};  // If set, the coder claims to be this engine (PROTO-9).

  // For a coder with a model inside, such as a file compressor. It is given no tables, and symbols
  // below max_alphabet. It may claim a format, or a model together with `engine`.
  bool own_model = false;
  std::string format = {};
  std::string model = {};

  std::vector<std::string> ignored_keys = {};  // Internal. Of an adapter's reply, quoted.

  std::vector<StepKind> steps = {StepKind::kFrequencies};
  uint64_t min_frequency = 1;
  bool certain_symbols = true;
  bool same_alphabet = false;
  uint64_t min_symbols = 0;
  uint32_t max_contexts = 4096;
  uint32_t max_bits = 8;
  uint32_t float_bits = 32;
  std::optional<double> min_probability = {};
  bool reuse = false;  // It overrides EncodeSeveral and DecodeSeveral.
  Directions directions = Directions::kBoth;
  bool states = false;  // It starts a context in the `state` that its entry gives.

  [[nodiscard]] bool Takes(StepKind kind) const;
};

using acref::Steps;

template <class Number>
struct BasicMessage {
  Steps steps = {};
  std::vector<Number> symbols = {};
};
using Message = BasicMessage<Symbol>;
using WideMessage = BasicMessage<WideSymbol>;

// The coder answered with an error. That is a fine answer to bytes that it did not write.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The coder gave no answer and was stopped. That is never fine.
class Breakdown : public std::runtime_error {
 public:
  enum class How : uint8_t { kCrash, kHang, kFlood, kMemory, kRubbish, kSanitizer };

  Breakdown(How how, const std::string& what, int signal = 0)
      : std::runtime_error(what), how_(how), signal_(signal) {}
  [[nodiscard]] How how() const { return how_; }
  [[nodiscard]] int signal() const { return signal_; }  // That killed it, or 0.

 private:
  How how_;
  int signal_;
};

// The kit could not put a request to the coder at all: no verdict on the coder follows.
class CannotRun : public Error {
 public:
  using Error::Error;
};

class Coder {
 public:
  virtual ~Coder() = default;

  [[nodiscard]] virtual Hello hello() const = 0;

  // Each may throw Refusal or Breakdown, and can be called again afterwards. A coder whose
  // `directions` has one alone overrides only that one.
  virtual Bytes Encode(const Steps& steps, std::span<const Symbol> symbols);
  virtual std::vector<Symbol> Decode(const Steps& steps, std::span<const uint8_t> bytes,
                                     uint64_t count);

  // Forgets all earlier requests, as a new process would.
  virtual void Restart() {}
  // The end of what the coder wrote to standard error during the last request.
  [[nodiscard]] virtual std::string StandardError() const { return ""; }
  // While set, a hang is expected, and need not be awaited for as long.
  virtual void SetImpatient(bool /*impatient*/) {}

  // The kit calls these two. As they stand they call Encode and Decode; see WideCoder.
  virtual Bytes EncodeWide(const Steps& steps, std::span<const WideSymbol> symbols);
  virtual std::vector<WideSymbol> DecodeWide(const Steps& steps, std::span<const uint8_t> bytes,
                                             uint64_t count);

  // With `reuse`: messages of these lengths through one encoder, or one decoder (PROTO-17).
  virtual std::vector<Bytes> EncodeSeveral(const Steps& steps, std::span<const WideSymbol> symbols,
                                           std::span<const uint64_t> lengths);
  virtual std::vector<WideSymbol> DecodeSeveral(const Steps& steps, std::span<const Bytes> streams,
                                                std::span<const uint64_t> lengths);

  // Internal. A request that is still open after this many seconds from now is abandoned.
  virtual void SetDeadline(double /*seconds*/) {}
};

// Derive from this in place of Coder for alphabets above 65,536, or more than 16 plain bits. Any
// other coder is kept within those, whatever it declares.
class WideCoder : public Coder {
 public:
  Bytes EncodeWide(const Steps& steps, std::span<const WideSymbol> symbols) override;
  std::vector<WideSymbol> DecodeWide(const Steps& steps, std::span<const uint8_t> bytes,
                                     uint64_t count) override;

  Bytes Encode(const Steps& steps, std::span<const Symbol> symbols) final;
  std::vector<Symbol> Decode(const Steps& steps, std::span<const uint8_t> bytes,
                             uint64_t count) final;
};

// The hello, narrowed to what its claimed engine and the kit can take (PROTO-5). Throws Error if
// it contradicts itself or names an unknown engine.
Hello Resolved(Hello hello);

// The coder's hello, resolved, and narrowed to the width of its symbols.
Hello HelloOf(const Coder& coder);

// True if these steps are inside what a resolved hello declares.
bool Supports(const Hello& hello, const Steps& steps);

uint64_t TotalOf(const Table& table);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CODER_H_
