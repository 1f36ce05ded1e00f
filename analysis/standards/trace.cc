#include "analysis/standards/trace.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "analysis/explain/wording.h"

namespace acref::analysis {
namespace {

constexpr size_t kLongestCode = 64;

std::string Hex(std::span<const uint8_t> bytes) {
  return fmt::format("{:02x}", fmt::join(bytes, ""));
}

std::string EntryText(const StandardTrace::Row& row) {
  if (!row.state.empty()) return fmt::format("[{}]", fmt::join(row.state, " "));
  return fmt::format("[{}, {}) of {}", row.slice.start, row.slice.end(), row.slice.total);
}

StepTable Tabulate(const StandardTrace& trace) {
  const bool contexts = !trace.rows.empty() && !trace.rows[0].state.empty();
  StepTable table;
  table.columns = {{"at", true},    {"symbol", true},
                   {"entry", true}, {contexts ? "state" : "slice"},
                   {"codes", true}, {"rule"}};
  std::vector<std::string> start = {"", "", "", "start", "", ""};
  for (const auto& [name, value] : trace.first_registers) {
    table.columns.push_back({name, true});
    start.push_back(fmt::format("{:x}", value));
  }
  table.columns.insert(table.columns.end(), {{"shifts", true}, {"undecided", true}});
  start.resize(table.columns.size());
  table.rows.push_back(std::move(start));
  for (const StandardTrace::Row& row : trace.rows) {
    std::vector<std::string> cells = {std::to_string(row.position), std::to_string(row.symbol),
                                      std::to_string(row.entry),    EntryText(row),
                                      std::to_string(row.digit),    std::string(row.rules.at(0))};
    for (const auto& [name, value] : row.registers) cells.push_back(fmt::format("{:x}", value));
    cells.push_back(std::to_string(row.shifts));
    cells.push_back(std::to_string(row.undecided_bytes));
    table.rows.push_back(std::move(cells));
  }
  return table;
}

std::vector<std::pair<std::string, std::string>> Summary(const StandardTrace& trace) {
  const size_t size = trace.code.size();
  return {
      {"engine", fmt::format("{}, from {}", trace.engine, trace.source)},
      {"symbols", fmt::format("{}, from an alphabet of {}; each is coded with {}", trace.symbols,
                              trace.alphabet, trace.steps)},
      {"ideal", trace.length.ideal.ToString() + " bits"},
      {"engine's code", fmt::format("{} bytes: {}{}", size,
                                    Hex(std::span(trace.code).first(std::min(size, kLongestCode))),
                                    size > kLongestCode ? "..." : "")},
      {"excess", fmt::format("{:+.6f} bits; the engine's bound is {} to {} bits in all",
                             8 * static_cast<double>(size) - trace.length.ideal.bits(),
                             trace.length.bound.least, trace.length.bound.most)}};
}

std::vector<std::string> Remarks(const StandardTrace& trace) {
  std::vector<std::string> remarks = {
      "Registers are in hexadecimal, after renormalisation. A state is as it was before the step.",
      "Undecided are the bytes that have been shifted out, but that a carry could still change."};
  if (trace.of_decoder)
    remarks.back() = "The registers are the decoder's, as the encoder works backwards.";
  if (!trace.rows.empty() &&
      trace.rows.back().position - trace.rows[0].position + 1 < trace.symbols) {
    remarks.push_back(
        fmt::format("Shown are symbols {} to {} of {}; --from and --show choose others.",
                    trace.rows[0].position, trace.rows.back().position, trace.symbols));
  }
  return remarks;
}

// An encoder that works backwards has no registers until it has seen the last step.
void ShowDecoder(const reference::Standard& standard, const Stepped& stepped,
                 StandardTrace& trace) {
  trace.of_decoder = true;
  reference::StepDecoder decoder(standard, stepped.steps, trace.code);
  const uint64_t first = trace.rows.empty() ? 0 : trace.rows[0].position * stepped.per_symbol;
  while (decoder.position() < first) decoder.Decode(stepped.steps.indexes[decoder.position()]);
  trace.first_registers = decoder.Registers();
  for (StandardTrace::Row& row : trace.rows) {
    const uint64_t before = decoder.BitsRead();
    decoder.Decode(row.entry);
    row.rules = decoder.last().rules;
    row.registers = decoder.Registers();
    row.shifts = decoder.BitsRead() - before;
  }
}

}  // namespace

StandardTrace TraceStandard(const std::string& engine, const SourceMessage& message,
                            const TraceOptions& options) {
  CheckTraceable(message.symbols.size(), options);
  const reference::Standard standard(engine);
  const Stepped stepped = StepsFor(standard.engine(), message);
  reference::StepEncoder encoder(standard, stepped.steps);
  StandardTrace trace = {standard.engine().setting().ToString(),
                         standard.info().source,
                         stepped.Describe(),
                         message.symbols.size(),
                         message.alphabet,
                         encoder.Registers(),
                         {},
                         standard.Measure(stepped.steps, stepped.digits),
                         {}};
  for (size_t i = 0; i < stepped.digits.size(); ++i) {
    const uint64_t position = i / stepped.per_symbol;
    const uint32_t entry = stepped.steps.indexes[i];
    const WideSymbol digit = stepped.digits[i];
    if (position < options.from || position >= options.from + options.show) {
      encoder.Encode(entry, digit);
      continue;
    }
    if (trace.rows.empty()) trace.first_registers = encoder.Registers();
    const std::vector<uint32_t> state = encoder.StateOf(entry);
    encoder.Encode(entry, digit);
    trace.rows.push_back({position, message.lowest + message.symbols[position], entry, state,
                          state.empty() ? SliceOf(stepped.steps.At(i), digit) : Slice(), digit,
                          encoder.last().rules, encoder.Registers(),
                          static_cast<uint64_t>(encoder.last().shifts), encoder.UndecidedBytes()});
  }
  trace.code = encoder.Finish();
  if (trace.first_registers.empty()) ShowDecoder(standard, stepped, trace);
  return trace;
}

std::string ToText(const StandardTrace& trace) {
  return LayOut(Tabulate(trace), Summary(trace), Remarks(trace));
}

std::string ToHtml(const StandardTrace& trace, const std::string& message_name) {
  const auto summary = Summary(trace);
  return html::Page("Arithmetic coding of " + message_name,
                    html::Facts({summary.begin(), summary.end()}) +
                        StepsSection(Tabulate(trace), Remarks(trace)));
}

std::string ToJson(const StandardTrace& trace) {
  using nlohmann::json;
  json steps = json::array();
  for (const StandardTrace::Row& row : trace.rows) {
    json& step = steps.emplace_back(json{{"position", row.position},
                                         {"symbol", std::to_string(row.symbol)},
                                         {"entry", row.entry},
                                         {"codes", row.digit},
                                         {"rules", row.rules},
                                         {"shifts", row.shifts},
                                         {"undecided_bytes", row.undecided_bytes}});
    if (row.state.empty()) {
      step["slice"] = {row.slice.start, row.slice.frequency, row.slice.total};
    } else {
      step["state"] = row.state;
    }
    for (const auto& [name, value] : row.registers)
      step["registers"][name] = fmt::format("{:x}", value);
  }
  const json all = {{"engine", trace.engine},
                    {"symbols", trace.symbols},
                    {"ideal_bits", trace.length.ideal.bits()},
                    {"bits", 8 * trace.code.size()},
                    {"steps", steps},
                    {"bytes", Hex(trace.code)}};
  return all.dump() + '\n';
}

}  // namespace acref::analysis
