// Internal. Weighs streams against their ideal length.
#ifndef ACREF_CONFORMANCE_RUN_SCALE_H_
#define ACREF_CONFORMANCE_RUN_SCALE_H_

#include "conformance/cases/bench.h"

namespace acref::conformance {

class Scale {
 public:
  void Weigh(const Hello& hello, const WideMessage& message, const Bytes& stream, Gauge gauge);
  [[nodiscard]] Waste Result() const;

 private:
  struct Sums {
    double excess = 0;
    double count = 0;
  };

  Waste worst_;
  Sums termination_;
  Sums per_symbol_;
  double per_symbol_messages_ = 0;
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_RUN_SCALE_H_
