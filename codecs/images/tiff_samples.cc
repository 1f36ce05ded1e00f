#include "codecs/images/tiff_samples.h"

#include <algorithm>
#include <array>
#include <bit>
#include <memory>

#include "codecs/images/formats.h"

namespace acref::codecs {
namespace {

// The sample `index` of a row, whose bits come highest first.
uint8_t SampleAt(const uint8_t* row, size_t index, size_t bits) {
  unsigned value = 0;
  for (size_t bit = index * bits; bit < (index + 1) * bits; ++bit)
    value = value << 1 | (row[bit / 8] >> (7 - (bit % 8)) & 1);
  return static_cast<uint8_t>(value);
}

// A plane for each sample of a pixel, top row first. A strip is a tile as wide as the image.
bool ReadSamples(TIFF* tiff, const Shape& shape, std::vector<Bytes>& planes) {
  const bool tiled = TIFFIsTiled(tiff) != 0;
  const size_t bits = BitsPerSample(tiff);
  const size_t width = tiled ? Tag<uint32_t>(tiff, TIFFTAG_TILEWIDTH) : shape.width;
  const size_t height =
      tiled ? Tag<uint32_t>(tiff, TIFFTAG_TILELENGTH)
            : std::min<size_t>(Tag<uint32_t>(tiff, TIFFTAG_ROWSPERSTRIP, UINT32_MAX), shape.height);
  if (width == 0 || height == 0 || width * height > kMaxPixels) return false;
  const bool apart = Tag(tiff, TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
  const size_t together = apart ? 1 : planes.size();
  const size_t row_size = ((width * together * bits) + 7) / 8;
  const uint16_t orientation = Tag(tiff, TIFFTAG_ORIENTATION);
  const bool mirrored = orientation == ORIENTATION_TOPRIGHT || orientation == ORIENTATION_BOTRIGHT;
  const bool upturned = orientation == ORIENTATION_BOTRIGHT || orientation == ORIENTATION_BOTLEFT;
  const auto tile = std::make_unique_for_overwrite<uint8_t[]>(row_size * height);
  const size_t across = (shape.width + width - 1) / width;
  const size_t per_plane = across * ((shape.height + height - 1) / height);
  for (size_t index = 0; index < per_plane * planes.size() / together; ++index) {
    const size_t left = index % across * width;
    const size_t top = index % per_plane / across * height;
    const size_t rows = std::min(height, shape.height - top);
    const auto size = static_cast<tmsize_t>(row_size * (tiled ? height : rows));
    if ((tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip)(tiff, index, tile.get(), size) != size)
      return false;
    for (Bytes& plane : planes) plane.resize(shape.pixels());
    for (size_t y = top; y < top + rows; ++y) {
      for (size_t i = 0; i < std::min(width, shape.width - left) * together; ++i) {
        const size_t x = left + (i / together);
        const size_t place = ((upturned ? shape.height - 1 - y : y) * shape.width) +
                             (mirrored ? shape.width - 1 - x : x);
        planes[(index / per_plane) + (i % together)][place] =
            SampleAt(&tile[(y - top) * row_size], i, bits);
      }
    }
  }
  return true;
}

// As libtiff does for other depths: the high byte of each entry, unless all are below 256.
std::optional<Image> Paint(TIFF* tiff, const Shape& shape, const Bytes& indexes) {
  uint16_t* red = nullptr;
  uint16_t* green = nullptr;
  uint16_t* blue = nullptr;
  if (TIFFGetField(tiff, TIFFTAG_COLORMAP, &red, &green, &blue) == 0) return std::nullopt;
  const size_t entries = size_t{1} << BitsPerSample(tiff);
  const std::array maps = {red, green, blue};
  const bool wide = std::ranges::any_of(
      maps, [&](const uint16_t* map) { return *std::max_element(map, map + entries) > 255; });
  Image image{shape, {}};
  for (const uint16_t* const map : maps) {
    for (uint8_t& sample : image.planes.emplace_back(indexes))
      sample = map[sample] >> (wide ? 8 : 0);
  }
  return Simplify(std::move(image));
}

}  // namespace

bool HasOddDepth(TIFF* tiff) {
  const auto bits = BitsPerSample(tiff);
  return bits > 0 && bits < 8 &&
         (!std::has_single_bit(bits) || Tag(tiff, TIFFTAG_SAMPLESPERPIXEL) > 1);
}

std::optional<Image> ReadOddDepth(TIFF* tiff, const Shape& shape) {
  const auto space = Tag<uint16_t>(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK);
  Image image{shape, std::vector<Bytes>(Tag<uint16_t>(tiff, TIFFTAG_SAMPLESPERPIXEL, 1))};
  if (image.planes.size() != (space == PHOTOMETRIC_PALETTE ? 1 : shape.channels) ||
      !ReadSamples(tiff, shape, image.planes)) {
    return std::nullopt;
  }
  if (space == PHOTOMETRIC_PALETTE) return Paint(tiff, shape, image.planes[0]);
  const int most = (1 << BitsPerSample(tiff)) - 1;
  for (Bytes& plane : image.planes) {
    for (uint8_t& sample : plane)
      sample =
          (((space == PHOTOMETRIC_MINISWHITE ? most - sample : sample) * 255) + (most / 2)) / most;
  }
  return image;
}

}  // namespace acref::codecs
