// Internal. Every model and engine with its parameters: the one list that the command line, the
// properties, the fuzzers and the vectors read. It holds no coding arithmetic.
#ifndef ACREF_SPEC_CATALOG_H_
#define ACREF_SPEC_CATALOG_H_

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "spec/plan.h"

namespace acref {

struct Parameter {
  enum class Kind : uint8_t { kNumber, kDecimal, kChoice, kList };

  static Parameter Number(std::string name, std::string fallback, uint64_t min, uint64_t max,
                          std::string help);
  // `min` and `max` are in millionths.
  static Parameter Decimal(std::string name, std::string fallback, uint64_t min, uint64_t max,
                           std::string help);
  // The first choice is the default.
  static Parameter Choice(std::string name, std::vector<std::string> choices, std::string help);
  static Parameter List(std::string name, std::string help);

  // "12..32", "empty|full" or "a/b/c".
  [[nodiscard]] std::string Range() const;

  std::string name;
  Kind kind = Kind::kNumber;
  std::string fallback;  // Empty if the default depends on the plan, or if there is none.
  uint64_t min = 0;
  uint64_t max = 0;
  std::vector<std::string> choices;
  std::string help;
};

struct ModelInfo {
  std::string name;
  std::string summary;
  std::vector<Parameter> parameters;
  // Settings that between them use every parameter. Tests pair each with every engine.
  std::vector<std::string> examples;
  // Fills in the defaults that depend on the alphabet and the engine, and refuses what cannot work.
  void (*resolve)(Plan& plan) = nullptr;
  // The largest total that `count` symbols can reach.
  uint64_t (*largest_total)(const Plan& plan, uint64_t count) = nullptr;
  bool uses_counts = false;  // Reads Plan::counts.
  bool escapes = false;      // Its tables have entries beyond the alphabet.
};

struct EngineInfo {
  enum class Takes : uint8_t {
    kAnySlices,
    kDecisions,  // Tables of two entries.
    kOneTable,   // The `static` model alone, scaled to a total of exactly max_total.
  };

  std::string name;
  std::string summary;
  std::vector<Parameter> parameters;
  std::vector<std::string> examples;
  uint64_t (*max_total)(const Setting& engine) = nullptr;
  Takes takes = Takes::kAnySlices;
  bool has_fast = true;
  // True if a stream decodes the same whatever follows it (CORE-7).
  bool any_trailing_bytes = true;
};

const std::vector<ModelInfo>& Models();
const std::vector<EngineInfo>& Engines();
const ModelInfo& FindModel(std::string_view name);
const EngineInfo& FindEngine(std::string_view name);

// Checks each value against its parameter, and adds the fixed defaults.
void ApplyParameters(const std::vector<Parameter>& parameters, Setting& setting);

// Each example of each model with each example of each engine, where they fit the alphabet.
std::vector<Plan> ExamplePlans(uint32_t alphabet);

}  // namespace acref

#endif  // ACREF_SPEC_CATALOG_H_
