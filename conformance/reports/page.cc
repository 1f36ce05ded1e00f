// The report as one self-contained page.
#include <fmt/format.h>

#include "conformance/report.h"
#include "conformance/reports/facts.h"
#include "io/html/html.h"

namespace acref::conformance {
namespace {

using html::Html;
using html::Tag;

Html Mark(bool good, const std::string& text) {
  return Tag("span", {{"class", good ? "good" : "bad"}}, text);
}

Html FactList(const Facts& facts) {
  std::vector<std::pair<std::string, Html>> shown;
  for (const auto& [label, value] : facts) {
    const bool verbatim = label == "stderr" || label == "replay";
    shown.emplace_back(label, verbatim ? Tag("pre", value) : Html(value));
  }
  return html::Facts(shown);
}

Html Trace(const Failure& failure) {
  if (failure.trace.empty()) return {};
  const WideCase failed = CaseOf(failure);
  const std::vector<WideSymbol>& sent = failed.trial.message.symbols;
  const std::vector<WideSymbol> decoded = failed.seen.decoded.value_or(std::vector<WideSymbol>());
  // A model may take two steps for one symbol, so its steps cannot be matched with symbols.
  const bool with_symbols = failure.rules.hello.model.empty();
  const bool with_registers = !failure.trace[0].registers.empty();
  const bool in_slices = failure.trace[0].work.rules.empty();
  std::vector<html::Column> columns = {{"step", "number"}};
  if (in_slices) {
    columns.insert(columns.end(),
                   {{"start", "number"}, {"frequency", "number"}, {"total", "number"}});
  } else {
    columns.insert(columns.end(), {{"table", "number"}, {"rules"}, {"context", "code"}});
  }
  columns.push_back({"ideal bits so far", "number"});
  if (with_symbols) columns.insert(columns.end(), {{"symbol", "number"}, {"decoded", "number"}});
  if (with_registers) columns.push_back({"the reference's registers after it", "code"});

  std::vector<html::Row> rows;
  for (const auto& [step, slice, bits, registers, work] : failure.trace) {
    const bool differs = failure.difference &&
                         failure.difference->place == Difference::Place::kStep &&
                         failure.difference->step == step;
    html::Row row = {Html(std::to_string(step))};
    if (differs) {
      row[0] = Mark(false, in_slices && !failure.difference->decoding
                               ? fmt::format("(bit {} differs) {}", failure.difference->bit, step)
                               : fmt::format("(parts here) {}", step));
    }
    if (in_slices) {
      for (const uint64_t number : {slice.start, slice.frequency, slice.total})
        row.emplace_back(std::to_string(number));
    } else {
      row.emplace_back(std::to_string(failed.trial.message.steps.IndexAt(step)));
      row.emplace_back(fmt::format("{}", fmt::join(work.rules, ", ")));
      row.emplace_back(TextOf(work));
    }
    row.emplace_back(fmt::format("{:.2f}", bits));
    if (with_symbols) {
      row.emplace_back(step < sent.size() ? std::to_string(sent[step]) : "end");
      const bool right = step < sent.size() && step < decoded.size() && sent[step] == decoded[step];
      row.push_back(step < decoded.size() ? Mark(right, std::to_string(decoded[step])) : Html());
    }
    if (with_registers) row.emplace_back(TextOf(registers));
    rows.push_back(std::move(row));
  }
  const std::string title =
      fmt::format("Trace of steps {} to {}", failure.trace.front().step, failure.trace.back().step);
  return Tag("h3", title) + html::Grid(columns, rows);
}

}  // namespace

std::string ToHtml(const Report& report) {
  Html body = Tag("p", Mark(report.accepted(), Verdict(report)) + ": " + Tally(report)) +
              FactList(FactsOf(report));
  for (const std::string& note : report.notes) body += Tag("p", {{"class", "quiet"}}, note);
  if (report.passed() && !report.gaps.empty()) {
    body += Tag("h2", "Gaps");
    for (const std::string& line : GapLines(report)) body += Tag("p", line);
  }
  if (const std::string others = OfOtherGroups(report); !others.empty()) body += Tag("p", others);
  for (const Failure& failure : report.failures) {
    body += Tag("h2", Headline(failure)) + FactList(FactsOf(failure, report.invocation)) +
            Trace(failure);
  }
  std::vector<html::Row> rows;
  rows.reserve(report.groups.size());
  for (const Group& group : report.groups) {
    rows.push_back({group.name, std::to_string(group.cases),
                    Mark(!group.failed, group.failed ? "failed" : "passed")});
  }
  body += Tag("h2", "Cases") + html::Grid({{"group"}, {"cases", "number"}, {"result"}}, rows);
  return html::Page("acref check: " + report.name, body);
}

std::string UnfinishedHtml(const std::string& why) {
  return html::Page(
      "acref check: no verdict",
      Tag("p", Mark(false, "ERROR") + ": the coder was not judged.") + Tag("pre", why));
}

}  // namespace acref::conformance
