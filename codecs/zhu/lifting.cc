#include "codecs/zhu/lifting.h"

#include <algorithm>
#include <array>

namespace acref::codecs {
namespace {

using Line = std::vector<int64_t>;

constexpr int kFactorBits = 20;
// -1.586134342, -0.052980119, 0.882911076 and 0.443506852. The first changes the odd samples.
constexpr std::array<int64_t, 4> kLifts = {-1663182, -55554, 925799, 465051};
// 1.149604399 for the even samples, which become the low band, and its inverse for the odd ones.
constexpr std::array<int64_t, 2> kScales = {1205448, 912119};

// The line is mirrored about its first and last sample.
void Lift(Line& line, size_t step, int sign) {
  for (size_t i = 1 - step % 2; i < line.size(); i += 2) {
    const int64_t neighbours = line[i == 0 ? 1 : i - 1] + line[i + 1 < line.size() ? i + 1 : i - 1];
    line[i] += sign * RoundShift(kLifts[step] * neighbours, kFactorBits);
  }
}

// Only the coefficients of a false stream come near the limits.
int32_t Narrow(int64_t value) {
  return static_cast<int32_t>(std::clamp<int64_t>(value, INT32_MIN, INT32_MAX));
}

// Where sample i goes: the even ones first, then the odd ones.
size_t Sorted(size_t i, size_t size) { return i / 2 + i % 2 * ((size + 1) / 2); }

void Split(int32_t* samples, size_t stride, Line& line) {
  for (size_t i = 0; i < line.size(); ++i) line[i] = samples[i * stride];
  for (size_t step = 0; step < kLifts.size(); ++step) Lift(line, step, 1);
  for (size_t i = 0; i < line.size(); ++i) {
    samples[Sorted(i, line.size()) * stride] =
        Narrow(RoundShift(line[i] * kScales[i % 2], kFactorBits));
  }
}

void Merge(int32_t* samples, size_t stride, Line& line) {
  for (size_t i = 0; i < line.size(); ++i) {
    line[i] =
        RoundShift(samples[Sorted(i, line.size()) * stride] * kScales[1 - i % 2], kFactorBits);
  }
  for (size_t step = kLifts.size(); step-- > 0;) Lift(line, step, -1);
  for (size_t i = 0; i < line.size(); ++i) samples[i * stride] = Narrow(line[i]);
}

// The low band after some levels.
Band LowBand(const Shape& shape, int levels) {
  return {0, 0, ((shape.width - 1) >> levels) + 1, ((shape.height - 1) >> levels) + 1};
}

using Filter = void (*)(int32_t* samples, size_t stride, Line& line);

void FilterRows(FinePlane& plane, size_t width, const Band& band, Filter filter) {
  Line line(band.width);
  for (size_t y = 0; band.width > 1 && y < band.height; ++y) filter(&plane[y * width], 1, line);
}

void FilterColumns(FinePlane& plane, size_t width, const Band& band, Filter filter) {
  Line line(band.height);
  for (size_t x = 0; band.height > 1 && x < band.width; ++x) filter(&plane[x], width, line);
}

}  // namespace

void ForwardWavelet(FinePlane& plane, const Shape& shape, int levels) {
  for (int level = 0; level < levels; ++level) {
    FilterRows(plane, shape.width, LowBand(shape, level), Split);
    FilterColumns(plane, shape.width, LowBand(shape, level), Split);
  }
}

void InverseWavelet(FinePlane& plane, const Shape& shape, int levels) {
  for (int level = levels - 1; level >= 0; --level) {
    FilterColumns(plane, shape.width, LowBand(shape, level), Merge);
    FilterRows(plane, shape.width, LowBand(shape, level), Merge);
  }
}

std::vector<Band> BandsOf(const Shape& shape, int levels) {
  std::vector<Band> bands = {LowBand(shape, levels)};
  for (int level = levels; level > 0; --level) {
    const Band low = LowBand(shape, level);
    const size_t right = LowBand(shape, level - 1).width - low.width;
    const size_t below = LowBand(shape, level - 1).height - low.height;
    bands.push_back({low.width, 0, right, low.height});
    bands.push_back({0, low.height, low.width, below});
    bands.push_back({low.width, low.height, right, below});
  }
  std::erase_if(bands, [](const Band& band) { return band.width == 0 || band.height == 0; });
  return bands;
}

}  // namespace acref::codecs
