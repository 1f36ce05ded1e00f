// Internal. The messages on which the standards' engines are timed.
#ifndef ACREF_PROOFS_TESTS_BENCHMARKS_STANDARDS_MESSAGES_H_
#define ACREF_PROOFS_TESTS_BENCHMARKS_STANDARDS_MESSAGES_H_

#include <cstdint>
#include <string>
#include <vector>

#include "spec/steps.h"

namespace acref::benchmarks {

inline constexpr uint32_t kEntries = 256;
inline constexpr uint32_t kManySymbols = 8;

enum class Shape { kDecisions, kSymbols, kAdaptiveDecisions, kAdaptiveSymbols, kTokens };

struct Message {
  std::string engine;
  std::string name;
  Shape shape;
  Steps steps = {};
  std::vector<WideSymbol> symbols = {};
  // For kTokens, the symbols as a VP8 decoder gives them. A block is 16 coefficients of 16 bits,
  // and a word that says how many of them were coded.
  std::vector<uint32_t> blocks = {};
};

inline constexpr size_t kBlockWords = 9;

std::vector<Message> DrawMessages();

}  // namespace acref::benchmarks

#endif  // ACREF_PROOFS_TESTS_BENCHMARKS_STANDARDS_MESSAGES_H_
