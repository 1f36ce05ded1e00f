// Up to 64 range coders that take turns and share one stream (spec/engines/interleaved.md).
#include <algorithm>
#include <array>
#include <string>

#include "reference/engines/engines.h"
#include "reference/engines/unbounded_low.h"
#include "spec/catalog.h"
#include "spec/fail.h"

namespace acref::reference {
namespace {

constexpr size_t kLanes = 64;

// LANES-2.
size_t LaneOf(uint64_t step) {
  if (step < 128) return 0;
  return step < 2048 ? step % 4 : step % kLanes;
}

// LANES-1.
struct Sizes {
  explicit Sizes(const Setting& engine)
      : total(MaxTotal(engine)), word_bits(static_cast<int>(std::bit_width(total))) {}

  void Check(Slice slice) const {
    CheckSlice(slice);
    if (slice.total == total) return;
    Fail("the engine interleaved takes a total of exactly {}, not {}; scale the table", total,
         slice.total);
  }

  // LANES-4: floor(width * part / total).
  [[nodiscard]] uint64_t Share(uint64_t width, uint64_t part) const {
    return static_cast<uint64_t>(static_cast<unsigned __int128>(width) * part / total);
  }

  uint64_t total;
  int word_bits;
};

class InterleavedEncoder final : public Encoder {
 public:
  explicit InterleavedEncoder(const Setting& engine) : sizes_(engine) {}

  void Encode(Slice slice) override {
    sizes_.Check(slice);
    latest_ = LaneOf(steps_++);
    Lane& lane = lanes_[latest_];
    if (lane.width < sizes_.total) {  // LANES-3.
      lane.width <<= sizes_.word_bits;
      lane.low.ShiftLeft(sizes_.word_bits);
      owners_.push_back(latest_);
    }
    lane.low.Add(sizes_.Share(lane.width, slice.start));  // Unbounded, so no carry to handle.
    lane.width = sizes_.Share(lane.width, slice.frequency);
  }

  // LANES-5.
  Bitstream Finish() override {
    std::array<Bytes, kLanes> digits;
    std::array<size_t, kLanes> taken{};
    for (size_t lane = 0; lane < kLanes; ++lane) digits[lane] = lanes_[lane].low.Digits(0, 0).bytes;
    Bitstream stream{{}, ShiftedBits()};
    for (const uint8_t lane : owners_) {
      for (int i = 0; i < sizes_.word_bits / 8; ++i) {
        stream.bytes.push_back(digits[lane][taken[lane]++]);
      }
    }
    return stream;
  }

  // Those of the lane that took the last step.
  [[nodiscard]] std::vector<Register> Registers() const override {
    const Lane& lane = lanes_[latest_];
    return {{"lane", latest_},
            {"low", lane.low.last_64_bits() & (UINT64_MAX >> (64 - 2 * sizes_.word_bits))},
            {"width", lane.width}};
  }
  [[nodiscard]] uint64_t ShiftedBits() const override { return owners_.size() * sizes_.word_bits; }

 private:
  struct Lane {
    UnboundedLow low;
    uint64_t width = 1;  // From 1 to below 2^(2 * word_bits - 1).
  };

  Sizes sizes_;
  std::array<Lane, kLanes> lanes_;
  Bytes owners_;  // The lane of each word of the stream.
  uint64_t steps_ = 0;
  size_t latest_ = 0;
};

// LANES-6. The entry is found with the encoder's rule, so there is no inverse to get wrong.
void Decode(const Setting& engine, std::span<const uint8_t> bytes, Questions& questions) {
  struct Lane {
    uint64_t code = 0;  // The code value minus low; below the width.
    uint64_t width = 1;
  };
  const Sizes sizes(engine);
  std::array<Lane, kLanes> lanes;
  size_t read = 0;
  for (uint64_t step = 0; const Table* table = questions.Next(); ++step) {
    const Table starts = Starts(*table, kMaxTotal);
    sizes.Check({0, 1, starts.back()});
    Lane& lane = lanes[LaneOf(step)];
    if (lane.width < sizes.total) {
      lane.width <<= sizes.word_bits;
      for (int i = 0; i < sizes.word_bits / 8; ++i, ++read) {
        lane.code = 256 * lane.code + (read < bytes.size() ? bytes[read] : 0);
      }
    }
    const auto reached = [&](uint64_t start) {
      return sizes.Share(lane.width, start) <= lane.code;
    };
    const size_t entry = std::ranges::partition_point(starts, reached) - starts.begin() - 1;
    lane.code -= sizes.Share(lane.width, starts[entry]);
    lane.width = sizes.Share(lane.width, (*table)[entry]);
    if (lane.code >= lane.width) {
      Fail<InvalidStream>("the stream is invalid: its code lies in no slice");
    }
    questions.Answer(entry);
  }
}

// LANES-7.
Bound BoundOf(const Setting& engine, const SliceSource& slices) {
  const Sizes sizes(engine);
  uint64_t steps = 0;
  size_t lanes = 0;
  slices([&](Slice slice) {
    sizes.Check(slice);
    lanes = std::max(lanes, LaneOf(steps++) + 1);
  });
  const Length longest = MinusLog2([&](const FactorSink& multiply) {
    slices([&](Slice slice) {
      multiply(slice.frequency, slice.total);
      multiply(slice.frequency, slice.frequency + 1);
    });
  });
  return {static_cast<uint64_t>(IdealLength(slices).ceiling),
          longest.floor + lanes * (2 * sizes.word_bits - 1)};
}

}  // namespace

Engine InterleavedEngine() {
  return {[](const Setting& engine) -> std::unique_ptr<Encoder> {
            return std::make_unique<InterleavedEncoder>(engine);
          },
          Decode, BoundOf};
}

}  // namespace acref::reference
