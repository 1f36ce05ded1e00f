// The two tables of Chevion, Karnin and Walach.
#include "reference/theorems/chevion.h"

#include <fmt/core.h>

#include "experiments/papers.h"

namespace acref::experiments {
namespace {

void AddCells(PaperTable& table, std::string_view argument,
              std::span<const reference::PrintedCell> cells, double (*percent)(double)) {
  for (const reference::PrintedCell& cell : cells) {
    table.rows.push_back({fmt::format("{} = {}", argument, cell.argument), "excess, %",
                          fmt::format("{:.3f}", cell.percent), percent(cell.argument)});
  }
}

void Uniform(Meter& /*meter*/, PaperTable& table) {
  AddCells(table, "m", reference::kChevionUniformTable, reference::ChevionUniformPercent);
  table.remark =
      "These are values of equation 14, not sizes of streams. It takes register A to be uniformly "
      "distributed, so it does not bound a real run (spec/errata.md).";
}

void Binary(Meter& /*meter*/, PaperTable& table) {
  AddCells(table, "p", reference::kChevionBinaryTable, reference::ChevionBinaryPercent);
  table.remark = "Equation 14 again, with m = 1 / (1 - p).";
}

}  // namespace

std::vector<TableInfo> ChevionTables() {
  return {{"chevion-1", "mean excess over the entropy, m equally likely symbols", false, Uniform},
          {"chevion-2", "mean excess over the entropy, two symbols", false, Binary}};
}

}  // namespace acref::experiments
