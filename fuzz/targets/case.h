// Internal. A fuzzer's bytes as a coder from the catalog and something to code, and golden vectors
// as such bytes.
//
// The fields are: the switches; the coder; a count; then the symbols, or else a code. A code has a
// field for the length of a run of 00 or ff, so one mutation can steer to a carry of any depth.
#ifndef ACREF_FUZZ_TARGETS_CASE_H_
#define ACREF_FUZZ_TARGETS_CASE_H_

#include <cstdint>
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
};

struct Case {
  [[nodiscard]] bool Has(Switch which) const { return (switches & which) != 0; }

  uint64_t switches = 0;
  conformance::Vector vector =
      {};  // With kFromCode it has bytes and a count, and otherwise symbols.
};

// `forced` is added to the switches. Throws Error if the model and the engine do not fit.
Case ReadCase(Subject subject, Input& input, uint64_t forced = 0);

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
