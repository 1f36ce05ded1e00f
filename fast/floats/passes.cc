// One source serves every instruction set: the compiler cuts these vectors to the processor's
// width. They go by reference, as how one is passed by value depends on that width.
#include "fast/floats/passes.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <type_traits>
#include <utility>

namespace acref::fast {
namespace {

constexpr size_t kLanes = kGroup / 2;
using Terms [[gnu::vector_size(4 * kLanes)]] = uint32_t;
using SignedTerms [[gnu::vector_size(4 * kLanes)]] = int32_t;
using Sums [[gnu::vector_size(4 * kLanes)]] = uint64_t;

template <class Real>
struct Vectors {
  using Reals [[gnu::vector_size(kLanes * sizeof(Real))]] = Real;
  using Lanes [[gnu::vector_size(kLanes * sizeof(Real))]] = typename Ieee<Real>::Bits;
  // GCC 12 can drop the attribute unless the element's type depends on Real too.
  using Word = std::conditional_t<sizeof(Real) != 0, uint32_t, void>;
  using Words [[gnu::vector_size(kLanes * sizeof(Real))]] = Word;

  // By words of 32 bits, since AVX2 cannot take the larger of 64 at once. The exponent of a double
  // is in its upper word, and that is all that the callers need to be right.
  ACREF_INLINE static void Raise(Words& words, const Real* to) {
    Words loaded;
    std::memcpy(&loaded, to, sizeof loaded);
    words = words > loaded ? words : loaded;
  }

