#include "codecs/ding/jpeg_dc.h"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace acref::codecs {

// JPEGI-2.
DcModel::DcModel(Techniques use, int largest)
    : use_(use), largest_(largest), table_(largest + 1, 1.0), kernels_(largest + 1) {
  if (!use.start) return;
  for (int v = 0; v <= largest; ++v) table_[v] = Exp(-0.2 * v);
  Normalise(table_);
  for (double& weight : table_) weight = std::max(1000 * weight, 1.0);
  step_ = 80;
}

const Weights& DcModel::KernelOf(int magnitude) {
  Weights& kernel = kernels_[magnitude];
  if (!kernel.empty()) return kernel;
  kernel.resize(table_.size());
  kernel[magnitude] = 1;
  if (!use_.kernel || magnitude == 0) return kernel;
  for (int v = 0; v <= largest_; ++v) {
    const double distance = static_cast<double>(v - magnitude) / magnitude;
    kernel[v] = Exp(-7 * distance * distance);
  }
  Normalise(kernel);
  return kernel;
}

// JPEGI-3.
int DcModel::CodeDifference(WeightCoder& coder, int previous, int difference) {
  const int both_ways = use_.local ? std::min(previous, largest_ - previous) : largest_;
  const int one_way = use_.local ? std::max(previous, largest_ - previous) : largest_;
  Weights local(table_.begin(), table_.begin() + one_way + 1);
  for (int v = both_ways + 1; v <= one_way; ++v) local[v] *= 0.8;
  const int magnitude = static_cast<int>(coder.Code(local, std::abs(difference)));
  bool rises = magnitude > previous;
  if (magnitude != 0 && magnitude <= both_ways) {
    rises = coder.Code(std::array{1.0, 1.0}, difference > 0 ? 1 : 0) == 1;
  }
  // JPEGI-4.
  AddScaled(table_, KernelOf(magnitude), step_);
  if (use_.growth) step_ *= 1.02;
  if (use_.growth && Sum(table_) > 100'000) {
    HalveDownTo(table_, 0.01);
    step_ /= 2;
  }
  return rises ? magnitude : -magnitude;
}

int DcModel::Code(WeightCoder& coder, int term) {
  term = previous_ ? *previous_ + CodeDifference(coder, *previous_, term - *previous_)
                   : static_cast<int>(coder.Code(Weights(table_.size(), 1.0), term));
  if (term < 0 || term > largest_) {
    Fail<InvalidStream>("a DC term of {} is outside 0..{}", term, largest_);
  }
  previous_ = term;
  return term;
}

}  // namespace acref::codecs
