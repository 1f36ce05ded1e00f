#include "experiments/paper_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

namespace acref::experiments {

std::optional<double> Row::PublishedNumber() const {
  if (published.empty() || word) return std::nullopt;
  double value = 0;
  std::from_chars(published.data(), published.data() + published.size(), value);
  return value;
}

std::optional<double> Row::Difference() const {
  const std::optional<double> printed = PublishedNumber();
  if (!printed || !measured || !comparable) return std::nullopt;
  return *measured - *printed;
}

std::vector<std::string> Figures(std::string_view line) {
  std::vector<std::string> figures;
  while (!line.empty()) {
    const std::string_view figure = line.substr(0, line.find(' '));
    figures.emplace_back(figure == "-" ? "" : figure);
    line.remove_prefix(std::min(figure.size() + 1, line.size()));
  }
  return figures;
}

Row Average(const std::vector<Row>& rows, std::string published) {
  Row average{"Average", rows.front().quantity, std::move(published)};
  size_t count = 0;
  size_t ideals = 0;
  double measured = 0;
  double ideal = 0;
  for (const Row& row : rows) {
    if (!row.measured) continue;
    ++count;
    measured += *row.measured;
    ideals += row.ideal ? 1 : 0;
    ideal += row.ideal.value_or(0);
    average.relative = row.relative;
    average.decimals = row.decimals;
  }
  if (count == 0) {
    average.note = rows.front().note;
    return average;
  }
  average.measured = measured / static_cast<double>(count);
  if (ideals == count) average.ideal = ideal / static_cast<double>(count);
  average.comparable = count == rows.size();
  if (!average.comparable) average.note = fmt::format("measured on {} of {}", count, rows.size());
  return average;
}

}  // namespace acref::experiments
