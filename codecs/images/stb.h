// Internal. Decodes with stb_image, which trusts its input: it pads a cut file and ignores maxval.
// Callers check the file first.
#ifndef ACREF_CODECS_IMAGES_STB_H_
#define ACREF_CODECS_IMAGES_STB_H_

#include <cstdint>
#include <span>
#include <string_view>

#include "codecs/core/image.h"

namespace acref::codecs {

// `shape` is what the caller found in the header. Refuses a pixel that is not opaque.
Image ReadWithStb(std::string_view format, std::span<const uint8_t> file, const Shape& shape);

}  // namespace acref::codecs

#endif  // ACREF_CODECS_IMAGES_STB_H_
