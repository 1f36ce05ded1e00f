// Internal. What `acref explain` shows for a standard's engine: each step's rule and registers.
#ifndef ACREF_ANALYSIS_STANDARDS_TRACE_H_
#define ACREF_ANALYSIS_STANDARDS_TRACE_H_

#include <string>
#include <vector>

#include "analysis/explain/trace.h"
#include "analysis/standards/stepped.h"
#include "reference/standards/standard.h"

namespace acref::analysis {

struct StandardTrace {
  struct Row {
    uint64_t position = 0;  // Of its symbol.
    int64_t symbol = 0;
    uint32_t entry = 0;
    std::vector<uint32_t> state;  // Of its context, before the step.
    Slice slice;                  // In its table, if it has one.
    WideSymbol digit = 0;
    std::vector<std::string_view> rules;
    std::vector<reference::Register> registers;
    uint64_t shifts = 0;
    uint64_t undecided_bytes = 0;
  };

  std::string engine;
  std::string source;
  std::string steps;
  uint64_t symbols = 0;
  uint32_t alphabet = 0;
  std::vector<reference::Register> first_registers;  // Before the first step shown.
  std::vector<Row> rows;
  reference::StepsLength length;
  Bytes code;
  bool of_decoder = false;  // Whose the registers are.
};

StandardTrace TraceStandard(const std::string& engine, const SourceMessage& message,
                            const TraceOptions& options);

std::string ToText(const StandardTrace& trace);
std::string ToJson(const StandardTrace& trace);
std::string ToHtml(const StandardTrace& trace, const std::string& message_name);

}  // namespace acref::analysis

#endif  // ACREF_ANALYSIS_STANDARDS_TRACE_H_
