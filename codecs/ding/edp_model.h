// Internal. The five techniques for the residuals of `edp` (equations 36 to 41;
// spec/codecs/edp.md).
#ifndef ACREF_CODECS_DING_EDP_MODEL_H_
#define ACREF_CODECS_DING_EDP_MODEL_H_

#include <array>
#include <vector>

#include "codecs/ding/edp_contexts.h"
#include "codecs/ding/reals.h"
#include "codecs/ding/techniques.h"
#include "codecs/ding/weight_coder.h"

namespace acref::codecs {

class EdpModel {
 public:
  explicit EdpModel(Techniques use);

  // Codes the pixels in turn, and returns each. `pixel` is as in WeightCoder::Code.
  int Code(WeightCoder& coder, const Place& place, int prediction, int context, int pixel);

 private:
  static constexpr int kZero = 255;  // The entry of the residual 0.
  static constexpr int kResiduals = 2 * kZero + 1;

  struct State {
    Weights table = Weights(kResiduals, 1.0);
    double step = 1;
    int mean = 0;  // Of its starting table, rounded.
  };

  // The entries of a kernel that are not 0.
  struct Kernel {
    int first = 0;
    Weights shares;
  };

  static Kernel KernelOf(int residual, bool spread);
  static void Add(State& state, const Kernel& kernel, int shift, double weight);
  static void ScaleDown(State& state);
  void TeachNeighbours(int context, const Kernel& kernel);

  Techniques use_;
  std::vector<State> states_{kEdpContexts};
  std::vector<Kernel> kernels_;
  std::array<double, kBiases> kinship_{};  // Of contexts whose biases are this far apart.
};

}  // namespace acref::codecs

#endif  // ACREF_CODECS_DING_EDP_MODEL_H_
