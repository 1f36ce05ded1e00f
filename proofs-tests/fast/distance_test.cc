// How far the integers of `improved` are from the real-valued rule on real files (IMPROVED-14).
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cmath>
#include <cstdlib>
#include <utility>
#include <vector>

#include "fast/coder.h"
#include "io/file.h"
#include "reference/length.h"
#include "reference/real_improved.h"

namespace acref {
namespace {

// The percentages are those that docs/codecs-ding.md quotes.
TEST(Improved, RegressionOfTheDistanceFromTheRealRuleOnTheCorpus) {
  const char* const folder = std::getenv("ACREF_DATA");
  ASSERT_NE(folder, nullptr) << "set ACREF_DATA to the folder of the public test data";
  for (const auto& [model, percent] :
       {std::pair{"improved", 0.0008},
        {"improved:start=exponential,kernel=rectangular,growth=linear", 0.0001},
        {"improved:kernel=triangular,growth=none", 0.0002},
        {"improved:start=gaussian,kernel=exponential,order=1,mutual=0.5,local=1.05", 0.0002},
        {"improved:kernel=normalised,step=80,ratio=1.02,least=0.01,limit=100000", 0.0001}}) {
    const Plan plan = MakePlan(model, "range");
    double worst = 0;
    for (const char* name : {"a.txt", "aaa.txt", "alice29.txt", "book1", "geo", "kennedy.xls",
                             "obj2", "paper1", "pic", "random.txt"}) {
      const Bytes file = io::ReadFile(fmt::format("{}/corpus/{}", folder, name));
      const std::vector<Symbol> symbols(file.begin(), file.end());
      const reference::Length length = reference::IdealLength(
          [&](const SliceSink& sink) { fast::ForEachSlice(plan, symbols, sink); });
      const double real = reference::RealImprovedBits(plan, symbols);
      worst = std::max(worst, std::abs(length.bits() / real - 1));
    }
    fmt::print("{:.4f}% at most: {}\n", 100 * worst, model);
    EXPECT_NEAR(100 * worst, percent, 0.00005) << model;
  }
}

}  // namespace
}  // namespace acref
