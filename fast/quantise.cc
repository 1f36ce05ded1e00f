// Each pass over the weights has no branch and no division of integers, so that the compiler can
// turn it into vector instructions.
#include "fast/quantise.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numbers>
#include <numeric>

#include "fast/floats/weights.h"

namespace acref::fast {
namespace {

constexpr int kWeightBits = 47;  // So that 2^16 weights sum to less than 2^63.

// For a number below 2^52. Only AVX-512 has an instruction for this.
ACREF_INLINE double ToDouble(uint64_t whole) {
  return std::bit_cast<double>(whole | std::bit_cast<uint64_t>(0x1p52)) - 0x1p52;
}

// The symbols that QUANT-3 leaves open: those with an integer weight of at least `least`.
struct Open {
  uint64_t count = 0;
  uint64_t sum = 0;   // W.
  uint64_t rest = 0;  // R.
  uint64_t least = 0;
};

// QUANT-2. Every possible symbol is open, and has the frequency 1 for now.
template <class Real>
ACREF_INLINE Open Weigh(Weights<Real> weights, std::span<uint64_t> amounts, uint64_t* table) {
  using Format = Ieee<Real>;
  Open open;
  for (size_t i = 0; i < amounts.size(); ++i) {
    const Real weight = weights.values[i];
    const uint64_t below_bit_63 = uint64_t{Format::Mantissa(weight)} << (62 - Format::kFraction);
    const uint64_t amount =
        below_bit_63 >> std::min(63 - kWeightBits + weights.top - Format::Exponent(weight), 63);
    const uint64_t possible = below_bit_63 != 0 ? 1 : 0;
    amounts[i] = amount;
    table[i] = possible;
    open.sum += amount;
    open.count += possible;
  }
  return open;
}

// QUANT-3. Pinning raises W / R, so a pinned symbol stays below every later `least`. The largest
// weight is never pinned, so neither W nor R reaches 0.
ACREF_INLINE Open Pin(std::span<const uint64_t> amounts, Open open) {
  for (uint64_t pinned = 1; pinned > 0;) {
    open.least = (open.sum + open.rest - 1) / open.rest;
    uint64_t count = 0, sum = 0;
    for (const uint64_t amount : amounts) {
      const uint64_t stays = (open.least - 1 - amount) >> 63;
      count += stays;
      sum += amount & -stays;
    }
    pinned = open.count - count;
    open = {count, sum, open.rest - pinned, open.least};
  }
  return open;
}

// The first half of QUANT-4. Each amount becomes its remainder, or 0 if the symbol is not open.
// Returns what is left of the total.
ACREF_INLINE uint64_t Share(Open open, std::span<uint64_t> amounts, uint64_t* table) {
  // A share is at most 2^32, so a double that is 2^42 more holds it with ten bits of fraction,
  // less than two units off however it is rounded. Two units less is the share or one below it.
  // Then the remainder is below 2 W, and the low 64 bits of the products are enough to give it.
  const double ratio = static_cast<double>(open.rest) / static_cast<double>(open.sum);
  uint64_t given = 0;
  for (size_t i = 0; i < amounts.size(); ++i) {
    const uint64_t amount = amounts[i];
    const auto units = std::bit_cast<uint64_t>(ToDouble(amount) * ratio + 0x1p42);
    const uint64_t guess = (units - std::bit_cast<uint64_t>(0x1p42) - 2) >> 10;
    const uint64_t over = amount * open.rest - guess * open.sum;
    const uint64_t one_more = over >= open.sum ? 1 : 0;
    const uint64_t if_open = -((open.least - 1 - amount) >> 63);
    const uint64_t share = (guess + one_more) & if_open;
    amounts[i] = (over - (open.sum & -one_more)) & if_open;
    table[i] = share | (table[i] & ~if_open);
    given += share;
  }
  return open.rest - given;
}

// The second half. Remainders are counted by their leading bits, and only those that share them
// with the best loser are compared. They sum to `left` times W, so more than `left` are above 0.
ACREF_INLINE void GiveOut(uint64_t left, uint64_t sum, std::span<const uint64_t> remainders,
                          uint64_t* table) {
  if (left == 0) return;
  constexpr int kMostBits = 11;
  const int bits = std::min(static_cast<int>(std::bit_width(remainders.size())), kMostBits);
  const int shift = static_cast<int>(std::bit_width(sum)) - bits;
  std::array<uint32_t, 1 << kMostBits> counts;  // NOLINT: a short row clears only what it uses.
  uint64_t last = (1 << bits) - 1;
  std::fill_n(counts.begin(), last + 1, 0);
  for (const uint64_t remainder : remainders) ++counts[remainder >> shift];
  for (; counts[last] <= left; --last) left -= counts[last];
  for (size_t i = 0; i < remainders.size(); ++i)
    table[i] += (last - (remainders[i] >> shift)) >> 63;
  if (left == 0) return;

  std::vector<uint32_t> close;
  close.reserve(counts[last]);
  for (uint32_t i = 0; i < remainders.size(); ++i) {
    if (remainders[i] >> shift == last) close.push_back(i);
  }
  const auto losers = close.begin() + static_cast<ptrdiff_t>(left);
  std::nth_element(close.begin(), losers, close.end(), [&](uint32_t a, uint32_t b) {
    return remainders[a] != remainders[b] ? remainders[a] > remainders[b] : a < b;
  });
  std::for_each(close.begin(), losers, [&](uint32_t i) { ++table[i]; });
}

// Of a normal number, to about 15 digits. The C library's is not made for vectors. With x = m 2^k
// and m within a factor of the root of 2 from 1, ln m is 2 atanh z, where z = (m - 1) / (m + 1).
ACREF_INLINE double Log2(double x) {
  constexpr auto kOne = std::bit_cast<uint64_t>(1.0);
  constexpr auto kLeast = std::bit_cast<uint64_t>(std::numbers::sqrt2 / 2);
  const uint64_t field = (std::bit_cast<uint64_t>(x) + (kOne - kLeast)) >> 52;
  const auto m = std::bit_cast<double>(std::bit_cast<uint64_t>(x) + kOne - (field << 52));
  const double z = (m - 1) / (m + 1);
  const double z2 = z * z, z4 = z2 * z2;
  const double even = 1 + z4 * (1. / 5 + z4 * (1. / 9 + z4 * (1. / 13 + z4 * (1. / 17))));
  const double odd = 1. / 3 + z4 * (1. / 7 + z4 * (1. / 11 + z4 * (1. / 15 + z4 * (1. / 19))));
  return (ToDouble(field) - 1023) + 2 * std::numbers::log2e * z * (even + z2 * odd);
}

// A compiler may not reorder a sum of doubles, so this keeps many.
template <class Term>
ACREF_INLINE double SumOf(size_t count, Term term) {
  std::array<double, 32> sums{};
  for (size_t first = 0; first < count; first += sums.size()) {
    const size_t size = std::min(sums.size(), count - first);
    for (size_t i = 0; i < size; ++i) sums[i] += term(first + i);
  }
  return std::reduce(sums.begin(), sums.begin() + std::min(sums.size(), count));
}

// QUANT-5.
template <class Real>
ACREF_INLINE double Cost(Weights<Real> weights, const uint64_t* table, uint64_t total) {
  const double scale = std::ldexp(2, Ieee<Real>::kBias - weights.top);
  const auto scaled = [&](size_t i) ACREF_INLINE_LAMBDA { return weights.values[i] * scale; };
  const double sum = SumOf(weights.values.size(), scaled);
  const double bits = SumOf(weights.values.size(), [&](size_t i) ACREF_INLINE_LAMBDA {
    // The two tiny terms change only a ratio whose weight is too small to count, and keep it
    // normal.
    const double wanted = scaled(i) * ToDouble(total) + 0x1p-400;
    return scaled(i) * Log2(wanted / (sum * ToDouble(table[i]) + 0x1p-400));
  });
  return std::max(bits / sum, 0.0);
}

#if defined(__x86_64__)
template <class Loop>
[[gnu::target(ACREF_AVX512)]] void RunOnWidest(Loop& loop) {
  loop();
}
#endif

template <class Real>
Quantised Apportion(std::span<const Real> row, uint64_t total, bool with_cost) {
  if (row.size() > kMaxAlphabet)
    Fail("there are {} weights; an alphabet has at most {} symbols", row.size(), kMaxAlphabet);
  std::vector<Real> copy;
  const Weights<Real> weights = Checked(row, Passes<Real>::Best(), copy);
  Quantised result{Table(row.size())};
  std::vector<uint64_t> amounts(row.size());
  const auto run = [&]() ACREF_INLINE_LAMBDA {
    uint64_t* table = result.frequencies.data();
    Open open = Weigh(weights, amounts, table);
    if (total < open.count || total > kMaxTotal) {
      Fail("a total of {} does not suit {} possible symbols; choose one in {}..{}", total,
           open.count, open.count, kMaxTotal);
    }
    open.rest = total;
    open = Pin(amounts, open);
    GiveOut(Share(open, amounts, table), open.sum, amounts, table);
    if (with_cost) result.cost_bits = Cost(weights, table, total);
  };
#if defined(__x86_64__)
  if (UsesAvx512()) {
    RunOnWidest(run);
    return result;
  }
#endif
  RunTuned<true>(run);
  return result;
}

}  // namespace

Quantised Quantise(std::span<const double> weights, uint64_t total) {
  return Apportion(weights, total, true);
}

Quantised Quantise(std::span<const float> weights, uint64_t total) {
  return Apportion(weights, total, true);
}

Table QuantiseTable(std::span<const double> weights, uint64_t total) {
  return Apportion(weights, total, false).frequencies;
}

Table QuantiseTable(std::span<const float> weights, uint64_t total) {
  return Apportion(weights, total, false).frequencies;
}

}  // namespace acref::fast
