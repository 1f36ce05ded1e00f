#include "fast/benchmarks/measure.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <memory>

#include "spec/fail.h"

namespace acref::benchmarks {
namespace {

// Virtual machines often hide the cycle counter, so the clock rate is timed instead: a 64-bit
// multiplication that waits for the one before takes three cycles on any recent x86-64.
double CyclesPerSecond() {
  constexpr int kMultiplications = 100'000;
  std::chrono::duration<double> least = std::chrono::hours(1);
  for (int run = 0; run < 200; ++run) {
    const auto start = std::chrono::steady_clock::now();
    uint64_t value = 3;
    for (int i = 0; i < kMultiplications; ++i) {
      value *= value;
      asm volatile("" : "+r"(value));
    }
    least = std::min<decltype(least)>(least, std::chrono::steady_clock::now() - start);
  }
  return 3 * kMultiplications / least.count();
}

struct Trial {
  const Sample& sample;
  Coder coder;
  Bytes coded;  // Checked by decoding it; empty until then.
};

void Require(bool holds, const Trial& trial) {
  if (!holds) {
    Fail<InvalidStream>("{} does not round-trip on {}", trial.coder.name, trial.sample.name);
  }
}

void Time(benchmark::State& state, Trial& trial, bool decoding) {
  static const double kCyclesPerSecond = CyclesPerSecond();
  const Sample& sample = trial.sample;
  Bytes plain(sample.bytes.size());
  if (trial.coded.empty()) {
    trial.coder.encode(sample, trial.coded);
    trial.coder.decode(trial.coded, plain);
    Require(plain == sample.bytes, trial);
    std::ranges::fill(plain, 0);
  }
  Bytes coded = trial.coded;
  while (state.KeepRunning()) {
    decoding ? trial.coder.decode(coded, plain) : trial.coder.encode(sample, coded);
  }
  Require(decoding ? plain == sample.bytes : coded == trial.coded, trial);
  const auto symbols = static_cast<double>(sample.count());
  state.counters["symbols"] = symbols;
  state.counters["size"] = static_cast<double>(coded.size());
  state.counters["cycles"] = {
      symbols / kCyclesPerSecond,
      benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
  state.SetBytesProcessed(state.iterations() * std::ssize(sample.bytes));
}

Sample ReadSample(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  Bytes bytes(std::istreambuf_iterator<char>(file), {});
  if (bytes.empty()) Fail("{} is empty or cannot be read; name files to code, or --help", path);
  return {path.substr(path.rfind('/') + 1), 256, std::move(bytes)};
}

}  // namespace

void Measure(const std::string& group, const Sample& sample, Coder coder) {
  const std::string name = fmt::format("{}/{}/{}/", group, sample.name, coder.name);
  const auto trial = std::make_shared<Trial>(Trial{sample, std::move(coder), {}});
  for (const bool decoding : {false, true}) {
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library owns the benchmark.
    benchmark::RegisterBenchmark(
        (name + (decoding ? "decode" : "encode")).c_str(),
        [trial, decoding](benchmark::State& state) { Time(state, *trial, decoding); })
        ->MeasureProcessCPUTime();
  }
}

int Run(int argc, char** argv, const std::function<void(const std::vector<Sample>&)>& prepare) {
  benchmark::Initialize(&argc, argv);
  try {
    std::vector<Sample> files;
    for (int i = 1; i < argc; ++i) files.push_back(ReadSample(argv[i]));
    prepare(files);
    benchmark::RunSpecifiedBenchmarks();
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return dynamic_cast<const InvalidStream*>(&error) != nullptr ? 1 : 2;
  }
}

}  // namespace acref::benchmarks
