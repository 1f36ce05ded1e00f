// The `improved` model against its page, its reference and the paper's real-valued rule.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <string>
#include <vector>

#include "fast/coder.h"
#include "fast/processor.h"
#include "reference/coder.h"
#include "reference/length.h"
#include "reference/model.h"
#include "reference/models/improved_shapes.h"
#include "reference/real_improved.h"
#include "spec/catalog.h"

namespace acref {
namespace {

using Symbols = std::vector<Symbol>;

// A random walk with jumps, which visits both ends of the alphabet.
Symbols Walk(uint32_t alphabet, size_t count, uint32_t seed) {
  std::mt19937 random(seed);
  Symbols symbols;
  for (uint64_t at = 0; symbols.size() < count; symbols.push_back(at)) {
    at =
        (random() % 32 == 0 ? random() : at + uint64_t{3} * alphabet + random() % 7 - 3) % alphabet;
  }
  return symbols;
}

std::vector<Slice> FastSlices(const Plan& plan, const Symbols& symbols,
                              const std::vector<Context>& contexts = {}) {
  std::vector<Slice> slices;
  fast::ForEachSlice(plan, symbols, [&](Slice slice) { slices.push_back(slice); }, contexts);
  return slices;
}

// The table of context `asked` after these symbols in context 5, in whole counts.
Table TableAfter(const std::string& parameters, uint32_t alphabet, const Symbols& symbols,
                 Context asked = 5) {
  const auto model =
      reference::MakeModel(MakePlan("improved:fraction=0," + parameters, "", alphabet));
  model->SetContext(5);
  for (const Symbol symbol : symbols) model->Take(symbol);
  model->SetContext(asked);
  return model->Frequencies();
}

TEST(Improved, FalloffIsCloseToExp) {  // IMPROVED-3, IMPROVED-4, IMPROVED-5.
  for (const uint64_t sigma : {1, 20'000, 7'000'000, 1'000'000'000}) {
    for (const uint64_t alpha : {1, 500'000, 2'000'000, 16'000'000}) {
      for (const uint64_t scale : {1, 3, 255, 65535}) {
        for (uint64_t distance = 0; distance <= 65536; distance += 1 + distance / 3) {
          const double ratio = 1.0 * distance / scale;
          const double real = std::exp(-1e-6 * sigma * std::pow(ratio, 1e-6 * alpha));
          ASSERT_NEAR(0x1p-30 * reference::Falloff(sigma, alpha, distance, scale), real, 1e-6);
        }
      }
    }
  }
}

TEST(Improved, StartingTables) {  // IMPROVED-1, IMPROVED-6.
  EXPECT_EQ(TableAfter("start=gaussian,peak=1000,decay=0.5,centre=1,floor=2.5", 6, {}),
            (Table{607, 1000, 607, 135, 11, 3}));
  EXPECT_EQ(TableAfter("start=exponential,peak=1000,decay=1", 4, {}), (Table{1000, 368, 135, 50}));
  EXPECT_EQ(TableAfter("start=exponential,peak=1000,decay=1,limit=1000", 4, {}),
            (Table{500, 184, 68, 25}));
}

TEST(Improved, Kernels) {  // IMPROVED-7, IMPROVED-8.
  EXPECT_EQ(TableAfter("step=70,kernel=rectangular,mu=0.5", 10, {4}),
            (Table{1, 1, 11, 11, 11, 11, 11, 11, 11, 1}));
  EXPECT_EQ(TableAfter("step=120,kernel=triangular,mu=0.5", 10, {4}),
            (Table{1, 1, 1, 21, 41, 31, 21, 11, 1, 1}));
  EXPECT_EQ(TableAfter("step=120,kernel=triangular,mu=0.5,centre=9", 10, {5}),
            (Table{1, 1, 11, 21, 31, 41, 21, 1, 1, 1}));
  EXPECT_EQ(TableAfter("step=90,kernel=exponential,sigma=0.693147", 4, {1}),
            (Table{21, 41, 21, 11}));
  EXPECT_EQ(TableAfter("step=90,kernel=normalised,sigma=1.386294,alpha=1", 4, {2}),
            (Table{11, 21, 41, 21}));
  EXPECT_EQ(TableAfter("step=90,kernel=normalised", 3, {0}), (Table{91, 1, 1}));
}

TEST(Improved, StepsAndScaleDown) {  // IMPROVED-9, IMPROVED-10.
  EXPECT_EQ(TableAfter("step=10,growth=linear,slope=5", 3, {0, 1, 2}), (Table{11, 16, 21}));
  EXPECT_EQ(TableAfter("step=8,ratio=1.5", 3, {0, 1, 2}), (Table{9, 13, 19}));
  EXPECT_EQ(TableAfter("step=8,ratio=1.5,limit=22", 3, {0, 1, 2}), (Table{5, 7, 10}));
  EXPECT_EQ(TableAfter("step=8,growth=none,limit=24,floor=3", 3, {0, 1, 2}), (Table{6, 6, 11}));
}

TEST(Improved, MutualLearning) {  // IMPROVED-11.
  const std::string parameters = "step=100,mutual=0.5,reach=2";
  EXPECT_EQ(TableAfter(parameters, 2, {1}, 4), (Table{1, 51}));
  EXPECT_EQ(TableAfter(parameters, 2, {1}, 7), (Table{1, 26}));
  EXPECT_EQ(TableAfter(parameters, 2, {1}, 8), (Table{1, 1}));
}

TEST(Improved, LocalTableLeavesTheCountsAlone) {  // IMPROVED-12.
  EXPECT_EQ(TableAfter("step=9,growth=none,local=1.5", 3, {0, 1}), (Table{10, 15, 1}));
}

TEST(Improved, WithEverythingOffItIsAdaptive) {
  const Symbols symbols = Walk(40, 2000, 1);
  EXPECT_EQ(FastSlices(MakePlan("improved:growth=none,fraction=0,limit=99", "", 40), symbols),
            reference::Slices(MakePlan("adaptive:limit=100", "", 40), symbols));
}

TEST(Improved, DefaultsFitWhereverAdaptiveDoes) {  // IMPROVED-2.
  for (const std::string engine : {"range", "wnc:bits=4", "wnc:bits=12", "chevion:bits=12"}) {
    const uint64_t most = MaxTotal(MakeEngine(engine));
    for (const uint32_t alphabet : {1, 2, 3, 256, 1023, 2047, 65536}) {
      if (alphabet >= most) continue;
      const Plan plan = MakePlan("improved", engine, alphabet);
      const Symbols symbols = Walk(alphabet, 3000, alphabet);
      EXPECT_EQ(fast::Decode(plan, fast::Encode(plan, symbols).bytes, symbols.size()), symbols);
      EXPECT_EQ(MakePlan(plan.model.ToString(), engine, alphabet).model.values(),
                plan.model.values());
    }
  }
}

TEST(Improved, RefusalsNameWhatWouldWork) {  // IMPROVED-2.
  const std::vector<std::vector<std::string>> cases = {
      {"limit=256", "range", "use 257..1073741824"},
      {"limit=600,local=2", "wnc:bits=12", "use 257..512"},
      {"fraction=3", "wnc:bits=12", "use 0..1"},
      {"local=8", "wnc:bits=12", "pass a wider engine"},
      {"mu=0.5", "range", "kernel=rectangular or triangular"},
      {"centre=256", "range", "0..255"},
      {"step=301,limit=300", "range", "at most 300"},
      {"least=2", "range", "at most 1"},
  };
  for (const auto& each : cases) {
    try {
      MakePlan("improved:" + each[0], each[1]);
      ADD_FAILURE() << each[0];
    } catch (const Error& error) {
      EXPECT_NE(std::string(error.what()).find(each[2]), std::string::npos) << error.what();
    }
  }
}

// Values at the ends of each parameter's range, so that overflows would show.
std::string ExtremeSetting(std::mt19937& random, uint32_t alphabet) {
  const auto pick = [&](const std::vector<std::string>& choices) {
    return choices[random() % choices.size()];
  };
  std::string text = fmt::format("improved:centre={}", random() % alphabet);
  text += pick({"", ",start=gaussian,decay=0.000001", ",start=exponential,peak=1000000",
                ",start=gaussian,decay=1000", ",floor=7,least=0.000001"});
  text += pick({"", ",kernel=rectangular,mu=0.000001", ",kernel=triangular,mu=0.7",
                ",kernel=triangular,mu=1", ",kernel=exponential,sigma=0.000001,alpha=16",
                ",kernel=exponential,alpha=0.000001", ",kernel=normalised,sigma=1000,alpha=0.7",
                ",kernel=normalised"});
  text += pick({"", ",ratio=2", ",ratio=1", ",growth=none", ",growth=linear,slope=1000000"});
  text += pick({"", ",step=0.000001", ",step=1000000", ",step=30"});
  text += pick({"", ",limit=1073741824", fmt::format(",limit={}", alphabet + 1), ",fraction=0"});
  text += pick({"", ",mutual=1,reach=16", ",mutual=0.3"});
  return text + pick({"", ",local=64", ",local=3.999999"});
}

TEST(Improved, FastEqualsReferenceAtTheExtremes) {
  std::mt19937 random(2017);
  for (int tried = 0; tried < 300;) {
    const uint32_t alphabet =
        tried % 50 == 0 ? 65536 : std::vector{1, 2, 16, 17, 256, 300, 4097}[random() % 7];
    Plan plan;
    try {
      plan = MakePlan(ExtremeSetting(random, alphabet), "", alphabet);
    } catch (const Error&) {
      continue;
    }
    SCOPED_TRACE(fmt::format("{} on {}", plan.model.ToString(), alphabet));
    fast::UsePortableCode(++tried % 2 == 0);
    const Symbols symbols = Walk(alphabet, alphabet > 300 ? 25 : 200, tried);
    std::vector<Context> contexts;  // Around 0, so on both sides of where the numbers wrap.
    while (contexts.size() < symbols.size()) contexts.push_back(Context{random() % 6} - 3);
    ASSERT_EQ(FastSlices(plan, symbols, contexts), reference::Slices(plan, symbols, contexts));
    const Bytes bytes = fast::Encode(plan, symbols, contexts).bytes;
    ASSERT_EQ(fast::Decode(plan, bytes, symbols.size(), contexts), symbols);
  }
}

// Each symbol brings a new context, and a scale-down that changes thousands of its entries. With a
// table of its own for each, these would need 7 GB.
TEST(Improved, ContextsShareTheirStartAndItsHalves) {  // IMPROVED-13.
  const Plan plan = MakePlan(
      "improved:start=gaussian,decay=0.000001,centre=30000,floor=3,least=1,limit=400000,step="
      "300000,"
      "order=4",
      "", 65536);
  const Symbols symbols = Walk(65536, 30'000, 3);
  EXPECT_EQ(fast::Decode(plan, fast::Encode(plan, symbols).bytes, symbols.size()), symbols);
}

double Distance(const Plan& plan, const Symbols& symbols) {
  const std::vector<Slice> slices = FastSlices(plan, symbols);
  return std::abs(reference::IdealLength(SourceOf(slices)).bits() /
                      reference::RealImprovedBits(plan, symbols) -
                  1);
}

TEST(Improved, IsWithinAThousandthOfTheRealRule) {  // IMPROVED-14.
  for (const std::string& example : FindModel("improved").examples) {
    if (Setting::Parse(example).Has("fraction")) continue;
    for (const uint32_t alphabet : {2, 40, 256}) {
      EXPECT_LT(Distance(MakePlan(example, "", alphabet), Walk(alphabet, 20'000, 5)), 0.001)
          << example << " on " << alphabet;
    }
  }
  // The same wide kernel and small step each time: roundings must not add up (IMPROVED-8).
  EXPECT_LT(
      Distance(MakePlan("improved:kernel=rectangular,mu=0.5,growth=none", ""), Symbols(20'000, 97)),
      0.001);
  EXPECT_LT(Distance(MakePlan("improved:kernel=triangular", "", 65536), Walk(65536, 150, 5)),
            0.001);
  const Symbols symbols = Walk(256, 2000, 5);
  EXPECT_LT(Distance(MakePlan("improved:kernel=triangular,order=1", ""), symbols), 0.001);
  EXPECT_GT(Distance(MakePlan("improved:kernel=triangular,order=1,fraction=0", ""), symbols),
            0.001);
}

}  // namespace
}  // namespace acref
