// What the properties leave out of fast/table_coder.h.
#include "fast/table_coder.h"

#include <gtest/gtest.h>

namespace acref::testing {
namespace {

// RANGE-5. The gap at the top of the width has the target `total`.
TEST(TableDecoder, NeverGivesATargetOfTheTotal) {
  const Bytes ones(8, 0xFF);
  EXPECT_THROW(fast::TableDecoder(ones, "range").Target(3), InvalidStream);
}

TEST(TableDecoder, RefusesASliceThatHoldsTheTargetButPassesTheTotal) {
  const Bytes zeros(8);
  fast::TableDecoder decoder(zeros, "range");
  ASSERT_EQ(decoder.Target(3), 0);
  EXPECT_THROW(decoder.Consume({0, 4, 3}), Error);
}

}  // namespace
}  // namespace acref::testing
