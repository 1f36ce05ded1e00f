// What a checksum hides from the command line: malformed payloads. And JPEG's tables, against
// libjpeg's copy of the standard.
#include <gtest/gtest.h>

#include <cstdio>
#include <random>
#include <string>
// Needs <cstdio> first.
#include <jpeglib.h>

#include "codecs/codecs.h"
#include "codecs/core/payload_writer.h"
#include "codecs/dct/huffman.h"
#include "codecs/dct/run_size.h"

namespace acref::codecs {
namespace {

Content SampleFor(const CodecInfo& info, std::mt19937& random) {
  if (info.takes_image) {
    Image image{{11, 9, 3}, {Bytes(99), Bytes(99), Bytes(99)}};
    for (Bytes& plane : image.planes) {
      for (size_t i = 0; i < plane.size(); ++i) plane[i] = 2 * i + random() % 50;
    }
    return image;
  }
  std::string file;
  for (int i = 0; i < 60; ++i) {
    file += info.name == "motion" ? std::to_string(random() % 9) + ",-1\n"
                                  : std::string(1, static_cast<char>(random() % 38));
  }
  return Bytes(file.begin(), file.end());
}

TEST(Payload, DamageIsRefusedOrDecodedButNeverCrashes) {
  std::mt19937 random(1);
  for (const CodecInfo& info : Codecs()) {
    for (const std::string& model : info.models) {
      SCOPED_TRACE(info.name + " with " + model);
      const Bytes payload = Encode(MakeRecipe(info.name, model), SampleFor(info, random)).payload;
      ASSERT_NO_THROW(Decode(info.name, payload));
      for (int trial = 0; trial < 100; ++trial) {
        const std::span cut = std::span(payload).first(random() % payload.size());
        EXPECT_THROW(Decode(info.name, cut), InvalidStream);
        Bytes damaged = payload;
        damaged[random() % damaged.size()] ^= trial % 2 == 0 ? random() : 1U << random() % 8;
        try {
          Decode(info.name, damaged, {.max_pixels = 1 << 16});
        } catch (const InvalidStream&) {
          continue;  // Any other exception fails the test.
        }
      }
    }
  }
}

// A payload written by hand, with `adaptive:limit=0` and `range`.
class Forgery {
 public:
  Forgery(std::string codec, const Shape& shape, uint64_t version = 1) : codec_(std::move(codec)) {
    out_.fields().Number(version);
    for (const char* text : {codec_.c_str(), kModel, "range"}) out_.fields().Text(text);
    out_.PutShape(shape);
  }

  Forgery& Symbols(uint32_t alphabet, const std::vector<Symbol>& symbols) {
    out_.PutSymbols({"", alphabet, symbols}, MakePlan(kModel, "", alphabet));
    return *this;
  }

  Forgery& Bits(uint32_t value, int count) {
    BitWriter bits;
    bits.Put(value, count);
    out_.PutBits("", bits);
    return *this;
  }

  Forgery& Numbers(const std::vector<uint64_t>& numbers) {
    for (const uint64_t number : numbers) out_.fields().Number(number);
    return *this;
  }

  // The decoder's complaint, or "fine".
  std::string Verdict(const std::string& container = "") {
    try {
      Decode(container.empty() ? Setting::Parse(codec_).name() : container, out_.fields().bytes());
    } catch (const InvalidStream& error) {
      return error.what();
    }
    return "fine";
  }

 private:
  static constexpr const char* kModel = "adaptive:limit=0";

