// Internal. Checks a row of weights (FLOAT-1 and QUANT-1), and brings a rare one to the usual form.
#ifndef ACREF_FAST_FLOATS_WEIGHTS_H_
#define ACREF_FAST_FLOATS_WEIGHTS_H_

#include <cmath>
#include <span>
#include <vector>

#include "fast/floats/passes.h"
#include "spec/fail.h"

namespace acref::fast {

// Finite weights with no sign, not even on a zero. The largest has the field `top`, which is at
// least Scale::kLeastField.
template <class Real>
struct Weights {
  std::span<const Real> values;
  int top = 0;
};

// For a row with a -0, or with tiny weights only. Scaling by a power of two changes no slice.
template <class Real>
[[gnu::cold, gnu::noinline]] Weights<Real> CleanCopy(std::span<const Real> row,
                                                     std::vector<Real>& copy) {
  using Format = Ieee<Real>;
  copy.assign(row.size(), 0);
  int top = -1;
  for (size_t symbol = 0; symbol < row.size(); ++symbol) {
    if (Format::IsZero(row[symbol])) continue;
    if (Format::Field(row[symbol]) >= Format::kOddField) {
      Fail("symbol {} has the weight {}; give finite probabilities, {}", symbol, row[symbol],
           std::isnan(row[symbol]) ? "and look for a softmax that overflowed or was wholly masked"
                                   : "not logits or logarithms");
    }
    copy[symbol] = row[symbol];
    top = std::max(top, Format::Field(row[symbol]));
  }
  if (top < 0) Fail("no weight is above 0; at least one symbol must be possible");
  if (top >= Scale<Real>::kLeastField) return {copy, top};
  for (Real& weight : copy) {
    // Signed, because converting an unsigned 0 gives -0 when the processor rounds downwards.
    const auto mantissa = static_cast<int64_t>(Format::Mantissa(weight));
    weight = std::ldexp(static_cast<Real>(mantissa), Format::Exponent(weight));
    top = std::max(top, Format::Field(weight));
  }
  return {copy, top};
}

// The result refers to `row` or to `copy`.
template <class Real>
ACREF_INLINE Weights<Real> Checked(std::span<const Real> row, Passes<Real> passes,
                                   std::vector<Real>& copy) {
  const int top = passes.top(row);
  if (top >= Scale<Real>::kLeastField && top < Ieee<Real>::kOddField) return {row, top};
  return CleanCopy(row, copy);
}

}  // namespace acref::fast

#endif  // ACREF_FAST_FLOATS_WEIGHTS_H_
