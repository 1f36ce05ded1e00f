#include "codecs/images/stb.h"

#include <stb/stb_image.h>

#include <climits>
#include <memory>

#include "codecs/images/formats.h"

namespace acref::codecs {

Image ReadWithStb(std::string_view format, std::span<const uint8_t> file, const Shape& shape) {
  if (file.size() > INT_MAX) FailDamaged(format, "it is larger than any image within the limits");
  int width = 0;
  int height = 0;
  int stride = 0;
  const std::unique_ptr<uint8_t, void (*)(void*)> samples(
      stbi_load_from_memory(file.data(), static_cast<int>(file.size()), &width, &height, &stride,
                            0),
      stbi_image_free);
  if (!samples) FailDamaged(format, stbi_failure_reason());
  if (Shape{static_cast<size_t>(width), static_cast<size_t>(height), stride < 3 ? 1U : 3U} !=
      shape) {
    FailDamaged(format, "its header can be read in two ways");
  }
  for (size_t i = 0; stride == 4 && i < shape.pixels(); ++i) {
    if (samples.get()[4 * i + 3] != UINT8_MAX) FailCannotKeep(format, "an alpha channel");
  }
  return Deinterleave(samples.get(), shape, stride);
}

}  // namespace acref::codecs
