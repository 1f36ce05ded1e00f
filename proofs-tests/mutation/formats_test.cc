// Cases that tools/mutate found the other tests to miss: the formats.
#include "fast/formats/formats.h"

#include <gtest/gtest.h>

namespace acref::testing {
namespace {

ByteSink AppendTo(Bytes& bytes) {
  return [&bytes](std::span<const uint8_t> more) {
    bytes.insert(bytes.end(), more.begin(), more.end());
  };
}

// FMT-11.
TEST(NayukiStatic, ReadsAllFourBytesOfTheFirstCount) {
  const Bytes zeros(size_t{1} << 24);
  Bytes coded;
  fast::EncodeFormat("nayuki-static", SourceOfBytes(zeros), AppendTo(coded));
  EXPECT_EQ(coded.at(0), 1);
  Bytes back;
  fast::DecodeFormat("nayuki-static", SourceOfBytes(coded), AppendTo(back), zeros.size());
  EXPECT_TRUE(back == zeros);
}

}  // namespace
}  // namespace acref::testing
