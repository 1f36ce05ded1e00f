// TIFF, through libtiff.
#include <fmt/core.h>
#include <tiffio.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdio>
#include <memory>
#include <string>

#include "codecs/images/formats.h"
#include "codecs/images/tiff_samples.h"
#include "spec/fail.h"

// Takes the place of libtiff's JBIG support, which would link a library under the GPL.
extern "C" int TIFFInitJBIG(TIFF* tiff, int /*scheme*/) {
  TIFFErrorExtR(tiff, "acref", "JBIG compression is not supported");
  return 0;
}

namespace acref::codecs {
namespace {

// A file in memory, as libtiff's callbacks see it.
struct Source {
  static tmsize_t Read(thandle_t handle, void* buffer, tmsize_t wanted) {
    Source& source = *static_cast<Source*>(handle);
    const auto rest = source.file.subspan(std::min<uint64_t>(source.position, source.file.size()));
    const tmsize_t size = std::min(wanted, std::ssize(rest));
    // libtiff goes on without a tag that it cannot read, which could be one that matters.
    if (size < wanted) source.Note("the file ends too soon");
    std::copy_n(rest.begin(), size, static_cast<uint8_t*>(buffer));
    source.position += size;
    return size;
  }

  static toff_t Seek(thandle_t handle, toff_t offset, int from) {
    Source& source = *static_cast<Source*>(handle);
    const toff_t base = from == SEEK_SET ? 0 : from == SEEK_CUR ? source.position : Size(handle);
    return source.position = base + offset;
  }

  static toff_t Size(thandle_t handle) { return static_cast<Source*>(handle)->file.size(); }

  static int Map(thandle_t handle, void** bytes, toff_t* size) {
    *bytes = const_cast<uint8_t*>(static_cast<Source*>(handle)->file.data());  // Only read.
    *size = Size(handle);
    return 1;
  }

  [[gnu::format(printf, 4, 0)]] static int OnError(TIFF* /*tiff*/, void* handle,
                                                   const char* /*module*/, const char* format,
                                                   va_list arguments) {
    std::array<char, 256> message{};
    if (std::vsnprintf(message.data(), message.size(), format, arguments) > 0) {
      static_cast<Source*>(handle)->Note(message.data());
    }
    return 1;
  }

  void Note(const char* message) {
    if (error.empty()) error = message;
  }

  void Check(bool fine) const {
    if (!fine || !error.empty()) FailDamaged("TIFF", error.empty() ? "libtiff refuses it" : error);
  }

