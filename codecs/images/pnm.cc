// PGM and PPM. stb_image decodes the raw forms; it does not know the plain ones.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <string>

#include "codecs/images/formats.h"
#include "codecs/images/stb.h"
#include "spec/fail.h"

namespace acref::codecs {
namespace {

constexpr std::string_view kFormat = "PGM or PPM";
constexpr std::string_view kSpace = " \t\n\v\f\r";

void SkipSpace(std::string_view& text) {
  while (!text.empty() && (text[0] == '#' || kSpace.find(text[0]) != std::string_view::npos)) {
    text.remove_prefix(text[0] == '#' ? std::min(text.find_first_of("\r\n"), text.size()) : 1);
  }
}

uint32_t TakeNumber(std::string_view& text, std::string_view what) {
  SkipSpace(text);
  uint32_t value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc()) {
    FailDamaged(kFormat, fmt::format("{} is missing, or not a number below 2^32", what));
  }
  text.remove_prefix(end - text.begin());
  return value;
}

void CheckNothingFollows(std::string_view rest) {
  SkipSpace(rest);
  if (rest.empty()) return;
  FailCannotKeep(kFormat, rest.starts_with('P') ? "a second image" : "bytes after its last pixel");
}

Image ReadPlain(std::string_view text, const Shape& shape) {
  Bytes samples;
  while (samples.size() < shape.pixels() * shape.channels) {
    const uint32_t sample = TakeNumber(text, "a sample");
    if (sample > UINT8_MAX) FailDamaged(kFormat, fmt::format("the sample {} is above 255", sample));
    samples.push_back(sample);
  }
  CheckNothingFollows(text);
  return Deinterleave(samples.data(), shape, shape.channels);
}

}  // namespace

Image ReadPnm(std::span<const uint8_t> file) {
  std::string_view text(reinterpret_cast<const char*>(file.data()), file.size());
  const char kind = text[1];
  if (kind == '1' || kind == '4' || kind == '7') {
    Fail("the input is a {} file; convert it to PGM or PPM", kind == '7' ? "PAM" : "PBM");
  }
  text.remove_prefix(2);
  Shape shape;
  shape.width = TakeNumber(text, "the width");
  shape.height = TakeNumber(text, "the height");
  shape.channels = kind == '2' || kind == '5' ? 1 : 3;
  CheckSize(shape.width, shape.height);
  const uint32_t maxval = TakeNumber(text, "the maxval");
  if (maxval != UINT8_MAX) {
    FailCannotKeep(kFormat, fmt::format("maxval {} ({})", maxval,
                                        maxval > UINT8_MAX ? "16 bits a sample" : "not 255"));
  }
  if (kind <= '3') return ReadPlain(text, shape);
  const size_t size = shape.pixels() * shape.channels;
  if (text.size() <= size) FailDamaged(kFormat, "the file ends too soon");
  if (kSpace.find(text[0]) == std::string_view::npos) {
    FailDamaged(kFormat, "no white space follows the maxval");
  }
  CheckNothingFollows(text.substr(1 + size));
  return ReadWithStb(kFormat, file, shape);
}

Bytes WritePnm(const Image& image, size_t channels) {
  const std::string header = fmt::format("P{}\n{} {}\n255\n", channels == 1 ? 5 : 6,
                                         image.shape.width, image.shape.height);
  Bytes file(header.begin(), header.end());
  Interleave(image, channels, file);
  return file;
}

}  // namespace acref::codecs
