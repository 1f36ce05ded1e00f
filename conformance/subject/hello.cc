#include <algorithm>
#include <bit>
#include <numeric>

#include "conformance/coder.h"
#include "spec/catalog.h"
#include "spec/fail.h"
#include "spec/formats.h"

namespace acref::conformance {
namespace {

// Every JSON reader holds whole numbers up to here exactly.
constexpr uint64_t kLargestTotal = uint64_t{1} << 53;

void NarrowToEngine(Hello& hello) {
  const Setting engine = MakeEngine(hello.engine);
  hello.engine = engine.ToString();
  hello.max_total = std::min(hello.max_total, MaxTotal(engine));
  const EngineInfo::Takes takes = FindEngine(engine.name()).takes;
  if (takes == EngineInfo::Takes::kDecisions) hello.max_alphabet = std::min(hello.max_alphabet, 2U);
  if (takes == EngineInfo::Takes::kOneTable) {
    hello.min_total = MaxTotal(engine);
    hello.changing_tables = false;
  }
}

bool SupportsTable(const Hello& hello, const Table& table) {
  if (table.size() < hello.min_alphabet || table.size() > hello.max_alphabet) return false;
  uint64_t total = 0;
  for (const uint64_t frequency : table) {
    if (frequency > hello.max_total - total) return false;
    if (frequency == 0 && !hello.zero_frequencies) return false;
    total += frequency;
  }
  return total >= hello.min_total && (!hello.power_of_two_totals || std::has_single_bit(total));
}

}  // namespace

Hello Resolved(Hello hello) {
  if (!hello.format.empty()) FindFormat(hello.format);
  if (hello.own_model) return hello;
  if (!hello.engine.empty()) NarrowToEngine(hello);
  hello.max_total = std::min(hello.max_total, kLargestTotal);
  hello.min_total = std::clamp<uint64_t>(hello.min_total, 1, kLargestTotal);
  if (hello.power_of_two_totals) {
    hello.min_total = std::bit_ceil(hello.min_total);
    hello.max_total = std::bit_floor(hello.max_total);
  }
  if (hello.max_total < std::max<uint64_t>(2, hello.min_total)) {
    Fail("max_total is {}; it must be at least {}", hello.max_total,
         std::max<uint64_t>(2, hello.min_total));
  }
  hello.max_alphabet = std::min<uint64_t>({hello.max_alphabet, hello.max_total, kMaxAlphabet});
  // A binary coder takes one probability, and cannot be told of a table with one entry.
  hello.min_alphabet = std::max(hello.min_alphabet, hello.max_alphabet <= 2 ? 2U : 1U);
  if (hello.max_alphabet < hello.min_alphabet) {
    Fail("max_alphabet is {}; it must be at least {}", hello.max_alphabet, hello.min_alphabet);
  }
  return hello;
}

bool Supports(const Hello& hello, const Steps& steps) {
  if (hello.own_model) return steps.tables.empty() && steps.indexes.empty();
  if (steps.tables.empty() || (steps.tables.size() > 1 && !hello.changing_tables)) return false;
  return std::ranges::all_of(steps.tables,
                             [&](const Table& table) { return SupportsTable(hello, table); }) &&
         std::ranges::all_of(steps.indexes,
                             [&](uint32_t index) { return index < steps.tables.size(); });
}

uint64_t TotalOf(const Table& table) { return std::reduce(table.begin(), table.end()); }

}  // namespace acref::conformance
