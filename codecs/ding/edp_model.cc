#include "codecs/ding/edp_model.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace acref::codecs {
namespace {

constexpr double kLeast = 0.1;
constexpr double kLimit = 1e6;

}  // namespace

// EDP-9.
EdpModel::EdpModel(Techniques use) : use_(use) {
  for (int context = 0; context < kEdpContexts; ++context) {
    const int activity = context / kBiases + 1;
    const double mean = (0.6 + 0.05 * Power(1.3, activity)) * 3.3 * (context % kBiases - 4) / 9;
    const double deviation = 2 + 0.22 * Power(1.4, activity);
    State& state = states_[context];
    state.mean = static_cast<int>(std::floor(mean + 0.5));
    if (!use.start) continue;
    for (int entry = 0; entry < kResiduals; ++entry) {
      const double z = (entry - kZero - mean) / deviation;
      state.table[entry] = Exp(-z * z / 2);
    }
    Normalise(state.table);
    for (double& weight : state.table) weight = std::max(10'000 * weight, kLeast);
    state.step = 500;
  }
  for (int residual = -kZero; residual <= kZero; ++residual) {
    kernels_.push_back(KernelOf(residual, use.kernel));
  }
  for (int z = 1; z < kBiases; ++z) {
    kinship_[z] = 0.6 * Power(0.2, (9.5 - z) / 9) * Power(0.06, (z - 0.5) / 9);
  }
}

// EDP-11. Exp is 0 further than 4 |residual| away.
EdpModel::Kernel EdpModel::KernelOf(int residual, bool spread) {
  if (!spread || residual == 0) return {kZero + residual, {1.0}};
  const int size = std::abs(residual);
  const int lowest = std::max(residual - 4 * size, -kZero);
  Kernel kernel{kZero + lowest, {}};
  for (int v = lowest; v <= std::min(residual + 4 * size, +kZero); ++v) {
    kernel.shares.push_back(Exp(-8.0 * std::abs(v - residual) / size));
  }
  Normalise(kernel.shares);
  return kernel;
}

void EdpModel::Add(State& state, const Kernel& kernel, int shift, double weight) {
  const int first = kernel.first + shift;
  const int begin = std::max(first, 0);
  const int end = std::min(first + static_cast<int>(kernel.shares.size()), +kResiduals);
  if (begin >= end) return;
  AddScaled(std::span(state.table).subspan(begin),
            std::span(kernel.shares).subspan(begin - first, end - begin), weight * state.step);
}

void EdpModel::ScaleDown(State& state) {
  HalveDownTo(state.table, kLeast);
  state.step /= 2;
}

// EDP-13.
void EdpModel::TeachNeighbours(int context, const Kernel& kernel) {
  for (const int other : {context - kBiases, context + kBiases}) {
    if (other >= 0 && other < kEdpContexts) Add(states_[other], kernel, 0, 0.6);
  }
  const int first = context - context % kBiases;
  for (int other = first; other < first + kBiases; ++other) {
    if (other == context) continue;
    Add(states_[other], kernel, states_[other].mean - states_[context].mean,
        kinship_[std::abs(other - context)]);
  }
}

int EdpModel::Code(WeightCoder& coder, const Place& place, int prediction, int context, int pixel) {
  // EDP-10: an entry for each value that the pixel can have.
  State& state = states_[context];
  std::array<double, 256> local;
  std::copy_n(&state.table[kZero - prediction], local.size(), local.begin());
  if (use_.local && place.x > 0) local[place.At(0, -1)] *= 1.05;
  if (use_.local && place.y > 0) local[place.At(-1, 0)] *= 1.05;
  pixel = static_cast<int>(coder.Code(local, pixel));

  const Kernel& kernel = kernels_[kZero + pixel - prediction];
  Add(state, kernel, 0, 1);
  // EDP-12.
  if (use_.growth && Sum(local) + state.step > kLimit) ScaleDown(state);
  if (use_.mutual) TeachNeighbours(context, kernel);
  if (use_.growth && place.x + 1 == place.width) {
    for (State& each : states_) {
      each.step *= 1.02;
      if (each.step > kLimit) ScaleDown(each);  // Or an idle context's step would overflow.
    }
  }
  return pixel;
}

}  // namespace acref::codecs
