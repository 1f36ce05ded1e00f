// What the properties of every pair do not reach in `adaptive` with `range`: its decoder changes
// method as the data change, and totals above 4,096 are divided in another way.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cfenv>
#include <random>

#include "fast/coder.h"
#include "fast/engines/rising_totals.h"
#include "fast/processor.h"
#include "reference/coder.h"
#include "reference/engine.h"

namespace acref {
namespace {

using fast::RisingTotals;
using Message = std::vector<Symbol>;

// What the proof of RisingTotals::Divide assumes.
bool IsFine(uint64_t reciprocal, uint64_t total) {
  const unsigned __int128 one = static_cast<unsigned __int128>(1) << (64 + fast::kFineBits);
  const unsigned __int128 product = static_cast<unsigned __int128>(reciprocal) * total;
  return one <= product && product < one + fast::kFineSlack * total;
}

TEST(RisingTotals, EveryReciprocalIsFineInEveryRoundingMode) {
  constexpr size_t kSteps = RisingTotals::kMostSteps;
  RisingTotals totals;
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST}) {
    std::fesetround(mode);
    uint64_t wrong = 0;
    for (uint64_t first = RisingTotals::kLeastTotal; first < RisingTotals::kMostTotal;
         first += kSteps) {
      const size_t steps = std::min(kSteps, RisingTotals::kMostTotal - first);
      totals.Prepare(first, steps);
      for (size_t i = 0; i < steps; ++i) {
        const bool exact = totals.Divide(UINT64_MAX, i) == UINT64_MAX / (first + i);
        wrong += exact && IsFine(totals.reciprocal(i), first + i) ? 0 : 1;
      }
    }
    EXPECT_EQ(wrong, 0) << mode;
  }
  totals.Prepare(5000, 1);
  EXPECT_FALSE(IsFine(totals.reciprocal(0) + fast::kFineSlack, 5000));
  EXPECT_FALSE(IsFine(totals.reciprocal(0) - fast::kFineSlack, 5000));
}

