// Lists of symbols. The tables of symbol_file.h are in probabilities.cc.
#include "io/numbers/symbol_file.h"

#include <algorithm>
#include <limits>

#include "io/numbers/npy.h"
#include "io/numbers/rows.h"
#include "spec/fail.h"

namespace acref::io {
namespace {

using Wide = __int128_t;

[[noreturn]] void FailOutside(std::string_view unit, uint64_t place, int64_t value, int64_t lowest,
                              uint32_t alphabet) {
  std::string_view way_out = "pass --alphabet";
  if (value < lowest) way_out = "pass a smaller --lowest";
  if (Wide{value} - lowest >= kMaxAlphabet) way_out = "no --alphabet exceeds 65536 values";
  Fail("{} {}: symbol {} is outside the alphabet {}..{}; {}", unit, place, value, lowest,
       Wide{lowest} + alphabet - 1, way_out);
}

// `for_each` passes each value and its place, which is a `unit`, to its argument.
template <class ForEach>
SymbolList Collect(const ForEach& for_each, std::string_view unit, uint32_t alphabet,
                   std::optional<int64_t> lowest) {
  SymbolList list;
  int64_t least = std::numeric_limits<int64_t>::max();
  int64_t most = std::numeric_limits<int64_t>::min();
  for_each([&](int64_t value, uint64_t) {
    least = std::min(least, value);
    most = std::max(most, value);
    list.symbols.push_back(static_cast<Symbol>(value));  // Modulo 2^16, as the shift below is.
  });
  list.lowest = lowest.value_or(std::min<int64_t>(least, 0));
  const auto outside = [&](int64_t value) {
    return value < list.lowest || Wide{value} - list.lowest >= alphabet;
  };
  if (!list.symbols.empty() && (outside(least) || outside(most))) {
    for_each([&](int64_t value, uint64_t place) {
      if (outside(value)) FailOutside(unit, place, value, list.lowest, alphabet);
    });
  }
  for (Symbol& symbol : list.symbols) symbol -= static_cast<Symbol>(list.lowest);
  return list;
}

}  // namespace

SymbolList ParseSymbolText(std::span<const uint8_t> file, uint32_t alphabet,
                           std::optional<int64_t> lowest, const TextOptions& options) {
  return Collect([&](const auto& take) { ReadWholeNumbers(file, 0, take, options); }, "line",
                 alphabet, lowest);
}

SymbolList ParseNpy(std::span<const uint8_t> file, uint32_t alphabet,
                    std::optional<int64_t> lowest) {
  const NpyArray array(file);
  return Collect([&](const auto& take) { array.ForEachWhole(take); }, "element", alphabet, lowest);
}

}  // namespace acref::io
