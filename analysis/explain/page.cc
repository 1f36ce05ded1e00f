// The explanation as a page, with its two drawings.
#include <fmt/core.h>

#include <algorithm>

#include "analysis/explain/explain.h"
#include "analysis/explain/wording.h"
#include "io/html/svg.h"

namespace acref::analysis {
namespace {

using html::Html;
using html::Tag;

constexpr size_t kMostDrawnSteps = 24;
constexpr double kLeft = 130;
constexpr double kRight = html::kWidth - 150;
constexpr double kBar = 24;    // The height of one interval.
constexpr double kPitch = 62;  // From one to the next.

double Across(uint64_t count, uint64_t total) {
  return kLeft + ((kRight - kLeft) * static_cast<double>(count) / static_cast<double>(total));
}

// The interval before a step, cut into the table's slices, with the step's slice magnified below.
Html Division(const Trace& trace, const TracedStep& step, double top) {
  const Slice slice = step.slice;
  const double baseline = top + kBar - 7;
  Html shapes = html::Box("cell", {kLeft, top}, {kRight - kLeft, kBar}, "");
  uint64_t start = 0;
  for (size_t entry = 0; entry < step.table.size(); start += step.table[entry++]) {
    const double left = Across(start, slice.total);
    const double width = Across(start + step.table[entry], slice.total) - left;
    if (step.table[entry] == 0 || entry == step.entry) continue;
    shapes += html::Box("cell", {left, top}, {width, kBar},
                        fmt::format("entry {}: {}/{}", entry, step.table[entry], slice.total));
  }
  const double left = Across(slice.start, slice.total);
  const double right = std::max(left + 1.5, Across(slice.end(), slice.total));  // Never invisible.
  const std::string share = fmt::format("{}/{}", slice.frequency, slice.total);
  shapes += html::Polygon(
      "zoom",
      {{left, top + kBar}, {right, top + kBar}, {kRight, top + kPitch}, {kLeft, top + kPitch}});
  shapes += html::Box("chosen", {left, top}, {right - left, kBar}, share);
  const std::string label = fmt::format("{} ({})", trace.SymbolName(step), share);
  if (right - left > 8.5 * static_cast<double>(label.size())) {
    return shapes + html::Label({(left + right) / 2, baseline}, "middle", label, "inverse");
  }
  const bool room_right = kRight - right > left - kLeft;
  return shapes + html::Label({room_right ? right + 6 : left - 6, baseline},
                              room_right ? "start" : "end", label);
}

Html Ends(const std::string& low, const std::string& width, double top) {
  return html::Label({kLeft - 8, top + kBar - 7}, "end", low) +
         html::Label({kRight + 8, top + kBar - 7}, "start", "+ " + width);
}

Html NestedIntervals(const Trace& trace) {
  const size_t count = std::min(trace.steps.size(), kMostDrawnSteps);
  double top = 26;
  Html shapes = html::Label({kLeft - 8, 14}, "end", "low") +
                html::Label({kRight + 8, 14}, "start", "width") + Ends("0", "1", top);
  for (const TracedStep& step : std::span(trace.steps).first(count)) {
    shapes += Division(trace, step, top);
    top += kPitch;
    shapes += Ends(step.low.brief, step.width.brief, top);
  }
  shapes += html::Box("cell", {kLeft, top}, {kRight - kLeft, kBar}, "");
  std::string caption =
      "Each bar is the exact interval, magnified to full width. The symbol's slice of it becomes "
      "the next bar.";
  if (count < trace.steps.size()) {
    caption += fmt::format(" The first {} steps are drawn.", count);
  } else if (trace.ShowsAll()) {
    const double x = kLeft + ((kRight - kLeft) * trace.code_place);
    shapes += html::Line("mark", {x, top}, {x, top + kBar + 6});
    shapes += html::Label({x, top + kBar + 20}, "middle", "exact codeword");
  }
  return Tag("h2", "Nested intervals") + Tag("p", caption) +
         html::Drawing(top + kBar + 28, "the nested exact intervals", shapes);
}

Html Excess(const Trace& trace) {
  std::vector<html::Point> points;
  points.reserve(trace.excess.size());
  for (const ExcessPoint point : trace.excess)
    points.push_back({static_cast<double>(point.symbols), point.bits});
  const double so_far = points.back().y;
  const double ending = static_cast<double>(trace.code.bits) - trace.ideal.bits() - so_far;
  return Tag("h2", "Excess bits") +
         Tag("p", fmt::format("The bits that the engine has used, in its output and its registers, "
                              "minus the ideal length so far. "
                              "The steps come to {:+.6f} bits, and ending the stream adds {:+.6f}.",
                              so_far, ending)) +
         html::Plot(points, "symbols coded", "excess bits");
}

}  // namespace

Html StepsSection(const StepTable& table, const std::vector<std::string>& remarks) {
  std::vector<html::Column> columns;
  columns.reserve(table.columns.size());
  for (const auto& column : table.columns)
    columns.push_back({column.title, column.numeric ? "code number" : "code whole"});
  std::vector<html::Row> rows;
  rows.reserve(table.rows.size());
  for (const auto& row : table.rows) rows.emplace_back(row.begin(), row.end());
  Html text;
  for (const std::string& remark : remarks) text += remark + " ";
  return Tag("h2", "Steps") + Tag("p", text) + html::Grid(columns, rows);
}

std::string ToHtml(const Trace& trace, const std::string& message_name) {
  const auto summary = Summary(trace);
  Html body = html::Facts({summary.begin(), summary.end()});
  if (!trace.ShowsAll()) body += Excess(trace);
  body += NestedIntervals(trace) + StepsSection(Tabulate(trace), Remarks(trace));
  if (trace.ShowsAll() && trace.symbols > 1) body += Excess(trace);
  return html::Page("Arithmetic coding of " + message_name, body);
}

}  // namespace acref::analysis
