// Internal. Reads the pixels of a TIFF image whose depth libtiff's own conversion lacks.
#ifndef ACREF_CODECS_IMAGES_TIFF_SAMPLES_H_
#define ACREF_CODECS_IMAGES_TIFF_SAMPLES_H_

#include <tiffio.h>

#include <cstdint>
#include <optional>

#include "codecs/core/image.h"

namespace acref::codecs {

template <class Value = uint16_t>
Value Tag(TIFF* tiff, uint32_t tag, Value fallback = {}) {
  TIFFGetField(tiff, tag, &fallback);
  return fallback;
}

// A file with no such tag has one bit a sample.
inline uint16_t BitsPerSample(TIFF* tiff) { return Tag<uint16_t>(tiff, TIFFTAG_BITSPERSAMPLE, 1); }

// RGB of fewer than 8 bits a sample, or anything of 3, 5, 6 or 7.
bool HasOddDepth(TIFF* tiff);

// Nothing if the file is damaged.
std::optional<Image> ReadOddDepth(TIFF* tiff, const Shape& shape);

}  // namespace acref::codecs

#endif  // ACREF_CODECS_IMAGES_TIFF_SAMPLES_H_
