// The cases for tables of frequencies alone.
#include <algorithm>

#include "conformance/cases/families.h"

namespace acref::conformance {
namespace {

void TryWith(const Turn& turn, Table table, uint64_t longest) {
  const Draw draw = turn.random.OneIn(3) ? Draw::kTypical : Draw::kUniform;
  turn.bench.Try(turn.make.Make(std::move(table), draw, turn.random.Between(1, longest)));
}

}  // namespace

void ExtremeTotals(const Turn& turn) {
  Maker& make = turn.make;
  const uint64_t most = turn.hello.max_total;
  const uint64_t power = std::bit_floor(turn.random.Scale(most));
  const uint64_t odd_one = turn.random.Pick({most - 1, most / 2 + 1, power - 1, power, power + 1});
  for (const uint64_t total : {most, odd_one}) {
    TryWith(turn, make.Flat(make.AnySize(), total), 40);
    TryWith(turn, make.Uneven(make.AnySize(), total), 40);
    TryWith(turn, make.Skewed(2, total), 40);
    TryWith(turn, make.Skewed(make.AnySize(), total), 40);
    // Edges one unit off the middle and the quarters, where a bitwise coder's comparisons are.
    const uint64_t half = std::max<uint64_t>(total / 2, 3);
    const uint64_t first =
        turn.random.Pick({half, half / 2 + 1, half + half / 2}) - turn.random.Below(2);
    TryWith(turn, make.Fit({first, 1, 2 * half - first - 1}, 2 * half), 12);
  }
  TryWith(turn, make.Flat(1, most), 8);
  TryWith(turn, make.Flat(turn.random.Pick({2, 3, 4, 255, 256, 257}), 1), 40);
}

void ZeroFrequencies(const Turn& turn) {
  for (int i = 0; i < 6; ++i) {
    Table weights = turn.make.Uneven(turn.make.AnySize() + 1, turn.hello.max_total);
    const uint64_t kept = turn.random.Below(weights.size());
    for (size_t entry = 0; entry < weights.size(); ++entry) {
      // A hole at the start, a hole at the end, all but one entry, and then holes anywhere.
      const bool hole = i == 0   ? entry == 0
                        : i == 1 ? entry + 1 == weights.size()
                                 : entry != kept && (i == 2 || turn.random.OneIn(2));
      if (hole) weights[entry] = 0;
    }
    WideMessage message =
        turn.make.Make(turn.make.Fit(weights, turn.make.AnyTotal()), Draw::kUniform, 12);
    // A code on a boundary is also on every empty slice there.
    turn.make.AppendBits(message, 0, turn.random.Pick({Draw::kFirst, Draw::kLast}), 70, 70);
    turn.bench.Try(std::move(message));
  }
}

}  // namespace acref::conformance
