// The kit as a library: the GoogleTest header, steering, and the scheduling of a slow coder.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <utility>

#include "conformance/cases/fork.h"
#include "conformance/cases/ladder.h"
#include "conformance/gtest.h"
#include "proofs-tests/conformance/zoo/specimen.h"
#include "reference/coder.h"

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

// Leaves only the gaps that kQuick itself makes.
std::vector<Gap> OtherGaps(Report report) {
  std::erase_if(report.gaps, [](const Gap& gap) {
    return gap.remedy.find("`rounds`") != std::string::npos ||
           gap.remedy.find("`long_cases`") != std::string::npos;
  });
  return report.gaps;
}

// PROTO-5: a case outside the hello would be left out, with a gap that says so.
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
      EXPECT_TRUE(report.passed() && report.notes.empty() && OtherGaps(report).empty())
          << ToText(report);
    }
  }
}

// PROTO-4, PROTO-13, PROTO-15.
TEST(Check, StaysInsideAnyMixOfFormsAndLimits) {
  for (uint64_t seed = 0; seed < 120; ++seed) {
    Random random({seed});
    Hello hello = {.max_total = random.Pick<uint64_t>({2048, 4000, 65536}),
                   .min_alphabet = random.Pick({1U, 1U, 2U, 5U}),
                   .power_of_two_totals = random.OneIn(2),
                   .zero_frequencies = random.OneIn(2),
                   .changing_tables = !random.OneIn(4),
                   .past_end = PastEnd::kAny,
                   .steps = {},
                   .min_frequency = random.Pick<uint64_t>({1, 1, 31}),
                   .certain_symbols = random.OneIn(2),
                   .same_alphabet = random.OneIn(3),
                   .min_symbols = random.Pick<uint64_t>({0, 0, 1, 70}),
                   .max_contexts = random.Pick({1U, 3U, 4096U}),
                   .max_bits = random.Pick({1U, 8U, 32U}),
                   .float_bits = random.Pick({16U, 32U, 64U}),
                   .min_probability = random.Pick<std::optional<double>>({{}, 1e-3, 1e-9}),
                   .reuse = random.OneIn(2)};
    hello.max_alphabet = std::max(hello.min_alphabet, random.Pick({2U, 5U, 300U, 2000U}));
    for (uint64_t kind = 0, chosen = random.Between(1, 31); kind < 5; ++kind) {
      if ((chosen == 8 ? 9 : chosen) >> kind & 1)
        hello.steps.push_back(static_cast<StepKind>(kind));
    }
    const Report report = Check(
        *zoo::MakeCoder({"any", zoo::CarryBack(64, 1, true), hello}),
        {.seed = seed, .seconds = 600, .rounds = hello.steps.size(), .long_cases = seed % 12 == 0});
    const auto unfitted = [](const Gap& gap) {
      return gap.cause.find("fitted") != std::string::npos;
    };
    EXPECT_TRUE(report.passed() && std::ranges::none_of(report.gaps, unfitted))
        << seed << ToText(report);
  }
}

TEST(Check, KeepsANarrowCoderWithin16Bits) {
  class Narrow final : public Coder {
    [[nodiscard]] Hello hello() const override {
      return {.max_total = 1 << 24, .max_alphabet = 1 << 20, .max_bits = 32};
    }
    Bytes Encode(const Steps& /*steps*/, std::span<const Symbol> /*symbols*/) override {
      return {};
    }
    std::vector<Symbol> Decode(const Steps& /*steps*/, std::span<const uint8_t> /*bytes*/,
                               uint64_t /*count*/) override {
      return {};
    }
  };
  const Hello hello = HelloOf(Narrow());
  EXPECT_EQ(std::pair(hello.max_alphabet, hello.max_bits), std::pair(65536U, 16U));
}

TEST(Check, KeepsAWideCaseWholeAndReplaysIt) {
  zoo::Specimen specimen = {"",
                            zoo::CarryBack(64, 4, true),
                            {.max_total = 1 << 24, .max_alphabet = 1 << 17},
                            zoo::Fault::kSymbolsIn16Bits};
  const Failure failure =
      Check(*zoo::MakeCoder(specimen), {.seconds = 600, .rounds = 1, .fail_fast = true})
          .failures.at(0);
  EXPECT_GE(std::ranges::max(CaseOf(failure).trial.message.symbols), 65536U);
  EXPECT_EQ(failure.missing_key.value().value, "65536");
  EXPECT_FALSE(Replay(*zoo::MakeCoder(specimen), failure).passed());
  specimen.fault = zoo::Fault::kNone;
  EXPECT_TRUE(Replay(*zoo::MakeCoder(specimen), failure).passed());
}

