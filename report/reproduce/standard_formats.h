// Internal. The sizes of a grey image in two standard lossless formats, each decoded and compared.
#ifndef ACREF_REPORT_REPRODUCE_STANDARD_FORMATS_H_
#define ACREF_REPORT_REPRODUCE_STANDARD_FORMATS_H_

#include <cstdint>
#include <optional>

#include "codecs/frame/image.h"

namespace acref::reproduce {

// The whole file, with libpng's default settings.
uint64_t PngBits(const codecs::Image& grey);

// The whole file, from CharLS. Nothing if that library is not installed.
std::optional<uint64_t> JpegLsBits(const codecs::Image& grey);

}  // namespace acref::reproduce

#endif  // ACREF_REPORT_REPRODUCE_STANDARD_FORMATS_H_
