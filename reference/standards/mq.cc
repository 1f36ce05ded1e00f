// The MQ coder with adaptive steps, one shift at a time (spec/engines/mq.md). Its bytes depend on
// when each carry happens, so they come from the standard's register C. The unbounded `low` is
// kept as well, for steering.
#include <algorithm>

#include "reference/standards/engines.h"
#include "reference/standards/qe_estimator.h"
#include "spec/fail.h"

namespace acref::reference {
namespace {

constexpr int kCodeBits = 15;

class MqEncoder final : public CopyableRules<MqEncoder> {
 public:
  void Encode(Step step, WideSymbol symbol, Effects& effects) override {
    effects.Cite("MQ-4");
    effects.Cite("MQ-2");
    QeDecision decision(step, a_, effects);
    effects.Weigh(decision.ShareOf(symbol));
    const uint64_t offset = decision.HasQe(symbol) ? 0 : decision.qe();
    effects.Add(offset);
    c_ += offset;
    for (a_ = decision.Take(symbol); a_ < kLeastA; a_ *= 2) {
      effects.Shift(1);
      c_ *= 2;
      if (--countdown_ > 0) continue;
      effects.Cite("MQ-5");
      effects.Keep(ByteOut());
    }
  }

  // MQ-6 and MQ-10.
  Bytes Finish(std::string_view ending, Digits /*low*/, std::span<const uint64_t> kept) override {
    Bytes bytes(kept.begin(), kept.end());
    if (ending != "lowest") c_ = (c_ | 0xFFFF) - ((c_ | 0xFFFF) >= c_ + a_ ? kLeastA : 0);
    for (int i = ending == "lowest" ? 4 : 2; i > 0; --i) {
      c_ <<= countdown_;
      bytes.push_back(ByteOut());
    }
    bytes.erase(bytes.begin());  // The first B stands before the stream.
    if (b_ != 0xFF) bytes.push_back(b_);
    if (ending == "jpeg2000") return bytes;
    while (ending == "trimmed" && bytes.size() >= 2 && bytes.end()[-2] == 0xFF &&
           bytes.back() == 0x7F) {
      bytes.resize(bytes.size() - 2);
    }
    bytes.insert(bytes.end(), {0xFF, 0xAC});
    return bytes;
  }

  [[nodiscard]] int LowBits() const override { return kCodeBits; }
  [[nodiscard]] uint64_t Range() const override { return a_; }
  [[nodiscard]] std::vector<Register> Registers(const Digits& /*low*/) const override {
    return {{"C", c_}, {"A", a_}, {"CT", countdown_}, {"B", b_}};
  }

 private:
  // MQ-5: makes a new B, and returns the old one, which no carry can change any more.
  uint8_t ByteOut() {
    constexpr uint64_t kCarry = 1 << 27;
    if (b_ != 0xFF && c_ >= kCarry) {
      ++b_;
      c_ -= kCarry;
    }
    const uint8_t settled = b_;
    countdown_ = settled == 0xFF ? 7 : 8;
    const uint64_t unit = kCarry >> countdown_;
    b_ = c_ / unit;
    c_ %= unit;
    return settled;
  }

  uint64_t a_ = kLeastA;  // 0x8000..0xFFFF between steps.
  uint64_t c_ = 0;        // Below 2^28.
  uint64_t countdown_ = 12;
  uint8_t b_ = 0;
};

// MQ-7.
class MqDecoder final : public DecoderRules {
 public:
  explicit MqDecoder(std::span<const uint8_t> bytes) : bytes_(bytes), c_(At(0) << 16) {
    for (int i = 0; i < 7; ++i) Shift();
  }

  WideSymbol Decode(Step step, Effects& effects) override {
    if (c_ >> 16 >= a_) Fail<InvalidStream>("the stream is invalid: its code lies in no part");
    effects.Cite("MQ-4");
    effects.Cite("MQ-2");
    QeDecision decision(step, a_, effects);
    const bool lower = c_ >> 16 < decision.qe();
    if (!lower) c_ -= decision.qe() << 16;
    const WideSymbol symbol = decision.Owner(lower);
    for (a_ = decision.Take(symbol); a_ < kLeastA; a_ *= 2) Shift();
    return symbol;
  }

  [[nodiscard]] std::vector<Register> Registers() const override {
    return {{"C", c_}, {"A", a_}, {"CT", countdown_}};
  }
  [[nodiscard]] uint64_t BitsRead() const override { return bits_; }

 private:
  [[nodiscard]] uint64_t At(size_t place) const {
    return place < bytes_.size() ? bytes_[place] : 0xFF;
  }

  void Shift() {
    if (countdown_ == 0) {
      const bool after_ff = At(place_) == 0xFF;
      const bool marker = after_ff && At(place_ + 1) > 0x8F;
      countdown_ = after_ff && !marker ? 7 : 8;
      c_ += (marker ? 0xFF : At(++place_)) << (16 - countdown_);
    }
    c_ *= 2;
    --countdown_;
    ++bits_;
  }

  std::span<const uint8_t> bytes_;
  size_t place_ = 0;  // Of B.
  uint64_t c_;
  uint64_t a_ = kLeastA;
  uint64_t countdown_ = 0;
  uint64_t bits_ = 8;  // Those that have reached the top half of C.
};

}  // namespace

StandardRules MqRules() {
  StandardRules rules = QeRules(kMqStates);
  rules.encoder = NewEncoder<MqEncoder>;
  rules.decoder = NewDecoder<MqDecoder>;
  rules.bound = [](const Setting&, const ShareSums& sums) {  // MQ-8.
    return Bound{static_cast<uint64_t>(sums.most.ceiling),
                 8 * static_cast<uint64_t>(2 * sums.least.ceiling / 15 + 4)};
  };
  return rules;
}

}  // namespace acref::reference
