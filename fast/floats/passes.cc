#include "fast/floats/passes.h"

#include <algorithm>
#include <array>
#include <cstring>

namespace acref::fast {
namespace {

// Both passes see a vector as words of 32 bits, since AVX2 cannot take the larger of 64 at once.
// The exponent of a double is in its odd word, and `Scale` has only zeros in the even one.
template <class Real, size_t kBytes>
class Vectors {
 public:
  ACREF_INLINE static int Top(std::span<const Real> weights) {
    if (weights.size() < kLanes) {
      int top = 0;
      for (const Real weight : weights) top = std::max(top, Ieee<Real>::Field(weight));
      return top;
    }
    // The first and last vectors overlap their neighbours, which does a maximum no harm.
    Words one = {}, other = {};
    Raise(one, weights.data());
    Raise(other, &weights[weights.size() - kLanes]);
    size_t at = Misalignment(weights);
    for (; at + 2 * kLanes <= weights.size(); at += 2 * kLanes) {
      Raise(one, &weights[at]);
      Raise(other, &weights[at + kLanes]);
    }
    if (at + kLanes <= weights.size()) Raise(one, &weights[at]);
    one = one > other ? one : other;
    const Counts fields =
        __builtin_convertvector(reinterpret_cast<Lanes>(one) >> Ieee<Real>::kFraction, Counts);
    uint32_t top = 0;
    for (size_t lane = 0; lane < kLanes; ++lane) top = std::max(top, uint32_t{fields[lane]});
    return static_cast<int>(top);
  }

  ACREF_INLINE static uint64_t Sum(std::span<const Real> weights, Scale<Real> scale) {
    if (weights.size() < kLanes) {
      uint64_t sum = 0;
      for (const Real weight : weights) sum += scale(weight);
      return sum;
    }
    // The lanes wrap, so the top 16 bits of each term are summed as well. What those leave out is
    // below 2^32, and so it is the difference of the two sums, whatever has wrapped.
    Counts wrapped = {}, tops = {};
    const auto add = [&](const Counts& terms) ACREF_INLINE_LAMBDA {
      wrapped += terms;
      tops += terms >> 16;
    };
    Counts one, other;
    size_t at = 0;
    for (; at + 2 * kLanes <= weights.size(); at += 2 * kLanes) {
      Weigh(&weights[at], scale, one);
      Weigh(&weights[at + kLanes], scale, other);
      add(one + other);  // Each is below 2^31.
    }
    if (at + kLanes <= weights.size()) {
      Weigh(&weights[at], scale, one);
      add(one);
      at += kLanes;
    }
    if (at < weights.size()) {  // The last whole vector, without the lanes that are counted.
      Weigh(&weights[weights.size() - kLanes], scale, one);
      std::memcpy(&other, &kZerosThenOnes[weights.size() - at], sizeof other);
      add(one & other);
    }
    uint32_t low = 0, high = 0;
    for (size_t lane = 0; lane < kLanes; ++lane) low += wrapped[lane];
    for (size_t lane = 0; lane < kLanes; ++lane) high += tops[lane];
    return (uint64_t{high} << 16) + (low - (high << 16));
  }

 private:
  static constexpr size_t kLanes = kBytes / sizeof(Real);
  using Words [[gnu::vector_size(kBytes)]] = uint32_t;
  using Reals [[gnu::vector_size(kBytes)]] = Real;
  using Lanes [[gnu::vector_size(kBytes)]] = typename Ieee<Real>::Bits;
  using Counts [[gnu::vector_size(4 * kLanes)]] = uint32_t;
  using SignedCounts [[gnu::vector_size(4 * kLanes)]] = int32_t;

  static constexpr auto kZerosThenOnes = [] {
    std::array<uint32_t, 2 * kLanes> mask{};
    std::fill(mask.begin() + kLanes, mask.end(), UINT32_MAX);
    return mask;
  }();

  // The weights before the first that starts a vector in memory. A load across two cache lines
  // costs twice as much.
  ACREF_INLINE static size_t Misalignment(std::span<const Real> weights) {
    return -reinterpret_cast<uintptr_t>(weights.data()) % kBytes / sizeof(Real);
  }

  // Vectors go by reference, as how one is passed by value depends on the instruction set.
  ACREF_INLINE static void Raise(Words& words, const Real* to) {
    Words loaded;
    std::memcpy(&loaded, to, sizeof loaded);
    words = words > loaded ? words : loaded;
  }

  // Scale::operator(), in each lane.
  ACREF_INLINE static void Weigh(const Real* weights, Scale<Real> scale, Counts& into) {
    auto words = reinterpret_cast<Words>(Lanes{} + scale.least);
    Raise(words, weights);
    const auto scaled = reinterpret_cast<Reals>(reinterpret_cast<Lanes>(words) + scale.lift);
    into = reinterpret_cast<Counts>(__builtin_convertvector(scaled, SignedCounts));
  }
};

#if defined(__x86_64__)
template <class Real>
[[gnu::target(ACREF_AVX2)]] int TopWithAvx2(std::span<const Real> weights) {
  return Vectors<Real, 32>::Top(weights);
}
template <class Real>
[[gnu::target(ACREF_AVX2)]] uint64_t SumWithAvx2(std::span<const Real> weights, Scale<Real> scale) {
  return Vectors<Real, 32>::Sum(weights, scale);
}
template <class Real>
[[gnu::target(ACREF_AVX512)]] int TopWithAvx512(std::span<const Real> weights) {
  return Vectors<Real, 64>::Top(weights);
}
template <class Real>
[[gnu::target(ACREF_AVX512)]] uint64_t SumWithAvx512(std::span<const Real> weights,
                                                     Scale<Real> scale) {
  return Vectors<Real, 64>::Sum(weights, scale);
}
#endif

}  // namespace

template <class Real>
Passes<Real> Passes<Real>::Best() {
#if defined(__x86_64__)
  if (UsesAvx512()) return {TopWithAvx512<Real>, SumWithAvx512<Real>};
  if (UsesAvx2()) return {TopWithAvx2<Real>, SumWithAvx2<Real>};
#endif
  return {Vectors<Real, 16>::Top, Vectors<Real, 16>::Sum};
}

template struct Passes<float>;
template struct Passes<double>;

}  // namespace acref::fast
