#include "analysis/explain/wording.h"

#include <fmt/core.h>

#include <algorithm>

namespace acref::analysis {
namespace {

constexpr size_t kLongestLine = 160;

std::string Shortened(const std::string& text, size_t longest = kLongestLine) {
  return text.size() <= longest ? text : text.substr(0, longest) + "...";
}

std::string Opening(const Bitstream& stream) {
  return Shortened(BitText(stream, 0, kLongestLine + 1));
}

bool ReachesEnd(const Trace& trace) {
  return trace.options.from + trace.shown.size() == trace.symbols;
}

}  // namespace

std::string BitText(const Bitstream& stream, uint64_t from, uint64_t to) {
  std::string text;
  for (uint64_t i = from; i < std::min(to, stream.bits); ++i) {
    text += (stream.bytes[i / 8] >> (7 - i % 8) & 1) != 0 ? '1' : '0';
  }
  return text;
}

StepTable Tabulate(const Trace& trace) {
  StepTable table;
  table.columns = {{"at", true},  {"symbol", true}, {"slice"},
                   {"exact low"}, {"exact width"},  {"ideal bits", true}};
  for (const reference::Register& each : trace.first_registers)
    table.columns.push_back({each.name, true});
  table.columns.push_back({"bits out"});
  const auto add = [&](std::vector<std::string> row,
                       const std::vector<reference::Register>& registers, const std::string& bits) {
    for (const reference::Register& each : registers)
      row.push_back(fmt::format("{:x}", each.value));
    row.resize(table.columns.size() - 1);
    row.push_back(bits);
    table.rows.push_back(std::move(row));
  };
  add({"", "", "start", "0", "1", ""}, trace.first_registers, "");
  for (const TracedStep& step : trace.steps) {
    add({std::to_string(step.position), trace.SymbolName(step),
         fmt::format("[{}, {}) of {}", step.slice.start, step.slice.end(), step.slice.total),
         step.low.brief, step.width.brief, fmt::format("{:.6f}", step.ideal_bits)},
        step.registers, BitText(trace.code, step.bits_before, step.bits_after));
  }
  if (ReachesEnd(trace) &&
      (trace.ShowsAll() || (!trace.steps.empty() && !trace.first_registers.empty()))) {
    const uint64_t out = trace.steps.empty() ? 0 : trace.steps.back().bits_after;
    add({"", "", "finish"}, {}, Shortened(BitText(trace.code, out, out + kLongestLine + 1)));
  }
  return table;
}

std::vector<std::pair<std::string, std::string>> Summary(const Trace& trace) {
  std::vector<std::pair<std::string, std::string>> facts = {
      {"model", Shortened(trace.plan.model.ToString())},
      {"engine", trace.plan.engine.ToString()},
      {"symbols", fmt::format("{}, from an alphabet of {}", trace.symbols, trace.plan.alphabet)},
      {"ideal", trace.ideal.ToString() + " bits"}};
  if (trace.ShowsAll() && !trace.steps.empty()) {
    const TracedStep& last = trace.steps.back();
    if (last.low.fraction.size() + last.width.fraction.size() <= kLongestLine) {
      facts.emplace_back(
          "interval", fmt::format("from {}, of width {}", last.low.fraction, last.width.fraction));
    }
  }
  if (trace.ShowsAll()) {
    facts.emplace_back("exact codeword",
                       fmt::format("{} bits: {}", trace.codeword.bits, Opening(trace.codeword)));
  }
  facts.emplace_back("engine's code",
                     fmt::format("{} bits: {}", trace.code.bits, Opening(trace.code)));
  facts.emplace_back("excess",
                     fmt::format("{:+.6f} bits; the engine's bound is {} to {} bits in all",
                                 static_cast<double>(trace.code.bits) - trace.ideal.bits(),
                                 trace.bound.least, trace.bound.most));
  return facts;
}

std::vector<std::string> Remarks(const Trace& trace) {
  std::vector<std::string> remarks;
  if (!trace.first_registers.empty()) {
    remarks.emplace_back(
        "Registers are in hexadecimal, after renormalisation. Bits out are as in the final code, "
        "after any carry.");
  }
  if (trace.plan.engine.name() == "interleaved") {
    remarks.emplace_back(
        "A lane takes its word of the code in advance, and fills it in over the next steps.");
  }
  if (std::ranges::adjacent_find(trace.steps, {}, &TracedStep::position) != trace.steps.end()) {
    remarks.emplace_back("A symbol with two rows is an escape, then its name.");
  }
  if (std::ranges::any_of(trace.steps, [](const TracedStep& step) {
        return step.low.brief[0] == '~' || step.width.brief[0] == '~';
      })) {
    remarks.emplace_back("~ marks the first digits of a long fraction; --json has it whole.");
  }
  if (!trace.ShowsAll()) {
    remarks.push_back(fmt::format(
        "Shown are symbols {} to {} of {}; --from and --show choose others.", trace.options.from,
        trace.options.from + trace.shown.size() - 1, trace.symbols));
  }
  if (trace.options.from > 0)
    remarks.emplace_back("The exact interval starts afresh at the first symbol shown.");
  return remarks;
}

}  // namespace acref::analysis
