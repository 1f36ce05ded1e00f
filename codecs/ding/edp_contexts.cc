#include "codecs/ding/edp_contexts.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "codecs/ding/reals.h"

namespace acref::codecs {
namespace {

// EDP-6: the neighbours by compass direction. One outside the image takes a nearer one's value.
struct Around {
  explicit Around(const Place& place) {
    const bool top = place.y == 0;
    const bool first = place.x == 0;
    const ptrdiff_t east = place.x + 1 < place.width ? 1 : 0;
    if (top && first) return;
    w = first ? place.At(-1, 0) : place.At(0, -1);
    ww = place.x < 2 ? w : place.At(0, -2);
    n = top ? w : place.At(-1, 0);
    nw = top || first ? n : place.At(-1, -1);
    ne = top ? n : place.At(-1, east);
    nn = place.y < 2 ? n : place.At(-2, 0);
    nne = place.y < 2 ? ne : place.At(-2, east);
  }

  int w = 128, ww = 128, n = 128, nw = 128, ne = 128, nn = 128, nne = 128;
};

// EDP-8: CALIC's gradient-adjusted predictor. `lean` is the vertical gradient less the horizontal.
int GradientAdjusted(const Around& at, double lean) {
  const int smooth = 10 * (at.w + at.n) + 3 * (at.ne - at.nw);  // In twentieths.
  const int along = 20 * (lean > 0 ? at.w : at.n);
  const double strength = std::abs(lean);
  int quarters = strength > 8 ? 1 : 0;
  if (strength > 32) quarters = strength > 80 ? 4 : 2;
  return std::clamp((quarters * along + (4 - quarters) * smooth + 40) / 80, 0, 255);
}

}  // namespace

// Equations 31 and 32.
EdpContexts::EdpContexts(ptrdiff_t width) : residuals_(width) {
  const auto anchor = [](int b) { return b == 0 ? 0.5 : 2.6 * Power(1.75, b); };
  for (int s = 1; s < kActivities; ++s) {
    const int b = 8 * s / kActivities;
    const double part = static_cast<double>(8 * s % kActivities) / kActivities;
    thresholds_[s - 1] = anchor(b) * Power(anchor(b + 1) / anchor(b), part);
  }
}

// EDP-7 and EDP-8.
int EdpContexts::Of(const Place& place, int prediction) const {
  const Around at(place);
  const int across = std::abs(at.w - at.ww) + std::abs(at.n - at.nw) + std::abs(at.ne - at.n);
  const int down = std::abs(at.w - at.nw) + std::abs(at.n - at.nn) + std::abs(at.ne - at.nne);
  const int errors =
      std::abs(residuals_[place.x]) + std::abs(residuals_[std::max<ptrdiff_t>(place.x - 1, 0)]);
  const double delta = 0.8 * gradient_scale_ * (across + down) + 1.2 * errors;
  const auto activity = std::ranges::lower_bound(thresholds_, delta) - thresholds_.begin();

  constexpr std::array kBiasEdges = {-7, -3, -1, 0, 1, 2, 4, 8};
  const int disagreement = GradientAdjusted(at, gradient_scale_ * (down - across)) - prediction;
  const auto bias = std::ranges::upper_bound(kBiasEdges, disagreement) - kBiasEdges.begin();
  return static_cast<int>(kBiases * activity + bias);
}

void EdpContexts::Record(const Place& place, int residual) {
  residuals_[place.x] = static_cast<int16_t>(residual);
  if (place.x + 1 < place.width) return;
  int64_t sum = 0;
  int64_t squares = 0;
  for (const int64_t each : residuals_) {
    sum += each;
    squares += each * each;
  }
  const double deviation = std::sqrt(static_cast<double>(place.width * squares - sum * sum)) /
                           static_cast<double>(place.width);
  gradient_scale_ = 0.7 * Power(1.55, Log(std::max(deviation, 1.0)) / Log(2) - 2.8);
}

}  // namespace acref::codecs
