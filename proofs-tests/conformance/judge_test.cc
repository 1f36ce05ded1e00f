// Parts of the judge whose mistakes a whole check hides: it still fails the coder, but says less.
#include <gtest/gtest.h>

#include "conformance/check.h"
#include "conformance/judge/bit_count.h"
#include "conformance/judge/claim.h"
#include "conformance/judge/limits.h"
#include "reference/coder.h"
#include "reference/engine.h"
#include "reference/formats/formats.h"

namespace acref::conformance {
namespace {

TEST(Judge, PlacesADifferenceOnEachSideOfAHeadersEnd) {
  const std::unique_ptr<Claim> claim = NewFormatClaim("nayuki-static");
  const WideMessage message = {.symbols = {1, 2, 3, 2, 1, 2, 3, 2, 1}};
  const size_t header = reference::FormatHeaderBytes("nayuki-static");
  const auto place_of = [&](size_t byte, uint8_t flipped) {
    Bytes stream = claim->Write(message, "").value_or(Bytes());
    stream.at(byte) ^= flipped;
    return claim->Compare(message, stream).value_or(Difference()).place;
  };
  EXPECT_EQ(place_of(header - 1, 0x01), Difference::Place::kHeader);
  EXPECT_NE(place_of(header, 0x80), Difference::Place::kHeader);
}

TEST(Judge, KnowsThatOnlyRansIsAStack) {
  for (const StandardInfo& info : Standards()) {
    EXPECT_EQ(NewStandardClaim(info.name)->design(),
              info.name == "rans" ? Design::kStack : Design::kCarrying);
  }
}

TEST(Judge, GoesOnInsideTheLimitThatItNamed) {
  const auto past_end_with = [](const std::string& value) {
    const Hello any = {.past_end = PastEnd::kAny};
    return WithKey(any, {"past_end", value}).value_or(any).past_end;
  };
  EXPECT_EQ(past_end_with(R"("zeros")"), PastEnd::kZeros);
  EXPECT_EQ(past_end_with(R"("nothing")"), PastEnd::kNothing);
}

// It takes only long messages, and leaves its largest total out of its hello.
class LongAndNarrow final : public Coder {
 public:
  [[nodiscard]] Hello hello() const override { return {.max_total = 65536, .min_symbols = 200}; }
  Bytes Encode(const Steps& steps, std::span<const Symbol> symbols) override {
    const std::vector<Slice> slices =
        reference::SlicesOfTables(steps.tables, steps.indexes, symbols);
    for (const Slice slice : slices) CheckSlice(slice, 4096);
    return reference::EncodeSlices(MakeEngine("range"), SourceOf(slices)).bytes;
  }
  std::vector<Symbol> Decode(const Steps& steps, std::span<const uint8_t> bytes,
                             uint64_t count) override {
    return reference::DecodeWithTables(MakeEngine("range"), steps.tables, steps.indexes, bytes,
                                       count);
  }
};

TEST(Judge, FindsALimitWithMessagesOfTheLeastLength) {
  LongAndNarrow coder;
  const Report report =
      Check(coder, {.seconds = 600, .rounds = 1, .long_cases = false, .fail_fast = true});
  ASSERT_EQ(report.failures.size(), 1);
  const MissingKey key = report.failures[0].missing_key.value_or(MissingKey());
  EXPECT_EQ(key.key + " " + key.value, "max_total 4096") << ToText(report);
}

TEST(Judge, CountsTheBitsOfProbabilitiesWhoseProductIsNoDouble) {
  BitCount count;
  count.Multiply(0x1p-300, 1);
  count.Multiply(0x1p-1070, 2);
  for (int i = 0; i < 2000; ++i) count.Multiply(1, 4);
  EXPECT_DOUBLE_EQ(count.bits(), 300 + 1071 + 4000);
}

}  // namespace
}  // namespace acref::conformance
