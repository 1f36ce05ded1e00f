// Internal. What `acref length` measures, and its two forms of output.
#ifndef ACREF_ANALYSIS_LENGTH_LENGTH_H_
#define ACREF_ANALYSIS_LENGTH_LENGTH_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "reference/length.h"
#include "reference/theorems/masmoudi.h"
#include "reference/theorems/zhu.h"

namespace acref::analysis {

struct ModelLength {
  Setting model;
  reference::Length ideal;
  uint64_t header_bits = 0;  // For the message's own counts.
};

struct EngineLength {
  Setting engine;
  uint64_t bits = 0;
  reference::Bound bound;
};

// In bits a symbol, but for the last.
struct ChevionFigures {
  double measured = 0;
  double equation5 = 0;  // At the worst A / A-hat, and the frequency of the last symbol.
  double equation6 = 0;  // At the worst A / A-hat.
  double equation14 = 0;
  uint64_t run_bound_bits = 0;
};

struct LengthReport {
  // False if an engine left its bound or a theorem failed: a fault of ours.
  [[nodiscard]] bool AllHold() const;

  uint64_t symbols = 0;
  uint32_t alphabet = 0;
  uint32_t distinct = 0;
  int64_t lowest = 0;
  reference::Length entropy;
  ModelLength chosen;
  std::vector<EngineLength> engines;
  std::vector<ModelLength> models;  // All of them, if none was chosen.
  std::optional<reference::ZhuSummary> zhu;
  std::optional<reference::MasmoudiSummary> masmoudi;
  std::optional<ChevionFigures> chevion;
};

// An empty `model` compares all models, and an empty `engine` measures all that suit the model.
LengthReport MeasureLength(std::span<const Symbol> symbols, uint32_t alphabet,
                           const std::string& model, const std::string& engine);

std::string ToText(const LengthReport& report);
std::string ToJson(const LengthReport& report);

}  // namespace acref::analysis

#endif  // ACREF_ANALYSIS_LENGTH_LENGTH_H_
