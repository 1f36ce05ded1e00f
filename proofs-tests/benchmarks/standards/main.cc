// The standards' fast engines beside Debian's coders of the same standards. A benchmark is named
// standards/ENGINE;MESSAGE;DIRECTION/CODER/DIRECTION, and fails unless it coded the message's own
// steps.
#include <benchmark/benchmark.h>

#include <cstdio>
#include <cstdlib>

#include "fast/standards/standards.h"
#include "proofs-tests/benchmarks/standards/peers.h"

namespace acref::benchmarks {
namespace {

constexpr size_t kSpare = 64;  // For another ending than ours, or a reader that looks ahead.

// Unlike DecodeSteps, this fills the caller's memory, as the peers do.
void Decode(const Message& message, Stream stream, uint32_t* out) {
  const Steps& steps = message.steps;
  fast::StepDecoder decoder(message.engine, stream);
  for (uint32_t entry = 0; entry < steps.tables.size(); ++entry) {
    const Table& table = steps.tables[entry];
    table.empty() ? decoder.Add(steps.FormOf(entry)) : decoder.Add(table);
  }
  decoder.DecodeMany(steps.indexes, {out, message.symbols.size()});
}

// Each returns whether the coder got the message right. `stream` is ours, and a null peer is us.
bool TimeEncoder(benchmark::State& state, const Message& message, Stream stream, const Peer* peer) {
  Bytes room(stream.size() + kSpare);
  while (state.KeepRunning()) {
    if (peer != nullptr) {
      stream = peer->encode(message, room);
    } else {
      stream = room = fast::EncodeSteps(message.engine, message.steps, message.symbols);
    }
  }
  std::vector<WideSymbol> symbols(message.symbols.size());
  Decode(message, stream, symbols.data());
  return symbols == message.symbols;
}

bool TimeDecoder(benchmark::State& state, const Message& message, Stream stream, const Peer* peer) {
  Bytes padded(stream.begin(), stream.end());
  padded.insert(padded.end(), {0xFF, 0x02});
  padded.resize(stream.size() + kSpare);
  const bool blocks = peer != nullptr && message.shape == Shape::kTokens;
  const std::vector<uint32_t>& expected = blocks ? message.blocks : message.symbols;
  std::vector<uint32_t> out(expected.size());
  const auto decode = peer != nullptr ? peer->decode : Decode;
  while (state.KeepRunning()) decode(message, {padded.data(), stream.size()}, out.data());
  return out == expected;
}

void Register(const Message& message, const Bytes& stream, const Peer* peer, bool decoding) {
  const std::string direction = decoding ? "decode" : "encode";
  const std::string name = "standards/" + message.engine + ";" + message.name + ";" + direction +
                           "/" + (peer != nullptr ? peer->name : "acref") + "/" + direction;
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library owns the benchmark.
  benchmark::RegisterBenchmark(name.c_str(), [=, &message](benchmark::State& state) {
    if (!(decoding ? TimeDecoder : TimeEncoder)(state, message, stream, peer)) {
      std::fprintf(stderr, "%s did not code the message's steps\n", name.c_str());
      std::exit(1);
    }
    state.counters["symbols"] = static_cast<double>(message.symbols.size());
  });
}

void Run() {
  const std::vector<Message> messages = DrawMessages();
  const std::vector<Peer> peers = Peers();
  for (const Message& message : messages) {
    const Bytes stream = fast::EncodeSteps(message.engine, message.steps, message.symbols);
    for (const bool decoding : {false, true}) {
      Register(message, stream, nullptr, decoding);
      for (const Peer& peer : peers) {
        if (peer.engine != message.engine || peer.shape != message.shape) continue;
        if (decoding ? peer.decode != nullptr : peer.encode != nullptr) {
          Register(message, stream, &peer, decoding);
        }
      }
    }
  }
  benchmark::RunSpecifiedBenchmarks();
}

}  // namespace
}  // namespace acref::benchmarks

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  acref::benchmarks::Run();
}
