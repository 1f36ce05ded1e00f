// What the properties of every pair do not reach in `interleaved`: its rows start at step 2,048,
// and its encoder carries between chunks of 32,768 steps.
#include <gtest/gtest.h>

#include <algorithm>
#include <cfenv>
#include <numeric>
#include <optional>
#include <random>

#include "fast/coder.h"
#include "fast/processor.h"
#include "reference/coder.h"
#include "reference/engine.h"
#include "reference/length.h"

namespace acref {
namespace {

using Message = std::vector<Symbol>;

template <class Decode>
std::optional<Message> UnlessInvalid(Decode decode) {
  try {
    return decode();
  } catch (const InvalidStream&) {
    return std::nullopt;
  }
}

struct Variant {
  const char* name;
  const char* engine;
  fast::Instructions instructions;
};

class Interleaved : public ::testing::TestWithParam<Variant> {
 protected:
  void SetUp() override {
    using enum fast::Instructions;
    const fast::Instructions wanted = GetParam().instructions;
    fast::LimitInstructions(wanted);
    if ((wanted >= kAvx2 && !fast::UsesAvx2()) || (wanted == kAvx512 && !fast::UsesAvx512()))
      GTEST_SKIP() << "this processor lacks those instructions";
  }
  void TearDown() override {
    fast::UsePortableCode(false);
    std::fesetround(FE_TONEAREST);
  }

  static Plan PlanOf(const Table& table) {
    return WithCounts(MakePlan("static", GetParam().engine, table.size()), table);
  }
  static uint64_t Total() { return MaxTotal(MakeEngine(GetParam().engine)); }
  static size_t WordBytes() { return MakeEngine(GetParam().engine).Number("word") / 8; }

  // The rare symbols as often as the common, so that lanes grow at every pace.
  Message AnyMessage(const Table& table, size_t count) {
    Message message;
    while (message.size() < count) {
      const size_t symbol = random_() % table.size();
      const size_t run = random_() % 100 == 0 ? random_() % 500 : 1;
      if (table[symbol] > 0) message.resize(std::min(count, message.size() + run), symbol);
    }
    return message;
  }

  void AppendRandom(Bytes& bytes, size_t count) {
    while (count-- > 0) bytes.push_back(random_());
  }

  size_t AnyPiece(size_t left) {
    return std::min<size_t>(left, 1 + random_() % (random_() % 2 == 0 ? 100 : 9000));
  }

  // `held` is set to the bytes that only Finish gave.
  Bytes EncodeInPieces(const Plan& plan, std::span<const Symbol> rest, size_t& held) {
    fast::Encoder encoder(plan);
    Bytes bytes;
    while (!rest.empty()) {
      const std::span<const Symbol> piece = rest.first(AnyPiece(rest.size()));
      plan.alphabet <= 256 && random_() % 2 == 0
          ? encoder.EncodeBytes(Bytes(piece.begin(), piece.end()))
          : encoder.Encode(piece);
      std::ranges::copy(encoder.TakeSettled(), std::back_inserter(bytes));
      rest = rest.subspan(piece.size());
    }
    const Bytes last = encoder.Finish().bytes;
    held = last.size();
    bytes.insert(bytes.end(), last.begin(), last.end());
    return bytes;
  }

  Message DecodeInPieces(const Plan& plan, const Bytes& bytes, size_t count) {
    fast::Decoder decoder(plan, SourceOfBytes(bytes));
    Message message(count);
    for (std::span<Symbol> rest = message; !rest.empty();) {
      const std::span<Symbol> piece = rest.first(AnyPiece(rest.size()));
      if (plan.alphabet <= 256 && random_() % 2 == 0) {
        Bytes narrow(piece.size());
        decoder.DecodeBytes(narrow);
        std::ranges::copy(narrow, piece.begin());
      } else {
        decoder.Decode(piece);
      }
      rest = rest.subspan(piece.size());
    }
    EXPECT_FALSE(decoder.RanPastEnd());
    return message;
  }

