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

}  // namespace
}  // namespace acref::testing
