// Internal. What a maker of cases may assume of one entry's symbols. The figures are rough, and
// come from whole numbers, so that no library's logarithm changes the cases of a seed.
#ifndef ACREF_CONFORMANCE_CASES_ODDS_H_
#define ACREF_CONFORMANCE_CASES_ODDS_H_

#include <cstdint>

#include "conformance/coder.h"

namespace acref::conformance {

// How the symbols of a stretch are chosen from those that are possible.
enum class Draw : uint8_t { kTypical, kUniform, kFirst, kLast, kRarest, kLikeliest };

class Odds {
 public:
  Odds(const Steps& steps, uint32_t entry);

  // Empty if the symbols start out equally likely.
  [[nodiscard]] const Table& weights() const { return weights_; }

  // The symbol that a draw other than kTypical or kUniform always gives.
  [[nodiscard]] WideSymbol Extreme(Draw draw) const;

  [[nodiscard]] double Bits(WideSymbol symbol) const;
  [[nodiscard]] double Entropy() const;
  [[nodiscard]] double WorstBits() const;  // That the coder may spend on one step.

 private:
  Table weights_;
  uint64_t total_;
  bool learns_;
};

double RoughEntropy(const Table& table);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CASES_ODDS_H_
