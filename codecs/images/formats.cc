#include "codecs/images/formats.h"

#include <algorithm>

#include "spec/fail.h"

namespace acref::codecs {

Image Deinterleave(const uint8_t* samples, const Shape& shape, size_t stride) {
  Image image{shape, {}};
  for (size_t channel = 0; channel < shape.channels; ++channel) {
    Bytes& plane = image.planes.emplace_back(shape.pixels());
    for (size_t i = 0; i < plane.size(); ++i) plane[i] = samples[i * stride + channel];
  }
  return image;
}

void Interleave(const Image& image, size_t channels, Bytes& samples) {
  const size_t start = samples.size();
  samples.resize(start + channels * image.shape.pixels());
  for (size_t channel = 0; channel < channels; ++channel) {
    const Bytes& plane = image.planes[std::min(channel, image.shape.channels - 1)];
    for (size_t i = 0; i < plane.size(); ++i) samples[start + i * channels + channel] = plane[i];
  }
}

Image Simplify(Image image) {
  if (std::ranges::all_of(image.planes,
                          [&](const Bytes& plane) { return plane == image.planes[0]; })) {
    image.shape.channels = 1;
    image.planes.resize(1);
  }
  return image;
}

void FailCannotKeep(std::string_view format, std::string_view what) {
  Fail(
      "the {} image has {}, which the codecs cannot keep; convert it to a single opaque grey or "
      "RGB image of 8 bits a sample",
      format, what);
}

void FailDamaged(std::string_view format, std::string_view why) {
  Fail("the {} image is cut or damaged: {}", format, why);
}

}  // namespace acref::codecs
