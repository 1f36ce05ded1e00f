// The formats: fast against reference, on sound, steered, cut and arbitrary streams.
#include "fast/formats/formats.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <optional>
#include <random>
#include <string>

#include "reference/formats/formats.h"

namespace acref {
namespace {

using reference::Resolve;

constexpr uint64_t kLimit = 200000;

ByteSink AppendTo(Bytes& bytes) {
  return [&bytes](std::span<const uint8_t> more) {
    bytes.insert(bytes.end(), more.begin(), more.end());
  };
}

Bytes FastEncode(std::string_view format, const Bytes& plain) {
  Bytes coded;
  fast::EncodeFormat(format, SourceOfBytes(plain), AppendTo(coded));
  return coded;
}

Bytes FastDecode(std::string_view format, const Bytes& coded, uint64_t limit = kLimit) {
  Bytes plain;
  fast::DecodeFormat(format, SourceOfBytes(coded), AppendTo(plain), limit);
  return plain;
}

template <class Decode>
std::optional<Bytes> UnlessRefused(Decode decode) {
  try {
    return decode();
  } catch (const Error&) {
    return std::nullopt;
  }
}

// What both decoders make of a stream. Fails the test if they differ.
std::optional<Bytes> BothDecode(std::string_view format, const Bytes& coded,
                                uint64_t limit = kLimit) {
  std::optional<Bytes> plain = UnlessRefused([&] { return FastDecode(format, coded, limit); });
  EXPECT_EQ(plain, UnlessRefused([&] { return reference::DecodeFormat(format, coded, limit); }));
  return plain;
}

Bytes ExpectRoundTrip(std::string_view format, const Bytes& plain) {
  Bytes coded = FastEncode(format, plain);
  EXPECT_EQ(coded, reference::EncodeFormat(format, plain));
  EXPECT_EQ(BothDecode(format, coded, plain.size()), plain);
  return coded;
}

Bytes RandomBytes(size_t size, uint32_t alphabet, uint32_t seed) {
  std::mt19937 random(seed);
  Bytes bytes(size);
  for (uint8_t& byte : bytes) byte = random() % alphabet;
  return bytes;
}

Bytes First(Bytes bytes, size_t size) {
  bytes.resize(size);
  return bytes;
}

class EachFormat : public testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(Formats, EachFormat,
                         testing::Values("cacm87", "nayuki-adaptive", "nayuki-static"));

// FMT-1, FMT-2, FMT-5, FMT-9, FMT-11: these bytes are those of the original programs.
TEST(Formats, EmptyMessage) {
  EXPECT_EQ(ExpectRoundTrip("cacm87", {}), (Bytes{0x00, 0x02}));
  EXPECT_EQ(ExpectRoundTrip("nayuki-adaptive", {}), (Bytes{0xFF, 0x80}));
  Bytes header(kNayukiHeaderBytes);
  header.push_back(0x80);
  EXPECT_EQ(ExpectRoundTrip("nayuki-static", {}), header);
}

TEST(Formats, UnknownNameIsRefused) {
  EXPECT_THROW(FastEncode("cacm", {}), Error);
  EXPECT_THROW(reference::DecodeFormat("", {}, 0), Error);
}

TEST_P(EachFormat, ShortMessages) {
  for (uint32_t seed = 0; seed < 300; ++seed)
    ExpectRoundTrip(GetParam(), RandomBytes(seed % 40, 1 + seed % 256, seed));
}

// FMT-3, FMT-4, FMT-7: past several halvings, and on the edges of the batches.
TEST_P(EachFormat, LongMessages) {
  for (const size_t size : {16383, 16384, 65536, 65537})
    ExpectRoundTrip(GetParam(), RandomBytes(size, size % 2 == 0 ? 256 : 7, size));
  ExpectRoundTrip(GetParam(), Bytes(20000, 0));
  ExpectRoundTrip(GetParam(), Bytes(20000, 255));
}

TEST_P(EachFormat, LongPendingRuns) {
  for (const Resolve resolve : {Resolve::kDown, Resolve::kUp, Resolve::kNever}) {
    reference::Steered steered;
    for (uint32_t seed = 0; seed < 40 && steered.pending < 5000; ++seed) {
      steered = reference::SteerFormat(GetParam(), RandomBytes(3000, 256, seed), 5000, resolve);
    }
    ASSERT_GE(steered.pending, 5000);
    const Bytes coded = ExpectRoundTrip(GetParam(), steered.plain);
    if (resolve == Resolve::kNever) continue;
    const uint8_t filler = resolve == Resolve::kUp ? 0x00 : 0xFF;
    const auto code = std::span(coded).subspan(reference::FormatHeaderBytes(GetParam()));
    EXPECT_FALSE(std::ranges::search_n(code, 5000 / 8 - 1, filler).empty());
  }
}

TEST_P(EachFormat, TheLimitIsExact) {
  const Bytes coded = FastEncode(GetParam(), RandomBytes(100, 256, 1));
  EXPECT_TRUE(BothDecode(GetParam(), coded, 100).has_value());
  EXPECT_FALSE(BothDecode(GetParam(), coded, 99).has_value());
  EXPECT_EQ(FastDecode(GetParam(), coded, UINT64_MAX).size(), 100);
}

TEST_P(EachFormat, ArbitraryStreams) {
  for (uint32_t seed = 0; seed < 200; ++seed) {
    Bytes coded = FastEncode(GetParam(), RandomBytes(seed % 50, 256, seed));
    coded[coded.size() - 1 - seed % std::min<size_t>(coded.size(), 30)] ^= 1 + seed;
    BothDecode(GetParam(), coded, 2000);
    BothDecode(GetParam(), RandomBytes(seed, 256, seed), 2000);
  }
}

TEST_P(EachFormat, APrefixDecodesWithoutTheRest) {
  const Bytes plain = RandomBytes(200, 256, 2);
  const Bytes coded = FastEncode(GetParam(), plain);
  EXPECT_EQ(reference::DecodeFormatPrefix(GetParam(), First(coded, coded.size() - 50), 100),
            First(plain, 100));
  EXPECT_EQ(reference::DecodeFormatPrefix(GetParam(), coded, 1000), plain);
}

// FMT-6 and FMT-12.
TEST(Formats, ACutIsRefusedOrHarmless) {
  for (const std::string_view format : {"cacm87", "nayuki-static"}) {
    for (uint32_t seed = 0; seed < 20; ++seed) {
      const Bytes plain = RandomBytes(40, 256, seed);
      const Bytes coded = FastEncode(format, plain);
      for (size_t cut = 1; cut <= std::min<size_t>(coded.size(), 45); ++cut) {
        const std::optional<Bytes> decoded = BothDecode(format, First(coded, coded.size() - cut));
        EXPECT_TRUE(!decoded || (cut == 1 && decoded == plain)) << format << " less " << cut;
      }
    }
  }
}

// FMT-6.
TEST(Formats, CacmIgnoresWhatFollows) {
  const Bytes plain = RandomBytes(30, 256, 3);
  Bytes coded = FastEncode("cacm87", plain);
  coded.resize(coded.size() + 5, 0xFF);
  EXPECT_EQ(BothDecode("cacm87", coded), plain);
}

// FMT-9: why a decoder may not refuse a stream for being read far past its end.
TEST(Formats, ACutNayukiAdaptiveStreamIsAnotherMessage) {
  const Bytes cut = First(FastEncode("nayuki-adaptive", RandomBytes(100, 256, 4)), 50);
  const Bytes other = BothDecode("nayuki-adaptive", cut).value_or(Bytes());
  EXPECT_GT(other.size(), 60);
  EXPECT_EQ(FastEncode("nayuki-adaptive", other), cut);
}

// FMT-10, with no limit on the output.
TEST(Formats, ZerosAreRefusedAtOnce) {
  for (const size_t size : {0, 1, 1000, 300000}) {
    EXPECT_THROW(FastDecode("nayuki-adaptive", Bytes(size), UINT64_MAX), InvalidStream);
    EXPECT_THROW(reference::DecodeFormat("nayuki-adaptive", Bytes(size), UINT64_MAX),
                 InvalidStream);
  }
}

// Looking ahead for FMT-10 loses no byte. The rare 0 keeps the code on low for 140,000 zero bytes.
TEST(Formats, ZerosInsideAStreamAreKept) {
  Bytes plain(250000, 0);
  plain.resize(9000000, 1);
  plain.push_back(2);
  const Bytes coded = FastEncode("nayuki-static", plain);
  ASSERT_FALSE(std::ranges::search_n(coded, 140000, 0).empty());
  EXPECT_TRUE(FastDecode("nayuki-static", coded, plain.size()) == plain);
}

// FMT-11.
TEST(Formats, AllFourBytesOfTheFirstCountAreRead) {
  const Bytes zeros(size_t{1} << 24);
  const Bytes coded = FastEncode("nayuki-static", zeros);
  EXPECT_EQ(coded.at(0), 1);
  EXPECT_TRUE(FastDecode("nayuki-static", coded, zeros.size()) == zeros);
}

// FMT-8.
TEST(Formats, TheLongestMessages) {
  EXPECT_NO_THROW(CheckFormatLength(Format::kNayukiAdaptive, (1 << 30) - 255));
  EXPECT_THROW(CheckFormatLength(Format::kNayukiAdaptive, (1 << 30) - 254), Error);
  Bytes coded(kNayukiHeaderBytes + 1, 0);
  coded[0] = 0x40;
  coded[3] = 2;
  coded.back() = 0x80;
  EXPECT_THROW(FastDecode("nayuki-static", coded, 10), InvalidStream);
  EXPECT_THROW(reference::DecodeFormat("nayuki-static", coded, 10), InvalidStream);
}

}  // namespace
}  // namespace acref
