// The claims that fix every byte, by way of slices: an engine, a model with one, or a format.
#include <algorithm>
#include <utility>

#include "conformance/judge/claim.h"
#include "reference/coder.h"
#include "reference/engine.h"
#include "reference/formats/formats.h"
#include "spec/fail.h"

namespace acref::conformance {
namespace {

template <class Number>
std::vector<Number> SymbolsAs(const WideMessage& message) {
  return {message.symbols.begin(), message.symbols.end()};
}

Registers RegistersOf(const reference::Encoder& encoder) {
  Registers registers;
  for (const auto& [name, value] : encoder.Registers()) registers.emplace_back(name, value);
  return registers;
}

class SliceClaim : public Claim {
 public:
  explicit SliceClaim(Setting engine) : engine_(std::move(engine)) {}

  [[nodiscard]] std::string name() const override { return engine_.ToString(); }

  [[nodiscard]] std::optional<Difference> Compare(const WideMessage& message,
                                                  const Bytes& stream) const override {
    const std::optional<Bytes> expected = Write(message, {});
    if (!expected || *expected == stream) return std::nullopt;
    Difference difference = {.expected = *expected,
                             .bit = FirstDifferentBit(*expected, stream, lowest_bit_first())};
    if (difference.bit < header_bits()) {
      difference.place = Difference::Place::kHeader;
      return difference;
    }
    Advance(message, difference, [&](const reference::Encoder& encoder) {
      return header_bits() + encoder.ShiftedBits() > difference.bit;
    });
    return difference;
  }

  void Describe(const WideMessage& message, Difference& difference) const override {
    const uint64_t step = std::exchange(difference.step, 0);
    Advance(message, difference,
            [&](const reference::Encoder&) { return difference.step == step; });
  }

  [[nodiscard]] double CodeBits(const Bytes& stream) const override {
    return Claim::CodeBits(stream) - static_cast<double>(header_bits());
  }

  [[nodiscard]] std::vector<TraceStep> Trace(const WideMessage& message, uint64_t first,
                                             uint64_t last) const override {
    std::vector<TraceStep> trace = Claim::Trace(message, 0, last);
    const std::unique_ptr<reference::Encoder> encoder = reference::MakeEncoder(engine_);
    for (TraceStep& step : trace) {
      encoder->Encode(step.slice);
      if (step.step >= first) step.registers = RegistersOf(*encoder);
    }
    std::erase_if(trace, [&](const TraceStep& step) { return step.step < first; });
    return trace;
  }

 protected:
  [[nodiscard]] const Setting& engine() const { return engine_; }
  [[nodiscard]] virtual uint64_t header_bits() const { return 0; }
  [[nodiscard]] virtual bool lowest_bit_first() const { return false; }

 private:
  // To the first step after which the encoder has `arrived`, or else to the ending.
  template <class Test>
  void Advance(const WideMessage& message, Difference& difference, Test arrived) const {
    const std::unique_ptr<reference::Encoder> encoder = reference::MakeEncoder(engine_);
    for (const Slice& slice : SlicesOf(message).value_or(std::vector<Slice>())) {
      difference.registers = RegistersOf(*encoder);
      difference.slice = slice;
      encoder->Encode(slice);
      if (arrived(*encoder)) return;
      ++difference.step;
    }
    difference.place = Difference::Place::kEnding;
    difference.registers = RegistersOf(*encoder);
  }

  Setting engine_;
};

class StepQuestions final : public reference::Questions {
 public:
  StepQuestions(const Steps& steps, uint64_t count) : steps_(steps), count_(count) {}

  const Table* Next() override {
    return answers.size() < count_ ? &steps_.At(answers.size()) : nullptr;
  }
  void Answer(uint32_t entry) override { answers.push_back(entry); }

  std::vector<WideSymbol> answers;

 private:
  const Steps& steps_;
  uint64_t count_;
};

class EngineClaim final : public SliceClaim {
 public:
  explicit EngineClaim(const std::string& text)
      : SliceClaim(MakeEngine(text)), info_(FindEngine(engine().name())) {
    if (!info_.any_trailing_bytes) ending_.follows = Ending::Follows::kNothing;
  }

