// The targets `codecs`, on payloads, and `images`, on image files.
#include "codecs/codecs.h"

#include <zlib.h>

#include <algorithm>

#include "codecs/images/image_file.h"
#include "fuzz/targets/input.h"

namespace acref::fuzz {
namespace {

using codecs::Image;

constexpr uint64_t kMostPixels = 1024;

void RequireWhole(const Image& image) {
  const auto whole = [&](const Bytes& plane) { return plane.size() == image.shape.pixels(); };
  Require(image.planes.size() == image.shape.channels && std::ranges::all_of(image.planes, whole),
          "an image does not have its shape");
}

Image Sample(size_t channels) {
  Image image = {{11, 9, channels}, std::vector<Bytes>(channels, Bytes(99))};
  for (size_t i = 0; i < 99 * channels; ++i) image.planes[i / 99][i % 99] = 3 * i + i * i % 7;
  return image;
}

void RunPayload(Data data) {
  Input input(data);
  const std::string& codec = codecs::Codecs()[input.Below(codecs::Codecs().size())].name;
  const codecs::Content content = codecs::Decode(codec, input.Rest(), {.max_pixels = kMostPixels});
  if (const Image* image = std::get_if<Image>(&content)) {
    RequireWhole(*image);
    Require(image->shape.pixels() <= kMostPixels, "a payload gives more pixels than the limit");
  }
}

// Each codec and model on each sample that it takes.
std::vector<Bytes> PayloadSeeds() {
  const std::vector<codecs::Content> samples = {Sample(1), Sample(3),
                                                Bytes{0, 1, 1, 6, 7, 7, 19, 0, 34, 1},
                                                BytesOf("x,y\n0,0\n1,-2\n-7,3\n0,1\n")};
  std::vector<Bytes> seeds;
  for (size_t index = 0; index < codecs::Codecs().size(); ++index) {
    const codecs::CodecInfo& codec = codecs::Codecs()[index];
    for (const std::string& model : codec.models) {
      for (const codecs::Content& sample : samples) {
        if (codec.takes_image != std::holds_alternative<Image>(sample)) continue;
        const auto encoded = UnlessRefused(
            [&] { return codecs::Encode(codecs::MakeRecipe(codec.name, model), sample); });
        if (encoded) AppendTo(seeds.emplace_back(1, index))(encoded->payload);
      }
    }
  }
  return seeds;
}

// Gives each chunk of a PNG file its checksum, which no mutation would get past.
void MendPng(Bytes& file) {
  if (file.size() < 8 || file[1] != 'P' || file[2] != 'N') return;
  for (size_t chunk = 8; chunk + 12 <= file.size();) {
    size_t size = 0;
    for (size_t i = 0; i < 4; ++i) size = 256 * size + file[chunk + i];
    if (size > file.size() - chunk - 12) return;
    const uint32_t checksum = crc32_z(0, &file[chunk + 4], 4 + size);
    for (size_t i = 0; i < 4; ++i) file[chunk + 8 + size + i] = checksum >> (24 - 8 * i);
    chunk += 12 + size;
  }
}

void RunImage(Data data) {
  Bytes file(data.begin(), data.end());
  MendPng(file);
  const Image image = codecs::ReadImage(file);
  RequireWhole(image);
  if (image.shape.pixels() > kMostPixels) return;
  const auto format = file.size() % 2 == 0 ? codecs::ImageFormat::kPng : codecs::ImageFormat::kPnm;
  Require(UnlessRefused([&] { return codecs::ReadImage(WriteImage(image, format)); }) == image,
          "an image changes when it is written and read again");
}

// fuzz/regressions has BMP and TIFF files, which acref does not write.
std::vector<Bytes> ImageSeeds() {
  std::vector<Bytes> seeds = {BytesOf("P2\n# comment\n2 2\n255\n0 9 99 255\n"),
                              BytesOf("\xEF\xBB\xBFP3 1 1 255 1 2 3")};
  for (const size_t channels : {1, 3}) {
    for (const auto format : {codecs::ImageFormat::kPng, codecs::ImageFormat::kPnm})
      seeds.push_back(WriteImage(Sample(channels), format));
  }
  return seeds;
}

}  // namespace

Target CodecsTarget() { return {"codecs", RunPayload, PayloadSeeds}; }
Target ImagesTarget() { return {"images", RunImage, ImageSeeds}; }

}  // namespace acref::fuzz
