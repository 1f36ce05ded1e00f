// The MQ coder, one bit of renormalisation at a time (spec/engines/mq.md).
#include <algorithm>
#include <map>

#include "reference/engines/engines.h"
#include "spec/fail.h"
#include "spec/mq_states.h"

namespace acref::reference {
namespace {

constexpr uint32_t kMinA = 0x8000;

struct Estimate {
  uint32_t qe = 0;
  bool mps = false;
};

// Where Qe comes from: the standard's states (MQ-2), or the slice (MQ-3).
class Estimator {
 public:
  explicit Estimator(const Setting& engine)
      : own_(engine.Text("probabilities") == "own"),
        contexts_(uint64_t{1} << engine.Number("order")) {}

  Estimate Before(Decision decision, uint64_t total) {
    if (own_) return {kMqStates[states_[context_].index].qe, states_[context_].mps};
    return {static_cast<uint32_t>(std::max<uint64_t>(1, decision.rarer * 0xAC02 / total)),
            decision.more_probable};
  }

  void After(bool bit, bool renormalised) {
    State& state = states_[context_];
    const MqState& row = kMqStates[state.index];
    if (bit != state.mps) {
      state = {row.after_lps, row.swaps ? bit : state.mps};
    } else if (renormalised) {
      state.index = row.after_mps;
    }
    context_ = (2 * context_ + (bit ? 1 : 0)) % contexts_;
  }

 private:
  struct State {
    uint8_t index = 0;
    bool mps = false;
  };

  bool own_;
  uint64_t contexts_;
  uint64_t context_ = 0;
  std::map<uint64_t, State> states_;
};

// MQ-4: the lower part is Qe wide, and the more probable decision takes the larger part.
bool TakesLowerPart(uint32_t a, Estimate estimate, bool bit) {
  const bool exchanged = a - estimate.qe < estimate.qe;
  return (bit == estimate.mps) == exchanged;
}

class MqEncoder final : public Encoder {
 public:
  explicit MqEncoder(const Setting& engine) : estimator_(engine) {}

  void Encode(Slice slice) override {
    CheckSlice(slice);
    const Decision decision = DecisionOf(slice);
    if (decision.rarer == 0) return;
    const Estimate estimate = estimator_.Before(decision, slice.total);
    if (TakesLowerPart(a_, estimate, decision.bit)) {
      a_ = estimate.qe;
    } else {
      c_ += estimate.qe;
      a_ -= estimate.qe;
    }
    estimator_.After(decision.bit, a_ < kMinA);
    while (a_ < kMinA) {
      a_ *= 2;
      c_ *= 2;
      ++shifts_;
      if (--countdown_ == 0) ByteOut();
    }
  }

  // MQ-6.
  Bitstream Finish() override {
    const uint32_t end = c_ + a_;
    c_ |= 0xFFFF;
    if (c_ >= end) c_ -= 0x8000;
    for (int i = 0; i < 2; ++i) {
      c_ <<= countdown_;
      ByteOut();
    }
    if (bytes_.back() != 0xFF) bytes_.push_back(0xFF);
    bytes_.push_back(0xAC);
    return {Bytes(bytes_.begin() + 1, bytes_.end()), 8 * (bytes_.size() - 1)};
  }

  [[nodiscard]] std::vector<Register> Registers() const override {
    return {{"C", c_}, {"A", a_}, {"CT", countdown_}};
  }
  [[nodiscard]] uint64_t ShiftedBits() const override { return shifts_; }

  Estimate EstimateFor(Slice slice) { return estimator_.Before(DecisionOf(slice), slice.total); }

 private:
  // MQ-5: a byte after ff takes 7 bits, and its top bit catches the carry.
  void ByteOut() {
    if (bytes_.back() != 0xFF && c_ >= 0x8000000) {
      ++bytes_.back();
      c_ -= 0x8000000;
    }
    const bool stuffed = bytes_.back() == 0xFF;
    const int kept = stuffed ? 20 : 19;
    bytes_.push_back(c_ >> kept);
    c_ %= uint32_t{1} << kept;
    countdown_ = stuffed ? 7 : 8;
  }

