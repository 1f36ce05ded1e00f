// Internal. Turns a file's symbols into steps that a standard's engine takes (docs/standards.md).
// A symbol is written in the largest base that the engine allows, and each digit is a step. The
// digits before it, in the same symbol, choose its entry.
#ifndef ACREF_ANALYSIS_STANDARDS_STEPPED_H_
#define ACREF_ANALYSIS_STANDARDS_STEPPED_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "spec/standards/catalog.h"

namespace acref::analysis {

struct SourceMessage {
  std::span<const Symbol> symbols;
  uint32_t alphabet = 0;
  int64_t lowest = 0;  // The value that symbol 0 stands for.
  // Adaptive contexts or tables; with neither, contexts if the engine has them.
  std::optional<StepKind> kind;
  Table counts;  // For tables. If it is empty, they come from the message.
};

struct Stepped {
  // The steps of one symbol, such as "8 contexts" or "1 table".
  [[nodiscard]] std::string Describe() const;

  Steps steps;
  std::vector<WideSymbol> digits;
  uint32_t per_symbol = 1;
  StepKind kind = StepKind::kAdaptive;
};

// Throws if the engine lacks the message's kind of step, or if the message is too long.
Stepped StepsFor(const StandardSetting& engine, const SourceMessage& message);

}  // namespace acref::analysis

#endif  // ACREF_ANALYSIS_STANDARDS_STEPPED_H_
