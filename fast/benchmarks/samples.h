// Internal. Generated messages to time coders on. They are the same on every machine.
#ifndef ACREF_FAST_BENCHMARKS_SAMPLES_H_
#define ACREF_FAST_BENCHMARKS_SAMPLES_H_

#include <cstdint>

#include "fast/benchmarks/measure.h"

namespace acref::benchmarks {

enum class Kind : uint8_t {
  kText,    // Zipf's law over a third of the alphabet, like letters or words.
  kBinary,  // Stretches of zeros, of small numbers and of anything, like a program.
  kSkewed,  // One symbol 31 times in 32.
  kRandom,
};

// Its name is like `text-256`.
Sample Generate(Kind kind, uint32_t alphabet, size_t count);

}  // namespace acref::benchmarks

#endif  // ACREF_FAST_BENCHMARKS_SAMPLES_H_
