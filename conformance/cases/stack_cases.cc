// The cases for ANS, which has no carries. Its rare states are one at the top or the bottom of its
// range, and one that leaves a remainder of 0 or f - 1 when it is divided by the frequency f.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>

#include "conformance/cases/families.h"
#include "conformance/cases/ladder.h"
#include "conformance/check.h"

namespace acref::conformance {
namespace {

// A wrong reciprocal has been seen to show once in one to three million steps.
constexpr uint64_t kVolumeMessages = 120;
constexpr uint64_t kVolumeSteps = 50'000;
constexpr int kStatesForEachGuess = 160;
constexpr uint64_t kLongestApproach = 24;  // Steps.

// The usual rANS. Its state starts at `floor`, and stays below `floor` times its digit.
struct Guess {
  uint64_t floor;
  int digit_bits;
};
constexpr std::array<Guess, 4> kGuesses = {
    {{1 << 23, 8}, {1 << 16, 16}, {1 << 15, 16}, {uint64_t{1} << 31, 32}}};

uint64_t SharedEnd(const Bytes& a, const Bytes& b) {
  return std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first - a.rbegin();
}
uint64_t SharedStart(const Bytes& a, const Bytes& b) {
  return std::ranges::mismatch(a, b).in1 - a.begin();
}

// The encoder starts from the last symbol, so that the first changes little of the stream and the
// last changes all. Or it starts from the first, and the decoder gives the last symbols first.
bool ActsAsStack(const Turn& turn) {
  Maker& make = turn.make;
  const Table table = make.Fit({5, 3, 9, 4, 11}, 4000);
  WideMessage message = make.Make(table, Draw::kFirst, 1);
  make.Append(message, make.form().learns() ? make.Add(message.steps, table) : 0, Draw::kUniform,
              3000);
  const Bytes stream = turn.bench.Try(message);
  const auto changed = [&](size_t step) {
    WideMessage other = message;
    other.symbols[step] = other.symbols[step] == 0 ? 1 : 0;
    return turn.bench.Try(std::move(other));
  };
  const uint64_t half = stream.size() / 2 + 1;
  if (SharedStart(stream, changed(message.symbols.size() - 1)) < half) {
    const Bytes other = changed(0);
    return std::max(SharedStart(stream, other), SharedEnd(stream, other)) >= half;
  }
  const int64_t some = std::max<int64_t>(100, static_cast<int64_t>(turn.hello.min_symbols));
  return message.steps.indexes.empty() &&
         turn.bench.Ask(message.steps, stream, some) ==
             std::vector(message.symbols.end() - some, message.symbols.end());
}

// A table in which one symbol has more than half of the total, and two others the rest.
Table Dominated(const Turn& turn, uint64_t total) {
  Random& random = turn.random;
  const uint64_t rest =
      std::max<uint64_t>(2, random.Between(total / 200, total * (random.OneIn(4) ? 48 : 28) / 100));
  const uint64_t before = random.Between(1, rest - 1);
  return turn.make.Fit({before, std::max(total, rest + 1) - rest, rest - before}, total);
}

// Follows the guess through random messages, until a step of the likeliest symbol meets a state
// near its top with that remainder. Nothing if that takes too long.
std::optional<std::vector<WideSymbol>> Approach(Random& random, const Guess& guess,
                                                const Table& table, bool highest_remainder) {
  const uint64_t total = TotalOf(table);
  const WideSymbol likeliest = std::ranges::max_element(table) - table.begin();
  const uint64_t wanted = highest_remainder ? table[likeliest] - 1 : 0;
  const uint64_t unit = guess.floor / total << guess.digit_bits;
  const size_t choices = std::min<size_t>(table.size(), 3);
  const std::array<uint64_t, 3> starts = {0, table[0], table[0] + table[1]};
  std::vector<WideSymbol> symbols;
  uint64_t state = guess.floor;
  for (uint64_t tries = 0; tries < 16 * total; ++tries) {
    if (symbols.size() == kLongestApproach) {
      symbols.clear();
      state = guess.floor;
    }
    const WideSymbol symbol = symbols.emplace_back(random.Below(choices));
    while (state >= unit * table[symbol]) state >>= guess.digit_bits;
    state = state / table[symbol] * total + state % table[symbol] + starts[symbol];
    // Once it is in the top quarter of what it may be, each further step of that symbol is a
    // chance.
    for (uint64_t ahead = state, extra = 1; ahead < unit * table[likeliest] && extra < 64;
         ++extra, ++tries) {
      const uint64_t remainder = ahead % table[likeliest];
      if (remainder == wanted && ahead >= unit / 4 * 3 * table[likeliest]) {
        symbols.insert(symbols.end(), extra, likeliest);
        return std::vector(symbols.rbegin(), symbols.rend());
      }
      ahead = ahead / table[likeliest] * total + remainder + starts[likeliest];
    }
  }
  return std::nullopt;
}

}  // namespace

void OrderOfSymbols(const Turn& turn) {
  if (turn.round % kFullRounds == 0 && ActsAsStack(turn) && ActsAsStack(turn) && ActsAsStack(turn))
    turn.bench.Shown(Design::kStack);
}

// A likely symbol may add no bit to the stream, and the decoder must give it all the same.
void CheapSymbols(const Turn& turn) {
  Maker& make = turn.make;
  for (int i = 0; i < 6; ++i) {
    const uint64_t total = i % 2 == 0 ? make.shape().max_total : turn.random.Between(4, 64);
    WideMessage message = make.Make(make.Skewed(turn.random.Between(2, 4), total), Draw::kLikeliest,
                                    turn.random.Below(6));
    make.Append(message, 0, Draw::kRarest, turn.random.Below(3));
    make.Append(message, 0, Draw::kLikeliest, turn.random.Scale(12));
    turn.bench.Try(std::move(message));
  }
}

// Chance needs tens of thousands of steps for each such state. But most rANS coders share one of a
// few sizes of state, so each is guessed and followed exactly. A wrong guess costs an ordinary
// case.
void StackStates(const Turn& turn) {
  Maker& make = turn.make;
  Random& random = turn.random;
  // From the start, a frequency that is a power of two takes the state exactly to where a digit
  // must go out, or to one short of there.
  for (uint64_t total = 2; total <= turn.hello.max_total; total *= 2) {
    for (uint64_t frequency = total / 2; frequency > 0; frequency /= random.Between(2, 4) / 2 * 2) {
      for (const Draw draw : {Draw::kFirst, Draw::kLast}) {
        const uint64_t first = draw == Draw::kFirst ? frequency : total - frequency;
        WideMessage message = make.Make(make.Fit({first, total - first}, total), Draw::kUniform, 4);
        make.Append(message, 0, draw, 70);
        turn.bench.Try(std::move(message));
      }
    }
  }
  for (int i = 0; i < kStatesForEachGuess; ++i) {
    if (turn.bench.SecondsLeft(0.5) < 0)
      return turn.bench.LackedTime(fmt::format("It tried {} of {} rare states.",
                                               i * kGuesses.size(),
                                               kStatesForEachGuess * kGuesses.size()));
    for (const Guess& guess : kGuesses) {
      const uint64_t total = std::min({turn.hello.max_total, guess.floor, uint64_t{1} << 16}) >>
                             (random.OneIn(2) ? random.Below(8) : 0);
      const Table table = Dominated(turn, total);
      if (TotalOf(table) > std::min<uint64_t>(guess.floor, 1 << 16)) continue;
      const std::optional<std::vector<WideSymbol>> symbols =
          Approach(random, guess, table, i % 4 != 3);
      if (!symbols) continue;
      WideMessage message = make.Make(table, Draw::kUniform, 4);
      message.symbols.insert(message.symbols.end(), symbols->begin(), symbols->end());
      turn.bench.Try(std::move(message));
    }
  }
}

// For a state of any other size, chance must do: a dominant symbol, at many frequencies.
void StackVolume(const Turn& turn) {
  const uint64_t most = turn.make.shape().max_total;
  uint64_t done = 0;
  Ladder ladder(500, turn.bench, 0.5);
  for (uint64_t i = 0; i < kVolumeMessages && (i == 0 || turn.bench.SecondsLeft(0.5) > 0); ++i) {
    // A remainder is met more often where there are fewer of them.
    const uint64_t total =
        i % 4 == 0 ? most
                   : std::min<uint64_t>(most, 1 << 16) >> (i % 4 == 3 ? turn.random.Below(8) : 0);
    const WideMessage whole = turn.make.Make(Dominated(turn, total), Draw::kTypical, kVolumeSteps);
    done += ladder.Climb(kVolumeSteps, [&](uint64_t count) {
      turn.bench.Try(Prefix(whole, count));
      return true;
    });
  }
  if (done < kVolumeMessages * kVolumeSteps)
    turn.bench.LackedTime(fmt::format("It coded {} of {} steps in search of rare states.", done,
                                      kVolumeMessages * kVolumeSteps));
}

}  // namespace acref::conformance
