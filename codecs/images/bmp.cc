// BMP. stb_image decodes it, but misreads several valid layouts and has no run-length coding. So
// the file is first checked and rewritten in the one layout that it reads well.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>

#include "codecs/images/formats.h"
#include "codecs/images/stb.h"
#include "spec/fail.h"

namespace acref::codecs {
namespace {

using File = std::span<const uint8_t>;

constexpr size_t kFileHeader = 14;
constexpr size_t kCoreHeader = 12;  // OS/2's, with sizes of 16 bits and palette entries of 3 bytes.
constexpr size_t kInfoHeader = 40;
constexpr size_t kV4Header = 108;
constexpr size_t kPaletteEntries = 256;

enum Compression : uint8_t { kNone, kRle8, kRle4, kBitFields };

File Part(File file, size_t at, size_t size) {
  if (at > file.size() || size > file.size() - at) FailDamaged("BMP", "the file ends too soon");
  return file.subspan(at, size);
}

uint32_t Field(File file, size_t at, size_t size) {
  uint32_t value = 0;
  for (const uint8_t byte : Part(file, at, size)) value = std::rotr(value | byte, 8);
  return value >> (32 - 8 * size);
}

struct Header {
  explicit Header(File file) : offset(Field(file, 10, 4)), size(Field(file, 14, 4)) {
    if (size == kCoreHeader) {
      width = Field(file, 18, 2);
      height = Field(file, 20, 2);
      bits = Field(file, 24, 2);
      return;
    }
    if (size < kInfoHeader) FailDamaged("BMP", fmt::format("its header has {} bytes", size));
    width = Field(file, 18, 4);
    height = static_cast<int32_t>(Field(file, 22, 4));
    bits = Field(file, 28, 2);
    compression = Field(file, 30, 4);
    // The alpha mask arrived with the header of 56 bytes.
    for (size_t i = 0; compression == kBitFields && i < (size >= 56 ? 4U : 3U); ++i) {
      masks[i] = Field(file, kFileHeader + kInfoHeader + 4 * i, 4);
    }
  }

  [[nodiscard]] size_t rows() const { return std::abs(height); }
  [[nodiscard]] size_t row_bytes() const { return (width * bits + 31) / 32 * 4; }

  size_t offset;  // Of the pixels.
  size_t size;
  size_t width = 0;
  int64_t height = 0;  // Negative if the top row comes first.
  uint32_t bits = 0;
  uint32_t compression = kNone;
  std::array<uint32_t, 4> masks{};  // Red, green, blue and alpha.
};

void CheckKeepable(const Header& header) {
  CheckSize(header.width, header.rows());
  const uint32_t bits = header.bits;
  if (bits > 32) FailCannotKeep("BMP", "16 bits a sample");
  if (header.masks[3] != 0) FailCannotKeep("BMP", "an alpha channel");
  for (const uint32_t mask : header.masks) {
    if (std::popcount(mask) > 8) FailCannotKeep("BMP", "more than 8 bits a sample");
  }
  const std::array known = {bits == 1 || (bits % 8 == 0 && bits > 0) || bits == 4, bits == 8,
                            bits == 4, bits == 16 || bits == 32};
  if (header.compression >= known.size() || !known[header.compression]) {
    Fail("cannot read a BMP image with compression {} and {} bits a pixel; convert it to PNG",
         header.compression, bits);
  }
}

// The indexes, one a byte, in padded rows. Pixels that the codes skip have index 0.
Bytes ExpandRuns(File file, const Header& header) {
  const size_t stride = (header.width + 3) / 4 * 4;
  const size_t per_byte = 8 / header.bits;
  Bytes rows;
  size_t at = header.offset;
  size_t x = 0;
  size_t y = 0;
  const auto put = [&](uint32_t byte, size_t place) {
    if (x >= stride || y >= header.rows()) FailDamaged("BMP", "a run leaves the image");
    rows.resize((y + 1) * stride);
    rows[y * stride + x++] = per_byte == 1 ? byte : place % 2 == 0 ? byte / 16 : byte % 16;
  };
  for (;;) {
    const uint32_t count = Field(file, at++, 1);
    const uint32_t code = Field(file, at++, 1);
    if (count > 0) {
      for (size_t i = 0; i < count; ++i) put(code, i);
    } else if (code == 0) {
      x = 0;
      ++y;
    } else if (code == 1) {
      rows.resize(header.rows() * stride);
      return rows;
    } else if (code == 2) {
      x += Field(file, at++, 1);
      y += Field(file, at++, 1);
    } else {
      for (size_t i = 0; i < code; ++i) put(Field(file, at + i / per_byte, 1), i);
      at += (code + 2 * per_byte - 1) / (2 * per_byte) * 2;
    }
  }
}

// Every index gets an entry; one that the file lacks is black, as viewers show it.
Bytes FullPalette(File file, const Header& header) {
  const size_t entry = header.size == kCoreHeader ? 3 : 4;
  const size_t start = kFileHeader + header.size;
  if (header.offset < start + entry) FailDamaged("BMP", "it has no palette");
  Bytes palette(4 * kPaletteEntries);
  for (size_t i = 0; i < std::min(kPaletteEntries, (header.offset - start) / entry); ++i) {
    std::ranges::copy(Part(file, start + i * entry, 3), &palette[4 * i]);
  }
  return palette;
}

Bytes Rewrite(const Header& header, File palette, File pixels) {
  constexpr size_t kPalette = kFileHeader + kV4Header;
  Bytes file(kPalette + palette.size() + pixels.size());
  const auto put = [&](size_t at, uint64_t value) {
    for (size_t i = 0; i < 4; ++i) file[at + i] = value >> (8 * i);
  };
  put(0, 'B' | 'M' << 8);
  put(10, kPalette + palette.size());
  put(14, kV4Header);
  put(18, header.width);
  put(22, header.height);
  put(26, 1 | header.bits << 16);
  put(30, header.compression);
  for (size_t i = 0; i < 3; ++i) put(kFileHeader + kInfoHeader + 4 * i, header.masks[i]);
  std::ranges::copy(pixels, std::ranges::copy(palette, &file[kPalette]).out);
  return file;
}

}  // namespace

Image ReadBmp(File file) {
  Header header(file);
  CheckKeepable(header);
  if (header.offset < kFileHeader + header.size)
    FailDamaged("BMP", "its pixels overlap its header");
  const Bytes palette = header.bits <= 8 ? FullPalette(file, header) : Bytes();
  Bytes plain;
  if (header.compression == kRle8 || header.compression == kRle4) {
    const Bytes indexes = ExpandRuns(file, header);
    header.compression = kNone;
    header.bits = 8;
    plain = Rewrite(header, palette, indexes);
  } else {
    plain = Rewrite(header, palette, Part(file, header.offset, header.rows() * header.row_bytes()));
  }
  Image image = ReadWithStb("BMP", plain, {header.width, header.rows(), 3});
  return palette.empty() ? image : Simplify(std::move(image));
}

}  // namespace acref::codecs
