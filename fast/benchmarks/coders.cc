// Times the fast coders in memory, beside Debian's htscodecs (docs/speed.md).
//
//   coders [--benchmark_filter=GROUP] [FILE]...
//
// The groups are `peers`, `pairs`, `alphabets` and `container`.
#include <fmt/core.h>
#include <htscodecs/arith_dynamic.h>
#include <htscodecs/rANS_static4x16.h>

#include <algorithm>
#include <deque>
#include <memory>
#include <utility>

#include "fast/benchmarks/measure.h"
#include "fast/benchmarks/samples.h"
#include "fast/coder.h"
#include "fast/container/container.h"
#include "spec/catalog.h"

namespace acref::benchmarks {
namespace {

// Memory from the allocator is aligned for any symbol.
std::span<Symbol> AsSymbols(Bytes& bytes) {
  return {reinterpret_cast<Symbol*>(bytes.data()), bytes.size() / sizeof(Symbol)};
}
std::span<const Symbol> AsSymbols(const Bytes& bytes) {
  return {reinterpret_cast<const Symbol*>(bytes.data()), bytes.size() / sizeof(Symbol)};
}

// A bare stream. The time includes counting the symbols and making every table.
Coder Ours(const std::string& model, const std::string& engine, uint32_t alphabet) {
  const Plan plan = MakePlan(model, engine, alphabet);
  const auto counted = std::make_shared<Plan>(plan);
  const auto encode = [plan, counted](const Sample& sample, Bytes& coded) {
    if (NeedsCounts(plan)) {
      *counted =
          WithCounts(plan, sample.wide() ? CountSymbols(AsSymbols(sample.bytes), plan.alphabet)
                                         : fast::CountBytes(sample.bytes, plan.alphabet));
    }
    fast::Encoder encoder(*counted);
    sample.wide() ? encoder.Encode(AsSymbols(sample.bytes)) : encoder.EncodeBytes(sample.bytes);
    coded = encoder.Finish().bytes;
  };
  const auto decode = [counted](const Bytes& coded, Bytes& plain) {
    fast::Decoder decoder(*counted, coded);
    counted->alphabet > 256 ? decoder.Decode(AsSymbols(plain)) : decoder.DecodeBytes(plain);
  };
  return {model + "+" + engine, encode, decode};
}

// The default model and engine, in a container.
Coder Contained(int threads) {
  fast::ContainerOptions options;
  options.threads = threads;
  const auto encode = [options](const Sample& sample, Bytes& coded) {
    coded.clear();
    fast::WriteContainer(
        {MakePlan("", "")}, SourceOfBytes(sample.bytes),
        [&](std::span<const uint8_t> part) { coded.insert(coded.end(), part.begin(), part.end()); },
        options);
  };
  const auto decode = [options](const Bytes& coded, Bytes& plain) {
    plain.clear();
    fast::ContainerReader(SourceOfBytes(coded))
        .ReadSymbols(
            [&](std::span<const uint8_t> part) {
              plain.insert(plain.end(), part.begin(), part.end());
            },
            options);
  };
  return {fmt::format("threads={}", threads), encode, decode};
}

// htscodecs takes bytes, so it sees a wide symbol as two. It gets a buffer that is ready, and only
// the bytes that it wrote are copied out, once. `sets` are the instruction sets that it may use.
template <auto kBound, auto kCompress, auto kUncompress>
Coder Htscodecs(const std::string& name, int order, int sets = ~0) {
  const auto room = std::make_shared<Bytes>();
  const auto encode = [order, sets, room](const Sample& sample, Bytes& coded) {
    rans_set_cpu(sets);
    unsigned size = kBound(sample.bytes.size(), order);
    room->resize(size);
    kCompress(const_cast<uint8_t*>(sample.bytes.data()), sample.bytes.size(), room->data(), &size,
              order);
    if (coded.size() != size) coded.assign(room->data(), room->data() + size);
  };
  const auto decode = [sets](const Bytes& coded, Bytes& plain) {
    rans_set_cpu(sets);
    unsigned size = plain.size();
    kUncompress(const_cast<uint8_t*>(coded.data()), coded.size(), plain.data(), &size);
  };
  return {name, encode, decode};
}

void MeasurePeers(const Sample& sample) {
  Measure("peers", sample,
          Htscodecs<arith_compress_bound, arith_compress_to, arith_uncompress_to>("arith", 0));
  Measure("peers", sample, Ours("adaptive", "range", sample.alphabet));
  Measure("peers", sample, Ours("periodic", "range", sample.alphabet));
  // Left to itself it takes the newest set, which is not always its fastest.
  constexpr int kSse4 = RANS_CPU_ENC_SSE4 | RANS_CPU_DEC_SSE4;
  constexpr int kAvx2 = kSse4 | RANS_CPU_ENC_AVX2 | RANS_CPU_DEC_AVX2;
  for (const auto& [name, sets] : {std::pair("rans:plain", 0), std::pair("rans:sse4", kSse4),
                                   std::pair("rans:avx2", kAvx2), std::pair("rans:newest", ~0)}) {
    Measure("peers", sample,
            Htscodecs<rans_compress_bound_4x16, rans_compress_to_4x16, rans_uncompress_to_4x16>(
                name, RANS_ORDER_X32, sets));
  }
  Measure("peers", sample, Ours("static", "interleaved", sample.alphabet));
}

bool Fits(const std::string& model, const std::string& engine, uint32_t alphabet) {
  try {
    MakePlan(model, engine, alphabet);
    return true;
  } catch (const Error&) {
    return false;
  }
}

void MeasurePairs(const Sample& bits, const Sample& bytes) {
  for (const ModelInfo& model : Models()) {
    for (const EngineInfo& engine : Engines()) {
      const Sample& sample = engine.takes == EngineInfo::Takes::kDecisions ? bits : bytes;
      if (!engine.has_fast || !Fits(model.name, engine.name, sample.alphabet)) continue;
      Measure("pairs", sample, Ours(model.name, engine.name, sample.alphabet));
    }
  }
}

// The same message in an alphabet of 65,536, with each byte b as the symbol 257 b. It has as many
// contexts and different symbols as before, so any more time is the alphabet's doing.
Sample Spread(const Sample& bytes) {
  Sample spread{"spread", 65536, {}};
  for (const uint8_t byte : bytes.bytes) spread.bytes.insert(spread.bytes.end(), 2, byte);
  return spread;
}

// Every example of every model that takes both alphabets.
void MeasureAlphabets(std::deque<Sample>& kept) {
  for (const ModelInfo& model : Models()) {
    for (const std::string& example : model.examples) {
      const Setting setting = Setting::Parse(example);
      // A table scaled to a small total has no room for the many symbols of the large sample.
      const bool scaled = model.uses_counts && setting.Has("total");
      if (scaled || !Fits(example, "range", 256) || !Fits(example, "range", 65536)) continue;
      // This kernel changes every count at each symbol, so a long sample would take minutes.
      const bool wide = setting.Has("kernel") && setting.Text("kernel") == "normalised";
      const size_t count = wide ? 1 << 6 : 1 << 15;
      const Sample small = Generate(Kind::kText, 256, count);
      for (const Sample& sample : {small, Spread(small), Generate(Kind::kText, 65536, count)}) {
        Measure("alphabets", kept.emplace_back(sample), Ours(example, "range", sample.alphabet));
      }
    }
  }
}

void Prepare(const std::vector<Sample>& files, std::deque<Sample>& kept) {
  const auto generate = [&](Kind kind, uint32_t alphabet, size_t count) -> Sample& {
    return kept.emplace_back(Generate(kind, alphabet, count));
  };
  for (const Sample& file : files) MeasurePeers(file);
  for (const uint32_t alphabet : {2, 256, 65536}) {
    for (const Kind kind : {Kind::kText, Kind::kBinary, Kind::kSkewed, Kind::kRandom}) {
      MeasurePeers(generate(kind, alphabet, 1 << 19));
    }
  }
  MeasurePairs(generate(Kind::kText, 2, 1 << 16), generate(Kind::kText, 256, 1 << 16));
  MeasureAlphabets(kept);

  Sample& once = generate(Kind::kText, 256, size_t{2} * fast::kDefaultBlockSymbols);
  once.name = "once";
  Sample& tenfold = kept.emplace_back(Sample{"tenfold", once.alphabet, {}});
  for (int i = 0; i < 10; ++i) {
    tenfold.bytes.insert(tenfold.bytes.end(), once.bytes.begin(), once.bytes.end());
  }
  Measure("container", once, Contained(1));
  Measure("container", tenfold, Contained(1));
  Measure("container", tenfold, Contained(2));
}

}  // namespace
}  // namespace acref::benchmarks

int main(int argc, char** argv) {
  std::deque<acref::benchmarks::Sample> kept;
  return acref::benchmarks::Run(
      argc, argv, [&](const auto& files) { acref::benchmarks::Prepare(files, kept); });
}
