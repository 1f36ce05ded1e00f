// The cases that are played once, because each is large.
#include <fmt/core.h>

#include <algorithm>

#include "conformance/cases/families.h"
#include "conformance/cases/ladder.h"

namespace acref::conformance {
namespace {

// Tries ever longer starts of the message, each within `seconds`. False if time cut that short.
bool Climb(const Turn& turn, const WideMessage& whole, double seconds, Gauge gauge) {
  Ladder ladder(140, [&] { return std::min(seconds, turn.bench.SecondsLeft(1)); });
  return whole.symbols.size() == ladder.Climb(whole.symbols.size(), [&](uint64_t count) {
    turn.bench.Try(Prefix(whole, count), gauge);
    return true;
  });
}

}  // namespace

void LargeAlphabets(const Turn& turn) {
  Maker& make = turn.make;
  const uint64_t largest = make.shape().max_alphabet;
  const uint64_t reached = Ladder(300, turn.bench, 0.25).Climb(largest, [&](uint64_t size) {
    WideMessage message = make.Make(make.Uneven(size, make.shape().max_total), Draw::kUniform, 12);
    for (const Draw draw : {Draw::kLast, Draw::kFirst, Draw::kLast})
      make.Append(message, 0, draw, 1);
    turn.bench.Try(std::move(message));
    turn.bench.Try(make.Make(make.Flat(size, 1), Draw::kUniform, 12));
    return true;
  });
  if (reached < largest)
    turn.bench.LackedTime(
        fmt::format("The largest alphabet had {} symbols, not {}.", reached, largest));
}

// Long enough for a thousandth of a bit a symbol to stand out from the termination.
void TypicalWaste(const Turn& turn) {
  Maker& make = turn.make;
  const uint64_t most = make.shape().max_total;
  for (const Table& table :
       {make.Uneven(12, most), make.Fit({1, 97, 2}, most - most / 3), make.Fit({1, 6, 3}, 1000)}) {
    const double seconds = std::max(0.3, turn.bench.SecondsLeft(0) / 12);
    if (!Climb(turn, make.Make(table, Draw::kTypical, 20'000), seconds, Gauge::kPerSymbol))
      turn.bench.LackedTime("Waste was measured on messages of fewer than 20,000 symbols.");
  }
}

// Rounding costs most for a symbol of frequency 1, by an amount that varies with the total.
void WorstWaste(const Turn& turn) {
  const uint64_t most = turn.make.shape().max_total;
  for (const uint64_t total : {most, most - most / 3, most / 2 + 1}) {
    const Table table = turn.make.Fit({1, std::max<uint64_t>(total - 1, 1)}, total);
    const double seconds = std::max(0.1, turn.bench.SecondsLeft(0) / 12);
    if (!Climb(turn, turn.make.Make(table, Draw::kFirst, 4000), seconds, Gauge::kNone))
      turn.bench.LackedTime("The worst waste was measured on fewer than 4,000 rare symbols.");
  }
}

// Past 2^16 symbols and 2^16 bytes, where the table allows.
void LongMessages(const Turn& turn) {
  Maker& make = turn.make;
  const uint64_t most = make.shape().max_total;
  const std::vector<std::pair<Table, Draw>> kinds = {
      {make.Fit({1, 999}, 1000), Draw::kFirst},
      {make.Fit({999, 1}, 1000), Draw::kLast},
      {make.Skewed(3, most), Draw::kLikeliest},
      {make.Uneven(16, most), Draw::kUniform},
      {make.Fit({500, 1, 499}, 1000), Draw::kRarest}};
  for (const auto& [table, draw] : kinds) {
    const WideMessage whole = make.Make(table, draw, 70'000);
    // A third of what is left, so that each kind gets some.
    Ladder ladder(500, [&] { return turn.bench.SecondsLeft(0.75) / 3; });
    const uint64_t reached = ladder.Climb(whole.symbols.size(), [&](uint64_t count) {
      WideMessage message = Prefix(whole, count);
      // After the run, both ends of the alphabet: one is the greatest surprise for a context.
      for (const Draw after : {Draw::kUniform, Draw::kFirst, Draw::kLast, Draw::kUniform})
        make.Append(message, 0, after, 1);
      turn.bench.Try(std::move(message));
      return true;
    });
    if (reached < whole.symbols.size())
      turn.bench.LackedTime("Some long messages had fewer than 70,000 symbols.");
  }
}

}  // namespace acref::conformance
