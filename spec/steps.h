// The steps of a message, for coders that take more than tables of frequencies: contexts that they
// adapt themselves, plain bits, a terminating bin, or floats.
#ifndef ACREF_SPEC_STEPS_H_
#define ACREF_SPEC_STEPS_H_

#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "spec/slice.h"

namespace acref {

// A symbol of a large alphabet, or up to 32 plain bits.
using WideSymbol = uint32_t;

inline constexpr uint32_t kMaxWideAlphabet = 1 << 20;
inline constexpr uint32_t kMaxPlainBits = 32;

enum class StepKind : uint8_t { kFrequencies, kAdaptive, kBits, kTerminate, kProbabilities };

// As in the protocol: "frequencies", "adaptive", "bits", "terminate" or "probabilities".
std::string_view NameOf(StepKind kind);
std::optional<StepKind> StepKindNamed(std::string_view name);

// What an entry of Steps is. The default is a table of frequencies.
struct StepForm {
  static StepForm Adaptive(uint32_t alphabet, std::vector<uint32_t> state = {}) {
    return {.kind = StepKind::kAdaptive, .size = alphabet, .state = std::move(state)};
  }
  static StepForm Bits(uint32_t bits) { return {.kind = StepKind::kBits, .size = bits}; }
  static StepForm Terminate() { return {.kind = StepKind::kTerminate}; }
  static StepForm Probabilities(std::vector<double> probabilities) {
    return {.kind = StepKind::kProbabilities, .probabilities = std::move(probabilities)};
  }

  StepKind kind = StepKind::kFrequencies;
  uint32_t size = 0;  // The alphabet of an adaptive context, or the number of plain bits.
  std::vector<uint32_t> state = {};  // Where a context starts, as its engine's page defines it.
  std::vector<double> probabilities = {};

  friend bool operator==(const StepForm&, const StepForm&) = default;
};

// Step i uses the entry indexes[i], or entry 0 if there are no indexes.
struct Steps {
  std::vector<Table> tables = {};  // One for each entry; empty for an entry of another form.
  std::vector<uint32_t> indexes = {};
  std::vector<StepForm> forms = {};  // One for each entry, or none if all are frequencies.

  [[nodiscard]] uint32_t IndexAt(size_t step) const { return indexes.empty() ? 0 : indexes[step]; }
  [[nodiscard]] const Table& At(size_t step) const { return tables[IndexAt(step)]; }
  [[nodiscard]] const StepForm& FormAt(size_t step) const { return FormOf(IndexAt(step)); }
  [[nodiscard]] const StepForm& FormOf(uint32_t entry) const {
    return forms.empty() ? kFrequencies : forms[entry];
  }

  // Each appends an entry and returns its index.
  uint32_t Add(Table table);
  uint32_t Add(StepForm form);

  // The entry's symbols lie below this.
  [[nodiscard]] uint64_t AlphabetOf(uint32_t entry) const;
  // False for a symbol outside the alphabet, or with a frequency or probability of 0.
  [[nodiscard]] bool Allows(uint32_t entry, uint64_t symbol) const;

  friend bool operator==(const Steps&, const Steps&) = default;

 private:
  static const StepForm kFrequencies;
};

}  // namespace acref

#endif  // ACREF_SPEC_STEPS_H_