  std::span<const uint8_t> file;
  uint64_t position = 0;
  std::string error;  // The first.
};

std::unique_ptr<TIFF, void (*)(TIFF*)> Open(Source& source, bool mapped) {
  source.position = 0;
  const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFOpenOptionsAlloc(),
                                                                             TIFFOpenOptionsFree);
  TIFFOpenOptionsSetMaxSingleMemAlloc(options.get(), 4 * kMaxPixels);
  TIFFOpenOptionsSetErrorHandlerExtR(options.get(), Source::OnError, &source);
  TIFFOpenOptionsSetWarningHandlerExtR(
      options.get(), [](TIFF*, void*, const char*, const char*, va_list) { return 1; }, nullptr);
  return {TIFFClientOpenExt(
              "input", mapped ? "r" : "rm", &source, Source::Read,
              [](thandle_t, void*, tmsize_t) -> tmsize_t { return -1; }, Source::Seek,
              [](thandle_t) { return 0; }, Source::Size, Source::Map,
              [](thandle_t, void*, toff_t) {}, options.get()),
          TIFFClose};
}

// ImageJ and tifffile can write a stack as one page with further frames after it, and say so only
// in its description. Returns what the image has, or nothing if it is a single frame.
std::string HiddenFrames(TIFF* tiff) {
  const std::string_view text = Tag<const char*>(tiff, TIFFTAG_IMAGEDESCRIPTION, "");
  if (text.starts_with("{\"shape\"") && text.find("\"truncated\": true") != std::string_view::npos)
    return "a stack of frames";
  constexpr std::string_view kCount = "\nimages=";
  const size_t at = text.starts_with("ImageJ=") ? text.find(kCount) : std::string_view::npos;
  uint64_t frames = 1;
  if (at != std::string_view::npos)
    std::from_chars(text.begin() + at + kCount.size(), text.end(), frames);
  return frames > 1 ? fmt::format("a stack of {} frames", frames) : "";
}

// Returns the number of channels.
size_t CheckKeepable(TIFF* tiff) {
  const auto bits = BitsPerSample(tiff);
  const auto samples = Tag<uint16_t>(tiff, TIFFTAG_SAMPLESPERPIXEL, 1);
  const auto space = Tag<uint16_t>(tiff, TIFFTAG_PHOTOMETRIC,
                                   samples < 3 ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_RGB);
  if (bits > 8) FailCannotKeep("TIFF", fmt::format("{} bits a sample", bits));
  if (Tag<uint16_t>(tiff, TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_UINT) != SAMPLEFORMAT_UINT) {
    FailCannotKeep("TIFF", "signed or floating-point samples");
  }
  if (space > PHOTOMETRIC_PALETTE) {
    FailCannotKeep("TIFF",
                   fmt::format("the colour space {} (CMYK, YCbCr, Lab or the like)", space));
  }
  if (samples > (space == PHOTOMETRIC_RGB ? 3 : 1)) {
    FailCannotKeep("TIFF", "an alpha or other extra channel");
  }
  if (const std::string frames = HiddenFrames(tiff); !frames.empty())
    FailCannotKeep("TIFF", frames);
  uint16_t children = 0;
  uint64_t* offsets = nullptr;
  TIFFGetField(tiff, TIFFTAG_SUBIFD, &children, &offsets);
  if (TIFFLastDirectory(tiff) == 0 || children > 0 || Tag<uint32_t>(tiff, TIFFTAG_IMAGEDEPTH) > 1) {
    FailCannotKeep("TIFF", "more than one page");
  }
  if (Tag(tiff, TIFFTAG_ORIENTATION) > ORIENTATION_BOTLEFT) {
    FailCannotKeep("TIFF", "an orientation that swaps rows and columns");
  }
  return space < PHOTOMETRIC_RGB ? 1 : 3;
}

// libtiff clears a buffer for a whole strip before it notices that the bytes are missing.
void CheckStrips(TIFF* tiff, uint64_t file_size) {
  const uint32_t count =
      TIFFIsTiled(tiff) != 0 ? TIFFNumberOfTiles(tiff) : TIFFNumberOfStrips(tiff);
  for (uint32_t i = 0; i < count; ++i) {
    const uint64_t size = TIFFGetStrileByteCount(tiff, i);
    if (size == 0 || size > file_size || TIFFGetStrileOffset(tiff, i) > file_size - size) {
      FailDamaged("TIFF", "the file ends too soon");
    }
  }
}

}  // namespace

Image ReadTiff(std::span<const uint8_t> file) {
  Source source{file, 0, ""};
  // Only Read notices a cut directory, but libtiff refuses some sound tiles unless it can map them.
  source.Check(Open(source, /*mapped=*/false) != nullptr);
  const auto tiff = Open(source, /*mapped=*/true);
  source.Check(tiff != nullptr);
  const auto width = Tag<uint32_t>(tiff.get(), TIFFTAG_IMAGEWIDTH);
  const auto height = Tag<uint32_t>(tiff.get(), TIFFTAG_IMAGELENGTH);
  CheckSize(width, height);
  const Shape shape{width, height, CheckKeepable(tiff.get())};
  CheckStrips(tiff.get(), file.size());
  if (HasOddDepth(tiff.get())) {
    std::optional<Image> image = ReadOddDepth(tiff.get(), shape);
    source.Check(image.has_value());
    return std::move(image).value();
  }
  const auto pixels = std::make_unique_for_overwrite<uint32_t[]>(shape.pixels());
  source.Check(TIFFReadRGBAImageOriented(tiff.get(), width, height, pixels.get(),
                                         ORIENTATION_TOPLEFT, /*stop_on_error=*/1) != 0);
  // Red is the lowest byte, and so the first on the little-endian processors that acref runs on.
  Image image = Deinterleave(reinterpret_cast<const uint8_t*>(pixels.get()), shape, 4);
  const bool palette = Tag(tiff.get(), TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_PALETTE;
  return palette ? Simplify(std::move(image)) : image;
}

}  // namespace acref::codecs
