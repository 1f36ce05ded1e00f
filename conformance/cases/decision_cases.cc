// The cases for adaptive contexts, plain bits and the terminating bin.
#include <fmt/core.h>

#include <algorithm>

#include "conformance/cases/families.h"
#include "conformance/cases/ladder.h"
#include "conformance/cases/steering.h"

namespace acref::conformance {
namespace {

// A few steps in any form, which leave the width an odd number and low anywhere.
WideMessage Opening(const Turn& turn) {
  if (!turn.hello.changing_tables || turn.random.OneIn(4)) return {};
  Maker make = turn.make.AnyForm();
  return make.Make(make.Any(), Draw::kUniform, turn.random.Scale(12));
}

Table ContextShape(const Turn& turn) {
  return turn.make.Flat(turn.random.OneIn(2) ? 2 : turn.make.AnySize(), 1);
}

WideSymbol OtherThan(const Turn& turn, const WideMessage& message, uint32_t entry,
                     WideSymbol symbol) {
  const uint64_t alphabet = message.steps.AlphabetOf(entry);
  return alphabet == 1 ? symbol : (symbol + turn.random.Between(1, alphabet - 1)) % alphabet;
}

void AppendRun(WideMessage& message, uint32_t entry, WideSymbol symbol, uint64_t count) {
  for (uint64_t i = 0; i < count; ++i) AppendStep(message, entry, symbol);
}

}  // namespace

void ExtremeContexts(const Turn& turn) {
  Random& random = turn.random;
  // A context is driven to an extreme and then surprised. Adapting by shifts takes a few hundred
  // steps to get there, and counting takes thousands.
  for (const Draw end : {Draw::kFirst, Draw::kLast}) {
    WideMessage message = Opening(turn);
    const uint32_t entry = turn.make.Add(message.steps, ContextShape(turn));
    WideSymbol usual = Odds(message.steps, entry).Extreme(end);
    const uint64_t longest = turn.round % 8 == 1 ? 6000 : 700;
    for (uint64_t spell = 0; spell < 4; ++spell) {
      AppendRun(message, entry, usual,
                spell == 0 ? random.Between(longest / 2, longest) : random.Scale(longest / 2));
      const WideSymbol surprise = OtherThan(turn, message, entry, usual);
      AppendRun(message, entry, surprise, random.Scale(3));
      if (spell == 0) turn.bench.Try(message);  // The flush comes at the narrowest width.
      if (random.OneIn(3)) usual = surprise;    // On to the other extreme.
    }
    turn.bench.Try(std::move(message));
  }
  // Several at their extremes are surprised one after another, so that the steps that shift the
  // most follow each other.
  WideMessage message;
  std::vector<std::pair<uint32_t, WideSymbol>> taught;
  const uint64_t lesson = turn.random.Between(20, 300);
  for (int i = 0; i < 6; ++i) {
    const uint32_t entry = turn.make.Add(message.steps, ContextShape(turn));
    taught.emplace_back(entry, random.Below(message.steps.AlphabetOf(entry)));
    AppendRun(message, entry, taught.back().second, lesson);
  }
  for (int pass = 0; pass < 3; ++pass) {
    for (const auto& [entry, usual] : taught)
      AppendStep(message, entry, OtherThan(turn, message, entry, usual));
  }
  turn.bench.Try(std::move(message));
}

// Each leans its own way, so that halves which mix up two contexts part.
void ManyContexts(const Turn& turn) {
  const uint64_t most = turn.hello.max_contexts;
  const uint64_t reached = Ladder(300, turn.bench, 0.25).Climb(most, [&](uint64_t contexts) {
    WideMessage message;
    for (uint64_t i = 0; i < contexts; ++i) turn.make.Add(message.steps, turn.make.Flat(2, 2));
    for (uint64_t i = 0; i < 4 * contexts; ++i) {
      const uint32_t entry = i < contexts ? contexts - 1 - i : turn.random.Below(contexts);
      const uint64_t leaning = std::popcount(entry) + (turn.random.OneIn(8) ? 1 : 0);
      AppendStep(message, entry, leaning % message.steps.AlphabetOf(entry));
    }
    turn.bench.Try(std::move(message));
    return true;
  });
  if (reached < most)
    turn.bench.LackedTime(
        fmt::format("The most contexts in a message were {}, not {}.", reached, most));
}

// Zeros after a value put the code exactly on the middle of its last 1, and ones put it just under
// the middle of its last 0. So does a flush that writes an end of the interval.
void PlainBits(const Turn& turn) {
  Random& random = turn.random;
  const uint32_t most = turn.hello.max_bits;
  for (const uint64_t bits : {uint64_t{1}, 1 + turn.round % most, uint64_t{most}}) {
    const WideSymbol ones = (uint64_t{1} << bits) - 1;
    const WideSymbol any = random.Below(uint64_t{ones} + 1);
    for (const WideSymbol value :
         {ones / 2 + 1, ones / 2, random.Pick<WideSymbol>({0, 1, ones, any})}) {
      WideMessage message = Opening(turn);
      const uint32_t entry = message.steps.Add(StepForm::Bits(bits));
      AppendStep(message, entry, value);
      turn.bench.Try(message);
      turn.make.AppendBits(message, entry, value == ones / 2 ? Draw::kLast : Draw::kFirst, 80, 80);
      turn.make.Append(message, entry, Draw::kUniform, random.Below(4));
      turn.bench.Try(std::move(message));
    }
  }
  // The widest steps in a row, which fill a buffer of bits fastest.
  WideMessage message = Opening(turn);
  turn.make.Append(message, message.steps.Add(StepForm::Bits(most)), Draw::kUniform, 24);
  turn.bench.Try(std::move(message));
}

void TerminatingBins(const Turn& turn) {
  Random& random = turn.random;
  Maker make = turn.make.AnyForm();
  for (int i = 0; i < 12; ++i) {
    WideMessage message = Opening(turn);
    if (i >= 10 && turn.hello.changing_tables) {
      // Its flush meets undecided bytes.
      Course course = Course::Any(turn.With(make));
      message =
          Shoot(turn.With(make), course, {random.Between(4, 12), random.OneIn(2), random.Scale(4)});
      message = Prefix(message, message.symbols.size() / 2);
    }
    const uint32_t bin = turn.make.Add(message.steps, {});
    // Each 0 takes a sliver off the width, so it needs a hundred or so to bring on a shift.
    for (uint64_t stretches = i % 3; stretches > 0; --stretches) {
      AppendRun(message, bin, 0, random.Scale(i < 6 ? 4 : 600));
      make.Append(message, random.Below(message.steps.tables.size()), Draw::kUniform,
                  random.Scale(6));
    }
    AppendRun(message, bin, 0, turn.hello.min_symbols);
    AppendStep(message, bin, i % 4 == 3 ? 0 : 1);
    turn.bench.Try(std::move(message));
  }
}

}  // namespace acref::conformance
