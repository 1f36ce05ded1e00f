// Messages that put a register exactly on a constant that coders compare it with, where `<` and
// `<=` differ. Chance gets there once in 2^32 steps, and steering cannot see that finely. But most
// coders share one of a few ways to round, so each is guessed in turn and followed exactly. A wrong
// guess costs one ordinary case.
#include <algorithm>
#include <array>

#include "conformance/cases/families.h"

namespace acref::conformance {
namespace {

constexpr int kStates = 48;
constexpr int kTotalsForEachState = 2048;
constexpr uint64_t kLargestTotal = uint64_t{1} << 30;  // So that width times total fits 64 bits.

// Bitwise: low and high, floor(width * count / total), and pending bits. Otherwise bytewise:
// floor(width / total) * count, and a carry.
struct Guess {
  bool bitwise = true;
  int bits = 32;
  uint64_t width = 0;
  uint64_t low = 0;

  [[nodiscard]] uint64_t full() const { return uint64_t{1} << bits; }
  [[nodiscard]] uint64_t Offset(uint64_t count, uint64_t total) const {
    return bitwise ? width * count / total : width / total * count;
  }

  // The count whose edge falls exactly on `place`, or 0.
  [[nodiscard]] uint64_t CountAt(uint64_t place, uint64_t total) const {
    const uint64_t distance = place - low;
    const uint64_t count =
        bitwise ? (distance * total + width - 1) / width : distance / (width / total);
    return count < total && Offset(count, total) == distance ? count : 0;
  }

  [[nodiscard]] std::array<uint64_t, 3> Constants() const {
    if (bitwise) return {full() / 4, full() / 2, full() / 4 * 3};
    return {full(), full() - full() / 256, full() + full() / 256};
  }

  void Step(const Table& table, WideSymbol symbol) {
    const uint64_t total = TotalOf(table);
    const uint64_t start = TotalOf({table.begin(), table.begin() + symbol});
    const uint64_t offset = Offset(start, total);
    width = Offset(start + table[symbol], total) - offset;
    low = (low + offset) % full();
    for (; !bitwise && width < full() / 256; width *= 256) low = low * 256 % full();
    for (; bitwise; width *= 2) {
      const std::array<uint64_t, 3> origins = {0, full() / 2, full() / 4};
      const auto* const origin = std::ranges::find_if(
          origins, [&](uint64_t at) { return at <= low && low + width <= at + full() / 2; });
      if (origin == origins.end()) return;
      low = 2 * (low - *origin);
    }
  }
};

// Tries the slice that ends on the cut and the one that starts there. Most get `wide` counts, a
// third of the register, since a comparison of one end may be reached only if the other is far off.
void TryAround(const Turn& turn, const WideMessage& opening, uint64_t cut, uint64_t total,
               uint64_t wide) {
  for (const bool above : {false, true}) {
    Table table = {cut, total - cut};
    WideSymbol symbol = above ? 1 : 0;
    const uint64_t part = turn.random.OneIn(4) ? turn.random.Scale(table[symbol]) : wide;
    if (turn.hello.max_alphabet > 2 && part < table[symbol]) {
      table[symbol] -= part;
      symbol = 1;
      table.insert(table.begin() + 1, part);
    }
    WideMessage message = opening;
    AppendStep(message, turn.make.Add(message.steps, turn.make.Fit(table, total)), symbol);
    // Stay by that edge, so that the last unit of the interval matters.
    turn.make.AppendBits(message, 0, above ? Draw::kFirst : Draw::kLast,
                         turn.random.OneIn(2) ? 40 : 0, 40);
    turn.make.AppendBits(message, 0, Draw::kUniform, 16, 16);
    turn.bench.Try(std::move(message));
  }
}

void Land(const Turn& turn, const Guess& start, uint64_t place) {
  const uint64_t most =
      std::min({turn.hello.max_total, kLargestTotal, start.full() / (start.bitwise ? 4 : 256)});
  if (most < turn.hello.min_total || most < 256) return;
  const uint64_t least =
      turn.hello.power_of_two_totals ? most : std::max(turn.hello.min_total, most / 2);
  WideMessage opening = {
      .steps = {.tables = {turn.make.Fit({311, 457, 233}, std::min<uint64_t>(most, 1001))}}};
  Guess state = start;
  for (int states = 0; states < kStates;) {
    if (opening.symbols.size() == 40) {
      opening.symbols.clear();
      state = start;
      ++states;
    }
    turn.make.Append(opening, 0, Draw::kUniform, 1);
    state.Step(opening.steps.tables[0], opening.symbols.back());
    if (place <= state.low || place >= state.low + state.width) continue;
    if (state.bitwise && state.width < state.full() / 2) continue;
    states += least == most ? 0 : 1;
    for (int i = 0; i < (least == most ? 1 : kTotalsForEachState); ++i) {
      const uint64_t total = turn.random.Between(least, most);
      const uint64_t cut = state.CountAt(place, total);
      if (cut > 0)
        return TryAround(turn, opening, cut, total, state.full() / 3 * total / state.width + 1);
    }
  }
}

}  // namespace

void RegisterEdges(const Turn& turn) {
  // The narrowest register that suits the declared total, or another in common use.
  const int snug = std::min(32, static_cast<int>(std::bit_width(turn.hello.max_total)) + 1);
  const int other = std::array{snug, 16, 31, 24}[turn.round / 3 % 4];
  const uint64_t word = uint64_t{1} << 32;
  for (const Guess& guess : {Guess{true, 32, word}, Guess{true, other, uint64_t{1} << other},
                             Guess{false, 32, word - 1}, Guess{false, 32, word}}) {
    // Every three rounds, each constant with a unit less and a unit more.
    for (const uint64_t constant : guess.Constants())
      Land(turn, guess, constant + (turn.round + 1) % 3 - 1);
  }
}

}  // namespace acref::conformance
