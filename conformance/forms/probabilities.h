// Internal. Lists of floats, fitted to what a hello declares (PROTO-15).
#ifndef ACREF_CONFORMANCE_FORMS_PROBABILITIES_H_
#define ACREF_CONFORMANCE_FORMS_PROBABILITIES_H_

#include <cstdint>
#include <vector>

#include "conformance/coder.h"

namespace acref::conformance {

// The IEEE format of a hello's `float_bits`.
struct FloatFormat {
  explicit FloatFormat(uint32_t bits);

  [[nodiscard]] double Nearest(double value) const;
  [[nodiscard]] double Step(double value) const;  // From there to the next float.
  [[nodiscard]] double epsilon() const { return Step(1); }
  [[nodiscard]] double least() const { return Step(0); }

  int fraction_bits;
  int least_exponent;  // Of a normal number.
};

// The least probability above 0 that the coder takes.
double LeastProbability(const Hello& hello);

// Floats in about the proportions of `weights`, which sum to 1 + `excess` times epsilon as nearly
// as rounding lets them. A weight above 0 stays above 0. `excess` is at most 1 + log2(size) either
// way.
std::vector<double> FitProbabilities(const Hello& hello, std::vector<double> weights,
                                     int excess = 0);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_FORMS_PROBABILITIES_H_
