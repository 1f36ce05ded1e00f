// Small cases worked from the text of spec/, so that fast and reference cannot be wrong together.
#include <gtest/gtest.h>

#include "fast/coder.h"
#include "reference/coder.h"
#include "reference/symbol_codes.h"

namespace acref::testing {
namespace {

using Slices = std::vector<Slice>;

Slices SlicesOf(const char* model, uint32_t alphabet, const std::vector<Symbol>& message) {
  const Plan plan = MakePlan(model, "range", alphabet);
  Slices slices;
  fast::ForEachSlice(plan, message, [&](Slice slice) { slices.push_back(slice); });
  EXPECT_EQ(slices, reference::Slices(plan, message));
  return slices;
}

std::string Bits(const char* model, const char* engine, const std::vector<Symbol>& message) {
  const Plan plan = MakePlan(model, engine);
  EXPECT_EQ(fast::Encode(plan, message), reference::Encode(plan, message));
  return reference::BitString(fast::Encode(plan, message));
}

// CORE-1, STATIC-1, STATIC-2, STATIC-3.
TEST(Models, Static) {
  EXPECT_EQ(SlicesOf("static", 4, {3, 0, 3}), (Slices{{1, 2, 3}, {0, 1, 3}, {1, 2, 3}}));
  EXPECT_EQ(SlicesOf("static:freq=1/6/3", 5, {2}), (Slices{{7, 3, 10}}));
  EXPECT_EQ(SlicesOf("static:freq=1/0/600/300,total=16", 4, {0, 2, 3}),
            (Slices{{0, 1, 16}, {1, 9, 16}, {10, 6, 16}}));
}

// ADAPT-1, ADAPT-2, ADAPT-3, CORE-11, CORE-12.
TEST(Models, Adaptive) {
  EXPECT_EQ(SlicesOf("adaptive:limit=6", 3, {1, 1, 2, 1}),
            (Slices{{1, 1, 3}, {1, 2, 4}, {4, 1, 5}, {1, 2, 4}}));
  EXPECT_EQ(SlicesOf("adaptive:order=1", 2, {1, 0, 1}), (Slices{{1, 1, 2}, {0, 1, 2}, {1, 2, 3}}));
  EXPECT_EQ(SlicesOf("adaptive:end=1", 2, {0}), (Slices{{0, 1, 3}, {3, 1, 4}}));
}

// ESC-1, ESC-2, ESC-3.
TEST(Models, Escape) {
  EXPECT_EQ(SlicesOf("escape:limit=5", 3, {2, 2, 2, 0, 2}),
            (Slices{{0, 1, 1}, {2, 1, 4}, {0, 1, 2}, {0, 2, 3}, {3, 1, 4}, {0, 1, 4}, {1, 2, 4}}));
}

// DUAL-1, DUAL-2, DUAL-3, DUAL-4, DUAL-7.
TEST(Models, DualSet) {
  EXPECT_EQ(
      SlicesOf("dual-set:limit=5", 4, {2, 2, 2, 3, 3}),
      (Slices{
          {0, 1, 1}, {2, 1, 4}, {0, 1, 2}, {0, 2, 3}, {3, 1, 4}, {2, 1, 3}, {2, 1, 3}, {2, 1, 3}}));
  EXPECT_EQ(SlicesOf("dual-set:start=full,end=1", 2, {1}),
            (Slices{{1, 1, 3}, {3, 1, 4}, {0, 1, 1}}));
}

// DUAL-2, DUAL-5, DUAL-6, DUAL-7.
TEST(Models, DualSetVariations) {
  EXPECT_EQ(SlicesOf("dual-set:trained=4/0/2,esc=3,age=2", 3, {0, 0, 2}),
            (Slices{{0, 4, 9}, {0, 5, 10}, {6, 3, 9}, {1, 1, 2}}));
  EXPECT_EQ(SlicesOf("dual-set:trained=3,per-symbol=3", 2, {0, 0, 0}),
            (Slices{{0, 3, 4}, {0, 4, 5}, {0, 3, 4}}));
  EXPECT_EQ(SlicesOf("dual-set:trained=4/4,limit=10,threshold=2", 2, {0, 1}),
            (Slices{{0, 4, 9}, {3, 1, 4}, {0, 1, 1}}));
}

// The paper says that an ESC count of |S| makes DSAC as long as WNCAC. That holds until a symbol is
// promoted.
TEST(Models, DualSetWithALargeEscapeIsAdaptiveOnlyAtFirst) {
  EXPECT_EQ(SlicesOf("dual-set:esc=4", 4, {1, 1}), (Slices{{0, 4, 4}, {1, 1, 4}, {0, 1, 5}}));
  EXPECT_EQ(SlicesOf("adaptive", 4, {1, 1}), (Slices{{1, 1, 4}, {1, 2, 5}}));
}

// LAST-1, LAST-2, LAST-3.
TEST(Models, LastOccurrence) {
  EXPECT_EQ(SlicesOf("last-occurrence", 3, {1, 0, 2, 1, 2, 2}),
            (Slices{{1, 2, 6}, {0, 1, 6}, {2, 3, 5}, {0, 2, 5}}));
}

// RANGE-1, RANGE-2, RANGE-3, RANGE-4, RANGE-5, MACH-4. The width 2^64 - 1 gives a unit of 2^56 - 1,
// so the interval of symbol 1 starts just below 2^56.
TEST(Engines, Range) {
  EXPECT_EQ(Bits("static:freq=1/1/254", "range", {}), "00");
  EXPECT_EQ(Bits("static:freq=1/1/254", "range", {1}), "0000000100");
}

// WNC-1, WNC-2, WNC-3, WNC-4, WNC-5: [4, 11] is one pending bit, then 0 and the rest.
TEST(Engines, Wnc) {
  EXPECT_EQ(Bits("static:freq=1/2/1", "wnc:bits=4", {}), "01");
  EXPECT_EQ(Bits("static:freq=1/2/1", "wnc:bits=4", {1}), "011");
  EXPECT_EQ(Bits("static:freq=1/2/1", "wnc:bits=4", {1, 2}), "10101");
}

// CHEV-1, CHEV-2, CHEV-3, CHEV-4, CHEV-5, CHEV-6, RM-2. Symbol 1 is [512, 1536) of 2048, which
// Chevion's coder widens by half to [768, 2304).
TEST(Engines, ChevionAndRissanenMohiuddin) {
  EXPECT_EQ(Bits("static:freq=1/2/1", "chevion:bits=12", {1}), "010");
  EXPECT_EQ(Bits("static:freq=1/2/1", "chevion:bits=12", {2}), "101");
  EXPECT_EQ(Bits("static:freq=1/2/1", "rissanen-mohiuddin:bits=12", {1}), "001");
  EXPECT_EQ(Bits("static:freq=1/2/1", "rissanen-mohiuddin:bits=12", {2}), "10");
}

// SKEW-2, SKEW-3: 1/5 rounds up to 1/4, so the rarer decision takes [3583, 4095).
TEST(Engines, Skew) {
  EXPECT_EQ(Bits("static:freq=1/4", "skew:bits=12", {0}), "1110");
  EXPECT_EQ(Bits("static:freq=1/4", "skew:bits=12", {1}), "00");
}

// MQ-3: an even table gives Qe = 0x5601, which is also the first of the coder's own states.
TEST(Engines, MqFromTheModel) {
  EXPECT_EQ(Bits("static:freq=1/1", "mq:probabilities=model", {1}),
            Bits("static:freq=1/1", "mq", {1}));
  const std::vector<Symbol> zeros(400);
  EXPECT_GT(Bits("static:freq=1/1", "mq:probabilities=model", zeros).size(),
            8 * Bits("static:freq=1/1", "mq", zeros).size() / 2);
}

TEST(Coders, RefuseMisuse) {
  const std::vector<Symbol> one = {1};
  const std::vector<Context> contexts = {0, 0};
  const Plan plan = MakePlan("adaptive", "range", 300);
  fast::Encoder finished(plan);
  finished.Finish();
  EXPECT_THROW(finished.Encode(one), Error);
  EXPECT_THROW(fast::Encoder(plan).Encode(one, contexts), Error);
  EXPECT_THROW(fast::Encoder(plan, fast::Contexts::kFromCaller).Encode(one, contexts), Error);
  EXPECT_THROW(fast::Encoder(MakePlan("static", "range")), Error);
  EXPECT_THROW(fast::Encode(MakePlan("adaptive", "exact"), one), Error);
  Bytes out(1);
  EXPECT_THROW(fast::Decoder(plan, Bytes()).DecodeBytes(out), Error);
}

// CORE-13: with 4-bit registers the total may reach 4.
TEST(Coders, StopBeforeATotalOutgrowsTheEngine) {
  const Plan plan = MakePlan("adaptive:limit=0", "wnc:bits=4", 2);
  const std::vector<Symbol> three(3);
  fast::Encoder encoder(plan);
  encoder.Encode(three);
  EXPECT_THROW(encoder.Encode(std::span(three).first(1)), Error);
  const Plan ended = MakePlan("adaptive:limit=0,end=1", "wnc:bits=4", 2);
  EXPECT_THROW(fast::Decode(ended, {}, 100), Error);
  EXPECT_THROW(reference::Decode(ended, {}, 100), Error);
}

}  // namespace
}  // namespace acref::testing
