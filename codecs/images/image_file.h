// Internal. Image files to images and back. What an image cannot hold is refused by name, never
// dropped (docs/codecs.md). Metadata, such as a colour profile or a comment, is not kept.
#ifndef ACREF_CODECS_IMAGES_IMAGE_FILE_H_
#define ACREF_CODECS_IMAGES_IMAGE_FILE_H_

#include <cstdint>
#include <span>
#include <string_view>

#include "codecs/core/image.h"

namespace acref::codecs {

// PNG, PGM, PPM, BMP or TIFF, recognised by content. A palette image whose pixels are all grey
// becomes a grey image.
Image ReadImage(std::span<const uint8_t> file);

enum class ImageFormat : uint8_t { kPng, kPgm, kPpm, kPnm };  // kPnm: PGM or PPM, as needed.

// By the extension, in either case. A name without one, such as "-", gets kPnm.
ImageFormat FormatOfName(std::string_view path);

// Refuses colour as PGM.
Bytes WriteImage(const Image& image, ImageFormat format);

}  // namespace acref::codecs

#endif  // ACREF_CODECS_IMAGES_IMAGE_FILE_H_