// PROTO-17.
TEST(Check, TakesARefusalToGoOnForAGap) {
  const Report report =
      Check(*zoo::MakeCoder({"", zoo::CarryCounted(), {.reuse = true}, zoo::Fault::kReuseRefused}),
            kQuick);
  EXPECT_TRUE(report.passed());
  EXPECT_EQ(OtherGaps(report).at(0).group, "several messages");
}

TEST(Conforms, CountsAGapOnlyWhenStrict) {
  const std::unique_ptr<Coder> coder = zoo::MakeCoder({"", zoo::CarryCounted(), {}});
  CheckOptions options = kQuick;
  options.strict = true;
  EXPECT_TRUE(Conforms(*coder, kQuick));
  EXPECT_FALSE(Conforms(*coder, options));
  EXPECT_TRUE(Conforms(*coder, {.seconds = 600, .strict = true}));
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

// A range coder that counts for itself how many bytes were undecided, and how each such run ended.
class Witness final : public Coder {
 public:
  [[nodiscard]] Hello hello() const override { return {.max_total = 65536}; }

  Bytes Encode(const Steps& steps, std::span<const Symbol> symbols) override {
    const std::vector<Slice> slices =
        reference::SlicesOfTables(steps.tables, steps.indexes, symbols);
    uint64_t low = 0;
    uint64_t width = UINT32_MAX;
    uint64_t undecided = 0;
    for (const Slice& slice : slices) {
      low += width / slice.total * slice.start;
      width = width / slice.total * slice.frequency;
      if (const bool carry = low > UINT32_MAX; carry || low + width <= uint64_t{1} << 32)
        longest[carry ? 1 : 0] = std::max(longest[carry ? 1 : 0], std::exchange(undecided, 0));
      for (low %= uint64_t{1} << 32; width < 1 << 24; width <<= 8, low = low % (1 << 24) << 8)
        ++undecided;
    }
    return coder_->Encode(steps, symbols);
  }

  std::vector<Symbol> Decode(const Steps& steps, std::span<const uint8_t> bytes,
                             uint64_t count) override {
    return coder_->Decode(steps, bytes, count);
  }

  std::array<uint64_t, 2> longest = {};

 private:
  std::unique_ptr<Coder> coder_ = zoo::MakeCoder({"", zoo::CarryCounted(), {}});
};

TEST(Check, ReportsNoRunLongerThanTheEncoderHad) {
  Witness witness;
  const Report report = Check(witness, {.seconds = 600, .rounds = 1});
  EXPECT_EQ(std::pair(report.longest_without_carry, report.longest_with_carry),
            std::pair(uint64_t{100'000}, uint64_t{100'000}));
  EXPECT_GE(std::ranges::min(witness.longest), 100'000U);
}

TEST(Fork, IsAsDeepAsTheRunsOnBothSides) {
  EXPECT_EQ(ForkOf({7, 4, 0xff, 0xff, 0xff, 9}, {7, 5, 0, 0, 0, 0}).depth, 3U);
  EXPECT_EQ(ForkOf({5, 7, 0, 0, 0, 0, 1}, {4, 7, 0xff, 0xff, 0xff, 0xff, 2}).depth,
            4U);  // In words.
  EXPECT_EQ(ForkOf({4, 0xff, 0, 0xff, 0, 0xff, 0, 3}, {5, 0, 0, 0, 8}).depth,
            3U);                                                                 // With stuffing.
  EXPECT_EQ(ForkOf({4, 0xff, 0xff, 0xff, 1}, {4, 0xff, 0xff, 0, 1}).depth, 3U);  // A lost carry.
  // A run on one side alone may only be low resting on the boundary.
  EXPECT_EQ(ForkOf({5, 0, 0, 0, 0, 1}, {5, 0, 0, 0, 0, 2}).depth, 0U);
  EXPECT_EQ(ForkOf({4, 1, 2, 3}, {5, 0, 0, 0}).depth, 0U);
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
