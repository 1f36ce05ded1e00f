// Every compatible pair of model and engine in the catalog: fast against reference.
#include <gtest/gtest.h>

#include <algorithm>
#include <optional>

#include "fast/coder.h"
#include "fast/processor.h"
#include "proofs-tests/fast/generators.h"
#include "reference/coder.h"
#include "reference/length.h"
#include "spec/catalog.h"

namespace acref::testing {
namespace {

bool HasFast(const Plan& plan) { return FindEngine(plan.engine.name()).has_fast; }

// A message within the plan's limits on totals (CORE-10, CORE-13).
std::vector<Symbol> MessageFor(const Plan& plan) {
  const uint64_t longest = std::min(
      {MaxLength(plan), MaxTotal(plan.engine), uint64_t{plan.alphabet > 1000 ? 40U : 900U}});
  return AnyMessage(plan.alphabet, longest);
}

template <class Decode>
std::optional<std::vector<Symbol>> SymbolsOrInvalid(Decode decode) {
  try {
    return decode();
  } catch (const InvalidStream&) {
    return std::nullopt;
  }
}

// Cuts the message into calls at random, and takes settled bytes in between.
Bytes EncodeInPieces(const Plan& plan, std::span<const Symbol> symbols) {
  fast::Encoder encoder(plan);
  Bytes bytes;
  const auto append = [&](const Bytes& more) {
    bytes.insert(bytes.end(), more.begin(), more.end());
  };
  for (const size_t piece = AnyNumber(1, 200); !symbols.empty();) {
    const std::span<const Symbol> part = symbols.first(std::min(piece, symbols.size()));
    plan.alphabet <= 256 && piece % 2 == 0 ? encoder.EncodeBytes(Bytes(part.begin(), part.end()))
                                           : encoder.Encode(part);
    append(encoder.TakeSettled());
    symbols = symbols.subspan(part.size());
  }
  append(encoder.Finish().bytes);
  return bytes;
}

std::vector<Symbol> DecodeInPieces(const Plan& plan, const Bytes& bytes, size_t count) {
  fast::Decoder decoder(plan, SourceOfBytes(bytes));
  std::vector<Symbol> symbols(count);
  for (size_t piece = AnyNumber(1, 200), done = 0; done < count; done += piece) {
    decoder.Decode(std::span(symbols).subspan(done, std::min(piece, count - done)));
  }
  Require(!decoder.RanPastEnd(), "a whole stream is not taken for a cut one");
  return symbols;
}

class EveryPair : public ::testing::TestWithParam<std::string> {
 protected:
  void TearDown() override { fast::UsePortableCode(false); }

