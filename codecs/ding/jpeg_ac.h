// Internal. The improved coding of AC terms (equations 46 to 51; spec/codecs/jpeg-improved.md),
// for the luminance alone or for both chrominances, which share a step and learn from each other.
#ifndef ACREF_CODECS_DING_JPEG_AC_H_
#define ACREF_CODECS_DING_JPEG_AC_H_

#include <cstddef>
#include <vector>

#include "codecs/dct/run_size.h"
#include "codecs/ding/reals.h"
#include "codecs/ding/techniques.h"
#include "codecs/ding/weight_coder.h"

namespace acref::codecs {

class AcModel {
 public:
  // `sizes` has the largest size of each of the one or two components.
  AcModel(Techniques use, const std::vector<int>& sizes);

  // Codes and returns the pair that follows `passed` positions of a block. `pair` is as in
  // WeightCoder::Code.
  RunValue Code(WeightCoder& coder, size_t component, int passed, RunValue pair);

 private:
  struct Tables {
    Weights pairs;                 // By RunValue::symbol; 0 for one that cannot occur.
    std::vector<Weights> indexes;  // By size.
    bool after_zeros = false;      // Whether the latest pair was sixteen zeros.
  };

  [[nodiscard]] Tables Start(int largest_size, double peak) const;
  void LearnPair(Tables& tables, int run, int size) const;
  void LearnIndex(Weights& table, int index, int power) const;

  Techniques use_;
  std::vector<Tables> components_;
  double step_ = 1;
  double largest_step_;
};

}  // namespace acref::codecs

#endif  // ACREF_CODECS_DING_JPEG_AC_H_