  // Scale::operator(), in each lane. An exponent can wrap only if the scale lowers it.
  template <bool kMayLower = true>
  ACREF_INLINE static void Weigh(const Real* weights, Scale<Real> scale, Terms& into) {
    auto words = reinterpret_cast<Words>(Lanes{} + (kMayLower ? scale.least : 0));
    Raise(words, weights);
    const auto scaled = reinterpret_cast<Reals>(reinterpret_cast<Lanes>(words) + scale.lift);
    into = reinterpret_cast<Terms>(__builtin_convertvector(scaled, SignedTerms));
  }
};

// Each sum is that of two neighbouring terms.
ACREF_INLINE void Widen(const Terms& terms, Sums& into) {
  into = (reinterpret_cast<Sums>(terms) & UINT32_MAX) + (reinterpret_cast<Sums>(terms) >> 32);
}

// Adds up the lanes that are kApart from each other. Of each such two, the first gets the sum for
// `into`, and the second that for `other`. So little crosses the halves of an AVX2 register.
template <int kApart, int... kLane>
ACREF_INLINE void Fold(Sums& into, const Sums& other, std::integer_sequence<int, kLane...>) {
  constexpr int kOther = sizeof...(kLane);
  into =
      __builtin_shufflevector(into, other, (kLane & kApart ? kOther + kLane - kApart : kLane)...) +
      __builtin_shufflevector(into, other, (kLane & kApart ? kOther + kLane : kLane + kApart)...);
}

// Adds to each lane all those before it, and the last of `earlier`.
ACREF_INLINE void Accumulate(Sums& sums, const Sums& earlier) {
  sums += __builtin_shufflevector(Sums{}, sums, 7, 8, 9, 10, 11, 12, 13, 14);
  sums += __builtin_shufflevector(Sums{}, sums, 6, 7, 8, 9, 10, 11, 12, 13);
  sums += __builtin_shufflevector(Sums{}, sums, 4, 5, 6, 7, 8, 9, 10, 11);
  sums += earlier[7];
}

// Lane i gets the sum of group i. `weigh` gives terms that add up to a group's sum.
template <class Weigh>
ACREF_INLINE void SumEightGroups(Sums& into, Weigh weigh) {
  constexpr auto kEach = std::make_integer_sequence<int, 8>();
  const auto two = [&](size_t first, Sums& sums) ACREF_INLINE_LAMBDA {
    Terms terms;
    Sums next;
    weigh(first, terms);
    Widen(terms, sums);
    weigh(first + 4, terms);
    Widen(terms, next);
    Fold<4>(sums, next, kEach);
  };
  Sums second, third, fourth;
  two(0, into);
  two(1, second);
  Fold<1>(into, second, kEach);
  two(2, third);
  two(3, fourth);
  Fold<1>(third, fourth, kEach);
  Fold<2>(into, third, kEach);
}

constexpr auto kZerosThenOnes = [] {
  std::array<uint32_t, 2 * kGroup> mask{};
  std::fill(mask.begin() + kGroup, mask.end(), UINT32_MAX);
  return mask;
}();

template <class Real>
ACREF_INLINE int Top(std::span<const Real> weights) {
  using V = Vectors<Real>;
  if (weights.size() < kLanes) {
    int top = 0;
    for (const Real weight : weights) top = std::max(top, Ieee<Real>::Field(weight));
    return top;
  }
  // The first and last vectors overlap their neighbours, which does a maximum no harm. The others
  // start on a cache line, since a load across two costs twice as much.
  typename V::Words one = {}, other = {};
  V::Raise(one, weights.data());
  V::Raise(other, &weights[weights.size() - kLanes]);
  size_t at = -reinterpret_cast<uintptr_t>(weights.data()) % 64 / sizeof(Real);
  for (; at + 2 * kLanes <= weights.size(); at += 2 * kLanes) {
    V::Raise(one, &weights[at]);
    V::Raise(other, &weights[at + kLanes]);
  }
  if (at + kLanes <= weights.size()) V::Raise(one, &weights[at]);
  const auto largest = reinterpret_cast<typename V::Lanes>(one > other ? one : other);
  const Terms fields = __builtin_convertvector(largest >> Ieee<Real>::kFraction, Terms);
  uint32_t top = 0;
  for (size_t lane = 0; lane < kLanes; ++lane) top = std::max(top, uint32_t{fields[lane]});
  return static_cast<int>(top);
}

template <bool kMayLower, class Real>
ACREF_INLINE void SumGroupsWith(std::span<const Real> weights, Scale<Real> scale, uint64_t* ends,
                                const Real* soon) {
  size_t at = 0;
  const auto whole = [&](size_t group, Terms& terms) ACREF_INLINE_LAMBDA {
    for (size_t i = 0; i < kGroup; i += 64 / sizeof(Real))
      __builtin_prefetch(soon + at + group * kGroup + i, 0, 2);
    Terms upper;
    Vectors<Real>::template Weigh<kMayLower>(&weights[at + group * kGroup], scale, terms);
    Vectors<Real>::template Weigh<kMayLower>(&weights[at + group * kGroup + kLanes], scale, upper);
    terms += upper;  // Each is below 2^31.
  };
  // A short group is read as the row's last kGroup weights, less those that are counted already.
  const auto near_end = [&](size_t group, Terms& terms) ACREF_INLINE_LAMBDA {
    const size_t first = at + group * kGroup;
    if (first + kGroup <= weights.size()) return whole(group, terms);
    terms = Terms{};
    for (size_t half = 0; half < kGroup && first < weights.size(); half += kLanes) {
      Terms loaded, wanted;
      Vectors<Real>::Weigh(&weights[weights.size() - kGroup + half], scale, loaded);
      std::memcpy(&wanted, &kZerosThenOnes[weights.size() - first + half], sizeof wanted);
      terms += loaded & wanted;
    }
  };
  Sums earlier = {};
  const auto take = [&](auto weigh) ACREF_INLINE_LAMBDA {
    Sums sums;
    SumEightGroups(sums, weigh);
    Accumulate(sums, earlier);
    earlier = sums;
    std::memcpy(ends + at / kGroup, &sums, sizeof sums);
  };
  for (; at + 8 * kGroup <= weights.size(); at += 8 * kGroup) take(whole);
  if (at < weights.size()) take(near_end);
}

template <class Real>
ACREF_INLINE void SumGroups(std::span<const Real> weights, Scale<Real> scale, uint64_t* ends,
                            const Real* soon) {
  if (scale.lowers()) return SumGroupsWith<true>(weights, scale, ends, soon);
  SumGroupsWith<false>(weights, scale, ends, soon);
}

template <class Real>
ACREF_INLINE void SumEach(const Real* weights, Scale<Real> scale, uint64_t* ends) {
  Sums earlier = {};
  for (size_t half = 0; half < kGroup; half += kLanes) {
    Terms terms;
    Sums odd;
    Vectors<Real>::Weigh(weights + half, scale, terms);
    Widen(terms, odd);
    Accumulate(odd, earlier);
    earlier = odd;
    const Sums even = odd - (reinterpret_cast<Sums>(terms) >> 32);
    const Sums first = __builtin_shufflevector(even, odd, 0, 8, 1, 9, 2, 10, 3, 11);
    const Sums second = __builtin_shufflevector(even, odd, 4, 12, 5, 13, 6, 14, 7, 15);
    std::memcpy(ends + half, &first, sizeof first);
    std::memcpy(ends + half + kLanes / 2, &second, sizeof second);
  }
}

#if defined(__x86_64__)
template <auto kPass, class... Arguments>
[[gnu::target(ACREF_AVX2)]] auto WithAvx2(Arguments... arguments) {
  return kPass(arguments...);
}
template <auto kPass, class... Arguments>
[[gnu::target(ACREF_AVX512)]] auto WithAvx512(Arguments... arguments) {
  return kPass(arguments...);
}
#endif

}  // namespace

template <class Real>
Passes<Real> Passes<Real>::Best() {
#if defined(__x86_64__)
  if (UsesAvx512())
    return {WithAvx512<Top<Real>>, WithAvx512<SumGroups<Real>>, WithAvx512<SumEach<Real>>};
  if (UsesAvx2()) return {WithAvx2<Top<Real>>, WithAvx2<SumGroups<Real>>, WithAvx2<SumEach<Real>>};
#endif
  return {Top<Real>, SumGroups<Real>, SumEach<Real>};
}

template struct Passes<float>;
template struct Passes<double>;

}  // namespace acref::fast
