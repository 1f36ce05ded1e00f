// Internal. The exact arithmetic coder as Bocharova's lecture defines it, one rational step at a
// time (spec/engines/exact.md). It takes quadratic time; the engine `exact` gives the same bits
// faster.
#ifndef ACREF_REFERENCE_STEPWISE_H_
#define ACREF_REFERENCE_STEPWISE_H_

#include <span>

#include "reference/engine.h"
#include "reference/numbers.h"

namespace acref::reference {

// The interval [low, low + width): the lecture's F and G.
struct ExactInterval {
  Rational low = 0;
  Rational width = 1;

  // EXACT-1.
  void Narrow(Slice slice);

  // EXACT-2: the first ceil(-log2 width) + 1 bits of the midpoint.
  [[nodiscard]] Bitstream Codeword() const;
};

Bitstream EncodeStepwise(std::span<const Slice> slices);

// EXACT-3.
void DecodeStepwise(std::span<const uint8_t> bytes, Questions& questions);

// The first `bits` binary digits of a fraction in [0, 1).
Bitstream FirstBits(const Rational& fraction, uint64_t bits);

// ceil(-log2 probability).
uint64_t CeilMinusLog2(const Rational& probability);

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_STEPWISE_H_