  Estimator estimator_;
  uint32_t a_ = kMinA;  // 0x8000..0xFFFF between steps.
  uint32_t c_ = 0;      // Below 2^28.
  uint32_t countdown_ = 12;
  uint64_t shifts_ = 0;
  Bytes bytes_ = {0};  // The first stands before the stream, and no carry reaches it.
};

// MQ-7.
class MqDecoder {
 public:
  MqDecoder(const Setting& engine, std::span<const uint8_t> bytes)
      : estimator_(engine), bytes_(bytes), c_(ByteAt(0) << 16) {
    ByteIn();
    c_ <<= 7;
    countdown_ -= 7;
  }

  bool Decode(Decision decision, uint64_t total) {
    if ((c_ >> 16) >= a_) Fail<InvalidStream>("the stream is invalid: its code lies in no slice");
    const Estimate estimate = estimator_.Before(decision, total);
    const bool lower = (c_ >> 16) < estimate.qe;
    const bool bit = TakesLowerPart(a_, estimate, true) == lower;
    if (lower) {
      a_ = estimate.qe;
    } else {
      c_ -= uint64_t{estimate.qe} << 16;
      a_ -= estimate.qe;
    }
    estimator_.After(bit, a_ < kMinA);
    while (a_ < kMinA) {
      if (countdown_ == 0) ByteIn();
      a_ *= 2;
      c_ *= 2;
      --countdown_;
    }
    return bit;
  }

 private:
  [[nodiscard]] uint64_t ByteAt(size_t position) const {
    return position < bytes_.size() ? bytes_[position] : 0xFF;
  }

  void ByteIn() {
    countdown_ = 8;
    if (ByteAt(position_) != 0xFF) {
      c_ += ByteAt(++position_) << 8;
    } else if (ByteAt(position_ + 1) > 0x8F) {  // A marker: ones from here on.
      c_ += 0xFF00;
    } else {
      c_ += ByteAt(++position_) << 9;
      countdown_ = 7;
    }
  }

  Estimator estimator_;
  std::span<const uint8_t> bytes_;
  size_t position_ = 0;
  uint32_t a_ = kMinA;
  uint64_t c_;
  int countdown_ = 0;
};

void Decode(const Setting& engine, std::span<const uint8_t> bytes, Questions& questions) {
  MqDecoder decoder(engine, bytes);
  while (const Table* table = questions.Next()) {
    CheckBinary(*table);
    const uint64_t total = Starts(*table, kMaxTotal).back();
    const uint64_t zeros = (*table)[0];
    const bool certain = zeros == 0 || zeros == total;
    const bool bit = certain ? zeros == 0 : decoder.Decode(DecisionOf({0, zeros, total}), total);
    questions.Answer(bit ? 1 : 0);
  }
}

// MQ-8: the least or the greatest share that each step's Qe allows, whatever A is.
Length Shares(const Setting& engine, const SliceSource& slices, bool least) {
  return MinusLog2([&](const FactorSink& multiply) {
    MqEncoder encoder(engine);
    slices([&](Slice slice) {
      CheckSlice(slice);
      if (slice.frequency == slice.total) return;
      const Estimate estimate = encoder.EstimateFor(slice);
      // In units of 2^-16, the smaller part's share lies between these.
      const uint32_t smallest = std::min(estimate.qe, 2 * (kMinA - estimate.qe));
      const uint32_t largest = std::min(2 * estimate.qe, kMinA);
      if (DecisionOf(slice).bit == estimate.mps) {
        multiply(2 * kMinA - (least ? largest : smallest), 2 * kMinA);
      } else {
        multiply(least ? smallest : largest, 2 * kMinA);
      }
      encoder.Encode(slice);
    });
  });
}

Bound MqBound(const Setting& engine, const SliceSource& slices) {
  const uint64_t most_shifts = Shares(engine, slices, true).ceiling;
  return {static_cast<uint64_t>(Shares(engine, slices, false).ceiling),
          8 * (2 * most_shifts / 15 + 4)};
}

}  // namespace

Engine MqEngine() {
  return {[](const Setting& engine) -> std::unique_ptr<Encoder> {
            return std::make_unique<MqEncoder>(engine);
          },
          Decode, MqBound};
}

}  // namespace acref::reference
