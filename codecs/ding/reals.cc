#include "codecs/ding/reals.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace acref::codecs {

// Both bring the argument close to where a short series holds, by ten squarings or square roots.
double Exp(double x) {
  if (x < -32) return 0;
  double value = 1;
  for (int k = 8; k >= 1; --k) value = 1 + value * (x / 1024) / k;
  for (int i = 0; i < 10; ++i) value *= value;
  return value;
}

double Log(double x) {
  for (int i = 0; i < 10; ++i) x = std::sqrt(x);
  const double z = (x - 1) / (x + 1);
  double series = 0;
  for (int k = 7; k >= 1; k -= 2) series = 1.0 / k + series * (z * z);
  return 2048 * z * series;
}

double Sum(std::span<const double> weights) {
  return std::accumulate(weights.begin(), weights.end(), 0.0);
}

void Normalise(std::span<double> weights) {
  const double sum = Sum(weights);
  for (double& weight : weights) weight /= sum;
}

void HalveDownTo(std::span<double> weights, double least) {
  for (double& weight : weights) weight = std::max(weight / 2, least);
}

void HalveRoundingUp(std::span<double> weights) {
  for (double& weight : weights) weight = std::ceil(weight / 2);
}

}  // namespace acref::codecs
