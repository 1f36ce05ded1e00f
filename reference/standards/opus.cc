// The range coder of Opus (spec/engines/opus.md).
#include <algorithm>

#include "reference/standards/bit_reader.h"
#include "reference/standards/engines.h"
#include "reference/standards/table_slices.h"

namespace acref::reference {
namespace {

constexpr int kCodeBits = 31;
constexpr uint64_t kFirstRange = uint64_t{1} << kCodeBits;
constexpr uint64_t kTooSmall = 1 << 23;

enum Event : uint8_t { kPlainBits, kFirstSlice, kLaterSlice, kBytesShifted };

// OPUS-2: narrows the range to the slice's part and renormalises it. Returns the bytes shifted.
int Narrow(uint64_t& range, Slice slice, Effects& effects) {
  effects.Cite("OPUS-2");
  effects.Note(slice.start == 0 ? kFirstSlice : kLaterSlice);
  const uint64_t r = range / slice.total;
  range = slice.start == 0 ? range - r * (slice.total - slice.frequency) : r * slice.frequency;
  int bytes = 0;
  for (; range <= kTooSmall; ++bytes) range *= 256;
  effects.Note(kBytesShifted + std::min(bytes, 2));
  return bytes;
}

// OPUS-8.
Share ShareOf(Slice slice) {
  const Fraction ideal = {slice.frequency, slice.total};
  const uint64_t unit = slice.total * kTooSmall;
  if (slice.start > 0) return {ideal, {slice.frequency * (kTooSmall - slice.total), unit}, ideal};
  const uint64_t gain = (slice.total - slice.frequency) * slice.total;
  return {ideal, ideal, {slice.frequency * kTooSmall + gain, unit}};
}

class OpusEncoder final : public CopyableRules<OpusEncoder> {
 public:
  void Encode(Step step, WideSymbol symbol, Effects& effects) override {
    if (step.form.kind == StepKind::kBits) {
      effects.Cite("OPUS-3");
      effects.Note(kPlainBits);
      const Fraction share = {1, uint64_t{1} << step.form.size};
      effects.Weigh({share, share, share});
      for (uint32_t i = 0; i < step.form.size; ++i) effects.Keep((symbol >> i) & 1);
      return;
    }
    const Slice slice = SliceAt(step.table, symbol);
    effects.Weigh(ShareOf(slice));
    if (slice.start > 0) effects.Add(range_ - range_ / slice.total * (slice.total - slice.start));
    effects.Shift(8 * Narrow(range_, slice, effects));
  }

  // OPUS-4 and OPUS-5.
  Bytes Finish(std::string_view ending, Digits low, std::span<const uint64_t> plain) override {
    const bool highest = ending == "highest";
    const int block_bits = highest ? 0 : WidestBlock(low);
    low.Add(highest ? range_ - 1 : UpTo(low, block_bits));
    const uint64_t size = (low.size() - block_bits + plain.size() + 7) / 8;
    Bytes frame = low.FirstBytes(size + (ending == "padded" ? 5 : 0), highest);
    for (size_t i = 0; i < plain.size(); ++i) {
      uint8_t& byte = frame[frame.size() - 1 - i / 8];
      byte = (byte & ~(1 << (i % 8))) | (plain[i] << (i % 8));
    }
    while (ending == "trimmed" && plain.empty() && !frame.empty() && frame.back() == 0) {
      frame.pop_back();
    }
    return frame;
  }

  [[nodiscard]] int LowBits() const override { return kCodeBits; }
  [[nodiscard]] uint64_t Range() const override { return range_; }
  [[nodiscard]] std::vector<Register> Registers(const Digits& low) const override {
    return {{"val", low.Last(kCodeBits)}, {"rng", range_}};
  }

 private:
  // The distance from `low` up to a multiple of 2^bits.
  static uint64_t UpTo(const Digits& low, int bits) {
    return -low.Last(bits) % (uint64_t{1} << bits);
  }

  [[nodiscard]] int WidestBlock(const Digits& low) const {
    int bits = kCodeBits;
    while (UpTo(low, bits) + (uint64_t{1} << bits) > range_) --bits;
    return bits;
  }

  uint64_t range_ = kFirstRange;  // Above 2^23 between steps.
};

// OPUS-6 and OPUS-7.
class OpusDecoder final : public DecoderRules {
 public:
  explicit OpusDecoder(std::span<const uint8_t> frame)
      : frame_(frame), bits_(frame), value_(kFirstRange - 1 - bits_.Read(kCodeBits)) {}

  WideSymbol Decode(Step step, Effects& effects) override {
    if (step.form.kind == StepKind::kBits) return ReadPlain(step.form.size, effects);
    const uint64_t total = SumOf(step.table);
    const uint64_t r = range_ / total;
    const WideSymbol symbol = SymbolHolding(step.table, total - std::min(value_ / r + 1, total));
    const Slice slice = SliceAt(step.table, symbol);
    value_ -= r * (total - slice.end());
    for (int i = Narrow(range_, slice, effects); i > 0; --i) {
      value_ = 256 * value_ + 255 - bits_.Read(8);
    }
    return symbol;
  }

  [[nodiscard]] std::vector<Register> Registers() const override {
    return {{"val", value_}, {"rng", range_}};
  }
  [[nodiscard]] uint64_t BitsRead() const override { return bits_.position() + plain_bits_; }

 private:
  WideSymbol ReadPlain(uint32_t count, Effects& effects) {
    effects.Cite("OPUS-3");
    effects.Note(kPlainBits);
    WideSymbol symbol = 0;
    for (uint32_t i = 0; i < count; ++i, ++plain_bits_) {
      if (plain_bits_ / 8 >= frame_.size()) continue;
      const WideSymbol byte = frame_[frame_.size() - 1 - plain_bits_ / 8];
      symbol += ((byte >> (plain_bits_ % 8)) & 1) << i;
    }
    return symbol;
  }

  std::span<const uint8_t> frame_;
  BitReader bits_;
  uint64_t value_;  // Below the range.
  uint64_t range_ = kFirstRange;
  uint64_t plain_bits_ = 0;
};

// OPUS-8.
Bound OpusBound(const Setting& /*engine*/, const ShareSums& sums) {
  const auto padded = [](uint64_t bits) { return (bits + 7) / 8 * 8; };
  return {padded(sums.most.ceiling), padded(sums.least.ceiling + 1)};
}

}  // namespace

StandardRules OpusRules() {
  using enum StepKind;
  return {
      .events = {"plain bits", "a slice that starts at 0", "a later slice", "no byte shifted",
                 "1 byte shifted", "2 or more bytes shifted"},
      .event_kinds = {kBits, kFrequencies, kFrequencies, kFrequencies, kFrequencies, kFrequencies},
      .encoder = NewEncoder<OpusEncoder>,
      .decoder = NewDecoder<OpusDecoder>,
      .bound = OpusBound};
}

}  // namespace acref::reference
