// CABAC, one shift at a time (spec/engines/cabac.md).
#include <array>
#include <cmath>

#include "reference/standards/bit_reader.h"
#include "reference/standards/engines.h"
#include "spec/fail.h"
#include "spec/standards/cabac_states.h"

namespace acref::reference {
namespace {

constexpr uint64_t kFirstRange = 510;
constexpr uint64_t kLeastRange = 256;
constexpr uint32_t kStates = 63;  // Those that a context can have.
constexpr int kFlushShifts = 7;

enum TableId : uint8_t { kWidths, kAfterLps, kAfterMps };
enum Event : uint8_t { kSwapTo0, kSwapTo1, kBypass0, kBypass1, kGoesOn, kGoesOnAndShifts };

uint64_t LpsWidth(const Step& step, uint64_t range, Effects& effects) {
  effects.Cite("CABAC-3");
  effects.Cite("CABAC-2");
  return effects.Read(kWidths, 4 * step.state[0] + range / 64 % 4);
}

void Adapt(const Step& step, bool less_probable, Effects& effects) {
  uint32_t& state = step.state[0];
  uint32_t& more_probable = step.state[1];
  if (less_probable && state == 0) {
    more_probable = 1 - more_probable;
    effects.Note(kSwapTo0 + more_probable);
  }
  state = effects.Read(less_probable ? kAfterLps : kAfterMps, state);
}

int Renormalise(uint64_t& range) {
  int shifts = 0;
  for (; range < kLeastRange; ++shifts) range *= 2;
  return shifts;
}

// CABAC-9: the share of the less probable decision.
Share LpsShare(uint32_t state) {
  const auto less = [](Fraction x, Fraction y) { return x.above * y.below < y.above * x.below; };
  // No state is within 0.001 of a tie, so every library's pow rounds to the same number.
  const auto ideal = static_cast<uint64_t>(std::lround(32768 * std::pow(0.0375, state / 63.0)));
  Share share = {{ideal, 65536}, {1, 1}, {0, 1}};
  for (uint64_t quarter = 0; quarter < 4; ++quarter) {
    const uint64_t width = kCabacStates.at(state).lps_range.at(quarter);
    share.least = std::min(share.least, {width, 319 + 64 * quarter}, less);
    share.most = std::max(share.most, {width, 256 + 64 * quarter}, less);
  }
  return share;
}

Share ShareOf(const Step& step, bool upper) {
  static const auto kShares = [] {
    std::array<Share, kStates + 1> shares;
    for (uint32_t state = 0; state < kStates; ++state) shares.at(state) = LpsShare(state);
    shares.back() = {{2, 384}, {2, kFirstRange}, {2, kLeastRange}};
    return shares;
  }();
  const Share& share = step.state.empty() ? kShares.back() : kShares.at(step.state[0]);
  const auto rest = [](Fraction part) { return Fraction{part.below - part.above, part.below}; };
  return upper ? share : Share{rest(share.ideal), rest(share.most), rest(share.least)};
}

class CabacEncoder final : public CopyableRules<CabacEncoder> {
 public:
  void Encode(Step step, WideSymbol symbol, Effects& effects) override {
    if (step.form.kind == StepKind::kBits) return Bypass(step.form.size, symbol, effects);
    const bool adaptive = step.form.kind == StepKind::kAdaptive;
    if (!adaptive) effects.Cite("CABAC-5");
    const uint64_t width = adaptive ? LpsWidth(step, range_, effects) : 2;
    const bool upper = symbol != (adaptive ? step.state[1] : 0);
    effects.Weigh(ShareOf(step, upper));
    range_ -= width;
    if (upper) {
      effects.Add(range_);
      range_ = width;
    }
    effects.Shift(Renormalise(range_));
    if (adaptive) return Adapt(step, upper, effects);
    terminated_ = upper;
    if (!upper) effects.Note(kGoesOn + effects.shifts);
  }

  // CABAC-7.
  Bytes Finish(std::string_view ending, Digits low, std::span<const uint64_t> /*kept*/) override {
    if (!terminated_) {
      low.Add(range_ - 2);
      low.Append(kFlushShifts);
    }
    constexpr uint64_t kStopBit = 1 << kFlushShifts;
    if (low.Last(kFlushShifts + 1) < kStopBit) low.Add(kStopBit);
    Bytes bytes = low.FirstBytes((low.size() - kFlushShifts + 7) / 8);
    if (ending == "x264") bytes.back() |= 1;
    return bytes;
  }

  [[nodiscard]] int LowBits() const override { return 9; }
  [[nodiscard]] uint64_t Range() const override { return range_; }
  [[nodiscard]] std::vector<Register> Registers(const Digits& low) const override {
    return {{"low", low.Last(10)}, {"range", range_}};
  }