TEST(RisingTotals, DivideExactlyBesideMultiples) {
  RisingTotals totals;
  for (const uint64_t first :
       {uint64_t{1}, RisingTotals::kLeastTotal - 1, RisingTotals::kLeastTotal, uint64_t{65'400},
        RisingTotals::kMostTotal - 256, RisingTotals::kMostTotal - 1, kMaxTotal - 256}) {
    for (size_t way = 0; way < 4; ++way) {
      totals.Prepare(first, 256);
      for (uint64_t step = 0, total = first; step < 256; ++step, ++total) {
        const uint64_t multiple = UINT64_MAX / total * total;
        const uint64_t x =
            std::array{multiple - 1, multiple, multiple - total / 2, UINT64_MAX}[way];
        ASSERT_EQ(totals.Divide(x, step), x / total) << x << " / " << total;
      }
    }
  }
}

class AdaptiveRange : public ::testing::TestWithParam<bool> {
 protected:
  void SetUp() override { fast::UsePortableCode(GetParam()); }
  void TearDown() override { fast::UsePortableCode(false); }

  // Spells of a few trials each, in which one symbol has all, nearly all, most or none of the
  // steps.
  Message AnyMessage(uint32_t alphabet, size_t count) {
    Message message;
    for (size_t spell = 0; message.size() < count; ++spell) {
      const Symbol favourite = spell % 3 == 0 ? alphabet - 1 : random_() % alphabet;
      const uint32_t rarity = std::array{30, 1, 100'000, 4}[spell % 4];
      for (size_t left = 600 + random_() % 300; left > 0 && message.size() < count; --left) {
        message.push_back(random_() % rarity == 0 ? random_() % alphabet : favourite);
      }
    }
    return message;
  }

  size_t AnyPiece(size_t left) { return std::min<size_t>(left, 1 + random_() % 700); }

  void ExpectAgreement(const Plan& plan, const Message& message) {
    const Bitstream stream = reference::Encode(plan, message);
    EXPECT_TRUE(fast::Encode(plan, message) == stream);
    EXPECT_TRUE(fast::Decode(plan, stream.bytes, message.size()) == message);
    fast::Encoder encoder(plan);
    fast::Decoder decoder(plan, SourceOfBytes(stream.bytes));
    Bytes bytes;
    Message decoded(message.size());
    for (size_t done = 0, size = 0; done < message.size(); done += size) {
      size = AnyPiece(message.size() - done);
      encoder.Encode(std::span(message).subspan(done, size));
      std::ranges::copy(encoder.TakeSettled(), std::back_inserter(bytes));
      decoder.Decode(std::span(decoded).subspan(done, size));
    }
    std::ranges::copy(encoder.Finish().bytes, std::back_inserter(bytes));
    EXPECT_TRUE(bytes == stream.bytes);
    EXPECT_TRUE(decoded == message);
    EXPECT_FALSE(decoder.RanPastEnd());
  }

  std::mt19937 random_{1987};
};

// ADAPT-1, ADAPT-2, ADAPT-3.
TEST_P(AdaptiveRange, AgreesAsTheDataChange) {
  for (const uint32_t alphabet : {1, 2, 3, 17, 256, 257, 4097}) {
    for (const uint32_t limit : {0U, 2 * alphabet, 2 * alphabet + 4500, 65'537U}) {
      SCOPED_TRACE(::testing::Message() << alphabet << " symbols, limit " << limit);
      const Plan plan = MakePlan("adaptive:limit=" + std::to_string(limit), "range", alphabet);
      ExpectAgreement(plan, AnyMessage(alphabet, alphabet > 1000 ? 4500 : 9000));
    }
  }
  ExpectAgreement(MakePlan("adaptive", "range", 65536), AnyMessage(65536, 1000));
}

// ADAPT-3. The total then needs 17 bits, for a moment.
TEST_P(AdaptiveRange, HalvesAtTheDefaultLimit) {
  for (const uint32_t alphabet : {1, 2, 20}) {
    ExpectAgreement(MakePlan("adaptive", "range", alphabet), AnyMessage(alphabet, 67'000));
  }
}

// Decoding a run of 00 or ff gives a message whose carry, or the lack of one, crosses many
// stretches.
TEST_P(AdaptiveRange, CarriesThroughLongRuns) {
  for (const uint32_t alphabet : {2, 256, 300}) {
    for (const uint8_t run : {0x00, 0xFF}) {
      const Plan plan = MakePlan("adaptive", "range", alphabet);
      Bytes bytes(600, run);
      bytes[0] = 0x5A;
      while (bytes.size() < 700) bytes.push_back(random_());
      const Message message = fast::Decode(plan, bytes, alphabet == 2 ? 7000 : 1000);
      ExpectAgreement(plan, message);
    }
  }
}

// RANGE-5. The gap lies just under the top of the interval. Where the last symbol of a message is
// not the alphabet's last, that top is the least code of the message that ends in the next symbol.
TEST_P(AdaptiveRange, EveryMethodRefusesACodeInTheGap) {
  for (const uint32_t alphabet : {2, 5, 300}) {
    for (const size_t count : {100, 590}) {  // The second ends while a favourite is tried first.
      const Plan plan = MakePlan("adaptive", "range", alphabet);
      Message message = AnyMessage(alphabet, count);
      message.push_back(1);
      std::vector<Slice> slices = reference::Slices(plan, message);
      slices.resize(slices.size() + 4, {0, 1, kMaxTotal});  // They write out all of that code.
      Bytes bytes = reference::EncodeSlices(plan.engine, SourceOf(slices)).bytes;
      for (auto byte = bytes.rbegin(); (*byte)-- == 0;) ++byte;
      message.back() = 0;
      EXPECT_TRUE(fast::Decode(plan, bytes, count + 1) == message);
      EXPECT_THROW(reference::Decode(plan, bytes, count + 2), InvalidStream);
      EXPECT_THROW(fast::Decode(plan, bytes, count + 2), InvalidStream);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Portable, AdaptiveRange, ::testing::Bool());

}  // namespace
}  // namespace acref
