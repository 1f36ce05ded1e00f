// Corners of cabac, av1, opus, qm, mq and rans that random messages and the oracles do not reach.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "reference/standards/steerer.h"
#include "spec/error.h"
#include "spec/standards/cabac_states.h"

namespace acref::reference {
namespace {

// AV1-8, OPUS-8, QM-9, MQ-11, RANS-6. In a random message the errors of rounding cancel. When one
// step is repeated they add up, so a share that is too narrow shows.
TEST(Corners, TheBoundHoldsWhenOneStepIsRepeated) {
  for (const char* name : {"av1", "opus", "qm", "mq", "rans", "rans:bits=64"}) {
    const Standard standard(name);
    Steps steps = DrawEntries(standard.engine(), standard.engine().limits(), 24, 1);
    for (uint32_t entry = 0; entry < steps.tables.size(); ++entry) {
      steps.indexes.assign(1000, entry);
      for (const WideSymbol symbol : {uint64_t{0}, steps.AlphabetOf(entry) - 1}) {
        if (!steps.Allows(entry, symbol)) continue;
        const std::vector<WideSymbol> symbols(1000, symbol);
        EXPECT_TRUE(standard.Measure(steps, symbols)
                        .bound.Holds(8 * standard.Encode(steps, symbols).size()))
            << name << ", entry " << entry << ", symbol " << symbol;
      }
    }
  }
}

// AV1-6. No oracle checks this, since the libraries do so outside their symbol decoders.
TEST(Corners, EveryAv1EndingHasItsTrailingBit) {
  const Standard av1("av1");
  Steerer steerer(av1, DrawEntries(av1.engine(), av1.engine().limits(), 20, 1), 1);
  int higher = 0;
  for (int i = 0; i < 300; ++i, steerer.Wander(1)) {
    const uint64_t n = steerer.encoder().ShiftedBits();
    for (const Ending& ending : av1.info().endings) {
      const Bytes bytes = steerer.encoder().Finish(ending.name);
      ASSERT_EQ(bytes.at(n / 8) % (256 >> n % 8), 128 >> n % 8);
      ASSERT_EQ(Bytes(bytes.begin() + n / 8 + 1, bytes.end()), Bytes(bytes.size() - n / 8 - 1));
    }
    higher += steerer.encoder().Finish("highest") != steerer.encoder().Finish() ? 1 : 0;
  }
  EXPECT_GT(higher, 30);
}

// MQ-5. A search found these decisions, whose last one makes C exactly 2^27 as a byte goes out.
TEST(Corners, MqCarriesWhenNothingButTheCarryIsSet) {
  constexpr uint64_t kDecisions = 0xE000086564426572;
  std::vector<WideSymbol> symbols(64);
  for (size_t i = 0; i < symbols.size(); ++i) symbols[i] = kDecisions >> i & 1;
  Steps steps;
  steps.Add(StepForm::Adaptive(2));
  const Standard mq("mq");
  EXPECT_EQ(mq.Decode(steps, mq.Encode(steps, symbols), symbols.size()), symbols);
}

// CABAC-9. A share that is too wide only loosens the bound, so no stream shows it.
TEST(Corners, TheLeastShareOfCabacIsThatOfSomeRange) {
  for (uint32_t state = 0; state <= 62; ++state) {
    double least = 1;
    for (uint32_t range = 256; range < 512; ++range)
      least = std::min(least, 1.0 * kCabacStates.at(state).lps_range.at(range / 64 - 4) / range);
    Steps steps;
    steps.Add(StepForm::Adaptive(2, {state, 0}));
    const Share share = StepEncoder(Standard("cabac"), steps).Try(0, 1).effects.shares.at(0);
    EXPECT_DOUBLE_EQ(static_cast<double>(share.least.above) / share.least.below, least) << state;
  }
}

// STD-6 and FFV1-7. No stream depends on an ideal probability, so no comparison of bytes shows it.
// av1 is left out, because it counts an empty part as 1.
TEST(Corners, TheIdealProbabilitiesOfAContextSumTo1) {
  for (const char* name : {"lzma", "cabac", "qm", "mq", "ffv1"}) {
    const Standard standard(name);
    std::mt19937_64 random(1);
    for (int i = 0; i < 50; ++i) {
      Steps steps;
      steps.Add(DrawContext(standard.engine(), 2, random));
      double sum = 0;
      for (const WideSymbol symbol : {0, 1}) {
        const Fraction ideal =
            StepEncoder(standard, steps).Try(0, symbol).effects.shares.at(0).ideal;
        sum += static_cast<double>(ideal.above) / static_cast<double>(ideal.below);
      }
      ASSERT_DOUBLE_EQ(sum, 1) << name;
    }
  }
}

// RANS-5.
TEST(Corners, ARansStreamIsInvalidIfCutAnywhere) {
  for (const char* name : {"rans", "rans:bits=64"}) {
    const Standard rans(name);
    Steerer steerer(rans, DrawEntries(rans.engine(), rans.engine().limits(), 20, 1), 1);
    steerer.Wander(100);
    for (Bytes bytes = steerer.encoder().Finish(); !bytes.empty();) {
      bytes.pop_back();
      EXPECT_THROW((void)rans.Decode(steerer.steps(), bytes, 100), InvalidStream);
    }
  }
}

// Debian has no coder with the 64-bit layout. The size and the first state are those that
// rans64.h of ryg_rans gave for the same slices.
TEST(Corners, WideRansWritesWhatRygRansWrote) {
  std::mt19937_64 random(1);
  Steps steps;
  std::vector<WideSymbol> symbols(20'000, 1);
  for (size_t i = 0; i < symbols.size(); ++i) {
    const uint64_t total = uint64_t{1} << random() % 32;
    const uint64_t frequency = 1 + random() % total;
    const uint64_t start = random() % (total - frequency + 1);
    steps.indexes.push_back(steps.Add(Table{start, frequency, total - start - frequency}));
  }
  const Bytes bytes = Standard("rans:bits=64").Encode(steps, symbols);
  ASSERT_EQ(bytes.size(), 3304);
  EXPECT_EQ(Bytes(bytes.begin(), bytes.begin() + 8),
            Bytes({0x82, 0x7E, 0x26, 0x7B, 0xB0, 0x25, 0x0A, 0x00}));
}

}  // namespace
}  // namespace acref::reference
