// Internal. The reader and writer of each file format, and what they share.
#ifndef ACREF_CODECS_IMAGES_FORMATS_H_
#define ACREF_CODECS_IMAGES_FORMATS_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "codecs/core/image.h"

namespace acref::codecs {

Image ReadPng(std::span<const uint8_t> file);
Image ReadPnm(std::span<const uint8_t> file);
Image ReadBmp(std::span<const uint8_t> file);
Image ReadTiff(std::span<const uint8_t> file);

Bytes WritePng(const Image& image);
Bytes WritePnm(const Image& image, size_t channels);

// Takes the first shape.channels of each pixel's `stride` samples.
Image Deinterleave(const uint8_t* samples, const Shape& shape, size_t stride);

// Appends `channels` samples for each pixel, repeating a grey one.
void Interleave(const Image& image, size_t channels, Bytes& samples);

// The image with one plane, if its three are equal.
Image Simplify(Image image);

// "the PNG image has <what>, which the codecs cannot keep; ..."
[[noreturn]] void FailCannotKeep(std::string_view format, std::string_view what);
[[noreturn]] void FailDamaged(std::string_view format, std::string_view why);

}  // namespace acref::codecs

#endif  // ACREF_CODECS_IMAGES_FORMATS_H_
