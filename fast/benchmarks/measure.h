// Internal. Registers a coder with Google Benchmark, and checks its round trip.
#ifndef ACREF_FAST_BENCHMARKS_MEASURE_H_
#define ACREF_FAST_BENCHMARKS_MEASURE_H_

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "spec/slice.h"

namespace acref::benchmarks {

// Symbols as a file holds them: a byte each, or two for an alphabet above 256.
struct Sample {
  std::string name;
  uint32_t alphabet = 256;
  Bytes bytes;

  [[nodiscard]] bool wide() const { return alphabet > 256; }
  [[nodiscard]] size_t count() const { return bytes.size() / (wide() ? 2 : 1); }
};

// Both directions of one coder. Each is given a buffer that it may reuse, and `decode` is called
// only after `encode`, with a buffer of the sample's size.
struct Coder {
  std::string name;
  std::function<void(const Sample&, Bytes& coded)> encode;
  std::function<void(const Bytes& coded, Bytes& plain)> decode;
};

// Registers GROUP/SAMPLE/CODER/encode and GROUP/SAMPLE/CODER/decode, with the counters `symbols`,
// `size` (coded bytes) and `cycles` (a symbol). `sample` must outlive the run.
void Measure(const std::string& group, const Sample& sample, Coder coder);

// Reads the files that the command line names, has `prepare` register benchmarks for them, and runs
// those. Returns the exit status: 1 if a round trip failed, 2 for bad usage.
int Run(int argc, char** argv, const std::function<void(const std::vector<Sample>&)>& prepare);

}  // namespace acref::benchmarks

#endif  // ACREF_FAST_BENCHMARKS_MEASURE_H_
