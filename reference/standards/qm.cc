// The QM coder, one shift at a time (spec/engines/qm.md).
#include <algorithm>

#include "reference/standards/bit_reader.h"
#include "reference/standards/engines.h"
#include "reference/standards/qe_estimator.h"
#include "spec/standards/qm_states.h"

namespace acref::reference {
namespace {

constexpr int kCodeBits = 16;
constexpr uint64_t kFirstA = 0x10000;

// QM-5.
Bytes Stuffed(const Bytes& data) {
  Bytes stream;
  for (const uint8_t byte : data) {
    stream.push_back(byte);
    if (byte == 0xFF) stream.push_back(0);
  }
  return stream;
}

// QM-7.
Bytes DataOf(std::span<const uint8_t> stream) {
  Bytes data;
  for (size_t i = 0; i < stream.size(); ++i) {
    const uint8_t byte = stream[i];
    if (byte == 0xFF && (++i == stream.size() || stream[i] != 0)) break;
    data.push_back(byte);
  }
  return data;
}

class QmEncoder final : public CopyableRules<QmEncoder> {
 public:
  void Encode(Step step, WideSymbol symbol, Effects& effects) override {
    effects.Cite("QM-3");
    effects.Cite("QM-2");
    QeDecision decision(step, a_, effects);
    effects.Weigh(decision.ShareOf(symbol));
    if (decision.HasQe(symbol)) effects.Add(a_ - decision.qe());
    for (a_ = decision.Take(symbol); a_ < kLeastA; a_ *= 2) effects.Shift(1);
  }

  // QM-4 and QM-6.
  Bytes Finish(std::string_view ending, Digits low, std::span<const uint64_t> /*kept*/) override {
    if (ending == "highest") {
      low.Add(a_ - 1);
      return Stuffed(low.FirstBytes((low.size() + 7) / 8, true));
    }
    const uint64_t shifts = low.size() - kCodeBits;
    const uint64_t c = low.Last(kCodeBits);
    const uint64_t rounded = (c + a_ - 1) / kFirstA * kFirstA;
    low.Add((rounded < c ? rounded + kLeastA : rounded) - c);
    Bytes data = low.FirstBytes(std::max<uint64_t>(2, (shifts + 13) / 8));
    while (ending != "untrimmed" && !data.empty() && data.back() == 0) data.pop_back();
    Bytes stream = Stuffed(data);
    if (ending == "marker") stream.insert(stream.end(), {0xFF, 0xD9});
    return stream;
  }

  [[nodiscard]] int LowBits() const override { return kCodeBits; }
  [[nodiscard]] uint64_t Range() const override { return a_; }
  [[nodiscard]] std::vector<Register> Registers(const Digits& low) const override {
    return {{"low", low.Last(32)}, {"A", a_}};
  }

 private:
  uint64_t a_ = kFirstA;  // 0x8000..0xFFFF after the first step.
};

// QM-8.
class QmDecoder final : public DecoderRules {
 public:
  explicit QmDecoder(std::span<const uint8_t> bytes)
      : data_(DataOf(bytes)), bits_(data_), c_(bits_.Read(kCodeBits)) {}

  WideSymbol Decode(Step step, Effects& effects) override {
    effects.Cite("QM-3");
    effects.Cite("QM-2");
    QeDecision decision(step, a_, effects);
    const bool upper = c_ >= a_ - decision.qe();
    if (upper) c_ -= a_ - decision.qe();
    const WideSymbol symbol = decision.Owner(upper);
    for (a_ = decision.Take(symbol); a_ < kLeastA; a_ *= 2) c_ = 2 * c_ + bits_.Read(1);
    return symbol;
  }

  [[nodiscard]] std::vector<Register> Registers() const override { return {{"Cx", c_}, {"A", a_}}; }
  [[nodiscard]] uint64_t BitsRead() const override { return bits_.position(); }

 private:
  Bytes data_;
  BitReader bits_;
  uint64_t c_;  // Below A.
  uint64_t a_ = kFirstA;
};

}  // namespace

StandardRules QmRules() {
  StandardRules rules = QeRules(kQmStates);
  rules.encoder = NewEncoder<QmEncoder>;
  rules.decoder = NewDecoder<QmDecoder>;
  rules.bound = [](const Setting&, const ShareSums& sums) {  // QM-9.
    return Bound{0, 16 * static_cast<uint64_t>(sums.least.floor / 8 + 1)};
  };
  return rules;
}

}  // namespace acref::reference
