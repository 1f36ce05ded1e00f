#include "fast/benchmarks/scalar_quantise.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <type_traits>

#include "spec/fail.h"

namespace acref::benchmarks {
namespace {

using fast::Quantised;
using Wide = __uint128_t;

constexpr int kWeightBits = 47;  // So that 2^16 weights sum to less than 2^63.

// mantissa * 2^exponent, where the mantissa is 0 or has its top bit set. It is read from the bits,
// because a host program may have told the processor to treat tiny numbers as 0.
struct Binary {
  uint64_t mantissa = 0;
  int exponent = std::numeric_limits<int>::min() / 2;
};

// QUANT-1.
template <class Real>
Binary Unpack(Real weight, size_t symbol) {
  using Bits = std::conditional_t<sizeof(Real) == 8, uint64_t, uint32_t>;
  constexpr int kFraction = std::numeric_limits<Real>::digits - 1;
  constexpr int kBias = std::numeric_limits<Real>::max_exponent - 1;
  const auto bits = std::bit_cast<Bits>(weight);
  if (static_cast<Bits>(bits << 1) == 0) return {};
  const auto field = static_cast<int>(bits >> kFraction);  // With the sign on top.
  if (field > 2 * kBias) {
    Fail("symbol {} has the weight {}; give finite probabilities, not logits or logarithms", symbol,
         weight);
  }
  const uint64_t mantissa = (bits & ((Bits{1} << kFraction) - 1)) | Bits{field > 0} << kFraction;
  const int spare = std::countl_zero(mantissa);
  return {mantissa << spare, std::max(field, 1) - kBias - kFraction - spare};
}

// With exponents counted from that of the largest.
template <class Real>
std::vector<Binary> UnpackAll(std::span<const Real> weights) {
  if (weights.size() > kMaxAlphabet) {
    Fail("there are {} weights; an alphabet has at most {} symbols", weights.size(), kMaxAlphabet);
  }
  std::vector<Binary> unpacked(weights.size());
  int largest = Binary().exponent;
  for (size_t i = 0; i < weights.size(); ++i) {
    unpacked[i] = Unpack(weights[i], i);
    largest = std::max(largest, unpacked[i].exponent);
  }
  for (Binary& weight : unpacked) weight.exponent -= largest;
  return unpacked;
}

// A possible symbol whose frequency is still open.
struct Claim {
  uint64_t amount;  // First its integer weight, later the remainder of its share.
  uint32_t symbol;
};

// QUANT-2.
std::vector<Claim> Claims(const std::vector<Binary>& weights) {
  std::vector<Claim> claims;
  claims.reserve(weights.size());
  for (uint32_t symbol = 0; symbol < weights.size(); ++symbol) {
    if (weights[symbol].mantissa == 0) continue;
    const int shift = 64 - kWeightBits - weights[symbol].exponent;
    claims.push_back({shift < 64 ? weights[symbol].mantissa >> shift : 0, symbol});
  }
  return claims;
}

Table Apportion(const std::vector<Binary>& weights, uint64_t total) {
  std::vector<Claim> claims = Claims(weights);
  if (claims.empty()) Fail("no weight is above 0; at least one symbol must be possible");
  if (total < claims.size() || total > kMaxTotal) {
    Fail("a total of {} does not suit {} possible symbols; choose one in {}..{}", total,
         claims.size(), claims.size(), kMaxTotal);
  }
  Table table(weights.size());
  uint64_t sum = 0;
  for (const Claim claim : claims) {
    table[claim.symbol] = 1;
    sum += claim.amount;
  }
  // QUANT-3. The largest weight always stays, so neither `total` nor `sum` reaches 0.
  for (size_t pinned = 1; pinned > 0; total -= pinned) {
    const uint64_t enough = (sum + total - 1) / total;
    pinned = std::erase_if(claims, [&](Claim claim) {
      if (claim.amount < enough) sum -= claim.amount;
      return claim.amount < enough;
    });
  }
  // QUANT-4.
  uint64_t left = total;
  for (Claim& claim : claims) {
    const Wide product = Wide{claim.amount} * total;
    const auto share = static_cast<uint64_t>(product / sum);
    table[claim.symbol] = share;
    left -= share;
    claim.amount = static_cast<uint64_t>(product) - (share * sum);
  }
  const auto winners = std::span(claims).first(left);
  std::ranges::nth_element(claims, claims.begin() + std::ssize(winners), [](Claim a, Claim b) {
    return a.amount != b.amount ? a.amount > b.amount : a.symbol < b.symbol;
  });
  for (const Claim claim : winners) ++table[claim.symbol];
  return table;
}

// QUANT-5.
Quantised WithCost(const std::vector<Binary>& weights, uint64_t total) {
  Quantised result{Apportion(weights, total)};
  const auto real = [](Binary weight) {
    return std::ldexp(static_cast<double>(weight.mantissa), weight.exponent);
  };
  double sum = 0;
  for (const Binary weight : weights) sum += real(weight);
  for (size_t i = 0; i < weights.size(); ++i) {
    const double p = real(weights[i]) / sum;
    const double q = static_cast<double>(result.frequencies[i]) / static_cast<double>(total);
    if (p > 0) result.cost_bits += p * std::log2(p / q);
  }
  result.cost_bits = std::max(result.cost_bits, 0.0);
  return result;
}

}  // namespace

Quantised ScalarQuantise(std::span<const float> weights, uint64_t total) {
  return WithCost(UnpackAll(weights), total);
}

}  // namespace acref::benchmarks
