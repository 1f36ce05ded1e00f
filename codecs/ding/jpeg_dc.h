// Internal. The improved coding of one component's DC terms (equations 42 to 45;
// spec/codecs/jpeg-improved.md).
#ifndef ACREF_CODECS_DING_JPEG_DC_H_
#define ACREF_CODECS_DING_JPEG_DC_H_

#include <optional>
#include <vector>

#include "codecs/ding/reals.h"
#include "codecs/ding/techniques.h"
#include "codecs/ding/weight_coder.h"

namespace acref::codecs {

class DcModel {
 public:
  // The terms lie in 0..largest.
  DcModel(Techniques use, int largest);

  // Codes the terms in turn, and returns each. `term` is as in WeightCoder::Code.
  int Code(WeightCoder& coder, int term);

 private:
  int CodeDifference(WeightCoder& coder, int previous, int difference);
  const Weights& KernelOf(int magnitude);

  Techniques use_;
  int largest_;
  Weights table_;  // For the magnitude of a difference.
  double step_ = 1;
  std::vector<Weights> kernels_;  // Each is empty until it is needed.
  std::optional<int> previous_;
};

}  // namespace acref::codecs

#endif  // ACREF_CODECS_DING_JPEG_DC_H_
