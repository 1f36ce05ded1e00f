// What the properties of every pair do not reach in `periodic`: its example, its limits, and
// messages long enough to refresh a large table.
#include <gtest/gtest.h>

#include <random>

#include "fast/coder.h"
#include "reference/coder.h"

namespace acref {
namespace {

// Half of the symbols are few and frequent; the rest fall anywhere.
std::vector<Symbol> Mixed(uint32_t alphabet, size_t count) {
  std::mt19937 random(alphabet);
  std::vector<Symbol> message(count);
  for (Symbol& symbol : message) {
    symbol = (random() % 2 == 0 ? random() : random() % 3 * (alphabet / 3 + 1)) % alphabet;
  }
  return message;
}

void ExpectAgreement(const Plan& plan, const std::vector<Symbol>& message) {
  SCOPED_TRACE(plan.model.ToString());
  const Bitstream stream = fast::Encode(plan, message);
  EXPECT_TRUE(stream == reference::Encode(plan, message));
  EXPECT_TRUE(fast::Decode(plan, stream.bytes, message.size()) == message);
}

// PERIOD-1, PERIOD-2, PERIOD-3, PERIOD-4.
TEST(Periodic, GivesTheTablesOfItsExample) {
  std::vector<Symbol> message(16, 1);
  message.resize(57, 2);
  std::vector<Slice> expected(16, {341, 341, 1024});
  expected.resize(36, {1019, 5, 1024});
  expected.resize(56, {296, 728, 1024});
  expected.push_back({125, 899, 1024});
  const Plan plan = MakePlan("periodic:total=1024,period=20,memory=1", "range", 3);
  EXPECT_EQ(reference::Slices(plan, message), expected);
  ExpectAgreement(plan, message);
}

TEST(Periodic, DefaultsFollowTheAlphabetAndTheEngine) {
  EXPECT_EQ(MakePlan("periodic", "range", 256).model.ToString(),
            "periodic:end=0,memory=4,order=0,period=1024,total=1048576");
  EXPECT_EQ(MakePlan("periodic", "range", 65536).model.ToString(),
            "periodic:end=0,memory=4,order=0,period=262144,total=268435456");
  EXPECT_EQ(MakePlan("periodic", "range", 2).model.Number("total"), 65536);
  EXPECT_EQ(MakePlan("periodic", "wnc:bits=16", 256).model.Number("total"), 16384);
}

// PERIOD-5.
TEST(Periodic, RefusesWhatIsOutsideItsRanges) {
  for (const char* model : {"periodic:total=1000", "periodic:total=128", "periodic:total=256,end=1",
                            "periodic:period=15", "periodic:period=1048577", "periodic:memory=7"}) {
    EXPECT_THROW(MakePlan(model, "range", 256), Error) << model;
  }
  EXPECT_THROW(MakePlan("periodic:total=32768", "wnc:bits=16", 256), Error);
  EXPECT_THROW(MakePlan("periodic", "wnc:bits=16", 65536), Error);
}

// PERIOD-5.
TEST(Periodic, AgreesAtTheEndsOfItsRanges) {
  for (const char* model : {"periodic:total=256,period=16", "periodic:total=2147483648,memory=6",
                            "periodic:period=1048576,memory=1", "periodic:order=2,end=1"}) {
    ExpectAgreement(MakePlan(model, "range", 256), Mixed(256, 20'000));
  }
  ExpectAgreement(MakePlan("periodic:period=1", "range", 3), Mixed(3, 500));
}

TEST(Periodic, RefreshesTheLargestTables) {
  ExpectAgreement(MakePlan("periodic:end=1", "range", 65536), Mixed(65536, 10'000));
  ExpectAgreement(MakePlan("periodic:order=1", "range", 1000), Mixed(1000, 10'000));
}

// A table for each of these contexts would take 30 GB.
TEST(Periodic, RareContextsNeedNoTable) {
  const Plan plan = MakePlan("periodic:order=2", "range", 65536);
  const std::vector<Symbol> message = Mixed(65536, 100'000);
  EXPECT_TRUE(fast::Decode(plan, fast::Encode(plan, message).bytes, message.size()) == message);
}

}  // namespace
}  // namespace acref
