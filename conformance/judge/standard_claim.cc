// The claim of a standard's engine. A standard defines its decoder, so any stream that the
// reference reads rightly is allowed (STD-4).
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "conformance/judge/bit_count.h"
#include "conformance/judge/claim.h"
#include "reference/standards/standard.h"
#include "spec/fail.h"

namespace acref::conformance {
namespace {

using reference::Standard;
using reference::StepDecoder;
using reference::StepEncoder;

template <class Stepper>
Registers RegistersOf(const Stepper& stepper) {
  Registers registers;
  for (const auto& [name, value] : stepper.Registers()) registers.emplace_back(name, value);
  return registers;
}

void Weigh(const reference::Effects& effects, BitCount& count) {
  for (const reference::Share& share : effects.shares)
    count.Multiply(static_cast<double>(share.ideal.above), static_cast<double>(share.ideal.below));
}

// A message after the reference's encoder has been through it.
struct Coded {
  Coded(const Standard& standard, WideMessage whole)
      : message(std::move(whole)), encoder(standard, message.steps) {
    for (size_t i = 0; i < message.symbols.size(); ++i) {
      encoder.Encode(message.steps.IndexAt(i), message.symbols[i]);
      Weigh(encoder.last(), ideal);
    }
  }

  WideMessage message;
  StepEncoder encoder;
  BitCount ideal;
  std::optional<Bytes> stream;  // With the first ending.
};

class StandardClaim final : public Claim {
 public:
  explicit StandardClaim(const std::string& engine) : standard_(engine) {}

  [[nodiscard]] std::string name() const override {
    return standard_.engine().setting().ToString();
  }
  [[nodiscard]] const Standard* standard() const override { return &standard_; }
  [[nodiscard]] Design design() const override {
    const Steps none;
    return StepEncoder(standard_, none).range() > 0 ? Design::kCarrying : Design::kStack;
  }
  [[nodiscard]] std::span<const Ending> endings() const override {
    return standard_.info().endings;
  }

  void ReplaceDefaults(Hello& hello) const override {
    const Hello plain;
    if (hello.steps == plain.steps && !limits().Takes(StepKind::kFrequencies))
      hello.steps = limits().kinds;
    if (hello.max_total == plain.max_total)
      hello.max_total = std::max(hello.max_total, limits().min_total);
  }

  void Narrow(Hello& hello) const override {
    hello.engine = name();
    std::erase_if(hello.steps, [&](StepKind kind) { return !limits().Takes(kind); });
    if (std::ranges::count(hello.steps, StepKind::kTerminate) == std::ssize(hello.steps))
      FailNothingLeft("`steps`");
    hello.min_alphabet = std::max(hello.min_alphabet, limits().min_alphabet);
    hello.max_alphabet = std::min(hello.max_alphabet, limits().max_alphabet);
    if (hello.min_alphabet > hello.max_alphabet)
      FailNothingLeft("`min_alphabet` and `max_alphabet`");
    hello.max_bits = std::min(hello.max_bits, limits().max_bits);
    if (hello.Takes(StepKind::kFrequencies)) NarrowTables(hello);
    // Both name the same three things, in the same order.
    const Ending::Follows most = std::ranges::max(endings(), {}, &Ending::follows).follows;
    hello.past_end = std::min(hello.past_end, static_cast<PastEnd>(most));
  }

  [[nodiscard]] std::optional<Bytes> Write(const WideMessage& message,
                                           std::string_view ending) const override {
    Coded& coded = Code(message);
    if (!ending.empty() && ending != endings()[0].name) return coded.encoder.Finish(ending);
    if (!coded.stream) coded.stream = coded.encoder.Finish();
    return coded.stream;
  }

  [[nodiscard]] std::optional<std::vector<WideSymbol>> Read(const Steps& steps,
                                                            std::span<const uint8_t> bytes,
                                                            uint64_t count) const override {
    return Decode(steps, bytes, count);
  }

  [[nodiscard]] std::string Objection(const WideMessage& message,
                                      const Bytes& stream) const override {
    if (standard_.info().fixes_bytes) return Claim::Objection(message, stream);
    if (Write(message, {}) == stream) return "";
    const uint64_t step = FirstMisread(message, stream);
    if (step == message.symbols.size()) return "";
    return fmt::format("the decoder of {} misreads its stream from position {}", name(), step);
  }

  [[nodiscard]] std::optional<Difference> Compare(const WideMessage& message,
                                                  const Bytes& stream) const override {
    if (Objection(message, stream).empty()) return std::nullopt;
    Difference difference = {.expected = Write(message, {}).value_or(Bytes()),
                             .step = FirstMisread(message, stream)};
    difference.bit = FirstDifferentBit(difference.expected, stream);
    Describe(message, difference);
    return difference;
  }

