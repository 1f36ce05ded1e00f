// The cases that are played once, because each is large.
#include <fmt/core.h>

#include <algorithm>

#include "conformance/cases/families.h"
#include "conformance/cases/ladder.h"
#include "conformance/forms/frequencies.h"
#include "conformance/judge/claim.h"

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

// As a language model predicts: the weights fall with the square of the rank.
WideMessage Peaked(const Turn& turn, uint64_t size, uint64_t count) {
  Table weights(SizeNear(turn.make.shape(), size));
  const uint64_t shift = turn.random.Below(weights.size());
  for (uint64_t i = 0; i < weights.size(); ++i) {
    const uint64_t rank = 1 + (i + shift) % weights.size();
    weights[i] = 1 + (uint64_t{1} << 40) / (rank * rank);
  }
  // Most of that tail lies below the least 16-bit float.
  if (turn.hello.float_bits == 16) weights = turn.make.Fit(weights, turn.make.shape().max_total);
  return turn.make.Make(std::move(weights), Draw::kTypical, turn.hello.min_symbols + count);
}

// The bits that the stream takes above the message's ideal.
double ExcessOf(const Turn& turn, const WideMessage& message, const Bytes& stream) {
  const Claim& claim = Claim::Of(turn.hello);
  const double bits = claim.CodeBits(stream);
  return bits - claim.IdealBits(message).value_or(bits);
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
    if (&make.form() == &ProbabilityForm()) DriftingSums(turn, size);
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
  for (const Table& table : {make.Uneven(kTypicalAlphabet, most),
                             make.Fit({1, 97, 2}, most - most / 3), make.Fit({1, 6, 3}, 1000)}) {
    const double seconds = std::max(0.3, turn.bench.SecondsLeft(0) / 12);
    if (!Climb(turn, make.Make(table, Draw::kTypical, 20'000), seconds, Gauge::kPerSymbol))
      turn.bench.LackedTime("Waste was measured on messages of fewer than 20,000 symbols.");
  }
}

// A count of 1 for every symbol costs next to nothing among a dozen, and most of the total among
// 50,000.
void PeakedWaste(const Turn& turn, bool limits_waste) {
  constexpr uint64_t kFewest = 8;
  constexpr uint64_t kMost = 4000;
  const double seconds = limits_waste ? std::max(1.0, turn.bench.SecondsLeft(0) / 4)
                                      : std::max(0.3, turn.bench.SecondsLeft(0) / 12);
  const auto allowance = [&] { return std::min(seconds, turn.bench.SecondsLeft(1)); };
  const uint64_t largest = turn.make.shape().max_alphabet;
  WideMessage whole;
  const auto start = [&](uint64_t count) { return Prefix(whole, turn.hello.min_symbols + count); };
  double first_excess = 0;  // Mostly that of the termination.
  Ladder(300, allowance).Climb(largest, [&](uint64_t size) {
    whole = Peaked(turn, size, kMost);
    first_excess = ExcessOf(turn, start(kFewest), turn.bench.Try(start(kFewest)));
    return true;
  });
  const uint64_t alphabet = whole.steps.AlphabetOf(0);
  // Many coders go through the whole row at each step, or copy it. Only a limit is worth more.
  const auto modest = std::clamp<uint64_t>((uint64_t{1} << 23) / alphabet, 100, kMost);
  const uint64_t wanted = limits_waste ? kMost : modest;
  double excess = 0;
  bool fits = true;
  const uint64_t count = Ladder(4 * kFewest, allowance).Climb(wanted, [&](uint64_t steps) {
    const std::optional<Bytes> stream =
        steps > modest ? turn.bench.TryIfItFits(start(steps)) : turn.bench.Try(start(steps));
    if (stream) excess = ExcessOf(turn, start(steps), *stream);
    fits = stream.has_value();
    return fits;
  });
  const auto steps = static_cast<double>(count - kFewest);
  // Terminations differ in length. What a standard wastes is not the coder's to mend.
  if (excess - first_excess > kTerminationBits + kNotableWaste * steps &&
      Claim::Of(turn.hello).standard() == nullptr) {
    turn.bench.Note(fmt::format(
        "On peaked rows with an alphabet of {}, the coder wastes about {:.2f} bits a symbol.",
        alphabet, (excess - first_excess) / steps));
  }
  if (alphabet < largest) {
    turn.bench.LackedTime(
        fmt::format("Waste was measured with an alphabet of {}, not {}.", alphabet, largest));
  } else if (count < wanted) {
    const std::string cause = fmt::format(
        "With an alphabet of {}, waste was measured on {} symbols, not {}, so {:.2f} bits a symbol "
        "could pass for termination.",
        alphabet, count, wanted, kTerminationBits / static_cast<double>(count));
    if (fits) return turn.bench.LackedTime(cause);
    turn.bench.FellShort(cause, "More symbols took too much memory, so raise --max-memory.");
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
