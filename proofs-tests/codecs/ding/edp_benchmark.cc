// The time that `edp` takes each way: edp_benchmark [benchmark flags] IMAGE...
#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <span>
#include <string>

#include "codecs/codecs.h"
#include "io/file.h"
#include "spec/error.h"

namespace acref::codecs {
namespace {

void Register(const std::string& path) {
  const Recipe recipe = MakeRecipe("edp:grey=1");
  const Content image = ReadContent(recipe, io::ReadFile(path));
  const Bytes payload = Encode(recipe, image).payload;
  const std::string name = path.substr(path.rfind('/') + 1);
  benchmark::RegisterBenchmark(("encode/" + name).c_str(), [=](benchmark::State& state) {
    while (state.KeepRunning()) benchmark::DoNotOptimize(Encode(recipe, image));
  })->Unit(benchmark::kMillisecond);
  benchmark::RegisterBenchmark(("decode/" + name).c_str(), [=](benchmark::State& state) {
    while (state.KeepRunning()) {
      if (Decode("edp", payload) != image) state.SkipWithError("the image came back changed");
    }
  })->Unit(benchmark::kMillisecond);
}

}  // namespace
}  // namespace acref::codecs

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  try {
    if (argc < 2) throw acref::Error("name one or more images");
    for (const char* path : std::span(argv + 1, argc - 1)) acref::codecs::Register(path);
  } catch (const acref::Error& error) {
    fmt::print(stderr, "edp_benchmark: {}\n", error.what());
    return 2;
  }
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}
