// The tables as text, Markdown and JSON.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "experiments/reproduce.h"

namespace acref::experiments {
namespace {

using Line = std::vector<std::string>;

constexpr std::array kHeadings = {"input",           "quantity",   "published", "measured",
                                  "ideal",           "difference", "percent",   "recomputed",
                                  "from recomputed", "note"};

bool IsFigure(const std::string& heading) {
  return heading != "input" && heading != "quantity" && heading != "note";
}

std::string Fixed(std::optional<double> value, int decimals) {
  return value ? fmt::format("{:.{}f}", *value, decimals) : "";
}

// What rounds to zero has no sign.
std::string Signed(std::optional<double> value, int decimals) {
  if (!value) return "";
  const std::string size = Fixed(std::abs(*value), decimals);
  return size == Fixed(0, decimals) ? size : (*value < 0 ? "-" : "+") + size;
}

std::optional<double> Percent(const Row& row) {
  const std::optional<double> difference = row.Difference();
  if (!difference || !row.relative) return std::nullopt;
  return 100 * *difference / row.PublishedNumber().value_or(1);
}

Line LineOf(const Row& row) {
  const std::string same = row.word == row.published ? "same" : "differs";
  return {row.input,
          row.quantity,
          row.published,
          row.word.value_or(Fixed(row.measured, row.decimals)),
          Fixed(row.ideal, row.decimals),
          row.word && !row.published.empty() ? same : Signed(row.Difference(), row.decimals),
          Signed(Percent(row), 2),
          row.recomputed,
          Signed(row.RecomputedDifference(), row.decimals),
          row.note};
}

// The headings and the rows, padded, without the columns that are empty throughout.
std::vector<Line> Layout(const PaperTable& table) {
  std::vector<Line> cells = {Line(kHeadings.begin(), kHeadings.end())};
  for (const Row& row : table.rows) cells.push_back(LineOf(row));
  std::vector<Line> lines(cells.size());
  for (size_t column = 0; column < kHeadings.size(); ++column) {
    size_t width = 0;
    for (size_t i = 1; i < cells.size(); ++i) width = std::max(width, cells[i][column].size());
    if (width == 0) continue;
    width = std::max(width, cells[0][column].size());
    for (size_t i = 0; i < cells.size(); ++i) {
      const std::string& cell = cells[i][column];
      const std::string padding(width - cell.size(), ' ');
      lines[i].push_back(IsFigure(cells[0][column]) ? padding + cell : cell + padding);
    }
  }
  return lines;
}

std::string Wrapped(std::string text) {
  constexpr size_t kWidth = 100;
  for (size_t start = 0; start + kWidth < text.size();) {
    start = text.rfind(' ', start + kWidth);
    text[start++] = '\n';
  }
  return text.empty() ? "" : "\n" + text + "\n";
}

// The table's remark, and what its recomputed figures are.
std::string Remarks(const PaperTable& table) {
  const auto row =
      std::ranges::find_if(table.rows, [](const Row& each) { return !each.recomputed.empty(); });
  if (row == table.rows.end()) return Wrapped(table.remark);
  return Wrapped(table.remark) +
         Wrapped(fmt::format("The recomputed figures are not in the paper. We obtained them by {}.",
                             row->recomputed_by));
}

std::string Trimmed(std::string text) { return text.erase(text.find_last_not_of(' ') + 1); }

}  // namespace

std::string ToText(const std::vector<PaperTable>& tables) {
  std::string text;
  for (const PaperTable& table : tables) {
    text += fmt::format("{}{}: {}\n\n", text.empty() ? "" : "\n", table.name, table.title);
    for (const Line& line : Layout(table)) {
      text += Trimmed(fmt::format("  {}", fmt::join(line, "  "))) + "\n";
    }
    text += Remarks(table);
  }
  return text;
}

std::string ToMarkdown(const std::vector<PaperTable>& tables) {
  std::string text;
  for (const PaperTable& table : tables) {
    text += fmt::format("{}## {}: {}\n\n", text.empty() ? "" : "\n", table.name, table.title);
    std::vector<Line> lines = Layout(table);
    Line rule;
    for (const std::string& heading : lines[0]) {
      rule.push_back(std::string(heading.size() - 1, '-') +
                     (IsFigure(Trimmed(heading)) ? ":" : "-"));
    }
    lines.insert(lines.begin() + 1, rule);
    for (const Line& line : lines) text += fmt::format("| {} |\n", fmt::join(line, " | "));
    text += Remarks(table);
  }
  return text;
}

std::string ToJson(const std::vector<PaperTable>& tables) {
  using Json = nlohmann::ordered_json;
  const auto or_null = [](const auto& value) { return value ? Json(*value) : Json(); };
  Json list = Json::array();
  for (const PaperTable& table : tables) {
    Json rows = Json::array();
    for (const Row& row : table.rows) {
      const bool printed_word = row.word && !row.published.empty();
      rows.push_back(
          {{"input", row.input},
           {"quantity", row.quantity},
           {"published", printed_word ? Json(row.published) : or_null(row.PublishedNumber())},
           {"measured", row.word ? Json(*row.word) : or_null(row.measured)},
           {"ideal", or_null(row.ideal)},
           {"difference", or_null(row.Difference())},
           {"bits", or_null(row.bits)},
           {"note", row.note},
           {"recomputed", or_null(row.RecomputedNumber())},
           {"recomputed_difference", or_null(row.RecomputedDifference())},
           {"recomputed_by", row.recomputed.empty() ? Json() : Json(row.recomputed_by)}});
    }
    list.push_back(
        {{"name", table.name}, {"title", table.title}, {"rows", rows}, {"remark", table.remark}});
  }
  return Json{{"version", 1}, {"tables", list}}.dump(2) + "\n";
}

}  // namespace acref::experiments