  // LANES-5, LANES-6, LANES-7. Returns the bytes that the encoder held back to the end.
  size_t ExpectAgreement(const Plan& plan, const Message& message) {
    const std::vector<Slice> slices = reference::Slices(plan, message);
    const Bitstream stream = reference::EncodeSlices(plan.engine, SourceOf(slices));
    EXPECT_TRUE(reference::LengthBound(plan.engine, SourceOf(slices)).Holds(stream.bits));
    EXPECT_TRUE(fast::Encode(plan, message) == stream);
    size_t held = 0;
    EXPECT_TRUE(EncodeInPieces(plan, message, held) == stream.bytes);
    EXPECT_TRUE(DecodeInPieces(plan, stream.bytes, message.size()) == message);
    Bytes embedded = stream.bytes;
    AppendRandom(embedded, 20);
    EXPECT_TRUE(fast::Decode(plan, embedded, message.size()) == message);
    EXPECT_TRUE(reference::Decode(plan, embedded, message.size()) == message);
    return held;
  }

  std::mt19937 random_{1979};
};

// LANES-3, LANES-4, LANES-5.
TEST(InterleavedRules, GiveTheStreamOfTheExample) {
  const Plan plan = MakePlan("static:freq=3277/19661/9830", "interleaved");
  const Message message = {1, 2, 1, 0, 1};
  const Bitstream expected{{0x8a, 0x01, 0x75, 0x15}, 32};
  EXPECT_EQ(reference::Encode(plan, message), expected);
  EXPECT_EQ(fast::Encode(plan, message), expected);
}

// LANES-1.
TEST(InterleavedRules, TheWordFollowsTheAlphabet) {
  EXPECT_EQ(MakePlan("static", "interleaved", 1024).model.Number("total"), 1U << 15);
  EXPECT_EQ(MakePlan("static", "interleaved", 1025).model.Number("total"), 1U << 31);
  Message every(65536);
  std::iota(every.begin(), every.end(), 0);
  every.resize(1'000'000, 7);
  const Plan plan = ForMessage(MakePlan("static", "interleaved", 65536), every);
  const Bitstream stream = fast::Encode(plan, every);
  EXPECT_TRUE(fast::Decode(plan, stream.bytes, every.size()) == every);
  EXPECT_LT(stream.bits, 1.005 * reference::Entropy(plan.counts).bits());
  EXPECT_THROW(fast::Encode(MakePlan("static", "interleaved:word=16", 65536), every), Error);
}

// LANES-1.
TEST(InterleavedRules, OtherTotalsAndModelsAreRefused) {
  EXPECT_THROW(MakePlan("adaptive", "interleaved"), Error);
  EXPECT_THROW(MakePlan("static:total=4096", "interleaved"), Error);
  EXPECT_THROW(MakePlan("static", "interleaved:word=8"), Error);
  EXPECT_THROW(reference::MakeEncoder(MakeEngine("interleaved"))->Encode({0, 1, 2}), Error);
}

// LANES-2. A certain symbol makes each lane grow once, at its first step.
TEST_P(Interleaved, LanesOpenAsTheMessageGrows) {
  const Plan plan = PlanOf({1});
  const std::vector<std::pair<size_t, size_t>> lanes_by_count = {
      {0, 0},   {1, 1},    {128, 1},  {129, 1},   {130, 2},
      {132, 4}, {2052, 4}, {2053, 5}, {2112, 64}, {70'000, 64}};
  for (const auto& [count, lanes] : lanes_by_count) {
    EXPECT_EQ(fast::Encode(plan, Message(count)).bytes, Bytes(lanes * WordBytes())) << count;
    ExpectAgreement(plan, Message(count));
  }
}

// LANES-7.
TEST_P(Interleaved, TheBoundIsTightAtBothEnds) {
  const Plan plan = PlanOf({1, Total() / 2 - 1, Total() / 2});
  const auto slack = [&](const Message& message) {
    const uint64_t bits = fast::Encode(plan, message).bits;
    const auto bound =
        reference::LengthBound(plan.engine, SourceOf(reference::Slices(plan, message)));
    return std::pair(bits - bound.least, bound.most - bits);
  };
  EXPECT_EQ(slack({2, 0}).first, 0);
  EXPECT_EQ(slack({2, 2, 2}).second, 2);
}

TEST_P(Interleaved, AgreesAroundEveryChangeOfMethod) {
  const Table table = {0, 1, 700, 0, 30, 30, 5000, 2, 0};
  for (const size_t count : {127, 129, 2047, 2048, 2049, 2111, 2112, 2113, 2176, 8191, 8193, 32'767,
                             32'768, 32'769, 32'832, 70'001}) {
    SCOPED_TRACE(count);
    ExpectAgreement(PlanOf(table), AnyMessage(table, count));
  }
}

TEST_P(Interleaved, AgreesOnExtremeTables) {
  for (const Table& table : {Table{1, Total() - 1}, Table{Total() - 1, 1}, Table{0, 0, 5},
                             Table(256, 1), Table(257, 3)}) {
    SCOPED_TRACE(table.size());
    ExpectAgreement(PlanOf(table), AnyMessage(table, 40'000));
  }
  Table sparse(65536);
  for (size_t symbol = 1; symbol < sparse.size(); symbol += 2) sparse[symbol] = 1;
  ExpectAgreement(PlanOf(sparse), AnyMessage(sparse, 2400));
}

// Each run of rare symbols lies in one bucket of the decoder's lookup.
TEST_P(Interleaved, AgreesWhereRareSymbolsCrowd) {
  Table table;
  for (const size_t run : {7, 8, 9, 40}) {
    table.push_back(Total() / 4 - run);
    table.resize(table.size() + run, 1);
  }
  ExpectAgreement(PlanOf(table), AnyMessage(table, 6000));
}

// Lanes that see only the likely symbol go for whole chunks without a word, while others write.
TEST_P(Interleaved, CarriesIntoLanesThatWereSilent) {
  const Table table = {1, Total() - 2, 1};
  Message message = AnyMessage(table, 140'000);
  for (size_t i = 3000; i < 130'000; ++i) message[i] = i % 2 == 0 || i % 64 < 9 ? 1 : message[i];
  ExpectAgreement(PlanOf(table), message);
}

// Decoding a run of 00 or ff gives a message that holds every lane astride a boundary, so that its
// carry, or the lack of one, crosses several chunks.
TEST_P(Interleaved, CarriesThroughLongRuns) {
  const Plan plan = PlanOf({3, 5, 2});
  for (const uint8_t run : {0x00, 0xFF}) {
    std::optional<Message> message;
    for (int tries = 0; tries < 1000 && !message; ++tries) {  // A code may fall into a gap.
      Bytes bytes;
      AppendRandom(bytes, 1500);
      bytes.resize(22'000, run);
      AppendRandom(bytes, 9000);
      message = UnlessInvalid([&] { return fast::Decode(plan, bytes, 128'000); });
    }
    ASSERT_TRUE(message);
    const size_t held = ExpectAgreement(plan, message.value_or(Message()));
    EXPECT_GT(held, 20'000) << "the run was not open to a carry until its end";
  }
}

TEST_P(Interleaved, SettlesAllButTheLastWords) {
  const Table table = {3, 5, 2};
  EXPECT_LT(ExpectAgreement(PlanOf(table), AnyMessage(table, 65'536)), 2000);
}

// LANES-6. The rows estimate targets in floating point; no rounding mode may change a result.
TEST_P(Interleaved, DecodersAgreeOnArbitraryBytes) {
  int invalid = 0;
  int valid = 0;
  for (const int mode : {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    std::fesetround(mode);
    for (const Table& table : {Table{1, 1}, Table{5, 0, 1, 77, 0}, Table(200, 1), Table(999, 1)}) {
      for (const uint8_t filler : {0x00, 0x55, 0xFF}) {
        const Plan plan = PlanOf(table);
        Bytes bytes = fast::Encode(plan, AnyMessage(table, 2200)).bytes;
        if (table.size() == 2) bytes.clear();
        bytes.resize(bytes.size() + random_() % 4000, filler);
        const auto found = UnlessInvalid([&] { return fast::Decode(plan, bytes, 5000); });
        EXPECT_TRUE(found == UnlessInvalid([&] { return reference::Decode(plan, bytes, 5000); }));
        ++(found ? valid : invalid);
      }
    }
  }
  EXPECT_GT(valid, 0);
  if (WordBytes() == 2) {
    EXPECT_GT(invalid, 0);
  }
}

// LANES-6. A lane that ends in a run of the first symbol has its code on the lower edge of a part,
// too near for an estimate to tell the side. With 1 less, it is in a gap or at the very top of the
// part before, and so soon in a gap.
TEST_P(Interleaved, DecodersAgreeOnAnEdge) {
  const Table table = {3, 5, 2, 7};
  const Plan plan = PlanOf(table);
  Message message = AnyMessage(table, 2560);
  int invalid = 0;
  for (const size_t count : {2560, 2688, 5120}) {
    message.resize(count, 0);
    const Bytes bytes = fast::Encode(plan, message).bytes;
    EXPECT_TRUE(fast::Decode(plan, bytes, count) == message);
    for (size_t end = bytes.size(), tried = 0; tried < 8; end -= WordBytes()) {
      if (bytes[end - 1] == 0) continue;
      ++tried;
      Bytes less = bytes;
      --less[end - 1];
      const auto found = UnlessInvalid([&] { return fast::Decode(plan, less, count); });
      EXPECT_TRUE(found == UnlessInvalid([&] { return reference::Decode(plan, less, count); }));
      invalid += found ? 0 : 1;
    }
  }
  EXPECT_GT(invalid, 0);
}

// LANES-6.
TEST_P(Interleaved, NoticesACutOfOneByte) {
  const Table table = {4, 4};  // No gaps, so the cut stream still decodes.
  Message message = AnyMessage(table, 4096);
  Bytes bytes = fast::Encode(PlanOf(table), message).bytes;
  bytes.pop_back();
  fast::Decoder decoder(PlanOf(table), bytes);
  decoder.Decode(message);
  EXPECT_TRUE(decoder.RanPastEnd());
}

TEST_P(Interleaved, NamesASymbolWithoutFrequency) {
  for (const size_t position : {0, 2048, 3000, 40'000}) {
    Message message(50'000);
    message[position] = 1;
    try {
      fast::Encode(PlanOf({1, 0, 1}), message);
      ADD_FAILURE() << position;
    } catch (const Error& error) {
      EXPECT_NE(std::string(error.what()).find("symbol 1 has frequency 0"), std::string::npos);
    }
  }
  EXPECT_THROW(fast::Decode(PlanOf({0, 0}), {}, 5000), InvalidStream);
}

using enum fast::Instructions;
INSTANTIATE_TEST_SUITE_P(Paths, Interleaved,
                         ::testing::Values(Variant{"Avx512", "interleaved:word=16", kAvx512},
                                           Variant{"Avx2", "interleaved:word=16", kAvx2},
                                           Variant{"Portable", "interleaved:word=16", kPortable},
                                           Variant{"WideAvx512", "interleaved:word=32", kAvx512},
                                           Variant{"WideAvx2", "interleaved:word=32", kAvx2},
                                           Variant{"WidePortable", "interleaved:word=32",
                                                   kPortable}),
                         [](const auto& variant) { return variant.param.name; });

}  // namespace
}  // namespace acref
