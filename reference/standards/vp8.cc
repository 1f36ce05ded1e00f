// The boolean coder of VP8, one shift at a time (spec/engines/vp8.md).
#include <algorithm>

#include "reference/standards/bit_reader.h"
#include "reference/standards/engines.h"
#include "spec/fail.h"

namespace acref::reference {
namespace {

constexpr uint64_t kEven = 128;
constexpr uint64_t kFirstRange = 255;
constexpr uint64_t kLeastRange = 128;
constexpr int kMostShifts = 7;

// VP8-2: the width of the part that a 0 takes.
uint64_t Split(uint64_t range, uint64_t p) { return 1 + (range - 1) * p / 256; }

// VP8-7: a 0 gets its due, give or take p / 256 below and 1 - p / 256 above, in a range of 128 or
// more. Neither part is ever empty.
Share ShareOf(uint64_t p, bool bit) {
  constexpr uint64_t kUnit = 256 * kLeastRange;
  const Fraction ideal = {bit ? 256 - p : p, 256};
  const uint64_t least_zero = std::max(128 * p - p, kLeastRange);
  const uint64_t most_zero = std::min(128 * p + 256 - p, kUnit - kLeastRange);
  if (bit) return {ideal, {kUnit - most_zero, kUnit}, {kUnit - least_zero, kUnit}};
  return {ideal, {least_zero, kUnit}, {most_zero, kUnit}};
}

class Vp8Encoder final : public CopyableRules<Vp8Encoder> {
 public:
  void Encode(Step step, WideSymbol symbol, Effects& effects) override {
    if (step.form.kind == StepKind::kFrequencies) return Decide(step.table[0], symbol, effects);
    effects.Cite("VP8-3");
    for (uint32_t i = step.form.size; i-- > 0;) Decide(kEven, (symbol >> i) & 1, effects);
  }

  // VP8-5.
  Bytes Finish(std::string_view ending, Digits low, std::span<const uint64_t> /*kept*/) override {
    const uint64_t shifts = low.size() - LowBits();
    if (ending == "libvpx") return low.FirstBytes((shifts + Padding(32)) / 8 - 2);
    if (ending == "libwebp") {
      const uint64_t padded = shifts + Padding(shifts == 0 ? 17 : 16 - (shifts - 1) % 8);
      return low.FirstBytes((padded + 7) / 8);
    }
    if (ending == "shortest") return Shortest(low);
    if (ending == "highest") low.Add(range_ - 1);
    return low.FirstBytes(std::max<uint64_t>(4, shifts / 8 + 2), ending == "highest");
  }

  [[nodiscard]] int LowBits() const override { return 8; }
  [[nodiscard]] uint64_t Range() const override { return range_; }
  [[nodiscard]] std::vector<Register> Registers(const Digits& low) const override {
    return {{"bottom", low.Last(32)}, {"range", range_}};
  }

 private:
  void Decide(uint64_t p, bool bit, Effects& effects) {
    effects.Cite("VP8-2");
    effects.Weigh(ShareOf(p, bit));
    const uint64_t split = Split(range_, p);
    if (bit) effects.Add(split);
    range_ = bit ? range_ - split : split;
    int shifts = 0;
    for (; range_ < kLeastRange; ++shifts) range_ *= 2;
    effects.Shift(shifts);
    effects.Note(2 * shifts + (bit ? 1 : 0));
  }

  // The shifts that this many even zeros take: one each, but none for the first from 255.
  [[nodiscard]] uint64_t Padding(uint64_t zeros) const {
    return range_ == kFirstRange ? zeros - 1 : zeros;
  }

  // The code with the most zeros at its end, without those that fill whole bytes.
  [[nodiscard]] Bytes Shortest(Digits low) const {
    for (int zeros = 8; zeros >= 0; --zeros) {
      const uint64_t up = -low.Last(zeros) % (uint64_t{1} << zeros);
      if (up >= range_) continue;
      low.Add(up);
      break;
    }
    Bytes bytes = low.FirstBytes((low.size() + 7) / 8);
    while (!bytes.empty() && bytes.back() == 0) bytes.pop_back();
    return bytes;
  }

  uint64_t range_ = kFirstRange;  // 128..255 between steps.
};

// VP8-4.
class Vp8Decoder final : public DecoderRules {
 public:
  explicit Vp8Decoder(std::span<const uint8_t> bytes) : bits_(bytes), value_(bits_.Read(8)) {}

  WideSymbol Decode(Step step, Effects& effects) override {
    if (value_ >= range_) Fail<InvalidStream>("the stream is invalid: vp8 never starts with ff");
    if (step.form.kind == StepKind::kFrequencies) return Decide(step.table[0], effects);
    effects.Cite("VP8-3");
    WideSymbol symbol = 0;
    for (uint32_t i = 0; i < step.form.size; ++i) symbol = 2 * symbol + Decide(kEven, effects);
    return symbol;
  }

  [[nodiscard]] std::vector<Register> Registers() const override {
    return {{"value", value_}, {"range", range_}};
  }
  [[nodiscard]] uint64_t BitsRead() const override { return bits_.position(); }

 private:
  WideSymbol Decide(uint64_t p, Effects& effects) {
    effects.Cite("VP8-2");
    const uint64_t split = Split(range_, p);
    const bool bit = value_ >= split;
    if (bit) value_ -= split;
    range_ = bit ? range_ - split : split;
    int shifts = 0;
    for (; range_ < kLeastRange; ++shifts) {
      range_ *= 2;
      value_ = 2 * value_ + bits_.Read(1);
    }
    effects.Note(2 * shifts + (bit ? 1 : 0));
    return bit ? 1 : 0;
  }

  BitReader bits_;
  uint64_t value_;  // The code less `low`: below the range in a valid stream.
  uint64_t range_ = kFirstRange;
};

// VP8-7.
Bound Vp8Bound(const Setting& /*engine*/, const ShareSums& sums) {
  const auto bits = [](int64_t shifts) { return 8 * std::max<uint64_t>(4, shifts / 8 + 2); };
  return {bits(sums.most.floor - 1), bits(sums.least.floor)};
}

}  // namespace

StandardRules Vp8Rules() {
  StandardRules rules = {
      .encoder = NewEncoder<Vp8Encoder>, .decoder = NewDecoder<Vp8Decoder>, .bound = Vp8Bound};
  for (int shifts = 0; shifts <= kMostShifts; ++shifts) {
    for (const int bit : {0, 1}) {
      rules.events.push_back(fmt::format("a {} with {} shifts", bit, shifts));
      rules.event_kinds.push_back(StepKind::kFrequencies);
    }
  }
  return rules;
}

}  // namespace acref::reference
