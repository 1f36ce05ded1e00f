// Internal. Random choices that are the same with every standard library, which those of
// <random>'s distributions are not.
#ifndef ACREF_CONFORMANCE_CASES_RANDOM_H_
#define ACREF_CONFORMANCE_CASES_RANDOM_H_

#include <bit>
#include <cstdint>
#include <initializer_list>

#include "spec/slice.h"

namespace acref::conformance {

// SplitMix64.
class Random {
 public:
  explicit Random(std::initializer_list<uint64_t> seeds) {
    for (const uint64_t seed : seeds) state_ = Next() ^ seed;
  }

  uint64_t Next() {
    uint64_t mixed = state_ += 0x9e3779b97f4a7c15;
    mixed = (mixed ^ (mixed >> 30)) * 0xbf58476d1ce4e5b9;
    mixed = (mixed ^ (mixed >> 27)) * 0x94d049bb133111eb;
    return mixed ^ (mixed >> 31);
  }

  uint64_t Below(uint64_t bound) { return static_cast<unsigned __int128>(Next()) * bound >> 64; }
  uint64_t Between(uint64_t least, uint64_t most) { return least + Below(most - least + 1); }
  bool OneIn(uint64_t chances) { return Below(chances) == 0; }

  // From 1 to `most`, with each number of binary digits about as likely as any other.
  uint64_t Scale(uint64_t most) {
    const uint64_t least = uint64_t{1} << Below(std::bit_width(most));
    return Between(least, most - least < least ? most : 2 * least - 1);
  }

  template <class T>
  T Pick(std::initializer_list<T> choices) {
    return choices.begin()[Below(choices.size())];
  }

  void Append(uint64_t count, Bytes& bytes) {
    for (uint64_t i = 0; i < count; ++i) bytes.push_back(Next());
  }

 private:
  uint64_t state_ = 0;
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CASES_RANDOM_H_
