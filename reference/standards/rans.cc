// Range asymmetric numeral systems (spec/engines/rans.md).
#include <algorithm>

#include "reference/standards/engines.h"
#include "reference/standards/table_slices.h"
#include "spec/fail.h"

namespace acref::reference {
namespace {

struct Layout {
  explicit Layout(const Setting& engine)
      : state_bytes(engine.Text("bits") == "32" ? 4 : 8),
        digit_bytes(state_bytes == 4 ? 1 : 4),
        base(uint64_t{1} << (8 * digit_bytes)),
        least(uint64_t{1} << (state_bytes == 4 ? 23 : 31)) {}

  int state_bytes;
  int digit_bytes;
  uint64_t base;   // B.
  uint64_t least;  // L.
};

// An encoder learns the states only when it finishes, so these are about the slices alone.
void NoteSlice(Slice slice, Effects& effects) {
  effects.Note(slice.start == 0 ? 0 : 1);
  effects.Note(slice.frequency == 1 ? 2 : 2 * slice.frequency > slice.total ? 3 : 4);
}

class RansEncoder final : public CopyableRules<RansEncoder> {
 public:
  explicit RansEncoder(const Setting& engine) : layout_(engine) {}

  void Encode(Step step, WideSymbol symbol, Effects& effects) override {
    const Slice slice = SliceAt(step.table, symbol);
    effects.Cite("RANS-2");
    NoteSlice(slice, effects);
    for (const uint64_t number : {slice.start, slice.frequency, slice.total}) effects.Keep(number);
    const uint64_t m = layout_.least / slice.total;  // RANS-6.
    effects.Weigh({{slice.frequency, slice.total},
                   {slice.frequency * m, slice.total * (m + 1)},
                   {slice.frequency * (m + 1), slice.total * m}});
  }

  // RANS-2 and RANS-3.
  Bytes Finish(std::string_view /*ending*/, Digits /*low*/,
               std::span<const uint64_t> kept) override {
    Bytes backwards;
    const auto put_in_front = [&](uint64_t number, int bytes) {
      for (int i = bytes; i-- > 0;) backwards.push_back(number >> (8 * i));
    };
    uint64_t x = layout_.least;
    for (size_t end = kept.size(); end > 0; end -= 3) {
      const Slice slice = {kept[end - 3], kept[end - 2], kept[end - 1]};
      while (x >= layout_.base * layout_.least / slice.total * slice.frequency) {
        put_in_front(x % layout_.base, layout_.digit_bytes);
        x /= layout_.base;
      }
      x = x / slice.frequency * slice.total + x % slice.frequency + slice.start;
    }
    put_in_front(x, layout_.state_bytes);
    return {backwards.rbegin(), backwards.rend()};
  }

  [[nodiscard]] int LowBits() const override { return 0; }
  [[nodiscard]] uint64_t Range() const override { return 0; }
  [[nodiscard]] std::vector<Register> Registers(const Digits& /*low*/) const override { return {}; }

 private:
  Layout layout_;
};

// RANS-4 and RANS-5.
class RansDecoder final : public DecoderRules {
 public:
  RansDecoder(const Setting& engine, std::span<const uint8_t> bytes)
      : layout_(engine), bytes_(bytes), x_(Read(layout_.state_bytes)) {}

  WideSymbol Decode(Step step, Effects& effects) override {
    CheckNotCut();
    if (x_ < layout_.least || x_ >= layout_.base * layout_.least) {
      Fail<InvalidStream>("the stream is invalid: its first state, {}, is out of range", x_);
    }
    const uint64_t total = SumOf(step.table);
    const WideSymbol symbol = SymbolHolding(step.table, x_ % total);
    const Slice slice = SliceAt(step.table, symbol);
    effects.Cite("RANS-4");
    NoteSlice(slice, effects);
    x_ = x_ / total * slice.frequency + x_ % total - slice.start;
    while (x_ < layout_.least) x_ = layout_.base * x_ + Read(layout_.digit_bytes);
    CheckNotCut();
    return symbol;
  }

  [[nodiscard]] std::vector<Register> Registers() const override { return {{"x", x_}}; }
  [[nodiscard]] uint64_t BitsRead() const override { return 8 * position_; }

 private:
  uint64_t Read(int count) {
    uint64_t number = 0;
    for (int i = 0; i < count; ++i, ++position_) {
      if (position_ < bytes_.size()) number += uint64_t{bytes_[position_]} << (8 * i);
    }
    return number;
  }

  void CheckNotCut() const {
    if (position_ > bytes_.size()) Fail<InvalidStream>("the stream is invalid: it ends too soon");
  }

  Layout layout_;
  std::span<const uint8_t> bytes_;
  size_t position_ = 0;
  uint64_t x_;  // From L to B L - 1 between steps.
};

// RANS-6.
Bound RansBound(const Setting& engine, const ShareSums& sums) {
  const Layout layout(engine);
  const auto bits = [&](int64_t growth) {
    const uint64_t digits = std::max<int64_t>(growth, 0) / 8 / layout.digit_bytes;
    return 8 * (layout.state_bytes + layout.digit_bytes * digits);
  };
  return {bits(sums.most.floor), bits(sums.least.floor)};
}

}  // namespace

StandardRules RansRules() {
  return {.events = {"a slice that starts at 0", "a later slice", "a frequency of 1",
                     "a frequency above half the total", "any other frequency"},
          .encoder = [](const Setting& engine) -> std::unique_ptr<EncoderRules> {
            return std::make_unique<RansEncoder>(engine);
          },
          .decoder = [](const Setting& engine,
                        std::span<const uint8_t> bytes) -> std::unique_ptr<DecoderRules> {
            return std::make_unique<RansDecoder>(engine, bytes);
          },
          .bound = RansBound};
}

}  // namespace acref::reference