  static void ForEachPlan(int cases, const std::function<void(const Plan&)>& body) {
    int plans = 0;
    for (const uint32_t alphabet : {1, 2, 3, 17, 256, 257, 65536}) {
      for (const Plan& plan : ExamplePlans(alphabet)) {
        if (plan.model.name() != GetParam() || HasFailure()) continue;
        SCOPED_TRACE(Describe(plan));
        ++plans;
        Property(alphabet == 2 || alphabet == 256 ? cases : 1, [&] {
          fast::UsePortableCode(AnyNumber(0, 1) == 1);
          body(plan);
        });
      }
    }
    EXPECT_GT(plans, 0);
  }
};

// CORE-6, CORE-7, CORE-8, CORE-12, MACH-5.
TEST_P(EveryPair, FastEqualsReferenceAndRoundTripsWithinItsBound) {
  ForEachPlan(3, [](const Plan& general) {
    const std::vector<Symbol> message = MessageFor(general);
    const Plan plan = ForMessage(general, message);
    const std::vector<Slice> slices = reference::Slices(plan, message);
    const Bitstream stream = reference::Encode(plan, message);
    Require(reference::LengthBound(plan.engine, SourceOf(slices)).Holds(stream.bits),
            "within the bound");
    Bytes embedded = stream.bytes;
    if (FindEngine(plan.engine.name()).any_trailing_bytes) {
      for (const uint8_t byte : AnyBytes(20)) embedded.push_back(byte);
    }
    const uint64_t count = HasEndSymbol(plan) ? UINT64_MAX : message.size();
    Require(reference::Decode(plan, embedded, count) == message, "the reference round-trips");
    std::vector<Slice> fast_slices;
    fast::ForEachSlice(plan, message, [&](Slice slice) { fast_slices.push_back(slice); });
    Require(fast_slices == slices, "the same slices");
    if (!HasFast(plan)) return;
    Require(fast::Encode(plan, message) == stream, "the same bits");
    Require(fast::Decode(plan, embedded, count) == message, "fast round-trips");
    Require(EncodeInPieces(plan, message) == stream.bytes, "the same bytes when streamed");
    Require(DecodeInPieces(plan, stream.bytes, message.size()) == message,
            "a round trip when streamed");
  });
}

// MACH-5, ESC-4, MQ-7: both decoders find the same symbols, or both refuse.
TEST_P(EveryPair, DecodersAgreeOnArbitraryBytes) {
  ForEachPlan(3, [](const Plan& general) {
    if (!HasFast(general)) return;
    const std::vector<Symbol> message = MessageFor(general);
    const Plan plan = ForMessage(general, message);
    const Bytes bytes = AnyBytes(120);
    const uint64_t count = std::min<uint64_t>(AnyNumber(0, message.size() + 1), MaxLength(plan));
    Require(SymbolsOrInvalid([&] { return fast::Decode(plan, bytes, count); }) ==
                SymbolsOrInvalid([&] { return reference::Decode(plan, bytes, count); }),
            "the same verdict");
  });
}

// CORE-11.
TEST_P(EveryPair, TheCallerMayNameTheContexts) {
  const Plan plan = MakePlan(GetParam(), "range", 20);
  if (!plan.model.Has("order")) {
    const std::vector<Symbol> one = {0};
    const std::vector<Context> contexts = {0};
    EXPECT_THROW(fast::Encode(plan, one, contexts), Error);
    EXPECT_THROW(reference::Encode(plan, one, contexts), Error);
    return;
  }
  Property(20, [&] {
    const std::vector<Symbol> message = AnyMessage(plan.alphabet, 600);
    const uint64_t stride = uint64_t{1} << AnyNumber(0, 60);
    std::vector<Context> contexts(message.size());
    for (size_t i = 1; i < message.size(); ++i) contexts[i] = (message[i - 1] + i) % 5 * stride;
    const Bitstream stream = reference::Encode(plan, message, contexts);
    Require(fast::Encode(plan, message, contexts) == stream, "the same bits");
    Require(fast::Decode(plan, stream.bytes, message.size(), contexts) == message,
            "fast round-trips");
    Require(reference::Decode(plan, stream.bytes, message.size(), contexts) == message,
            "the reference round-trips");
  });
}

// CORE-10.
TEST_P(EveryPair, DefaultsWorkTogether) {
  for (const EngineInfo& engine : Engines()) {
    if (engine.takes != EngineInfo::Takes::kAnySlices) continue;
    for (const uint32_t alphabet : {1, 2, 256, 65536})
      EXPECT_NO_THROW(MakePlan(GetParam(), engine.name, alphabet));
    for (const std::string& example : engine.examples)
      EXPECT_NO_THROW(MakePlan(GetParam(), example, 256));
  }
}

// Long enough for the default limit to halve, and for several of the fast coder's batches.
TEST_P(EveryPair, LongMessagesAgree) {
  const Plan plan = MakePlan(GetParam(), "range", 40);
  std::vector<Symbol> message(140'000);
  for (size_t i = 0; i < message.size(); ++i)
    message[i] = i < 70'000 ? 39 : (i * i / 1000 + i / 5000) % 23;
  const Bitstream stream = fast::Encode(plan, message);
  EXPECT_TRUE(stream == reference::Encode(plan, message));
  EXPECT_TRUE(fast::Decode(ForMessage(plan, message), stream.bytes, message.size()) == message);
}

// With this total, the decoder's table of guesses is rounded down by over half a cell, so the last
// symbol does not fill it.
TEST(Static, GuessesStayInsideTheAlphabet) {
  constexpr uint64_t kTotal = kMaxTotal - (3 << 18);
  const Plan plan = WithCounts(MakePlan("static", "range", 2), {kTotal - 1000, 1000});
  const std::vector<Symbol> message(500, 1);
  const Bytes stream = reference::Encode(plan, message).bytes;
  EXPECT_EQ(fast::Decode(plan, stream, message.size()), message);
}

std::vector<std::string> ModelNames() {
  std::vector<std::string> names;
  for (const ModelInfo& model : Models()) names.push_back(model.name);
  return names;
}

INSTANTIATE_TEST_SUITE_P(Catalog, EveryPair, ::testing::ValuesIn(ModelNames()),
                         [](const auto& model) {
                           std::string name = model.param;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace acref::testing
