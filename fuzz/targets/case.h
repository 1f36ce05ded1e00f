// Internal. A fuzzer's bytes as a coder from the catalog and something to code, and golden vectors
// as such bytes.
//
// The fields are: the switches; the coder; a count; then the symbols, or else a code. A code has a
// field for the length of a run of 00 or ff, so one mutation can steer to a carry of any depth.
#ifndef ACREF_FUZZ_TARGETS_CASE_H_
#define ACREF_FUZZ_TARGETS_CASE_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "conformance/vectors/vector.h"
#include "fuzz/targets/input.h"

namespace acref::fuzz {

enum class Subject : uint8_t { kModel, kTables, kFormat };

enum Switch : uint8_t {
  kFromCode = 1,   // The message is what a code decodes to.
  kRunOfOnes = 2,  // Its run is ff, not 00.
  kPortable = 4,   // No AVX2.
  kUnchecked = 8,  // Symbols and totals may be ones that must be refused.
  kNoAvx512 = 64,  // The two bits before it are the brevity.
};

struct Case {
  [[nodiscard]] bool Has(Switch which) const { return (switches & which) != 0; }

  // A limit on the size of the case, at its brevity.
  [[nodiscard]] uint64_t Scaled(uint64_t limit) const { return limit >> (3 * brevity); }

  uint64_t switches = 0;
  uint64_t brevity = 0;  // From 0, the full size, to 3. See ChooseBrevity.
  conformance::Vector vector =
      {};                         // With kFromCode it has bytes and a count, and otherwise symbols.
  std::optional<Plan> plan = {};  // The vector's, if reading the case has made it already.
};

// `forced` is added to the switches. Throws Error if the model and the engine do not fit.
Case ReadCase(Subject subject, Input& input, uint64_t forced = 0);

// Two more bits of the switches make the case of a model or a format up to 512 times as short. A
// long message costs as much as hundreds of short ones and seldom shows more, so this sets them at
// random, each size four times as often as the next larger one. Seeds leave them at 0.
void ChooseBrevity(std::span<uint8_t> input, uint32_t random);

// The parts of a case, for a coder that is not in the catalog. `fit` makes a table suit it.
void ReadSteps(Input& input, const std::function<Table(Table)>& fit, uint64_t most_symbols,
               Case& into);

// Inputs for ReadCase: the vectors that are small enough, and codes that steer to deep carries.
std::vector<Bytes> CaseSeeds(Subject subject);

// Inputs for ReadSteps, each after its switches, that steer for `run` bytes.
Bytes SteeringSeed(const Table& table, uint64_t symbols_a_byte, uint64_t run);

// The vectors of spec/vectors.
std::vector<conformance::Vector> GoldenVectors();

// The number that stands before a setting written out, in place of one picked from the catalog.
inline constexpr uint64_t kSettingAsText = 127;

}  // namespace acref::fuzz

#endif  // ACREF_FUZZ_TARGETS_CASE_H_
