// Internal. The sizes of a grey image in two standard lossless formats, each decoded and compared.
#ifndef ACREF_EXPERIMENTS_STANDARD_FORMATS_H_
#define ACREF_EXPERIMENTS_STANDARD_FORMATS_H_

#include <cstdint>
#include <optional>

#include "codecs/core/image.h"

namespace acref::experiments {

// The whole file, with libpng's default settings.
uint64_t PngBits(const codecs::Image& grey);

// The whole file, from CharLS. Nothing if that library is not installed.
std::optional<uint64_t> JpegLsBits(const codecs::Image& grey);

}  // namespace acref::experiments

#endif  // ACREF_EXPERIMENTS_STANDARD_FORMATS_H_
