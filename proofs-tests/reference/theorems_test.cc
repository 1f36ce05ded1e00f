// The papers' theorems against the models and engines that they are about.
#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "fast/coder.h"
#include "proofs-tests/fast/generators.h"
#include "reference/coder.h"
#include "reference/theorems/chevion.h"
#include "reference/theorems/masmoudi.h"
#include "reference/theorems/products.h"
#include "reference/theorems/zhu.h"

namespace acref::testing {
namespace {

using reference::AtMost;
using reference::DualSetBlock;
using reference::Equal;
using reference::FactorSink;
using reference::ProbabilityOf;
using reference::Product;

Plan AnyDualSet() {
  const uint32_t alphabet = AnyNumber(1, 60);
  const bool full = AnyNumber(0, 1) == 1;
  return MakePlan(std::string("dual-set:start=") + (full ? "full" : "empty") +
                      ",limit=" + std::to_string(AnyNumber(2, 90) + (full ? alphabet : 0)) +
                      ",threshold=" + std::to_string(AnyNumber(1, 2)),
                  "", alphabet);
}

// The WNC coder of Theorem 1: DSAC's counts at each block's start, 1 for each secondary symbol, no
// ESC.
Product WncWithTheSameCounts(const std::vector<DualSetBlock>& blocks) {
  return [&blocks](const FactorSink& multiply) {
    for (const DualSetBlock& block : blocks) {
      uint64_t total = block.Total() - 1 + block.secondary;
      const auto code = [&](uint64_t count, uint64_t occurrences) {
        while (occurrences-- > 0) multiply(count++, total++);
      };
      for (const DualSetBlock::Member& member : block.primary)
        code(member.count, member.occurrences);
      for (const uint64_t occurrences : block.promoted) code(1, occurrences);
    }
  };
}

// THM-1, THM-2.
TEST(Zhu, Equation5AndTheorem1AreExactIdentities) {
  Property(100, [] {
    const Plan plan = AnyDualSet();
    const std::vector<Symbol> message = AnyMessage(plan.alphabet, 500);
    const std::vector<Slice> slices = reference::Slices(plan, message);
    const std::vector<DualSetBlock> blocks = reference::DualSetBlocks(plan, message);
    const Product coded = ProbabilityOf(SourceOf(slices));
    Require(Equal(reference::BlockProbability(blocks), coded), "equation 5");
    Require(Equal(reference::Theorem1Saving(blocks),
                  reference::Quotient(WncWithTheSameCounts(blocks), coded)),
            "Theorem 1");
  });
}

TEST(Zhu, Theorem1IsNotAboutAnIndependentWncRun) {
  std::vector<Symbol> message;
  for (int i = 0; i < 400; ++i) message.push_back(i / 50 + i % 3);
  const Plan plan = MakePlan("dual-set:limit=64", "", 16);
  const std::vector<Slice> dual = reference::Slices(plan, message);
  const std::vector<Slice> wnc = reference::Slices(MakePlan("adaptive:limit=64", "", 16), message);
  const std::vector<DualSetBlock> blocks = reference::DualSetBlocks(plan, message);
  EXPECT_FALSE(
      Equal(reference::Theorem1Saving(blocks),
            reference::Quotient(ProbabilityOf(SourceOf(wnc)), ProbabilityOf(SourceOf(dual)))));
  EXPECT_THROW(reference::DualSetBlocks(MakePlan("dual-set:esc=2", ""), message), Error);
}

// THM-3.
TEST(Zhu, Theorem2HoldsBlockByBlockWithBinomialsButNotWithFractions) {
  int small_blocks = 0;
  int broken_by_fractions = 0;
  Property(100, [&] {
    const Plan plan = AnyDualSet();
    for (const DualSetBlock& block :
         reference::DualSetBlocks(plan, AnyMessage(plan.alphabet, 500))) {
      const std::span one(&block, 1);
      const Product probability = reference::BlockProbability(one);
      Require(AtMost(reference::Theorem2Upper(one), probability), "the upper bound");
      Require(AtMost(probability, reference::Theorem2Lower(one)), "the lower bound");
      small_blocks += block.primary.size() + 1 < 3 ? 1 : 0;
      const uint64_t k = block.primary.size() + block.promoted.size() - 1;
      const uint64_t n = block.Total() - 1 + block.Size();
      const Product misread = [&](const FactorSink& multiply) {
        reference::Theorem2Lower(one)(multiply);
        for (uint64_t i = 1; i <= k; ++i) multiply(i, n + i);
        multiply(n + k, k);
      };
      broken_by_fractions += k > 0 && !AtMost(probability, misread) ? 1 : 0;
    }
  });
  EXPECT_GT(small_blocks, 0);
  EXPECT_GT(broken_by_fractions, 0);
}

// The paper gives 0.64 bits a symbol, but not T, B or how often the five promoted symbols occur.
TEST(Zhu, TheWorkedExampleDependsOnWhatItLeavesOut) {
  const auto saving = [](uint64_t occurrences) {
    const DualSetBlock block{
        {{511, 512 - 5 * occurrences}}, std::vector<uint64_t>(5, occurrences), 450};
    return reference::MinusLog2(reference::Theorem1Saving({&block, 1})).bits() / 512;
  };
  EXPECT_NEAR(saving(1), 0.60, 0.005);
  EXPECT_NEAR(saving(10), 0.56, 0.005);
}

// THM-4, THM-5.
TEST(Masmoudi, FormulaAndProposition) {
  Property(100, [] {
    const std::vector<Symbol> message = AnyMessage(AnyNumber(1, 30), 300);
    const Plan plan = MakePlan("last-occurrence", "exact", 30);
    const std::vector<Slice> slices = reference::Slices(plan, message);
    Require(Equal(reference::LastOccurrenceProbability(message), ProbabilityOf(SourceOf(slices))),
            "the formula is the model's probability");
    const reference::MasmoudiSummary summary = reference::SummariseMasmoudi(message);
    Require(summary.never_longer && summary.last_occurrence_bits <= summary.static_bits,
            "never longer than static");
    Require(reference::Encode(plan, message).bits <= summary.last_occurrence_bits,
            "the length formula");
    uint64_t tables = 0;
    for (size_t i = 0; i < slices.size(); ++i)
      tables += i == 0 || slices[i].total != slices[i - 1].total ? 1 : 0;
    Require(tables <= plan.alphabet - 1, "at most N - 1 tables");
  });
}

TEST(Masmoudi, ThePropositionIsNotStrictForOneSymbol) {
  const std::vector<Symbol> same = {4, 4, 4};
  const std::vector<Symbol> mixed = {0, 1, 1};
  EXPECT_TRUE(
      Equal(reference::StaticProbability(same), reference::LastOccurrenceProbability(same)));
  EXPECT_FALSE(
      AtMost(reference::LastOccurrenceProbability(mixed), reference::StaticProbability(mixed)));
}

// For 0 1 2 3 the totals are 4, 3, 2; dropping only the last finished symbol would give 4, 3, 3.
TEST(Masmoudi, Equation10DropsEveryFinishedSymbol) {
  const std::vector<Symbol> message = {0, 1, 2, 3};
  EXPECT_TRUE(Equal(reference::LastOccurrenceProbability(message),
                    [](const FactorSink& multiply) { multiply(1, 24); }));
}

// THM-7.
TEST(Chevion, Equation14GivesBothTablesButForTheLastCell) {
  for (const auto [symbols, percent] : reference::kChevionUniformTable)
    EXPECT_NEAR(reference::ChevionUniformPercent(symbols), percent, 0.0005);
  for (const auto [p, percent] : reference::kChevionBinaryTable)
    EXPECT_NEAR(reference::ChevionBinaryPercent(p), p == 0.475 ? 1.008 : percent, 0.0005);
}

// THM-6: equation 5 is the divergence (3) of the shares (4), and equation 6 bounds it.
TEST(Chevion, Equation5IsTheDivergenceAndEquation6BoundsIt) {
  Property(100, [] {
    const double ratio = 1 + static_cast<double>(AnyNumber(0, 333)) / 1000;
    const auto symbols = static_cast<double>(AnyNumber(2, 300));
    const double last =
        1 / symbols + (1 - 1 / symbols) * static_cast<double>(AnyNumber(0, 99)) / 100;
    const double divergence =
        (1 - last) * std::log2(ratio) + last * std::log2(last / (1 - (1 - last) / ratio));
    Require(std::abs(reference::ChevionExcess(ratio, last) - divergence) < 1e-12, "equation 5");
    Require(divergence <= reference::ChevionExcessBound(ratio, symbols) + 1e-12, "equation 6");
  });
}

// THM-8.
TEST(Chevion, TheRunBoundHoldsAndIsTighterThanTheGeneralOne) {
  Property(100, [] {
    const Plan plan =
        MakePlan("adaptive", "chevion:bits=" + std::to_string(AnyNumber(12, 32)), AnyNumber(1, 60));
    const std::vector<Symbol> message = AnyMessage(plan.alphabet, 500);
    const std::vector<Slice> slices = reference::Slices(plan, message);
    const uint64_t bound = reference::ChevionRunBound(plan.engine, SourceOf(slices));
    Require(fast::Encode(plan, message).bits <= bound, "the run bound holds");
    Require(bound <= reference::LengthBound(plan.engine, SourceOf(slices)).most,
            "and is the tighter");
  });
}

// Uniform symbols in 16-bit registers, with each half probability rounded down. A then falls into
// a short cycle, which is far from uniform and depends on that rounding.
TEST(Chevion, ARealRunCanExceedEquation14) {
  const auto percent = [](uint32_t symbols) {
    std::mt19937 random(1991);
    std::vector<Symbol> message(100'000);
    for (Symbol& symbol : message) symbol = random() % symbols;
    Table halves(symbols, 32768 / symbols);
    halves.back() += 32768 % symbols;
    const Plan plan = WithCounts(MakePlan("static", "chevion:bits=16", symbols), halves);
    return 100 *
           (static_cast<double>(fast::Encode(plan, message).bits) / 100'000 / std::log2(symbols) -
            1);
  };
  EXPECT_NEAR(percent(12), 5.3, 0.1);
  EXPECT_NEAR(percent(52), 3.9, 0.1);
  EXPECT_NEAR(percent(32), 0, 0.1);
}

}  // namespace
}  // namespace acref::testing
