// Checks a C++ coder in-process, from GoogleTest (docs/check.md):
//
//   class Mine : public acref::conformance::Coder { ... hello, Encode and Decode ... };
//   TEST(Mine, Conforms) {
//     Mine coder;
//     EXPECT_TRUE(acref::conformance::Conforms(coder));
//   }
//
// Any exception from the coder counts as an error reply. Nothing contains a crash or a hang here;
// for that, write an adapter.
#ifndef ACREF_CONFORMANCE_GTEST_H_
#define ACREF_CONFORMANCE_GTEST_H_

#include <gtest/gtest.h>

#include "conformance/check.h"
#include "conformance/coder.h"

namespace acref::conformance {

// On failure, the message is the report that `acref check` would print.
inline testing::AssertionResult Conforms(Coder& coder, const CheckOptions& options = {}) {
  const Report report = Check(coder, options);
  return (report.accepted() ? testing::AssertionSuccess() : testing::AssertionFailure())
         << "\n"
         << ToText(report);
}

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_GTEST_H_
