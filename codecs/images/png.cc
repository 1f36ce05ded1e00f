// PNG, through libpng.
#include <fmt/core.h>
#include <png.h>

#include <algorithm>
#include <csetjmp>
#include <memory>
#include <new>
#include <string>

#include "codecs/images/formats.h"
#include "spec/fail.h"

namespace acref::codecs {
namespace {

// libpng reports an error by longjmp. Run turns that into a result, so `steps` must hold no object
// with a destructor while it calls the library.
class Session {
 public:
  explicit Session(bool reading)
      : reading_(reading),
        png_((reading ? png_create_read_struct : png_create_write_struct)(
            PNG_LIBPNG_VER_STRING, this, OnError, [](png_structp, png_const_charp) {})),
        info_(png_create_info_struct(png_)) {
    if (info_ == nullptr) throw std::bad_alloc();
    png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);  // CheckSize names our own.
  }
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session() {
    reading_ ? png_destroy_read_struct(&png_, &info_, nullptr)
             : png_destroy_write_struct(&png_, &info_);
  }

  template <class Steps>
  void Run(Steps steps) {
    if (setjmp(png_jmpbuf(png_)) == 0) return steps(png_, info_);
    if (reading_) FailDamaged("PNG", error_);
    Fail("cannot write the PNG image: {}", error_);
  }

 private:
  [[noreturn]] static void OnError(png_structp png, png_const_charp message) {
    static_cast<Session*>(png_get_error_ptr(png))->error_ = message;
    png_longjmp(png, 1);
  }

  bool reading_;
  std::string error_;
  png_structp png_;
  png_infop info_;
};

void ReadBytes(png_structp png, png_bytep bytes, size_t size) {
  auto& rest = *static_cast<std::span<const uint8_t>*>(png_get_io_ptr(png));
  if (size > rest.size()) png_error(png, "the file ends too soon");
  std::copy_n(rest.begin(), size, bytes);
  rest = rest.subspan(size);
}

void WriteBytes(png_structp png, png_bytep bytes, size_t size) {
  auto& file = *static_cast<Bytes*>(png_get_io_ptr(png));
  file.insert(file.end(), bytes, bytes + size);
}

// Builds of libpng differ in whether they know APNG, so look for its chunk here.
bool IsAnimated(std::span<const uint8_t> file) {
  constexpr size_t kSignature = 8;
  constexpr size_t kFraming = 12;  // Length, type and checksum.
  for (size_t at = kSignature; at + kFraming <= file.size();
       at += kFraming + png_get_uint_32(&file[at])) {
    if (std::string_view(reinterpret_cast<const char*>(&file[at + 4]), 4) == "acTL") return true;
  }
  return false;
}

void CheckKeepable(png_structp png, png_infop info) {
  CheckSize(png_get_image_width(png, info), png_get_image_height(png, info));
  if (png_get_bit_depth(png, info) > 8) FailCannotKeep("PNG", "16 bits a sample");
  if ((png_get_color_type(png, info) & PNG_COLOR_MASK_ALPHA) != 0) {
    FailCannotKeep("PNG", "an alpha channel");
  }
  if (png_get_valid(png, info, PNG_INFO_tRNS) != 0) {
    FailCannotKeep("PNG", "transparency (alpha in a tRNS chunk)");
  }
}

}  // namespace

Image ReadPng(std::span<const uint8_t> file) {
  if (IsAnimated(file)) FailCannotKeep("PNG", "the frames of an animation");
  Session session(/*reading=*/true);
  Shape shape;
  bool palette = false;
  int passes = 1;
  session.Run([&](png_structp png, png_infop info) {
    png_set_read_fn(png, &file, ReadBytes);
    // By default, a damaged tRNS chunk would be skipped and its transparency lost.
    png_set_crc_action(png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
    png_read_info(png, info);
    CheckKeepable(png, info);
    palette = png_get_color_type(png, info) == PNG_COLOR_TYPE_PALETTE;
    png_set_expand(png);
    passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    shape = {png_get_image_width(png, info), png_get_image_height(png, info),
             png_get_channels(png, info)};
  });
  // Left untouched, so that a cut file which claims a large image costs no memory.
  const auto samples = std::make_unique_for_overwrite<uint8_t[]>(shape.pixels() * shape.channels);
  session.Run([&](png_structp png, png_infop /*info*/) {
    for (size_t row = 0; row < passes * shape.height; ++row) {
      png_read_row(png, &samples[row % shape.height * shape.width * shape.channels], nullptr);
    }
    png_read_end(png, nullptr);
  });
  Image image = Deinterleave(samples.get(), shape, shape.channels);
  return palette ? Simplify(std::move(image)) : image;
}

Bytes WritePng(const Image& image) {
  const Shape& shape = image.shape;
  Bytes samples;
  Interleave(image, shape.channels, samples);
  Bytes file;
  Session(/*reading=*/false).Run([&](png_structp png, png_infop info) {
    png_set_write_fn(png, &file, WriteBytes, [](png_structp) {});
    png_set_IHDR(png, info, shape.width, shape.height, 8,
                 shape.channels == 1 ? PNG_COLOR_TYPE_GRAY : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    for (size_t row = 0; row < shape.height; ++row) {
      png_write_row(png, &samples[row * shape.width * shape.channels]);
    }
    png_write_end(png, nullptr);
  });
  return file;
}

}  // namespace acref::codecs
