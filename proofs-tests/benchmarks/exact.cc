// Times the engine `exact` on each file and on its first tenth, and the step-by-step definition on
// three short beginnings, from which its time for the whole is extrapolated (docs/speed.md).
//
//   exact FILE...
#include <benchmark/benchmark.h>

#include <algorithm>
#include <deque>

#include "fast/benchmarks/measure.h"
#include "reference/coder.h"
#include "reference/stepwise.h"
#include "spec/fail.h"

namespace acref::benchmarks {
namespace {

std::vector<Symbol> SymbolsOf(const Sample& sample, size_t count) {
  return {sample.bytes.data(), sample.bytes.data() + count};
}

Coder Exact(const Plan& plan, const std::string& name) {
  return {name,
          [plan](const Sample& sample, Bytes& coded) {
            coded = reference::Encode(plan, SymbolsOf(sample, sample.count())).bytes;
          },
          [plan](const Bytes& coded, Bytes& plain) {
            std::ranges::copy(reference::Decode(plan, coded, plain.size()), plain.begin());
          }};
}

void Stepwise(benchmark::State& state, const Plan& plan, const std::vector<Symbol>& message) {
  Bitstream codeword;
  while (state.KeepRunning())
    codeword = reference::EncodeStepwise(reference::Slices(plan, message));
  if (codeword != reference::Encode(plan, message)) {
    Fail<InvalidStream>("the two forms of the exact coder disagree");
  }
  state.counters["symbols"] = static_cast<double>(message.size());
}

void Prepare(const Sample& file, std::deque<Sample>& kept) {
  // The whole file's table serves for every part, so that a step costs the same in each.
  const Plan plan = ForMessage(MakePlan("static", "exact"), SymbolsOf(file, file.count()));
  Sample& tenth = kept.emplace_back(file);
  tenth.bytes.resize((file.count() + 9) / 10);
  Measure("exact", file, Exact(plan, "whole"));
  Measure("exact", tenth, Exact(plan, "tenth"));
  for (const size_t count : {1000, 2000, 4000}) {
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library owns the benchmark.
    benchmark::RegisterBenchmark(fmt::format("stepwise/{}/{}/encode", file.name, count).c_str(),
                                 Stepwise, plan, SymbolsOf(file, std::min(count, file.count())));
  }
}

}  // namespace
}  // namespace acref::benchmarks

int main(int argc, char** argv) {
  std::deque<acref::benchmarks::Sample> kept;
  return acref::benchmarks::Run(argc, argv, [&](const auto& files) {
    if (files.empty()) acref::Fail("name a file to code: exact FILE...");
    for (const auto& file : files) acref::benchmarks::Prepare(file, kept);
  });
}
