// Internal. Real-valued tables that come out the same on every machine: IEEE doubles, the basic
// operations only, in a fixed order (spec/codecs/weights.md).
#ifndef ACREF_CODECS_DING_REALS_H_
#define ACREF_CODECS_DING_REALS_H_

#include <cfloat>
#include <limits>
#include <span>
#include <vector>

namespace acref::codecs {

static_assert(std::numeric_limits<double>::is_iec559 && FLT_EVAL_METHOD == 0);

using Weights = std::vector<double>;

// WEIGHTS-2. Exp takes x up to 32, and is 0 below -32; Log takes x from 2^-32 to 2^32.
double Exp(double x);
double Log(double x);
inline double Power(double base, double exponent) { return Exp(exponent * Log(base)); }

// From the first to the last.
double Sum(std::span<const double> weights);

// Divides each weight by their sum.
void Normalise(std::span<double> weights);

// Equation 20, in its two forms.
void HalveDownTo(std::span<double> weights, double least);
void HalveRoundingUp(std::span<double> weights);

inline void AddScaled(std::span<double> weights, std::span<const double> shape, double scale) {
  for (size_t i = 0; i < shape.size(); ++i) weights[i] += scale * shape[i];
}

}  // namespace acref::codecs

#endif  // ACREF_CODECS_DING_REALS_H_
