// The symbol coder of AV1, one shift at a time (spec/engines/av1.md).
#include <numeric>

#include "reference/standards/bit_reader.h"
#include "reference/standards/engines.h"

namespace acref::reference {
namespace {

constexpr uint32_t kTotal = 32768;
constexpr uint64_t kLeastRange = 32768;
constexpr int kCodeBits = 15;

// The cumulative counts c of a step, one for each symbol.
using Distribution = std::vector<uint32_t>;

enum Event : uint8_t {
  kFirstSymbol,
  kMiddleSymbol,
  kLastSymbol,
  kLeastWidth,
  kNoShift,
  kFewShifts,
  kManyShifts,
  kCountReaches16,
  kCountReaches32,
  kRates,  // Three for two or three symbols, and three for more.
};

const Distribution& EvenBit() {
  static const Distribution kEven = {kTotal / 2, kTotal};
  return kEven;
}

// AV1-1.
Distribution DistributionOf(Step step) {
  if (step.form.kind == StepKind::kAdaptive) return {step.state.begin(), step.state.end() - 1};
  Distribution c(step.table.size());
  std::partial_sum(step.table.begin(), step.table.end(), c.begin());
  return c;
}

// AV1-3.
void Adapt(std::vector<uint32_t>& state, WideSymbol symbol, Effects& effects) {
  effects.Cite("AV1-3");
  const size_t alphabet = state.size() - 1;
  uint32_t& count = state.back();
  const int slower = (count > 15 ? 1 : 0) + (count > 31 ? 1 : 0);
  const uint32_t divisor = uint32_t{alphabet < 4 ? 16U : 32U} << slower;
  for (size_t i = 0; i < alphabet; ++i) {
    if (i < symbol) {
      state[i] -= state[i] / divisor;
    } else {
      state[i] += (kTotal - state[i]) / divisor;
    }
  }
  effects.Note(kRates + (alphabet < 4 ? 0 : 3) + slower);
  if (count == 15) effects.Note(kCountReaches16);
  if (count == 31) effects.Note(kCountReaches32);
  if (count < 32) ++count;
}

// AV1-4: the width of the interval above symbol s, from -1.
uint64_t Above(uint64_t range, const Distribution& c, int64_t s) {
  if (s < 0) return range;
  return (range / 256) * ((kTotal - c[s]) / 64) / 2 + 4 * (c.size() - 1 - s);
}

// Narrows the range to the symbol's part and renormalises it. Returns the shifts.
int Narrow(uint64_t& range, const Distribution& c, int64_t s, Effects& effects) {
  effects.Cite("AV1-4");
  range = Above(range, c, s - 1) - Above(range, c, s);
  const bool last = s + 1 == std::ssize(c);
  effects.Note(s == 0 ? kFirstSymbol : last ? kLastSymbol : kMiddleSymbol);
  if (range == 4) effects.Note(kLeastWidth);
  int shifts = 0;
  for (; range < kLeastRange; ++shifts) range *= 2;
  effects.Note(shifts == 0 ? kNoShift : shifts < 8 ? kFewShifts : kManyShifts);
  return shifts;
}

// AV1-8.
Share ShareOf(const Distribution& c, WideSymbol s) {
  constexpr uint64_t kUnit = 129 << 17;  // A multiple of 516 and of 2^17.
  constexpr uint64_t kSmallest = kUnit >> 17;
  const auto g = [&](size_t i) -> uint64_t { return (kTotal - c[i]) / 64; };
  const uint64_t n = c.size();
  if (s == 0) {
    return {{c[0], kTotal},
            {kUnit - g(0) * kUnit / 512 - 16 * (n - 1) * kSmallest, kUnit},
            {kUnit - g(0) * kUnit / 516 - (8 * n - 9) * kSmallest, kUnit}};
  }
  const uint64_t d = g(s - 1) - g(s);
  return {{std::max<uint64_t>(c[s] - c[s - 1], 1), kTotal},
          {d * kUnit / 516 + 7 * kSmallest, kUnit},
          {d * kUnit / 512 + 18 * kSmallest, kUnit}};
}

class Av1Encoder final : public CopyableRules<Av1Encoder> {
 public:
  void Encode(Step step, WideSymbol symbol, Effects& effects) override {
    if (step.form.kind == StepKind::kBits) {
      for (uint32_t i = step.form.size; i-- > 0;) Code(EvenBit(), (symbol >> i) & 1, effects);
      return;
    }
    Code(DistributionOf(step), symbol, effects);
    if (step.form.kind == StepKind::kAdaptive) Adapt(step.state, symbol, effects);
  }