  void Describe(const WideMessage& message, Difference& difference) const override {
    const auto& [steps, symbols] = message;
    difference.place =
        difference.step < symbols.size() ? Difference::Place::kStep : Difference::Place::kEnding;
    // The encoder of a stack has no registers until the end.
    if (difference.decoding || design() == Design::kStack) {
      StepDecoder decoder(standard_, steps, difference.expected);
      DescribeWith(decoder, message, difference,
                   [&](uint64_t step) { decoder.Decode(steps.IndexAt(step)); });
    } else {
      StepEncoder encoder(standard_, steps);
      DescribeWith(encoder, message, difference,
                   [&](uint64_t step) { encoder.Encode(steps.IndexAt(step), symbols[step]); });
    }
  }

  [[nodiscard]] std::optional<double> IdealBits(const WideMessage& message) const override {
    return Code(message).ideal.bits();
  }

  [[nodiscard]] std::vector<TraceStep> Trace(const WideMessage& message, uint64_t first,
                                             uint64_t last) const override {
    StepEncoder encoder(standard_, message.steps);
    BitCount ideal;
    std::vector<TraceStep> trace;
    for (uint64_t step = 0; step < message.symbols.size() && step <= last; ++step) {
      const uint32_t entry = message.steps.IndexAt(step);
      std::vector<uint32_t> state = encoder.StateOf(entry);
      encoder.Encode(entry, message.symbols[step]);
      Weigh(encoder.last(), ideal);
      if (step >= first)
        trace.push_back(
            {step, {}, ideal.bits(), RegistersOf(encoder), WorkOf(encoder, std::move(state))});
    }
    return trace;
  }

 private:
  [[nodiscard]] const StepLimits& limits() const { return standard_.engine().limits(); }

  [[noreturn]] void FailNothingLeft(std::string_view keys) const {
    Fail("the engine {} can code nothing within the hello's {}; it takes {}", name(), keys,
         standard_.engine().DescribeSteps());
  }

  void NarrowTables(Hello& hello) const {
    hello.min_total = std::max(hello.min_total, limits().min_total);
    hello.max_total = std::min(hello.max_total, limits().max_total);
    if (hello.min_total > hello.max_total) FailNothingLeft("`min_total` and `max_total`");
    hello.min_frequency = std::max(hello.min_frequency, limits().min_frequency);
    hello.power_of_two_totals = hello.power_of_two_totals || limits().power_of_two_totals;
    hello.zero_frequencies = hello.zero_frequencies && limits().zero_frequencies;
    hello.certain_symbols = hello.certain_symbols && limits().certain_symbols;
  }

  // Judging one case asks several things about the same message.
  Coded& Code(const WideMessage& message) const {
    if (!latest_ || latest_->message.symbols != message.symbols ||
        latest_->message.steps != message.steps)
      latest_ = std::make_unique<Coded>(standard_, message);
    return *latest_;
  }

  [[nodiscard]] std::vector<WideSymbol> Decode(const Steps& steps, std::span<const uint8_t> bytes,
                                               uint64_t count) const {
    StepDecoder decoder(standard_, steps, bytes);
    std::vector<WideSymbol> symbols;
    try {
      while (symbols.size() < count)
        symbols.push_back(decoder.Decode(steps.IndexAt(symbols.size())));
    } catch (const InvalidStream&) {
      return symbols;
    }
    return symbols;
  }

  [[nodiscard]] uint64_t FirstMisread(const WideMessage& message, const Bytes& stream) const {
    const std::vector<WideSymbol> read = Decode(message.steps, stream, message.symbols.size());
    return std::ranges::mismatch(read, message.symbols).in1 - read.begin();
  }

  [[nodiscard]] StepWork WorkOf(const reference::Stepper& stepper,
                                std::vector<uint32_t> state) const {
    const reference::Effects& effects = stepper.last();
    StepWork work = {{effects.rules.begin(), effects.rules.end()}, std::move(state), {}};
    for (uint32_t item : effects.items) {
      const std::string& name = standard_.items()[item].name;
      for (const reference::StandardTable& table : standard_.rules().tables) {
        if (item < table.values.size()) {
          work.reads.emplace_back(name, table.values[item]);
          break;
        }
        item -= table.values.size();
      }
    }
    return work;
  }

  template <class Stepper, class Take>
  void DescribeWith(const Stepper& stepper, const WideMessage& message, Difference& difference,
                    Take take) const {
    for (uint64_t step = 0; step < difference.step; ++step) take(step);
    difference.registers = RegistersOf(stepper);
    difference.work = {};
    if (difference.place == Difference::Place::kEnding) {
      difference.work.rules = {"STD-4"};
      return;
    }
    std::vector<uint32_t> state = stepper.StateOf(message.steps.IndexAt(difference.step));
    take(difference.step);
    difference.work = WorkOf(stepper, std::move(state));
  }

  Standard standard_;
  mutable std::unique_ptr<Coded> latest_;
};

}  // namespace

std::unique_ptr<Claim> NewStandardClaim(const std::string& engine) {
  return std::make_unique<StandardClaim>(engine);
}

}  // namespace acref::conformance
