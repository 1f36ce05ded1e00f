// Corners of av1, opus, qm, mq and rans that random messages and the oracles do not reach.
#include <gtest/gtest.h>

#include <random>

#include "reference/standards/steerer.h"
#include "spec/error.h"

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
