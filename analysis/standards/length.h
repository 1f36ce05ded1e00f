// Internal. What `acref length` measures for the standards' engines: the cost of their rounding.
#ifndef ACREF_ANALYSIS_STANDARDS_LENGTH_H_
#define ACREF_ANALYSIS_STANDARDS_LENGTH_H_

#include <string>
#include <vector>

#include "analysis/standards/stepped.h"
#include "reference/standards/standard.h"

namespace acref::analysis {

struct StandardLengths {
  struct Row {
    std::string engine;
    std::string steps;
    uint64_t step_count = 0;
    reference::StepsLength length;
    uint64_t bits = 0;
  };

  // False if an engine left its bound: a fault of ours.
  [[nodiscard]] bool AllHold() const;

  uint64_t symbols = 0;
  uint32_t alphabet = 0;
  reference::Length entropy;
  std::vector<Row> rows;
};

// An empty `engine` measures all that have the message's kind of step.
StandardLengths MeasureStandards(const SourceMessage& message, const std::string& engine);

std::string ToText(const StandardLengths& lengths);
std::string ToJson(const StandardLengths& lengths);

}  // namespace acref::analysis

#endif  // ACREF_ANALYSIS_STANDARDS_LENGTH_H_
