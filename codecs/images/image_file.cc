#include "codecs/images/image_file.h"

#include <algorithm>
#include <cctype>
#include <string>

#include "codecs/images/formats.h"
#include "io/text.h"
#include "spec/fail.h"

namespace acref::codecs {

Image ReadImage(std::span<const uint8_t> file) {
  using std::literals::operator""sv;
  const std::string_view text(reinterpret_cast<const char*>(file.data()), file.size());
  if (text.starts_with("\x89PNG")) return ReadPng(file);
  if (text.starts_with("BM")) return ReadBmp(file);
  if (text.size() >= 2 && text[0] == 'P' && text[1] >= '1' && text[1] <= '7') return ReadPnm(file);
  for (const std::string_view magic : {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv}) {
    if (text.starts_with(magic)) return ReadTiff(file);
  }
  // The plain forms are text, which an editor or a shell may have saved in another encoding.
  const std::string start = io::ToUtf8(file.first(std::min<size_t>(file.size(), 16)));
  if (start.starts_with("P2") || start.starts_with("P3")) {
    const std::string plain = io::ToUtf8(file);
    return ReadPnm({reinterpret_cast<const uint8_t*>(plain.data()), plain.size()});
  }
  const std::string_view what = text.empty()                       ? "is empty"
                                : text.starts_with("\xFF\xD8\xFF") ? "is a JPEG file"
                                : text.starts_with("GIF8")         ? "is a GIF file"
                                                                   : "is not a known image";
  Fail("the input {}; this codec reads PNG, PGM, PPM, BMP and TIFF images", what);
}

ImageFormat FormatOfName(std::string_view path) {
  const std::string_view name = path.substr(path.rfind('/') + 1);
  const size_t dot = name.rfind('.');
  if (dot == std::string_view::npos) return ImageFormat::kPnm;
  std::string extension(name.substr(dot));
  for (char& letter : extension) {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  if (extension == ".png") return ImageFormat::kPng;
  if (extension == ".pgm") return ImageFormat::kPgm;
  if (extension == ".ppm") return ImageFormat::kPpm;
  if (extension == ".pnm") return ImageFormat::kPnm;
  Fail("cannot write an image as '{}'; end the output's name in .png, .pgm, .ppm or .pnm",
       extension);
}

Bytes WriteImage(const Image& image, ImageFormat format) {
  if (format == ImageFormat::kPng) return WritePng(image);
  if (format == ImageFormat::kPgm && image.shape.channels != 1) {
    Fail("the image has colour, which PGM cannot hold; end the output's name in .ppm or .png");
  }
  return WritePnm(image, format == ImageFormat::kPpm ? 3 : image.shape.channels);
}

}  // namespace acref::codecs