  void Narrow(Hello& hello) const override {
    hello.engine = name();
    hello.max_total = std::min(hello.max_total, MaxTotal(engine()));
    if (info_.takes == EngineInfo::Takes::kDecisions)
      hello.max_alphabet = std::min(hello.max_alphabet, 2U);
    if (info_.takes == EngineInfo::Takes::kOneTable) {
      hello.min_total = MaxTotal(engine());
      hello.max_alphabet = std::min(hello.max_alphabet, kMaxAlphabet);
      hello.changing_tables = false;
    }
    if (hello.directions == Directions::kBoth) return;
    // The other half is the reference's, which has no other form of step.
    if (!hello.Takes(StepKind::kFrequencies))
      Fail("the engine {} takes only frequencies, and `steps` does not list them", name());
    hello.steps = {StepKind::kFrequencies};
    if (!info_.any_trailing_bytes) hello.past_end = PastEnd::kNothing;
  }

  [[nodiscard]] std::span<const Ending> endings() const override { return {&ending_, 1}; }

  [[nodiscard]] std::optional<Bytes> Write(const WideMessage& message,
                                           std::string_view /*ending*/) const override {
    const std::optional<std::vector<Slice>> slices = SlicesOf(message);
    if (!slices) return std::nullopt;
    return reference::EncodeSlices(engine(), SourceOf(*slices)).bytes;
  }

  [[nodiscard]] std::optional<std::vector<WideSymbol>> Read(const Steps& steps,
                                                            std::span<const uint8_t> bytes,
                                                            uint64_t count) const override {
    if (steps.tables.empty() || std::ranges::any_of(steps.tables, &Table::empty))
      return std::nullopt;
    StepQuestions questions(steps, count);
    try {
      reference::DecodeSlices(engine(), bytes, questions);
    } catch (const InvalidStream&) {
      return std::move(questions.answers);
    }
    return std::move(questions.answers);
  }

 private:
  const EngineInfo& info_;
  Ending ending_;
};

class ModelClaim final : public SliceClaim {
 public:
  explicit ModelClaim(const Plan& plan) : SliceClaim(plan.engine), plan_(plan) {}

  [[nodiscard]] std::optional<Bytes> Write(const WideMessage& message,
                                           std::string_view /*ending*/) const override {
    return reference::Encode(plan_, SymbolsAs<Symbol>(message)).bytes;
  }

 private:
  [[nodiscard]] std::optional<std::vector<Slice>> SlicesOf(
      const WideMessage& message) const override {
    return reference::Slices(plan_, SymbolsAs<Symbol>(message));
  }

  Plan plan_;
};

// The formats differ from `wnc` in their ending alone (FMT-2).
class FormatClaim final : public SliceClaim {
 public:
  explicit FormatClaim(std::string format)
      : SliceClaim(MakeEngine(IsCacm(format) ? "wnc:bits=16" : "wnc:bits=32")),
        format_(std::move(format)) {}

  [[nodiscard]] std::string name() const override { return format_; }

  [[nodiscard]] std::optional<Bytes> Write(const WideMessage& message,
                                           std::string_view /*ending*/) const override {
    return reference::EncodeFormat(format_, SymbolsAs<uint8_t>(message));
  }

 private:
  static bool IsCacm(const std::string& format) { return FindFormat(format) == Format::kCacm87; }

  [[nodiscard]] uint64_t header_bits() const override {
    return 8 * reference::FormatHeaderBytes(format_);
  }
  [[nodiscard]] bool lowest_bit_first() const override { return IsCacm(format_); }

  [[nodiscard]] std::optional<std::vector<Slice>> SlicesOf(
      const WideMessage& message) const override {
    std::vector<Slice> slices;
    const Bytes plain = SymbolsAs<uint8_t>(message);
    reference::FormatSlices(format_, plain)([&](Slice slice) { slices.push_back(slice); });
    return slices;
  }

  std::string format_;
};

}  // namespace

std::unique_ptr<Claim> NewEngineClaim(const std::string& engine) {
  return std::make_unique<EngineClaim>(engine);
}

std::unique_ptr<Claim> NewModelClaim(const Hello& hello) {
  return std::make_unique<ModelClaim>(MakePlan(hello.model, hello.engine, hello.max_alphabet));
}

std::unique_ptr<Claim> NewFormatClaim(const std::string& format) {
  return std::make_unique<FormatClaim>(format);
}

}  // namespace acref::conformance
