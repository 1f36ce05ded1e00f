// Internal. Edge-directed prediction: each pixel from its neighbours, by the weights that fit the
// pixels around it best (spec/codecs/edp.md). edp_contexts.h judges how far to trust the result.
#ifndef ACREF_CODECS_DING_EDP_PREDICTOR_H_
#define ACREF_CODECS_DING_EDP_PREDICTOR_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace acref::codecs {

// A pixel in a plane. Only the pixels before it may be read.
struct Place {
  [[nodiscard]] int At(ptrdiff_t down, ptrdiff_t right) const {
    return plane[(y + down) * width + x + right];
  }

  const uint8_t* plane;
  ptrdiff_t width;
  ptrdiff_t y;
  ptrdiff_t x;
};

class EdpPredictor {
 public:
  static constexpr size_t kNeighbours = 10;

  // Called for each pixel in turn. The result is in 0..255.
  int Predict(const Place& place);

 private:
  // EDP-3 and EDP-4. False if the equations are singular.
  bool Fit(const Place& place, size_t neighbours);

  std::array<double, kNeighbours> weights_{};
  size_t fitted_ = 0;  // How many weights the pixel before used; 0 if it used none.
  int last_prediction_ = 0;
};

}  // namespace acref::codecs

#endif  // ACREF_CODECS_DING_EDP_PREDICTOR_H_
