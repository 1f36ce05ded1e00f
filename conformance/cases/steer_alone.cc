#include "conformance/cases/steer_alone.h"

#include <algorithm>

#include "conformance/cases/steering.h"
#include "conformance/judge/claim.h"
#include "reference/coder.h"
#include "spec/error.h"

namespace acref::conformance {
namespace {

// Passes every request on, and judges nothing.
class PlainBench final : public Bench {
 public:
  explicit PlainBench(Coder& coder) : coder_(coder), hello_(Resolved(coder.hello())) {}

  [[nodiscard]] const Hello& hello() const override { return hello_; }
  [[nodiscard]] double SecondsLeft(double /*overrun*/) const override { return 1; }

  Bytes Try(Trial trial, Gauge /*gauge*/) override {
    return coder_.Encode(trial.message.steps, trial.message.symbols);
  }

  std::optional<std::vector<Symbol>> Ask(Steps steps, Bytes bytes, uint64_t count) override {
    try {
      return coder_.Decode(steps, bytes, count);
    } catch (const Refusal&) {
      return std::nullopt;
    }
  }

 private:
  Coder& coder_;
  Hello hello_;
};

class Reference final : public Coder {
 public:
  explicit Reference(Hello hello) : hello_(Resolved(std::move(hello))) {}

  [[nodiscard]] Hello hello() const override { return hello_; }

  Bytes Encode(const Steps& steps, std::span<const Symbol> symbols) override {
    return ClaimedBytes(hello_, {steps, {symbols.begin(), symbols.end()}}).value_or(Bytes());
  }

  std::vector<Symbol> Decode(const Steps& steps, std::span<const uint8_t> bytes,
                             uint64_t count) override {
    try {
      return reference::DecodeWithTables(MakeEngine(hello_.engine), steps.tables, steps.indexes,
                                         bytes, count);
    } catch (const InvalidStream& error) {
      throw Refusal(error.what());
    }
  }

 private:
  Hello hello_;
};

}  // namespace

std::optional<Message> Steer(Coder& coder, const Aim& aim, uint64_t seed) {
  PlainBench bench(coder);
  Random random({seed});
  Maker maker(bench.hello(), random);
  const Turn turn = {bench, bench.hello(), random, maker, 0};
  return Steerer(turn).Hold(aim);
}

std::unique_ptr<Coder> ReferenceCoder(std::string_view engine, uint64_t max_total) {
  const std::string name = MakeEngine(engine).ToString();
  return std::make_unique<Reference>(Hello{.name = name,
                                           .max_total = max_total,
                                           .max_alphabet = kMaxAlphabet,
                                           .zero_frequencies = true,
                                           .engine = name});
}

}  // namespace acref::conformance
