// Internal. An image as the codecs see it: one grey plane, or red, green and blue, of 8 bits a
// sample.
#ifndef ACREF_CODECS_CORE_IMAGE_H_
#define ACREF_CODECS_CORE_IMAGE_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "spec/slice.h"

namespace acref::codecs {

inline constexpr uint64_t kMaxPixels = uint64_t{1} << 27;
inline constexpr uint64_t kMaxSide = 1'000'000;

struct Shape {
  size_t width = 0;
  size_t height = 0;
  size_t channels = 1;  // 1 or 3.

  [[nodiscard]] size_t pixels() const { return width * height; }
  friend bool operator==(const Shape&, const Shape&) = default;
};

struct Image {
  Shape shape;
  std::vector<Bytes> planes;  // One for each channel, row after row.

  friend bool operator==(const Image&, const Image&) = default;
};

// Throws for an empty image or one past the limits. Call it before allocating.
void CheckSize(uint64_t width, uint64_t height);

// round(0.299 R + 0.587 G + 0.114 B). A grey image stays as it is.
Image ToGrey(const Image& image);

// The peak signal-to-noise ratio in decibels, over all samples of two images of one shape.
// Infinite if they are equal.
double Psnr(const Image& original, const Image& decoded);

}  // namespace acref::codecs

#endif  // ACREF_CODECS_CORE_IMAGE_H_
