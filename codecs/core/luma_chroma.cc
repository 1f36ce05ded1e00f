#include "codecs/core/luma_chroma.h"

#include <algorithm>
#include <array>

namespace acref::codecs {
namespace {

constexpr int64_t kMillion = 1'000'000;
constexpr int64_t kOne = int64_t{1} << kFractionBits;
// 127.5 in place of JFIF's 128 keeps chroma inside 0..255 without clamping.
constexpr int64_t kNeutral = 255 * kOne / 2;

// JFIF's matrices, in millionths.
using Matrix = std::array<std::array<int64_t, 3>, 3>;
constexpr Matrix kForward = {
    {{299'000, 587'000, 114'000}, {-168'736, -331'264, 500'000}, {500'000, -418'688, -81'312}}};
constexpr Matrix kInverse = {
    {{kMillion, 0, 1'402'000}, {kMillion, -344'136, -714'136}, {kMillion, 1'772'000, 0}}};

}  // namespace

std::string ComponentName(size_t component) { return std::array{"y", "cb", "cr"}.at(component); }

FinePlane ToComponent(const Image& image, size_t component) {
  FinePlane plane(image.shape.pixels());
  const size_t last = image.shape.channels - 1;  // Grey is equal parts of red, green and blue.
  for (size_t i = 0; i < plane.size(); ++i) {
    int64_t sum = component == 0 ? 0 : kNeutral * kMillion;
    for (size_t channel = 0; channel < 3; ++channel) {
      sum += kForward[component][channel] * kOne * image.planes[std::min(channel, last)][i];
    }
    plane[i] = static_cast<int32_t>((sum + kMillion / 2) / kMillion);
  }
  return plane;
}

Image FromComponents(const Shape& shape, const std::vector<FinePlane>& planes) {
  constexpr int64_t kUnit = kOne * kMillion;
  Image image{shape, {}};
  for (size_t channel = 0; channel < shape.channels; ++channel) {
    Bytes& samples = image.planes.emplace_back(shape.pixels());
    for (size_t i = 0; i < samples.size(); ++i) {
      int64_t sum = kMillion * planes[0][i];
      for (size_t chroma = 1; chroma < shape.channels; ++chroma) {
        sum += kInverse[channel][chroma] * (planes[chroma][i] - kNeutral);
      }
      samples[i] = (std::clamp<int64_t>(sum, 0, 255 * kUnit) + kUnit / 2) / kUnit;
    }
  }
  return image;
}

}  // namespace acref::codecs
