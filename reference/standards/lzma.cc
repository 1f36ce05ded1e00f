// The range coder of LZMA (spec/engines/lzma.md).
#include "reference/standards/bit_reader.h"
#include "reference/standards/engines.h"
#include "spec/fail.h"

namespace acref::reference {
namespace {

constexpr uint64_t kTotal = 2048;
constexpr uint64_t kFirstRange = 0xFFFFFFFF;
constexpr uint64_t kLeastRange = uint64_t{1} << 24;

// Each of the first three is four events: a 0 or a 1, with or without a shift.
enum Event : uint8_t { kTable = 0, kContext = 4, kPlain = 8, kLeastP = 12, kMostP };

// The range, which moves in the same way in the encoder and the decoder.
class Interval {
 public:
  [[nodiscard]] uint64_t range() const { return range_; }

  // LZMA-2 and LZMA-4: where the part of a 1 begins.
  [[nodiscard]] uint64_t Bound(const Step& step) const {
    return IsPlain(step) ? range_ / 2 : range_ / kTotal * Probability(step);
  }

  void Narrow(const Step& step, bool bit) {
    range_ = bit && !IsPlain(step) ? range_ - Bound(step) : Bound(step);
  }

  // Adapts the context, and returns the shifts.
  int Settle(const Step& step, bool bit, Effects& effects) {
    const bool shifts = range_ < kLeastRange;
    if (shifts) range_ *= 256;
    effects.Cite(IsPlain(step) ? "LZMA-4" : "LZMA-2");
    const Event first = IsPlain(step) ? kPlain : step.state.empty() ? kTable : kContext;
    effects.Note(first + (shifts ? 2 : 0) + (bit ? 1 : 0));
    if (first == kContext) Adapt(step.state[0], bit, effects);
    return shifts ? 8 : 0;
  }

  static bool IsPlain(const Step& step) { return step.form.kind == StepKind::kBits; }
  static uint32_t Decisions(const Step& step) { return IsPlain(step) ? step.form.size : 1; }
  static uint64_t Probability(const Step& step) {
    return step.state.empty() ? step.table[0] : step.state[0];
  }

 private:
  static void Adapt(uint32_t& p, bool bit, Effects& effects) {
    effects.Cite("LZMA-3");
    const uint32_t before = p;
    p = bit ? p - p / 32 : p + (kTotal - p) / 32;
    if (p == before) effects.Note(bit ? kLeastP : kMostP);
  }

  uint64_t range_ = kFirstRange;  // 2^24 to 2^32 - 1 between steps.
};

// LZMA-8.
Share ShareOf(const Step& step, bool bit) {
  if (Interval::IsPlain(step)) return {{1, 2}, {kLeastRange - 1, 2 * kLeastRange}, {1, 2}};
  const uint64_t p = Interval::Probability(step);
  const uint64_t least_zero = p * (kLeastRange / kTotal - 1);
  if (!bit) return {{p, kTotal}, {least_zero, kLeastRange}, {p, kTotal}};
  return {{kTotal - p, kTotal}, {kTotal - p, kTotal}, {kLeastRange - least_zero, kLeastRange}};
}

class LzmaEncoder final : public CopyableRules<LzmaEncoder> {
 public:
  void Encode(Step step, WideSymbol symbol, Effects& effects) override {
    for (uint32_t i = Interval::Decisions(step); i-- > 0;) {
      const bool bit = ((symbol >> i) & 1) != 0;
      effects.Weigh(ShareOf(step, bit));
      if (bit) effects.Add(interval_.Bound(step));
      interval_.Narrow(step, bit);
      effects.Shift(interval_.Settle(step, bit, effects));
    }
  }

  // LZMA-6.
  Bytes Finish(std::string_view /*ending*/, Digits low,
               std::span<const uint64_t> /*kept*/) override {
    Bytes bytes = low.FirstBytes(low.size() / 8);
    bytes.insert(bytes.begin(), 0);
    return bytes;
  }

  [[nodiscard]] int LowBits() const override { return 32; }
  [[nodiscard]] uint64_t Range() const override { return interval_.range(); }
  [[nodiscard]] std::vector<Register> Registers(const Digits& low) const override {
    return {{"low", low.Last(32)}, {"range", Range()}};
  }

 private:
  Interval interval_;
};

// LZMA-5 and LZMA-7.
class LzmaDecoder final : public DecoderRules {
 public:
  explicit LzmaDecoder(std::span<const uint8_t> bytes)
      : bits_(bytes), first_byte_(bits_.Read(8)), code_(bits_.Read(32)) {}

  WideSymbol Decode(Step step, Effects& effects) override {
    if (first_byte_ != 0) Fail<InvalidStream>("the stream is invalid: lzma starts with 00");
    CheckCode();
    WideSymbol symbol = 0;
    for (uint32_t i = 0; i < Interval::Decisions(step); ++i) {
      const bool bit = code_ >= interval_.Bound(step);
      if (bit) code_ -= interval_.Bound(step);
      interval_.Narrow(step, bit);
      CheckCode();
      const int shifts = interval_.Settle(step, bit, effects);
      code_ = (code_ << shifts) + bits_.Read(shifts);
      symbol = 2 * symbol + (bit ? 1 : 0);
    }
    return symbol;
  }

  [[nodiscard]] std::vector<Register> Registers() const override {
    return {{"code", code_}, {"range", interval_.range()}};
  }
  [[nodiscard]] uint64_t BitsRead() const override { return bits_.position(); }

 private:
  void CheckCode() const {
    if (code_ >= interval_.range()) {
      Fail<InvalidStream>("the stream is invalid: its code lies in no symbol's part");
    }
  }

  BitReader bits_;
  uint64_t first_byte_;
  uint64_t code_;
  Interval interval_;
};

// LZMA-8.
Bound LzmaBound(const Setting& /*engine*/, const ShareSums& sums) {
  const auto bits = [](uint64_t length) { return 8 * (length / 8 + 5); };
  return {bits(sums.most.floor), bits(sums.least.floor)};
}

}  // namespace

StandardRules LzmaRules() {
  StandardRules rules = {
      .encoder = NewEncoder<LzmaEncoder>, .decoder = NewDecoder<LzmaDecoder>, .bound = LzmaBound};
  for (const StepKind kind : {StepKind::kFrequencies, StepKind::kAdaptive, StepKind::kBits}) {
    for (const char* what : {"a 0", "a 1", "a 0 that shifts", "a 1 that shifts"}) {
      rules.events.push_back(fmt::format("{}: {}", NameOf(kind), what));
      rules.event_kinds.push_back(kind);
    }
  }
  for (const char* what : {"adaptive: p stays at 31", "adaptive: p stays at 2017"}) {
    rules.events.emplace_back(what);
    rules.event_kinds.push_back(StepKind::kAdaptive);
  }
  return rules;
}

}  // namespace acref::reference
