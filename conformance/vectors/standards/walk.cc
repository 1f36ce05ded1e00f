#include "conformance/vectors/standards/walk.h"

#include <map>
#include <numeric>
#include <utility>

#include "spec/fail.h"

namespace acref::conformance {
namespace {

using reference::Wide;

uint32_t AddCopy(const Steps& from, uint32_t entry, Steps& to) {
  const StepForm& form = from.FormOf(entry);
  return form.kind == StepKind::kFrequencies ? to.Add(from.tables[entry]) : to.Add(form);
}

}  // namespace

Walk::Walk(const reference::Standard& standard, Steps entries, const std::string& seed)
    : name_(seed),
      steps_(std::move(entries)),
      drawn_(steps_.tables.size()),
      encoder_(standard, steps_) {
  std::iota(drawn_.begin(), drawn_.end(), 0);
  std::seed_seq seeds(seed.begin(), seed.end());
  random_.seed(seeds);
}

uint32_t Walk::Copy(uint32_t entry) { return AddCopy(steps_, entry, steps_); }

void Walk::Take(uint32_t entry, WideSymbol symbol) {
  encoder_.Encode(entry, symbol);
  steps_.indexes.push_back(entry);
  symbols_.push_back(symbol);
}

void Walk::TakeAny(uint32_t entry, int count) {
  const bool terminates = steps_.FormOf(entry).kind == StepKind::kTerminate;
  while (count > 0) {
    const WideSymbol symbol = terminates ? 0 : Below(steps_.AlphabetOf(entry));
    if (!steps_.Allows(entry, symbol)) continue;
    Take(entry, symbol);
    --count;
  }
}

void Walk::Wander(int count) {
  for (int i = 0; i < count; ++i) TakeAny(AnyEntry());
}

std::vector<Move> Walk::Moves(uint32_t entry) const {
  const bool terminates = steps_.FormOf(entry).kind == StepKind::kTerminate;
  std::vector<Move> moves;
  for (WideSymbol symbol = 0; symbol < (terminates ? 1 : steps_.AlphabetOf(entry)); ++symbol) {
    if (!steps_.Allows(entry, symbol)) continue;
    auto [effects, range] = encoder_.Try(entry, symbol);
    moves.push_back(
        {entry, symbol, effects.added, range, effects.shifts, std::move(effects.items)});
  }
  return moves;
}

template <class Wanted>
Move Walk::Narrowest(Wanted wanted) {
  std::optional<Move> best;
  for (int tries = 0; tries < 1000; ++tries) {
    for (const Move& move : Moves(AnyEntry())) {
      if (!wanted(move)) continue;
      if (!best || Wide{move.width} << best->shifts < Wide{best->width} << move.shifts) best = move;
    }
    if (best && tries >= 3) return *best;
  }
  Fail("no step takes the vector {} further", name_);
}

void Walk::Straddle() {
  const Move next = Narrowest([&](const Move& move) {
    return move.start < point_ << move.shifts && point_ << move.shifts < move.start + move.width;
  });
  Take(next.entry, next.symbol);
  point_ = (point_ << next.shifts) - next.start;
}

void Walk::Hold(uint64_t bytes) {
  point_ = 1 + Below(encoder_.range() - 1);
  while (encoder_.UndecidedBytes() < bytes) Straddle();
}

void Walk::Settle(bool carry) {
  for (;; Straddle()) {
    for (const Move& move : Moves(AnyEntry())) {
      const Wide point = point_ << move.shifts;
      if (carry ? move.start >= point : move.start + move.width <= point) {
        return Take(move.entry, move.symbol);
      }
    }
  }
}

bool Walk::Touch(uint32_t entry, bool top) {
  const auto keeps_edge = [&](const Move& move) {
    return top ? move.start + move.width == Wide{encoder_.range()} << move.shifts : move.start == 0;
  };
  std::vector<Move> firsts = Moves(entry);
  std::erase_if(firsts, keeps_edge);
  if (firsts.empty()) return false;
  Take(entry, firsts[Below(firsts.size())].symbol);
  for (const uint64_t goal = encoder_.ShiftedBits() + 40; encoder_.ShiftedBits() < goal;) {
    const Move next = Narrowest(keeps_edge);
    // A context that has learned the edge would take thousands of steps to a bit.
    if (steps_.FormOf(next.entry).kind == StepKind::kAdaptive && next.shifts == 0 &&
        next.width > encoder_.range() / 8 * 7) {
      *std::ranges::find(drawn_, next.entry) = Copy(next.entry);
    }
    Take(next.entry, next.symbol);
  }
  return true;
}

Vector Walk::Message() const {
  Vector vector = {.standard = true, .wide_symbols = symbols_};
  std::map<uint32_t, uint32_t> numbers;
  for (const uint32_t entry : steps_.indexes) {
    if (!numbers.contains(entry)) numbers[entry] = AddCopy(steps_, entry, vector.steps);
    vector.steps.indexes.push_back(numbers[entry]);
  }
  if (numbers.empty()) AddCopy(steps_, 0, vector.steps);
  if (numbers.size() == 1) vector.steps.indexes.clear();
  return vector;
}

}  // namespace acref::conformance