  // AV1-5 and AV1-6.
  Bytes Finish(std::string_view ending, Digits low, std::span<const uint64_t> /*kept*/) override {
    const uint64_t shifts = low.size() - kCodeBits;
    uint64_t up = (kTotal + kTotal / 2 - low.Last(kCodeBits)) % kTotal;
    if (ending == "highest" && up + kTotal < range_) up += kTotal;
    low.Add(up);
    return low.FirstBytes(shifts / 8 + 1 + (ending == "padded" ? 3 : 0));
  }

  [[nodiscard]] int LowBits() const override { return kCodeBits; }
  [[nodiscard]] uint64_t Range() const override { return range_; }
  [[nodiscard]] std::vector<Register> Registers(const Digits& low) const override {
    return {{"low", low.Last(32)}, {"R", range_}};
  }

 private:
  void Code(const Distribution& c, int64_t symbol, Effects& effects) {
    effects.Weigh(ShareOf(c, symbol));
    effects.Add(range_ - Above(range_, c, symbol - 1));
    effects.Shift(Narrow(range_, c, symbol, effects));
  }

  uint64_t range_ = kLeastRange;  // 32768..65535 between steps.
};

// AV1-7.
class Av1Decoder final : public DecoderRules {
 public:
  explicit Av1Decoder(std::span<const uint8_t> bytes)
      : bits_(bytes), value_(kTotal - 1 - bits_.Read(kCodeBits)) {}

  WideSymbol Decode(Step step, Effects& effects) override {
    WideSymbol symbol = 0;
    if (step.form.kind == StepKind::kBits) {
      for (uint32_t i = 0; i < step.form.size; ++i) symbol = 2 * symbol + Read(EvenBit(), effects);
      return symbol;
    }
    symbol = Read(DistributionOf(step), effects);
    if (step.form.kind == StepKind::kAdaptive) Adapt(step.state, symbol, effects);
    return symbol;
  }

  [[nodiscard]] std::vector<Register> Registers() const override {
    return {{"SymbolValue", value_}, {"SymbolRange", range_}};
  }
  [[nodiscard]] uint64_t BitsRead() const override { return bits_.position(); }

 private:
  WideSymbol Read(const Distribution& c, Effects& effects) {
    WideSymbol symbol = 0;
    while (value_ < Above(range_, c, symbol)) ++symbol;
    value_ -= Above(range_, c, symbol);
    for (int i = Narrow(range_, c, symbol, effects); i > 0; --i) {
      value_ = 2 * value_ + 1 - bits_.Read(1);
    }
    return symbol;
  }

  BitReader bits_;
  uint64_t value_;  // Below the range.
  uint64_t range_ = kLeastRange;
};

// AV1-8.
Bound Av1Bound(const Setting& /*engine*/, const ShareSums& sums) {
  const auto bits = [](uint64_t shifts) { return 8 * (shifts / 8 + 1); };
  return {bits(sums.most.ceiling), bits(sums.least.ceiling)};
}

}  // namespace

StandardRules Av1Rules() {
  StandardRules rules = {
      .events = {"a first symbol", "a middle symbol", "a last symbol", "a part of width 4",
                 "no shift", "1 to 7 shifts", "8 or more shifts", "a count that reaches 16",
                 "a count that reaches 32", "rate 4 with 2 or 3 symbols",
                 "rate 5 with 2 or 3 symbols", "rate 6 with 2 or 3 symbols",
                 "rate 5 with 4 or more symbols", "rate 6 with 4 or more symbols",
                 "rate 7 with 4 or more symbols"},
      .encoder = NewEncoder<Av1Encoder>,
      .decoder = NewDecoder<Av1Decoder>,
      .bound = Av1Bound};
  rules.event_kinds.assign(kCountReaches16, StepKind::kFrequencies);
  rules.event_kinds.resize(rules.events.size(), StepKind::kAdaptive);
  return rules;
}

}  // namespace acref::reference