 private:
  void Bypass(uint32_t bits, WideSymbol symbol, Effects& effects) const {
    effects.Cite("CABAC-4");
    for (uint32_t i = bits; i-- > 0;) {
      const uint32_t bit = (symbol >> i) & 1;
      effects.Shift(1);
      effects.Add(bit * range_);
      effects.Note(kBypass0 + bit);
      effects.Weigh({{1, 2}, {1, 2}, {1, 2}});
    }
  }

  uint64_t range_ = kFirstRange;  // 256..510 between steps.
  bool terminated_ = false;
};

// CABAC-6 and CABAC-8.
class CabacDecoder final : public DecoderRules {
 public:
  explicit CabacDecoder(std::span<const uint8_t> bytes) : bits_(bytes), offset_(bits_.Read(9)) {}

  WideSymbol Decode(Step step, Effects& effects) override {
    if (terminated_) Fail<InvalidStream>("the stream is invalid: it terminates before this step");
    if (offset_ >= range_) Fail<InvalidStream>("the stream is invalid: cabac never starts with ff");
    if (step.form.kind == StepKind::kBits) return Bypass(step.form.size, effects);
    if (step.form.kind == StepKind::kTerminate) return Terminate(effects);
    const uint64_t width = LpsWidth(step, range_, effects);
    range_ -= width;
    const bool less_probable = TakesUpperPart();
    if (less_probable) range_ = width;
    const WideSymbol symbol = less_probable ? 1 - step.state[1] : step.state[1];
    Adapt(step, less_probable, effects);
    Shift(Renormalise(range_));
    return symbol;
  }

  [[nodiscard]] std::vector<Register> Registers() const override {
    return {{"offset", offset_}, {"range", range_}};
  }
  [[nodiscard]] uint64_t BitsRead() const override { return bits_.position(); }

 private:
  bool TakesUpperPart() {
    if (offset_ < range_) return false;
    offset_ -= range_;
    return true;
  }

  void Shift(int bits) { offset_ = (offset_ << bits) + bits_.Read(bits); }

  WideSymbol Bypass(uint32_t bits, Effects& effects) {
    effects.Cite("CABAC-4");
    WideSymbol symbol = 0;
    for (uint32_t i = 0; i < bits; ++i) {
      Shift(1);
      symbol = 2 * symbol + (TakesUpperPart() ? 1 : 0);
      effects.Note(kBypass0 + symbol % 2);
    }
    return symbol;
  }

  WideSymbol Terminate(Effects& effects) {
    effects.Cite("CABAC-5");
    range_ -= 2;
    terminated_ = TakesUpperPart();
    if (terminated_) return 1;
    const int shifts = Renormalise(range_);
    Shift(shifts);
    effects.Note(kGoesOn + shifts);
    return 0;
  }

  BitReader bits_;
  uint64_t offset_;
  uint64_t range_ = kFirstRange;
  bool terminated_ = false;
};

// CABAC-9.
Bound CabacBound(const Setting& /*engine*/, const ShareSums& sums) {
  const auto bits = [](uint64_t shifts) { return 8 * ((shifts + 16) / 8); };
  return {bits(std::max<int64_t>(0, sums.most.floor - kFlushShifts)), bits(sums.least.floor)};
}

std::vector<StandardTable> Tables() {
  std::vector<StandardTable> tables = {
      {"rangeTabLPS",
       {},
       1,
       255,
       4,
       {4 * kStates, 4 * kStates + 1, 4 * kStates + 2, 4 * kStates + 3}},
      {"transIdxLPS", {}, 0, kStates - 1, 1, {kStates}},
      {"transIdxMPS", {}, 0, kStates - 1, 1, {kStates}}};
  for (const CabacState& state : kCabacStates) {
    for (const uint8_t width : state.lps_range) tables[kWidths].values.push_back(width);
    tables[kAfterLps].values.push_back(state.after_lps);
    tables[kAfterMps].values.push_back(state.after_mps);
  }
  return tables;
}

}  // namespace

StandardRules CabacRules() {
  using enum StepKind;
  return {.tables = Tables(),
          .events = {"valMPS becomes 0", "valMPS becomes 1", "a bypass 0", "a bypass 1",
                     "a terminating 0", "a terminating 0 that shifts"},
          .event_kinds = {kAdaptive, kAdaptive, kBits, kBits, kTerminate, kTerminate},
          .encoder = NewEncoder<CabacEncoder>,
          .decoder = NewDecoder<CabacDecoder>,
          .bound = CabacBound};
}

}  // namespace acref::reference
