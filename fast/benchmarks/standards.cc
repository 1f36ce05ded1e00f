// The standards' fast engines, on whole messages of steps drawn from 256 skewed entries.
#include "fast/standards/standards.h"

#include <benchmark/benchmark.h>

#include <random>

#include "spec/standards/catalog.h"

namespace acref {
namespace {

constexpr size_t kSteps = 1 << 20;
constexpr uint32_t kEntries = 256;

struct Message {
  Steps steps;
  std::vector<WideSymbol> symbols;
};

// Decisions, since every engine takes them. Entry e gives a 0 with probability about e / 256.
Message DrawMessage(const StepLimits& limits) {
  Message message;
  for (uint64_t entry = 0; entry < kEntries; ++entry) {
    const uint64_t zeros = std::max<uint64_t>(entry, 1) * (limits.max_total / kEntries);
    limits.Takes(StepKind::kAdaptive) ? message.steps.Add(StepForm::Adaptive(2))
                                      : message.steps.Add(Table{zeros, limits.max_total - zeros});
  }
  std::mt19937 random(1);
  for (size_t i = 0; i < kSteps; ++i) {
    message.steps.indexes.push_back(random() % kEntries);
    message.symbols.push_back(random() % kEntries < message.steps.indexes.back() ? 0 : 1);
  }
  return message;
}

void Run(benchmark::State& state, const std::string& engine, bool decode) {
  const auto [steps, symbols] = DrawMessage(StandardSetting(engine).limits());
  const Bytes bytes = fast::EncodeSteps(engine, steps, symbols);
  while (state.KeepRunningBatch(kSteps)) {
    if (decode) {
      benchmark::DoNotOptimize(fast::DecodeSteps(engine, steps, bytes, kSteps));
    } else {
      benchmark::DoNotOptimize(fast::EncodeSteps(engine, steps, symbols));
    }
  }
}

}  // namespace
}  // namespace acref

int main(int argc, char** argv) {
  for (const acref::StandardInfo& info : acref::Standards()) {
    benchmark::RegisterBenchmark((info.name + "/encode").c_str(), acref::Run, info.name, false);
    benchmark::RegisterBenchmark((info.name + "/decode").c_str(), acref::Run, info.name, true);
  }
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
}
