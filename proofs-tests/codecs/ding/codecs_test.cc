// Every model of Ding's codecs with every engine, on sound payloads and on damaged ones.
#include "codecs/codecs.h"

#include <gtest/gtest.h>

#include <cmath>
#include <random>
#include <string>
#include <vector>

#include "codecs/ding/reals.h"
#include "spec/error.h"

namespace acref::codecs {
namespace {

TEST(Reals, ExpAndLogAreAccurate) {  // WEIGHTS-2.
  for (int eighths = -256; eighths <= 256; ++eighths) {
    const double x = eighths / 8.0;
    EXPECT_NEAR(Exp(x) / std::exp(x), 1, 1e-12);
    EXPECT_NEAR(Log(std::exp2(x)), x * std::log(2), 1e-12);
  }
}

Content Sample(const std::string& codec) {
  std::mt19937 random(6);
  Bytes bytes;
  if (codec.starts_with("motion")) {
    for (int i = 0; i < 600; ++i) {
      const std::string cell = std::to_string(static_cast<int>(random() % 9) - 4) + ",\n"[i % 2];
      bytes.insert(bytes.end(), cell.begin(), cell.end());
    }
    return bytes;
  }
  const Shape shape{17, 10, codec == "edp" ? 1U : 3U};
  while (bytes.size() < shape.pixels()) bytes.push_back(random() % 38);
  if (codec == "bitplanes") return bytes;
  for (uint8_t& sample : bytes) sample *= 6;
  return Image{shape, std::vector(shape.channels, bytes)};
}

class DingCodec : public testing::TestWithParam<std::string> {
 protected:
  const CodecInfo& info_ = FindCodec(Setting::Parse(GetParam()).name());
  Content content_ = Sample(GetParam());
};

TEST_P(DingCodec, EachPairRoundTripsOrIsRefused) {
  const Content expected =
      info_.approximate == nullptr
          ? content_
          : Decode(info_.name, Encode(MakeRecipe(GetParam(), "huffman"), content_).payload);
  for (const std::string& model : info_.models) {
    for (const std::string engine :
         {"range", "wnc:bits=12", "chevion:bits=14", "rissanen-mohiuddin", "skew", "mq",
          "mq:probabilities=model"}) {
      Bytes payload;
      try {
        payload = Encode(MakeRecipe(GetParam(), model, engine), content_).payload;
      } catch (const Error& error) {
        const bool wide = engine == "range" || engine == "rissanen-mohiuddin";
        EXPECT_FALSE(wide && model == "improved") << error.what();
        EXPECT_NE(engine, "range") << model << ": " << error.what();
        continue;
      }
      EXPECT_EQ(Decode(info_.name, payload), expected) << model << " with " << engine;
    }
  }
}

TEST_P(DingCodec, DamageIsRefusedOrDecodes) {
  std::mt19937 random(7);
  for (const std::string& model : info_.models) {
    const Bytes sound = Encode(MakeRecipe(GetParam(), model), content_).payload;
    for (int round = 0; round < (model == "improved" ? 200 : 40); ++round) {
      Bytes payload = sound;
      payload[random() % payload.size()] = random();
      try {
        Decode(info_.name, payload);
      } catch (const InvalidStream&) {
        continue;
      }
    }
    const auto cut = std::span(sound).first(sound.size() - 1);
    EXPECT_THROW(Decode(info_.name, cut), InvalidStream) << model;
  }
}

TEST_P(DingCodec, KeepsToTheCallersLimit) {
  const Encoded encoded = Encode(MakeRecipe(GetParam()), content_);
  EXPECT_NO_THROW(Decode(info_.name, encoded.payload, {.max_pixels = encoded.units}));
  EXPECT_THROW(Decode(info_.name, encoded.payload, {.max_pixels = encoded.units - 1}), Error);
}

INSTANTIATE_TEST_SUITE_P(All, DingCodec,
                         testing::Values("edp", "bitplanes", "motion", "motion:width=5,height=3",
                                         "jpeg", "jpeg:quality=100", "jpeg:quality=1"));

}  // namespace
}  // namespace acref::codecs
