// Internal. What `acref explain` shows: a message's way through a reference model and engine.
#ifndef ACREF_ANALYSIS_EXPLAIN_TRACE_H_
#define ACREF_ANALYSIS_EXPLAIN_TRACE_H_

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "reference/engine.h"
#include "reference/length.h"
#include "spec/plan.h"

namespace acref::analysis {

inline constexpr uint64_t kMaxTracedSymbols = uint64_t{1} << 23;
inline constexpr uint64_t kMaxShownSymbols = 500;

// A rational number in [0, 1].
struct Exact {
  std::string fraction;  // In lowest terms.
  std::string brief;     // The same if it is short; otherwise "~" and its first digits.
};

struct TracedStep {
  uint64_t position = 0;  // Of its symbol, from 0.
  Slice slice;
  uint32_t entry = 0;
  Table table;  // Empty if it is too large to draw.
  Exact low;    // The exact interval after the step.
  Exact width;
  double ideal_bits = 0;  // Of the message so far.
  std::vector<reference::Register> registers;
  uint64_t bits_before = 0;  // The step moves out these bits of the code.
  uint64_t bits_after = 0;
};

struct ExcessPoint {
  uint64_t symbols = 0;
  double bits = 0;
};

struct TraceOptions {
  uint64_t from = 0;  // The first symbol to show. The exact interval starts afresh there.
  uint64_t show = 40;
  int64_t lowest = 0;  // The value that symbol 0 stands for.
};

struct Trace {
  // The symbol of a step as the user wrote it, or "end".
  [[nodiscard]] std::string SymbolName(const TracedStep& step) const;
  [[nodiscard]] bool ShowsAll() const { return options.from == 0 && shown.size() == symbols; }

  Plan plan;
  TraceOptions options;
  uint64_t symbols = 0;
  std::vector<Symbol> shown;
  std::vector<reference::Register> first_registers;  // Before the first step shown.
  std::vector<TracedStep> steps;
  reference::Length ideal;
  reference::Bound bound;
  Bitstream code;
  Bitstream codeword;     // The exact one, if ShowsAll().
  double code_place = 0;  // Where the exact codeword lies in the last interval, from 0 to 1.
  // The engine's bits minus the ideal ones, before the ending. Thinned, keeping the extremes.
  std::vector<ExcessPoint> excess;
};

// Throws if a message of this many symbols is too long, or ends before `options.from`.
void CheckTraceable(uint64_t symbols, const TraceOptions& options);

// `advance` is called once for each step.
Trace TraceMessage(const Plan& plan, std::span<const Symbol> symbols, const TraceOptions& options,
                   const std::function<void()>& advance);

}  // namespace acref::analysis

#endif  // ACREF_ANALYSIS_EXPLAIN_TRACE_H_
