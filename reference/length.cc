#include "reference/length.h"

#include <fmt/core.h>
#include <mpfr.h>

#include <bit>
#include <cstdlib>
#include <optional>
#include <stdexcept>

#include "reference/balanced.h"
#include "reference/numbers.h"

namespace acref::reference {
namespace {

using Wide = unsigned __int128;

// A positive number that lies from low * 2^exponent to high * 2^exponent.
struct Enclosure {
  Integer low = 1;
  Integer high = 1;
  int64_t exponent = 0;
};

// Multiplies in machine words, keeping the top 64 bits. Each cut loses less than 2^-63 of the
// value, and k cuts less than k 2^-63, so the truth is below mantissa (1 + k 2^-62).
class QuickProduct {
 public:
  void Multiply(uint64_t factor) {
    const Wide product = Wide{mantissa_} * factor;
    const int cut = static_cast<int>(std::bit_width(static_cast<uint64_t>(product >> 64)));
    mantissa_ = static_cast<uint64_t>(product >> cut);
    cuts_ += (Wide{mantissa_} << cut) != product ? 1 : 0;
    exponent_ += cut;
  }

  [[nodiscard]] Enclosure Result() const {
    return {mantissa_, Integer(mantissa_) + 4 * cuts_, exponent_};
  }

 private:
  uint64_t mantissa_ = 1;
  uint64_t cuts_ = 0;
  int64_t exponent_ = 0;
};

struct Factor {
  Integer value = 1;
};

Factor Then(const Factor& a, const Factor& b) { return {a.value * b.value}; }

class Real {
 public:
  explicit Real(mpfr_prec_t precision) { mpfr_init2(value_, precision); }
  Real(const Real&) = delete;
  Real& operator=(const Real&) = delete;
  ~Real() { mpfr_clear(value_); }

  mpfr_ptr get() { return value_; }

 private:
  mpfr_t value_;
};

// log2(above / below) + exponent, with every operation rounded in one direction.
Length DirectedLog(const Integer& above, const Integer& below, int64_t exponent,
                   mpfr_prec_t precision, mpfr_rnd_t direction) {
  const mpfr_rnd_t opposite = direction == MPFR_RNDD ? MPFR_RNDU : MPFR_RNDD;
  const auto above_bits = static_cast<int64_t>(BitLength(above));
  const auto below_bits = static_cast<int64_t>(BitLength(below));
  Real log(precision);
  Real divisor(precision);
  mpfr_set_z_2exp(log.get(), above.backend().data(), -above_bits, direction);
  mpfr_set_z_2exp(divisor.get(), below.backend().data(), -below_bits, opposite);
  mpfr_div(log.get(), log.get(), divisor.get(), direction);
  mpfr_log2(log.get(), log.get(), direction);
  mpfr_add_si(log.get(), log.get(), exponent + above_bits - below_bits, direction);
  Length length;
  length.floor = mpfr_get_si(log.get(), MPFR_RNDD);
  length.ceiling = mpfr_get_si(log.get(), MPFR_RNDU);
  mpfr_mul_ui(log.get(), log.get(), 1'000'000, direction);
  length.millionths = mpfr_get_si(log.get(), MPFR_RNDN);
  return length;
}

// The length, if the least and the greatest value that it can have agree in every figure.
std::optional<Length> Certified(const Enclosure& above, const Enclosure& below,
                                mpfr_prec_t precision) {
  const int64_t exponent = above.exponent - below.exponent;
  const Length least = DirectedLog(above.low, below.high, exponent, precision, MPFR_RNDD);
  const Length most = DirectedLog(above.high, below.low, exponent, precision, MPFR_RNDU);
  const bool agree = least.millionths == most.millionths && least.floor == most.floor &&
                     least.ceiling == most.ceiling;
  return agree ? std::optional(least) : std::nullopt;
}

// For a length on or very near a rounding boundary. The logarithm of a rational is whole or
// irrational, so once the whole case is set aside, enough precision always decides.
Length ExactMinusLog2(const Product& product) {
  BalancedFold<Factor> numerators;
  BalancedFold<Factor> denominators;
  product([&](uint64_t numerator, uint64_t denominator) {
    numerators.Append({numerator});
    denominators.Append({denominator});
  });
  const Integer above = denominators.Result().value;
  const Integer below = numerators.Result().value;
  if ((above << BitLength(below)) == (below << BitLength(above))) {
    const auto whole = static_cast<int64_t>(BitLength(above) - BitLength(below));
    return {whole * 1'000'000, whole, whole};
  }
  for (mpfr_prec_t precision = 256;; precision *= 2) {
    if (const auto length = Certified({above, above}, {below, below}, precision)) return *length;
  }
}

}  // namespace

std::string Length::ToString() const {
  const int64_t size = std::abs(millionths);
  return fmt::format("{}{}.{:06}", millionths < 0 ? "-" : "", size / 1'000'000, size % 1'000'000);
}

Length MinusLog2(const Product& product) {
  QuickProduct numerators;
  QuickProduct denominators;
  product([&](uint64_t numerator, uint64_t denominator) {
    if (numerator == 0 || denominator == 0) throw std::logic_error("the logarithm of 0");
    if (numerator == denominator) return;
    numerators.Multiply(numerator);
    denominators.Multiply(denominator);
  });
  const std::optional<Length> quick = Certified(denominators.Result(), numerators.Result(), 192);
  return quick ? *quick : ExactMinusLog2(product);
}

Length IdealLength(const SliceSource& slices) {
  return MinusLog2([&](const FactorSink& multiply) {
    slices([&](Slice slice) {
      CheckSlice(slice);
      multiply(slice.frequency, slice.total);
    });
  });
}

Length Entropy(const Table& counts) {
  uint64_t total = 0;
  for (const uint64_t count : counts) total += count;
  return MinusLog2([&](const FactorSink& multiply) {
    for (const uint64_t count : counts) {
      for (uint64_t i = 0; i < count; ++i) multiply(count, total);
    }
  });
}

}  // namespace acref::reference
