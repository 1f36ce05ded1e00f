// The range coder of FFV1 (spec/engines/ffv1.md).
#include "reference/standards/bit_reader.h"
#include "reference/standards/engines.h"
#include "spec/standards/ffv1_states.h"

namespace acref::reference {
namespace {

constexpr uint64_t kFirstRange = 0xFF00;
constexpr uint64_t kSentinel = 129;

// FFV1-3: the part of a 0 is the lower, and has what a 1 leaves.
uint64_t ZeroWidth(uint64_t range, uint64_t state) { return range - range * state / 256; }

// FFV1-3. Returns the shifts.
int Narrow(uint64_t& range, uint64_t state, bool bit) {
  range = bit ? range - ZeroWidth(range, state) : ZeroWidth(range, state);
  if (range >= 256) return 0;
  range *= 256;
  return 8;
}

// FFV1-2. Table 0 is zero_state, and table 1 is one_state.
void Adapt(const Step& step, WideSymbol bit, int shifts, Effects& effects) {
  effects.Cite("FFV1-3");
  effects.Cite("FFV1-2");
  step.state[0] = effects.Read(bit, step.state[0]);
  if (shifts > 0) effects.Note(bit);
}

// FFV1-7.
Share ShareOf(uint64_t state, bool bit) {
  const uint64_t least_one = std::max<uint64_t>(2 * state - 2, 1);
  if (bit) return {{state, 256}, {least_one, 512}, {state, 256}};
  return {{256 - state, 256}, {256 - state, 256}, {512 - least_one, 512}};
}

class Ffv1Encoder final : public CopyableRules<Ffv1Encoder> {
 public:
  void Encode(Step step, WideSymbol symbol, Effects& effects) override {
    const uint64_t state = step.state[0];
    effects.Weigh(ShareOf(state, symbol == 1));
    if (symbol == 1) effects.Add(ZeroWidth(range_, state));
    effects.Shift(Narrow(range_, state, symbol == 1));
    Adapt(step, symbol, effects.shifts, effects);
  }

  // FFV1-5.
  Bytes Finish(std::string_view ending, Digits low, std::span<const uint64_t> /*kept*/) override {
    if (ending == "highest") low.Add(range_ - 1);
    if (ending == "open" || ending == "highest") return low.FirstBytes(low.size() / 8);
    if (ending == "sentinel") low.Append(Narrow(range_, kSentinel, false));
    low.Add(255);
    return low.FirstBytes(low.size() / 8 - 1);
  }

  [[nodiscard]] int LowBits() const override { return 16; }
  [[nodiscard]] uint64_t Range() const override { return range_; }
  [[nodiscard]] std::vector<Register> Registers(const Digits& low) const override {
    return {{"low", low.Last(16)}, {"range", range_}};
  }

 private:
  uint64_t range_ = kFirstRange;  // 0x100..0xFF00 between steps.
};

// FFV1-4 and FFV1-6.
class Ffv1Decoder final : public DecoderRules {
 public:
  explicit Ffv1Decoder(std::span<const uint8_t> bytes)
      : bits_(bytes),
        value_(std::min(bits_.Read(16), kFirstRange)),
        ended_(value_ == kFirstRange) {}

  WideSymbol Decode(Step step, Effects& effects) override {
    const uint64_t zero_width = ZeroWidth(range_, step.state[0]);
    const WideSymbol bit = value_ >= zero_width ? 1 : 0;
    if (bit == 1) value_ -= zero_width;
    const int shifts = Narrow(range_, step.state[0], bit == 1);
    const uint64_t byte = bits_.Read(shifts);
    value_ = (value_ << shifts) + (ended_ ? 0 : byte);
    Adapt(step, bit, shifts, effects);
    return bit;
  }

  [[nodiscard]] std::vector<Register> Registers() const override {
    return {{"value", value_}, {"range", range_}};
  }
  [[nodiscard]] uint64_t BitsRead() const override { return bits_.position(); }

 private:
  BitReader bits_;
  uint64_t value_;
  bool ended_;
  uint64_t range_ = kFirstRange;
};

// FFV1-7.
Bound Ffv1Bound(const Setting& /*engine*/, const ShareSums& sums) {
  const auto bits = [](uint64_t length) { return 8 * (length / 8 + 1); };
  return {bits(sums.most.floor), bits(sums.least.floor)};
}

std::vector<StandardTable> Tables(const Ffv1States& after_one) {
  StandardTable one = {"one_state", {after_one.begin(), after_one.end()}};
  for (uint32_t state = 0; state < 256; ++state) {
    if (after_one.at(state) == 0) one.unreachable.push_back(state);
  }
  one.max = std::ranges::max(one.values);
  one.min = 256 - one.max;
  StandardTable zero = one;
  zero.name = "zero_state";
  for (uint32_t state = one.min; state <= one.max; ++state) {
    zero.values[state] = 256 - one.values[256 - state];
  }
  return {zero, one};
}

}  // namespace

StandardRules Ffv1Rules(const Setting& engine) {
  return {.tables = Tables(Ffv1StatesOf(engine)),
          .events = {"a 0 that shifts", "a 1 that shifts"},
          .encoder = NewEncoder<Ffv1Encoder>,
          .decoder = NewDecoder<Ffv1Decoder>,
          .bound = Ffv1Bound};
}

}  // namespace acref::reference
