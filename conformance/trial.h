// One case, what a coder did with it, and the verdict. Making cases, running them and verifying
// them are kept apart: Run knows nothing of right and wrong, and Verify never calls the coder.
#ifndef ACREF_CONFORMANCE_TRIAL_H_
#define ACREF_CONFORMANCE_TRIAL_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/coder.h"

namespace acref::conformance {

enum class TrialTest : uint8_t {
  kRoundTrip,  // Encode the message; decode the stream with `bytes` after it.
  kTwice,      // The same, then encode again.
  kAfresh,     // Encode; restart the coder; decode; encode again.
  kForeign,    // Decode `count` symbols from `bytes`, which the coder did not write.
  kReused,     // Messages of `lengths` through one encoder; decode them with one, then each alone.
};

template <class Number>
struct BasicTrial {
  using Test = TrialTest;

  Test test = Test::kRoundTrip;
  BasicMessage<Number> message = {};
  Bytes bytes = {};
  uint64_t count = 0;
  // The start of the bytes that the message was decoded from. If the encoder writes the same, the
  // two halves agree already, and decoding a long message once more would only take time.
  Bytes source = {};
  std::vector<uint64_t> lengths = {};
  // If set, the stream is not the coder's: the claimed engine writes it, with this ending.
  std::string ending = {};

  [[nodiscard]] bool foreign() const { return test == Test::kForeign; }
  [[nodiscard]] uint64_t steps() const { return foreign() ? count : message.symbols.size(); }
};
using Trial = BasicTrial<Symbol>;
using WideTrial = BasicTrial<WideSymbol>;

// What was seen, as opposed to its likely cause (conformance/kind.h).
enum class Symptom : uint8_t {
  kCrash,
  kHang,
  kFlood,
  kMemory,
  kRubbish,  // As in Breakdown::How.
  kRefusal,
  kWrongSymbols,
  kWrongBytes,
  kUnrepeatable,
  kWaste,
  kSanitizer,
};
std::string_view NameOf(Symptom symptom);

template <class Number>
struct BasicObservation {
  std::optional<Bytes> encoded = {};
  std::optional<std::vector<Number>> decoded = {};
  std::optional<Bytes> encoded_again = {};
  // A Refusal or a Breakdown ends the trial.
  std::optional<Symptom> stopped = {};
  bool stopped_decoding = false;
  std::string why = {};
  std::string standard_error = {};
  int signal = 0;                   // That killed the coder.
  std::vector<Bytes> streams = {};  // Of kReused, which leaves `encoded` empty.
  bool declined_reuse = false;      // It answered with an error in place of going on.
};
using Observation = BasicObservation<Symbol>;
using WideObservation = BasicObservation<WideSymbol>;

Observation Run(Coder& coder, const Trial& trial);
WideObservation RunWide(Coder& coder, const WideTrial& trial);

// What a coder is held to.
struct Rules {
  Hello hello;
  std::optional<double> max_overhead = {};  // Bits a symbol, beyond kTerminationBits.
};
inline constexpr int kTerminationBits = 64;

struct Complaint {
  Symptom symptom = Symptom::kWrongSymbols;
  std::string what = {};
  std::optional<uint64_t> first_wrong = {};  // The first symbol that came back wrong.
};

std::optional<Complaint> Verify(const Rules& rules, const Trial& trial, const Observation& seen);
std::optional<Complaint> VerifyWide(const Rules& rules, const WideTrial& trial,
                                    const WideObservation& seen);

// True if the trial is well formed, and inside what a resolved hello declares.
bool IsFair(const Hello& hello, const Trial& trial);
bool IsFairWide(const Hello& hello, const WideTrial& trial);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_TRIAL_H_
