#include "codecs/ding/edp_predictor.h"

#include <algorithm>
#include <cstdlib>

namespace acref::codecs {
namespace {

constexpr size_t kMany = EdpPredictor::kNeighbours;
constexpr size_t kFew = 3;
constexpr ptrdiff_t kRadius = 7;
constexpr size_t kWindow = 2 * kRadius * (kRadius + 1);

struct Offset {
  ptrdiff_t down;
  ptrdiff_t right;
};

// Near the borders only the first three are used.
constexpr std::array<Offset, kMany> kOffsets = {
    {{0, -1}, {-1, 0}, {-1, -1}, {-1, 1}, {0, -2}, {-2, 0}, {-1, -2}, {-2, -1}, {-2, 1}, {-1, 2}}};

// The values of one neighbour, or of the pixel itself, all over the training window.
using Samples = std::array<int16_t, kWindow>;
// The normal equations, with the right-hand side as the last column.
using Equations = std::array<std::array<double, kMany + 1>, kMany>;

// EDP-3. The sums are whole numbers below 2^23, so their order does not matter.
Equations Train(const Place& place, size_t neighbours) {
  const ptrdiff_t margin = neighbours == kMany ? 2 : 1;
  const ptrdiff_t top = std::max(-kRadius, margin - place.y);
  const ptrdiff_t left = std::max(-kRadius, margin - place.x);
  const ptrdiff_t right_margin = neighbours == kMany ? 2 : 0;
  const ptrdiff_t right = std::min(kRadius + 1, place.width - right_margin - place.x);
  std::array<Samples, kMany + 1> samples{};
  for (size_t k = 0; k <= neighbours; ++k) {
    const Offset offset = k < neighbours ? kOffsets[k] : Offset{0, 0};
    int16_t* next = samples[k].data();
    for (ptrdiff_t down = top; down <= 0; ++down) {
      const uint8_t* const middle =
          place.plane + (place.y + down + offset.down) * place.width + place.x + offset.right;
      next = std::copy(middle + left, middle + (down < 0 ? right : 0), next);
    }
  }
  Equations equations;
  for (size_t row = 0; row < neighbours; ++row) {
    for (size_t column = row; column <= neighbours; ++column) {
      int32_t sum = 0;
      for (size_t i = 0; i < kWindow; ++i) sum += samples[row][i] * samples[column][i];
      equations[row][column] = sum;
    }
  }
  return equations;
}

int Median(int west, int north, int corner) {
  return std::clamp(west + north - corner, std::min(west, north), std::max(west, north));
}

}  // namespace

bool EdpPredictor::Fit(const Place& place, size_t neighbours) {
  constexpr double kSingular = 1e-5;
  Equations a = Train(place, neighbours);
  for (size_t k = 0; k < neighbours; ++k) {
    if (a[k][k] <= kSingular) return false;
    for (size_t row = k + 1; row < neighbours; ++row) {
      const double factor = a[k][row] / a[k][k];
      for (size_t column = row; column <= neighbours; ++column) {
        a[row][column] -= factor * a[k][column];
      }
    }
  }
  for (size_t k = neighbours; k-- > 0;) {
    double rest = a[k][neighbours];
    for (size_t column = k + 1; column < neighbours; ++column) {
      rest -= a[k][column] * weights_[column];
    }
    weights_[k] = rest / a[k][k];
  }
  return true;
}

// EDP-2 and EDP-5.
int EdpPredictor::Predict(const Place& place) {
  if (place.x == 0) {
    fitted_ = 0;
    return place.y == 0 ? 128 : place.At(-1, 0);
  }
  if (place.y == 0) return place.At(0, -1);
  const bool inside = place.y >= 2 && place.x >= 2 && place.x < place.width - 2;
  const size_t neighbours = inside ? kMany : kFew;
  if (fitted_ != neighbours || std::abs(place.At(0, -1) - last_prediction_) >= 2) {
    fitted_ = Fit(place, neighbours) ? neighbours : 0;
  }
  if (fitted_ == 0) return Median(place.At(0, -1), place.At(-1, 0), place.At(-1, -1));
  double value = 0;
  double sum = 0;
  for (size_t k = 0; k < neighbours; ++k) {
    const int neighbour = place.At(kOffsets[k].down, kOffsets[k].right);
    value += weights_[k] * neighbour;
    sum += neighbour;
  }
  const bool in_range = value >= 0 && value <= 255;
  if (!in_range) value = sum / static_cast<double>(neighbours);
  last_prediction_ = static_cast<int>(2 * value + 1) / 2;
  return last_prediction_;
}

}  // namespace acref::codecs
