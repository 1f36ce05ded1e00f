// The kit as a library: the GoogleTest header, steering, and the scheduling of a slow coder.
#include <gtest/gtest.h>

#include <algorithm>

#include "conformance/cases/ladder.h"
#include "conformance/cases/steer_alone.h"
#include "conformance/gtest.h"
#include "proofs-tests/conformance/zoo/specimen.h"
#include "reference/coder.h"
#include "reference/engine.h"

namespace acref::conformance {
namespace {

const CheckOptions kQuick = {.seconds = 600, .rounds = 2, .long_cases = false};

TEST(Conforms, PassesACorrectCoderAndExplainsAFaultyOne) {
  zoo::Specimen specimen = {"mine", zoo::Bitwise(32), {.max_total = 65536}};
  EXPECT_TRUE(Conforms(*zoo::MakeCoder(specimen), kQuick));
  specimen.fault = zoo::Fault::kCounterOf8Bits;
  const testing::AssertionResult result = Conforms(*zoo::MakeCoder(specimen), kQuick);
  EXPECT_FALSE(result);
  EXPECT_NE(std::string(result.message()).find("pending: "), std::string::npos);
}

// PROTO-5: a case outside the hello would be left out, with a note that says so.
TEST(Check, StaysInsideAnyHello) {
  for (const uint64_t total : {uint64_t{2}, uint64_t{3}, uint64_t{17}, uint64_t{256},
                               uint64_t{65535}, uint64_t{1} << 50}) {
    for (uint32_t flags = 0; flags < 16; ++flags) {
      const Hello hello = {.min_total = flags >= 12 ? total / 2 : 1,
                           .max_total = total,
                           .max_alphabet = 2 + flags % 3 * flags,
                           .power_of_two_totals = (flags & 1) != 0,
                           .zero_frequencies = (flags & 2) != 0,
                           .changing_tables = (flags & 4) != 0};
      const Report report =
          Check(*zoo::MakeCoder({"any", zoo::CarryBack(64, 1, false), hello}), kQuick);
      EXPECT_TRUE(report.passed() && report.notes.empty()) << ToText(report);
    }
  }
}

TEST(Check, GivesTheSameFailureForTheSameSeed) {
  const auto failure = [](uint64_t seed) {
    const zoo::Specimen specimen = {
        "", zoo::CarryBack(32, 1, false), {}, zoo::Fault::kCarryFourBytes};
    return Check(*zoo::MakeCoder(specimen), {.seed = seed, .seconds = 600, .fail_fast = true})
        .failures.at(0)
        .seen.encoded;
  };
  EXPECT_EQ(failure(1), failure(1));
  EXPECT_NE(failure(1), failure(2));
}

// Seen from inside the reference: the first and the last entry after a cut would differ from the
// run's first byte on, so nothing of the run has been decided.
TEST(Steer, ReallyHoldsTheIntervalAstride) {
  for (const char* engine : {"range", "wnc:bits=12", "wnc", "chevion"}) {
    for (const bool carry : {true, false}) {
      const std::optional<Message> message =
          Steer(*ReferenceCoder(engine), {.run = 3000, .carry = carry}, 1);
      ASSERT_TRUE(message) << engine;
      std::vector<Slice> low = reference::SlicesOfTables(message->steps.tables,
                                                         message->steps.indexes, message->symbols);
      low.resize(low.size() * 9 / 10);
      std::vector<Slice> high = low;
      low.insert(low.end(), 80, {0, 1, 2});
      high.insert(high.end(), 80, {1, 1, 2});
      const Bytes below = reference::EncodeSlices(MakeEngine(engine), SourceOf(low)).bytes;
      const Bytes above = reference::EncodeSlices(MakeEngine(engine), SourceOf(high)).bytes;
      EXPECT_GT(below.size(), 2500U);
      EXPECT_LT(std::ranges::mismatch(below, above).in1 - below.begin(), 12) << engine;
    }
  }
}

TEST(Steer, DoesNotClaimToHoldACarrylessCoder) {
  EXPECT_FALSE(
      Steer(*zoo::MakeCoder({"", zoo::Carryless(), {.max_total = 65536}}), {.run = 100}, 1));
}

TEST(Ladder, ReachesTheTopOnlyWhileThereIsTime) {
  const auto always = [](uint64_t /*size*/) { return true; };
  EXPECT_EQ(Ladder(60, [] { return 1e9; }).Climb(100'000, always), 100'000U);
  EXPECT_EQ(Ladder(60, [] { return -1.0; }).Climb(100'000, always), 60U);
  EXPECT_EQ(Ladder(60, [] { return 1e9; }).Climb(100'000, [](uint64_t size) { return size < 100; }),
            60U);
}

}  // namespace
}  // namespace acref::conformance