  std::string codec_;
  PayloadWriter out_{MakeEngine(""), {}};
};

#define EXPECT_SAYS(verdict, words) EXPECT_PRED_FORMAT2(testing::IsSubstring, words, verdict)

Forgery TwoPixels(uint32_t order, uint64_t version = 1) {
  return Forgery("sorted-blocks:block=1", {2, 1, 1}, version).Bits(order, 2).Symbols(256, {7, 8});
}

TEST(Payload, Framing) {  // PAYLOAD-1, PAYLOAD-2.
  EXPECT_EQ(TwoPixels(0b01).Verdict(), "fine");
  EXPECT_SAYS(TwoPixels(0b01, 2).Verdict(), "version 2");
  EXPECT_SAYS(TwoPixels(0b01).Verdict("jpeg"), "written by sorted-blocks");
  EXPECT_SAYS(TwoPixels(0b01).Numbers({0}).Verdict(), "too many");
  EXPECT_SAYS(Forgery("jpeg", {1, 1, 2}).Verdict(), "2 channels");
  EXPECT_SAYS(Forgery("jpeg", {0, 1, 1}).Verdict(), "smallest");
  EXPECT_SAYS(Forgery("jpeg", {size_t{1} << 32, size_t{1} << 32, 1}).Verdict(), "past the limit");
}

TEST(Payload, AFalseCountEndsWithItsBytes) {
  Forgery forgery("sorted-blocks:block=0", {1 << 14, 1 << 13, 3});
  EXPECT_SAYS(forgery.Bits(0, 0).Numbers({kMaxPixels}).Bits(0x1234, 16).Verdict(), "ends before");
}

TEST(Payload, TheOrderIsAPermutation) {  // SORTED-2.
  EXPECT_EQ(TwoPixels(0b10).Verdict(), "fine");
  EXPECT_SAYS(TwoPixels(0b11).Verdict(), "block 1 twice");
}

TEST(Payload, JpegTermsStayInTheirBlock) {  // JPEG-3.
  const auto block = [](Symbol dc_size, const std::vector<Symbol>& pairs) {
    Forgery forgery("jpeg", {8, 8, 1});
    return forgery.Symbols(12, {dc_size}).Bits(0, 16).Symbols(176, pairs).Bits(0, 16).Verdict();
  };
  EXPECT_EQ(block(0, {165, 165, 165, 155}), "fine");
  EXPECT_SAYS(block(0, {165, 165, 165, 166}), "no place");
  EXPECT_SAYS(block(0, {11, 0}), "no place");
  EXPECT_SAYS(block(0, {1}), "too few");
  EXPECT_SAYS(block(0, {0, 0}), "too many");
  EXPECT_SAYS(block(8, {0}), "outside 0..128");
  Forgery like("jpeg-like", {8, 8, 1});
  EXPECT_SAYS(like.Symbols(257, {128}).Symbols(64, {0, 62}).Symbols(207, {1, 1}).Verdict(),
              "leaves its block");
}

TEST(Payload, WaveletValuesStayInTheirBand) {  // WAVE-3.
  const auto pixel = [](uint64_t lowest, const std::vector<Symbol>& runs) {
    Forgery forgery("wavelet", {1, 1, 1});
    return forgery.Numbers({2 * lowest, 1}).Symbols(18, runs).Symbols(1, {0}).Verdict();
  };
  EXPECT_EQ(pixel(2048, {0, 17}), "fine");
  EXPECT_SAYS(pixel(2049, {0, 17}), "outside -2048..2048");
  EXPECT_SAYS(pixel(1, {1, 17}), "leaves its band");
  EXPECT_SAYS(pixel(1, {17}), "too many");
}

class StandardTables : public testing::Test {
 protected:
  StandardTables() {
    jpeg_.err = jpeg_std_error(&errors_);
    jpeg_create_compress(&jpeg_);
    jpeg_.in_color_space = JCS_RGB;
    jpeg_.input_components = 3;
    jpeg_set_defaults(&jpeg_);
  }
  ~StandardTables() override { jpeg_destroy_compress(&jpeg_); }

  jpeg_error_mgr errors_{};
  jpeg_compress_struct jpeg_{};
};

extern "C" const int jpeg_natural_order[];

TEST_F(StandardTables, Steps) {  // JPEG-2.
  for (int quality = 1; quality <= 100; ++quality) {
    jpeg_set_quality(&jpeg_, quality, TRUE);
    for (const size_t component : {0, 1}) {
      const Steps steps = StepsOf(component, quality);
      for (int i = 0; i < kBlockSize; ++i) {
        ASSERT_EQ(steps[i], jpeg_.quant_tbl_ptrs[component]->quantval[jpeg_natural_order[i]]);
      }
    }
  }
}

void ExpectCode(const HuffmanCode& code, const JHUFF_TBL& table, bool pairs) {
  uint32_t word = 0;
  const uint8_t* value = table.huffval;
  for (int length = 1; length <= 16; ++length, word *= 2) {
    for (int i = 0; i < table.bits[length]; ++i, ++value, ++word) {
      const Symbol symbol = pairs ? *value / 16 * kAcSizes + *value % 16 : *value;
      BitWriter expected;
      BitWriter written;
      expected.Put(word, length);
      code.Put(symbol, written);
      EXPECT_TRUE(written.stream() == expected.stream()) << symbol;
      BitReader reader(expected.stream().bytes);
      EXPECT_EQ(code.Get(reader), symbol);
    }
  }
  const Bytes ones = {0xFF, 0xFF};
  BitReader reader(ones);
  EXPECT_THROW(code.Get(reader), InvalidStream);
}

TEST_F(StandardTables, Codewords) {  // JPEG-5.
  for (const size_t component : {0, 1}) {
    ExpectCode(HuffmanCode::Dc(component), *jpeg_.dc_huff_tbl_ptrs[component], false);
    ExpectCode(HuffmanCode::Ac(component), *jpeg_.ac_huff_tbl_ptrs[component], true);
  }
}

}  // namespace
}  // namespace acref::codecs
