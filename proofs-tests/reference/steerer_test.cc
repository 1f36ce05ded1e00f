// Steering does what it says, and its coverage catches any one wrong entry of a table.
#include "reference/standards/steerer.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "spec/error.h"

namespace acref::reference {
namespace {

std::vector<Standard> Examples() {
  std::vector<Standard> examples;
  for (const StandardInfo& info : Standards()) {
    for (const std::string& example : info.examples) examples.emplace_back(example);
  }
  return examples;
}

Steps Entries(const Standard& standard, uint64_t seed) {
  return DrawEntries(standard.engine(), standard.engine().limits(), 64, seed);
}

size_t LongestRun(const Bytes& bytes, uint8_t byte) {
  size_t longest = 0;
  size_t run = 0;
  for (const uint8_t next : bytes) longest = std::max(longest, run = next == byte ? run + 1 : 0);
  return longest;
}

TEST(Steerer, HoldsBytesUndecidedAndThenSettlesThem) {
  for (const Standard& standard : Examples()) {
    for (const bool carry : {false, true}) {
      SCOPED_TRACE(standard.info().name);
      Steerer open(standard, Entries(standard, 1), 1);
      if (open.encoder().range() == 0) continue;
      ASSERT_TRUE(open.Hold(300, Steerer::RunEnd::kOpen));
      EXPECT_GE(open.encoder().UndecidedBytes(), 300);
      Steerer settled(standard, Entries(standard, 1), 1);
      ASSERT_TRUE(settled.Hold(300, carry ? Steerer::RunEnd::kCarry : Steerer::RunEnd::kNoCarry));
      EXPECT_LT(settled.encoder().UndecidedBytes(), 3);
      // These two stuff their output after each ff, so their runs look otherwise.
      if (standard.info().name == "qm" || standard.info().name == "mq") continue;
      EXPECT_GE(LongestRun(settled.encoder().Finish(), carry ? 0x00 : 0xFF), 298);
    }
  }
}

// The decoder's first register is the code less `low`: 0 on a boundary, and range - 1 just below.
TEST(Steerer, PutsTheCodeOnABoundaryOrJustBelow) {
  for (const char* name : {"vp8", "lzma", "cabac", "ffv1"}) {
    for (const Steerer::Side side : {Steerer::Side::kOn, Steerer::Side::kJustBelow}) {
      const Standard standard(name);
      Steerer steerer(standard, Entries(standard, 2), 2);
      steerer.Wander(50);
      ASSERT_TRUE(steerer.Touch(side, 64));
      const Bytes bytes = steerer.encoder().Finish();
      StepDecoder decoder(standard, steerer.steps(), bytes);
      const uint64_t touched = 50 + (steerer.symbols().size() - 50) / 4;
      for (uint64_t i = 0; i < touched; ++i) decoder.Decode(steerer.steps().IndexAt(i));
      const std::vector<Register> registers = decoder.Registers();
      EXPECT_EQ(registers[0].value, side == Steerer::Side::kOn ? 0 : registers[1].value - 1)
          << name;
    }
  }
}

// The boundary is now and then the very end of the lower part, which is a way to settle it too.
TEST(Steerer, CanAlwaysSettleARunBelowItsBoundary) {
  const Standard vp8("vp8");
  for (uint64_t seed = 0; seed < 600; ++seed) {
    Steerer steerer(vp8, {.tables = {{100, 156}}}, seed);
    if (steerer.Hold(0, Steerer::RunEnd::kOpen))
      ASSERT_TRUE(steerer.Release(Steerer::RunEnd::kNoCarry)) << seed;
  }
}

TEST(Steerer, TouchesABoundaryForNoLongerThanItIsAsked) {
  const Standard cabac("cabac");
  Steerer steerer(cabac, Entries(cabac, 2), 2);
  ASSERT_TRUE(steerer.Touch(Steerer::Side::kOn, 0));
  EXPECT_EQ(steerer.symbols().size(), 1);
}

TEST(Steerer, CoversEveryReachableItemAndNoOther) {
  for (const Standard& standard : Examples()) {
    Steerer steerer(standard, Entries(standard, 3), 3);
    EXPECT_TRUE(steerer.Cover(2)) << standard.info().name;
    steerer.Wander(20'000);
    for (size_t item = 0; item < standard.items().size(); ++item) {
      EXPECT_EQ(steerer.uses()[item] > 0, standard.items()[item].reachable)
          << standard.info().name << ": " << standard.items()[item].name;
    }
  }
}

TEST(Stepper, BothHalvesCiteARuleAndKeepTheSameContexts) {
  for (const Standard& standard : Examples()) {
    Steerer steerer(standard, Entries(standard, 4), 4);
    steerer.Wander(2000);
    const Bytes bytes = steerer.encoder().Finish();
    StepEncoder encoder(standard, steerer.steps());
    StepDecoder decoder(standard, steerer.steps(), bytes);
    for (const uint32_t entry : steerer.steps().indexes) {
      encoder.Encode(entry, decoder.Decode(entry));
      ASSERT_FALSE(decoder.last().rules.empty()) << standard.info().name;
      ASSERT_FALSE(encoder.last().rules.empty()) << standard.info().name;
      ASSERT_EQ(encoder.StateOf(entry), decoder.StateOf(entry)) << standard.info().name;
    }
  }
}

bool Reads(const Standard& standard, const Steerer& message, const Bytes& bytes) {
  try {
    StepDecoder decoder(standard, message.steps(), bytes);
    for (size_t i = 0; i < message.symbols().size(); ++i) {
      if (decoder.Decode(message.steps().IndexAt(i)) != message.symbols()[i]) return false;
    }
    return true;
  } catch (const InvalidStream&) {
    return false;
  }
}

// A coder with the same wrong entry in both halves passes any round trip, but not this.
TEST(Steerer, OneCoveringStreamIsMisreadWithAnyOneEntryOffByOne) {
  for (const Standard& standard : Examples()) {
    Steerer steerer(standard, Entries(standard, 5), 5);
    ASSERT_TRUE(steerer.Cover(4));
    const Bytes bytes = steerer.encoder().Finish();
    ASSERT_TRUE(Reads(standard, steerer, bytes));
    const CoverageItem* item = standard.items().data();
    for (uint32_t id = 0; id < standard.rules().tables.size(); ++id) {
      const StandardTable& table = standard.rules().tables[id];
      for (uint32_t index = 0; index < table.values.size(); ++index, ++item) {
        for (const uint32_t value : {table.values[index] - 1, table.values[index] + 1}) {
          if (value < table.min || value > table.max) continue;
          EXPECT_EQ(Reads(standard.Altered(id, index, value), steerer, bytes), !item->reachable)
              << standard.info().name << ": " << item->name << " = " << value;
        }
      }
    }
  }
}

}  // namespace
}  // namespace acref::reference
