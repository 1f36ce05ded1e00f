// The tables of symbol_file.h.
#include <algorithm>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <numeric>

#include "io/numbers/npy.h"
#include "io/numbers/symbol_file.h"
#include "io/numbers/table_entries.h"
#include "io/text.h"
#include "spec/fail.h"

namespace acref::io {
namespace {

using Wide = __uint128_t;
using Status = Number::Status;

constexpr std::string_view kRound = "pass --quantise to round the table";

void CheckSize(uint64_t entries) {
  if (entries == 0) Fail("the table is empty; give one probability for each symbol");
  if (entries > kMaxAlphabet)
    Fail("the table has over {} entries, the largest alphabet", kMaxAlphabet);
}

void CheckShape(const NpyArray& array) {
  CheckSize(array.size());
  if (std::ranges::count_if(array.shape(), [](uint64_t length) { return length > 1; }) > 1)
    Fail("the .npy array has several rows and several columns; give one table, as one row");
}

// Calls `take` with each entry, which is a number that is not negative, and with its text and line.
// Returns the value of the first symbol.
template <class Take>
int64_t ForEachEntry(std::span<const uint8_t> file, const TableOptions& options, const Take& take) {
  const auto [entries, lowest] = ReadEntries(file, options);
  CheckSize(entries.size());
  for (const auto& [text, line] : entries) {
    const Number number = ParseNumber(text);
    if (number.status == Status::kNotANumber) {
      Fail("line {}: {} is not a number; write a probability such as 0.25 or 1/4", line,
           Quoted(text));
    }
    if (text[0] == '-' && (number.status != Status::kExact || number.numerator != 0)) {
      Fail("line {}: {} is negative; give probabilities, not their logarithms", line, Quoted(text));
    }
    take(number, text, line);
  }
  return lowest;
}

Table FromCounts(Table counts) {
  Wide total = 0;
  uint64_t common = 0;
  for (const uint64_t count : counts) {
    total += count;
    common = std::gcd(common, count);
  }
  if (total == 0) Fail("every entry of the table is 0; at least one symbol must be possible");
  if (total <= kMaxTotal) return counts;
  if (total / common > kMaxTotal) Fail("the counts sum to {}, over 2^32; {}", total, kRound);
  for (uint64_t& count : counts) count /= common;
  return counts;
}

// `scale` is the least common denominator.
Table FromFractions(const std::vector<Number>& entries, uint64_t scale) {
  Table table;
  Wide total = 0;
  for (const Number& entry : entries) {
    const Wide frequency = static_cast<Wide>(entry.numerator) * (scale / entry.denominator);
    total += frequency;
    table.push_back(static_cast<uint64_t>(frequency));
  }
  if (total != scale) {
    Fail(
        "the probabilities sum to {:.12g}, not 1; correct them, write fractions such as 1/3, or {}",
        static_cast<double>(total) / static_cast<double>(scale), kRound);
  }
  return table;
}

// A weight that is not 0 stays so, however small.
double NearestDouble(const Number& number, std::string_view text, uint64_t line) {
  const bool decimal = text.find_first_of("/%") == std::string_view::npos;
  if (!decimal && number.status == Status::kExact) {
    return static_cast<double>(number.numerator) / static_cast<double>(number.denominator);
  }
  // libc++ 19 has no from_chars for a double, and strtod would follow the caller's locale.
  static const locale_t kPlain = newlocale(LC_ALL_MASK, "C", nullptr);
  const std::string digits(text.substr(0, text.size() - size_t{text.ends_with('%')}));
  char* stop = nullptr;
  const double value = strtod_l(digits.c_str(), &stop, kPlain);
  if (*stop != '\0' || std::isinf(value)) Fail("line {}: {} is too large", line, Quoted(text));
  if (number.status == Status::kExact) return value;
  return std::max(decimal ? value : value / 100, std::numeric_limits<double>::denorm_min());
}

}  // namespace

Weighted<Table> ParseProbabilities(std::span<const uint8_t> file, const TableOptions& options) {
  if (IsNpy(file)) {
    const NpyArray array(file);
    if (array.is_float()) Fail("the .npy array is floating point, so not exact; {}", kRound);
    CheckShape(array);
    Table counts;
    array.ForEachWhole([&](int64_t count, uint64_t index) {
      if (count < 0) Fail("element {}: the count {} is negative", index, count);
      counts.push_back(static_cast<uint64_t>(count));
    });
    return {FromCounts(std::move(counts)), options.lowest.value_or(0)};
  }
  std::vector<Number> entries;
  uint64_t scale = 1;
  bool counts = true;
  const int64_t lowest =
      ForEachEntry(file, options, [&](const Number& number, std::string_view text, uint64_t line) {
        if (number.status == Status::kTooLarge)
          Fail("line {}: {} is too large", line, Quoted(text));
        const Wide needed = Wide{scale / std::gcd(scale, number.denominator)} * number.denominator;
        if (number.status == Status::kTooPrecise || needed > kMaxTotal) {
          Fail(
              "line {}: to hold {} exactly, the table needs a total over 2^32; write fewer digits "
              "or "
              "fractions such as 1/3, or {}",
              line, Quoted(text), kRound);
        }
        scale = static_cast<uint64_t>(needed);
        counts = counts && scale == 1 && !text.ends_with('%');
        entries.push_back(number);
      });
  if (!counts) return {FromFractions(entries, scale), lowest};
  Table table;
  for (const Number& entry : entries) table.push_back(static_cast<uint64_t>(entry.numerator));
  return {FromCounts(std::move(table)), lowest};
}

Weighted<std::vector<double>> ParseWeights(std::span<const uint8_t> file,
                                           const TableOptions& options) {
  if (IsNpy(file)) {
    const NpyArray array(file);
    CheckShape(array);
    return {array.Reals(), options.lowest.value_or(0)};
  }
  std::vector<double> weights;
  const int64_t lowest =
      ForEachEntry(file, options, [&](const Number& number, std::string_view text, uint64_t line) {
        weights.push_back(NearestDouble(number, text, line));
      });
  return {std::move(weights), lowest};
}

}  // namespace acref::io
