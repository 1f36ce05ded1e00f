#include "codecs/core/image.h"

#include <cmath>
#include <limits>

#include "spec/fail.h"

namespace acref::codecs {

void CheckSize(uint64_t width, uint64_t height) {
  if (width == 0 || height == 0) Fail("the image is {}x{}; the smallest is 1x1", width, height);
  if (width <= kMaxSide && height <= kMaxSide && width * height <= kMaxPixels) return;
  Fail("the image is {}x{}, past the limit of {} pixels and {} a side; cut it into tiles", width,
       height, kMaxPixels, kMaxSide);
}

Image ToGrey(const Image& image) {
  if (image.shape.channels == 1) return image;
  Image grey{{image.shape.width, image.shape.height, 1}, {}};
  Bytes& plane = grey.planes.emplace_back(image.shape.pixels());
  for (size_t i = 0; i < plane.size(); ++i) {
    const int thousandths =
        299 * image.planes[0][i] + 587 * image.planes[1][i] + 114 * image.planes[2][i];
    plane[i] = static_cast<uint8_t>((thousandths + 500) / 1000);
  }
  return grey;
}

double Psnr(const Image& original, const Image& decoded) {
  uint64_t squares = 0;
  for (size_t channel = 0; channel < original.shape.channels; ++channel) {
    for (size_t i = 0; i < original.shape.pixels(); ++i) {
      const int64_t error = original.planes[channel][i] - decoded.planes[channel][i];
      squares += error * error;
    }
  }
  if (squares == 0) return std::numeric_limits<double>::infinity();
  const auto samples = static_cast<double>(original.shape.pixels() * original.shape.channels);
  return 10 * std::log10(255.0 * 255.0 * samples / static_cast<double>(squares));
}

}  // namespace acref::codecs
