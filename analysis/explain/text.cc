// The explanation for a terminal.
#include <fmt/core.h>

#include <algorithm>

#include "analysis/explain/explain.h"
#include "analysis/explain/wording.h"

namespace acref::analysis {

std::string LayOut(StepTable table, const std::vector<std::pair<std::string, std::string>>& summary,
                   const std::vector<std::string>& remarks) {
  table.rows.emplace(table.rows.begin());
  for (const StepTable::Column& column : table.columns) table.rows[0].push_back(column.title);
  std::vector<size_t> widths(table.columns.size());
  for (const auto& row : table.rows) {
    for (size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : table.rows) {
    for (size_t i = 0; i < row.size(); ++i) {
      text += table.columns[i].numeric ? fmt::format("{:>{}}  ", row[i], widths[i])
                                       : fmt::format("{:<{}}  ", row[i], widths[i]);
    }
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  text += '\n';
  for (const auto& [name, value] : summary) text += fmt::format("{:16}{}\n", name, value);
  if (!remarks.empty()) text += '\n';
  for (const std::string& remark : remarks) text += remark + '\n';
  return text;
}

std::string ToText(const Trace& trace) {
  return LayOut(Tabulate(trace), Summary(trace), Remarks(trace));
}

}  // namespace acref::analysis
