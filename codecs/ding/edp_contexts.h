// Internal. Sorts each pixel of `edp` into one of 126 contexts, by how busy its surroundings are
// and how far a second predictor disagrees (equations 29 to 35; spec/codecs/edp.md).
#ifndef ACREF_CODECS_DING_EDP_CONTEXTS_H_
#define ACREF_CODECS_DING_EDP_CONTEXTS_H_

#include <array>
#include <cstdint>
#include <vector>

#include "codecs/ding/edp_predictor.h"

namespace acref::codecs {

inline constexpr int kActivities = 14;
inline constexpr int kBiases = 9;
inline constexpr int kEdpContexts = kActivities * kBiases;

class EdpContexts {
 public:
  explicit EdpContexts(ptrdiff_t width);

  // kBiases * activity + bias, each counted from 0.
  [[nodiscard]] int Of(const Place& place, int prediction) const;

  // Called after each pixel with its value minus its prediction.
  void Record(const Place& place, int residual);

 private:
  std::array<double, kActivities - 1> thresholds_{};
  std::vector<int16_t> residuals_;  // The latest of each column.
  double gradient_scale_ = 0.7;
};

}  // namespace acref::codecs

#endif  // ACREF_CODECS_DING_EDP_CONTEXTS_H_
