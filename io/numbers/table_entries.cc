#include "io/numbers/table_entries.h"

#include <algorithm>
#include <functional>

#include "io/numbers/columns.h"
#include "io/text.h"
#include "spec/fail.h"

namespace acref::io {
namespace {

using Entries = std::vector<Entry>;
using Rows = std::vector<Entries>;

// Room for an index, symbols, counts and the like beside each probability.
constexpr size_t kMostCells = size_t{8} * kMaxAlphabet;

[[noreturn]] void FailShape(const Rows& rows) {
  if (rows.size() == 2 && rows[0].size() > 2) {
    Fail(
        "line {}: the table has several rows and several columns; if one row holds the symbols, "
        "save the two as columns below the header 'symbol,count', and otherwise pass "
        "--table-column",
        rows[0][0].line);
  }
  Fail(
      "line {}: the table has several rows and several columns, and does not show which are the "
      "symbols and their probabilities; pass both to --table-column, as in --table-column 1,2, or "
      "the probabilities' alone",
      rows[0][0].line);
}

// Empty unless all are whole.
std::vector<int64_t> WholeValues(const Entries& entries) {
  std::vector<int64_t> values;
  for (const Entry& entry : entries) {
    const std::optional<int64_t> value = ParseWhole(entry.text);
    if (!value) return {};
    values.push_back(*value);
  }
  return values;
}

bool Rises(const std::vector<int64_t>& values) {
  return std::ranges::adjacent_find(values, std::greater_equal()) == values.end();
}

// Whether they are the starts or the ends of the slices, which tables often have beside the counts.
bool AreRunningSums(const std::vector<int64_t>& values, const std::vector<int64_t>& counts) {
  bool starts = values[0] == 0;
  bool ends = values[0] == counts[0];
  for (size_t i = 1; i < values.size(); ++i) {
    const __int128_t step = __int128_t{values[i]} - values[i - 1];
    starts = starts && step == counts[i - 1];
    ends = ends && step == counts[i];
  }
  return starts || ends;
}

// Whether `first` are symbols, and `second` their weights. `named` says that the header calls
// `second` weights; otherwise the numbers alone must show it.
bool AreSymbolsOf(const Entries& first, const Entries& second, bool named = false) {
  const std::vector<int64_t> values = WholeValues(first);
  std::vector<int64_t> sorted = values;
  std::ranges::sort(sorted);
  if (values.empty() || !Rises(sorted)) return false;
  const std::vector<int64_t> counts = WholeValues(second);
  if (counts.empty()) return true;
  // Counts on both sides. By chance, few lists have no gaps, and few long ones rise.
  const bool gapless = __int128_t{sorted.back()} - sorted[0] + 1 == std::ssize(sorted);
  if (gapless && sorted[0] <= 0) return true;
  if (AreRunningSums(values, counts)) return false;
  if (named) return true;
  return Rises(values) && !Rises(counts) && values.size() >= (gapless ? 3 : 5);
}

Rows Transposed(const Rows& rows) {
  Rows columns(rows[0].size());
  for (const Entries& row : rows) {
    if (row.size() != columns.size()) FailShape(rows);
    for (size_t i = 0; i < row.size(); ++i) columns[i].push_back(row[i]);
  }
  return columns;
}

// The symbols, and then their weights.
Rows FindSymbols(const Rows& rows, std::vector<std::string> names) {
  const Rows columns = Transposed(rows);
  if (names.size() != columns.size()) names.assign(columns.size(), "");
  if (std::ranges::count_if(names, NamesWeights) == 1) {
    const auto weights = std::ranges::find_if(names, NamesWeights);
    const auto symbols = std::ranges::find_if(
        names, [&](const std::string& name) { return NamesSymbols(name, *weights); });
    if (symbols != names.end())
      return {columns[symbols - names.begin()], columns[weights - names.begin()]};
  }
  for (size_t i = 0; i < 2 && columns.size() == 2; ++i) {
    if (NamesSymbols(names[i], "")) return {columns[i], columns[1 - i]};
  }
  for (size_t i = 0; i < 2 && columns.size() == 2; ++i) {
    // pandas calls a column without a name 0.
    const bool named = NamesWeights(names[1 - i]) || (i == 0 && names[1] == "0");
    if (!NamesWeights(names[i]) && AreSymbolsOf(columns[i], columns[1 - i], named))
      return {columns[i], columns[1 - i]};
  }
  if (rows.size() == 2 && AreSymbolsOf(rows[0], rows[1])) return rows;
  FailShape(rows);
}

std::vector<int64_t> SymbolValues(const Entries& symbols, bool characters) {
  std::vector<int64_t> values = WholeValues(symbols);
  if (!values.empty()) return values;
  characters = characters && std::ranges::all_of(symbols, [](const Entry& symbol) {
                 return symbol.text.size() == 1;
               });
  for (const Entry& symbol : symbols) {
    if (!characters && !ParseWhole(symbol.text)) {
      Fail("line {}: the symbol {}; number the symbols, or give the probabilities alone",
           symbol.line, WhyNotWhole(symbol.text));
    }
    values.push_back(static_cast<uint8_t>(symbol.text[0]));
  }
  return values;
}

Weighted<Entries> InOrder(const Entries& symbols, const Entries& weights,
                          const TableOptions& options) {
  const std::vector<int64_t> values = SymbolValues(symbols, options.characters);
  Weighted<Entries> table;
  table.lowest = options.lowest.value_or(std::min<int64_t>(0, std::ranges::min(values)));
  for (size_t i = 0; i < values.size(); ++i) {
    const __int128_t place = __int128_t{values[i]} - table.lowest;
    if (place < 0 || place >= kMaxAlphabet) {
      Fail("line {}: the symbol {} is not among the {} values from {} on; pass another --lowest",
           symbols[i].line, values[i], kMaxAlphabet, table.lowest);
    }
    const auto at = static_cast<size_t>(place);
    if (at >= table.weights.size()) table.weights.resize(at + 1, {"0"});
    if (table.weights[at].line != 0) {
      Fail("line {}: the symbol {} is also on line {}; give each symbol once", symbols[i].line,
           Quoted(symbols[i].text), table.weights[at].line);
    }
    table.weights[at] = weights[i];
  }
  return table;
}

}  // namespace

Weighted<Entries> ReadEntries(std::span<const uint8_t> file, const TableOptions& options) {
  Rows rows;
  Entries all;
  const Reading reading =
      ReadCells(file, {.fractions = true, .characters = options.characters}, options.text,
                [&](const Cell& cell) {
                  if (all.size() == kMostCells)
                    Fail("the table has over {} entries, the largest alphabet", kMaxAlphabet);
                  if (cell.joint == Joint::kRowStart) rows.emplace_back();
                  rows.back().push_back(all.emplace_back(Entry{std::string(cell.text), cell.line}));
                });
  if (reading.pairs > 0) {
    if (all.size() != 2 * reading.pairs)
      Fail("each key of the dictionary must be a number or a letter, and each value a number");
    Rows sides(2);
    for (size_t i = 0; i < all.size(); ++i) sides[i % 2].push_back(all[i]);
    return InOrder(sides[0], sides[1], options);
  }
  const bool named_pair = reading.names.size() == 2 && all.size() == 2 * rows.size() &&
                          NamesSymbols(reading.names[0], "");
  if (all.size() == rows.size() || reading.one_list || (rows.size() == 1 && !named_pair))
    return {std::move(all), options.lowest.value_or(0)};
  const Rows sides = FindSymbols(rows, reading.names);
  return InOrder(sides[0], sides[1], options);
}

}  // namespace acref::io
