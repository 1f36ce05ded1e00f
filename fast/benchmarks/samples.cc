#include "fast/benchmarks/samples.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <random>

namespace acref::benchmarks {
namespace {

class Source {
 public:
  explicit Source(uint32_t alphabet) : alphabet_(alphabet) {
    for (uint32_t rank = 1; rank <= alphabet / 3 + 2 && rank <= alphabet; ++rank) {
      zipf_ends_.push_back((zipf_ends_.empty() ? 0 : zipf_ends_.back()) + (1U << 24) / rank);
    }
  }

  uint32_t Next(Kind kind) {
    switch (kind) {
      case Kind::kText: {
        constexpr uint32_t kScatter = 40503;  // Odd, so that ranks stay apart.
        const auto end = std::ranges::upper_bound(zipf_ends_, Below(zipf_ends_.back()));
        return (end - zipf_ends_.begin()) * kScatter % alphabet_;
      }
      case Kind::kBinary:
        if (Below(16) == 0)
          stretch_ = std::array{1U, std::min(16U, alphabet_), alphabet_}[Below(3)];
        return Below(stretch_);
      case Kind::kSkewed:
        return Below(32) == 0 ? Below(alphabet_) : alphabet_ / 2;
      case Kind::kRandom:
        break;
    }
    return Below(alphabet_);
  }

 private:
  uint32_t Below(uint32_t end) { return random_() % end; }

  uint32_t alphabet_;
  std::vector<uint32_t> zipf_ends_;
  uint32_t stretch_ = 1;
  std::mt19937_64 random_;
};

}  // namespace

Sample Generate(Kind kind, uint32_t alphabet, size_t count) {
  constexpr std::array kNames = {"text", "binary", "skewed", "random"};
  Sample sample{fmt::format("{}-{}", kNames[static_cast<size_t>(kind)], alphabet), alphabet, {}};
  Source source(alphabet);
  while (sample.count() < count) {
    const uint32_t symbol = source.Next(kind);
    sample.bytes.push_back(symbol % 256);
    if (sample.wide()) sample.bytes.push_back(symbol / 256);
  }
  return sample;
}

}  // namespace acref::benchmarks
