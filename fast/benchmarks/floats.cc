// Coding with floats, beside one pass that only sums the same floats (docs/speed.md).
#include <benchmark/benchmark.h>

#include <array>
#include <cmath>
#include <cstring>
#include <deque>
#include <numeric>
#include <random>

#include "fast/benchmarks/measure.h"
#include "fast/benchmarks/scalar_quantise.h"
#include "fast/probabilities.h"
#include "fast/processor.h"
#include "fast/quantise.h"
#include "spec/fail.h"

namespace acref::benchmarks {
namespace {

// Four sums at once keep up with the loads.
template <size_t kBytes>
ACREF_INLINE float SumBy(std::span<const float> values) {
  using Vector [[gnu::vector_size(kBytes)]] = float;
  constexpr size_t kLanes = kBytes / sizeof(float);
  Vector sums[4] = {};  // NOLINT(modernize-avoid-c-arrays): a template would drop the attribute.
  size_t at = -reinterpret_cast<uintptr_t>(values.data()) % kBytes / sizeof(float);
  float sum = std::reduce(values.data(), values.data() + at);
  while (at + 4 * kLanes <= values.size()) {
    for (Vector& into : sums) {
      Vector loaded;
      std::memcpy(&loaded, &values[at], kBytes);
      into += loaded;
      at += kLanes;
    }
  }
  const Vector all = (sums[0] + sums[1]) + (sums[2] + sums[3]);
  for (size_t lane = 0; lane < kLanes; ++lane) sum += all[lane];
  return std::reduce(values.data() + at, values.data() + values.size(), sum);
}

#if defined(__x86_64__)
[[gnu::target(ACREF_AVX512)]] float SumWithAvx512(std::span<const float> all) {
  return SumBy<64>(all);
}
[[gnu::target(ACREF_AVX2)]] float SumWithAvx2(std::span<const float> all) { return SumBy<32>(all); }
#endif

float Sum(std::span<const float> all) {
#if defined(__x86_64__)
  if (fast::UsesAvx512()) return SumWithAvx512(all);
  if (fast::UsesAvx2()) return SumWithAvx2(all);
#endif
  return SumBy<16>(all);
}

// The weights are those of a softmax over normal logits with a deviation of 3, before division.
struct Rows {
  Rows(size_t alphabet, size_t count) : alphabet(alphabet), weights(alphabet * count) {
    std::mt19937 random(1);
    std::lognormal_distribution<float> weight(0, 3);
    constexpr size_t kDrawn = 1'000'003;  // Drawing is slow, so later weights repeat these.
    for (size_t i = 0; i < weights.size(); ++i)
      weights[i] = i < kDrawn ? weight(random) : weights[i - kDrawn];
    for (size_t row = 0; row < count; ++row) symbols.push_back(random() % alphabet);
    bytes = fast::EncodeProbabilities(weights, alphabet, symbols);
  }

  size_t alphabet;
  std::vector<float> weights;
  std::vector<uint32_t> symbols;
  Bytes bytes;
};

template <class Work>
void Register(const std::string& name, const Rows& rows, Work work) {
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library owns the benchmark.
  benchmark::RegisterBenchmark(name.c_str(), [&rows, work](benchmark::State& state) {
    while (state.KeepRunning()) benchmark::DoNotOptimize(work());
    state.counters["symbols"] = static_cast<double>(rows.weights.size());
  });
}

void RegisterCoding(const std::string& name, const Rows& rows) {
  Register(name + "/sum/encode", rows, [&] { return Sum(rows.weights); });
  Register(name + "/acref/encode", rows,
           [&] { return fast::EncodeProbabilities(rows.weights, rows.alphabet, rows.symbols); });
  Register(name + "/acref/decode", rows, [&] {
    if (fast::DecodeProbabilities(rows.weights, rows.alphabet, rows.bytes) == rows.symbols)
      return 0;
    Fail<InvalidStream>("floats do not round-trip");
  });
}

void RegisterQuantising(const std::string& name, const Rows& rows) {
  const auto each_row = [&rows](auto quantise) {
    return [&rows, quantise] {
      for (size_t at = 0; at < rows.weights.size(); at += rows.alphabet)
        benchmark::DoNotOptimize(quantise(std::span(rows.weights).subspan(at, rows.alphabet)));
      return 0;
    };
  };
  const auto first = std::span(rows.weights).first(rows.alphabet);
  if (ScalarQuantise(first, 1 << 24).frequencies != fast::QuantiseTable(first, 1 << 24))
    Fail("the two ways to quantise give different tables");
  Register(name + "/scalar/encode", rows,
           each_row([](auto row) { return ScalarQuantise(row, 1 << 24); }));
  Register(name + "/Quantise/encode", rows,
           each_row([](auto row) { return fast::Quantise(row, 1 << 24); }));
  Register(name + "/QuantiseTable/encode", rows,
           each_row([](auto row) { return fast::QuantiseTable(row, 1 << 24); }));
}

}  // namespace
}  // namespace acref::benchmarks

int main(int argc, char** argv) {
  using namespace acref::benchmarks;  // NOLINT(google-build-using-namespace)
  std::deque<Rows> all;
  return Run(argc, argv, [&](const std::vector<Sample>& /*files*/) {
    for (const size_t alphabet : {256, 50'257, 262'144}) {
      const Rows& few = all.emplace_back(alphabet, std::max<size_t>(1, 65'536 / alphabet));
      const Rows& many = all.emplace_back(alphabet, (size_t{1} << 25) / alphabet);
      RegisterCoding(fmt::format("floats/{} cache", alphabet), few);
      RegisterCoding(fmt::format("floats/{} memory", alphabet), many);
      if (alphabet <= acref::kMaxAlphabet)
        RegisterQuantising(fmt::format("floats/{} cache", alphabet), few);
    }
  });
}
