#include "experiments/paper_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

namespace acref::experiments {

namespace {

std::optional<double> NumberOf(const std::string& figure) {
  if (figure.empty()) return std::nullopt;
  double value = 0;
  std::from_chars(figure.data(), figure.data() + figure.size(), value);
  return value;
}

std::optional<double> MeasuredLess(const Row& row, std::optional<double> figure) {
  if (!figure || !row.measured || !row.comparable) return std::nullopt;
  return *row.measured - *figure;
}

}  // namespace

std::optional<double> Row::PublishedNumber() const {
  return word ? std::nullopt : NumberOf(published);
}

std::optional<double> Row::Difference() const { return MeasuredLess(*this, PublishedNumber()); }

std::optional<double> Row::RecomputedNumber() const { return NumberOf(recomputed); }

std::optional<double> Row::RecomputedDifference() const {
  return MeasuredLess(*this, RecomputedNumber());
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
