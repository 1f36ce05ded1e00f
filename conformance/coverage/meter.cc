#include "conformance/coverage/meter.h"

#include <algorithm>
#include <utility>

namespace acref::conformance {
namespace {

// The two encoders are followed for so many steps, and so many shifts, which 128 bits can hold.
constexpr uint64_t kHorizonSteps = 160;
constexpr uint64_t kHorizonShifts = 64;
constexpr uint64_t kShiftsAfter = 24;  // With fewer after a step, a fault in it may not show.
constexpr int kTriesAMessage = 6;

}  // namespace

Meter::Meter(const reference::Standard& standard)
    : standard_(standard),
      places_(PlacesOf(standard)),
      events_(standard.rules().events.size()),
      tables_(standard.rules().tables),
      first_items_({0}) {
  for (const TablePlace& place : places_) suspects_.push_back(WrongValues(standard, place));
  for (const reference::StandardTable& table : tables_)
    first_items_.push_back(first_items_.back() + table.values.size());
}

std::vector<Meter::Move> Meter::MovesOf(const WideMessage& message) const {
  Walker walker(standard_, message.steps);
  std::vector<Move> moves;
  std::vector<size_t> latest(message.steps.tables.size(), SIZE_MAX);
  uint64_t shifted = 0;
  for (size_t step = 0; step < message.symbols.size(); ++step) {
    const uint32_t entry = message.steps.IndexAt(step);
    const reference::Effects& effects = walker.Take(entry, message.symbols[step]);
    moves.push_back({effects.added, walker.rules().Range(), shifted += effects.shifts});
    if (const size_t before = std::exchange(latest[entry], step); before != SIZE_MAX)
      moves[before].used_again = true;
  }
  return moves;
}

bool Meter::Parts(Walker& walker, const WideMessage& message, const std::vector<Move>& moves,
                  uint64_t first) {
  const std::unique_ptr<reference::EncoderRules> rules = walker.rules().Clone();
  reference::Effects effects(tables_, first_items_);
  std::vector<std::pair<uint32_t, State>> contexts;
  // Both are measured from where `low` was before the first step.
  Wide wrong_low = 0;
  Wide right_low = 0;
  uint64_t wrong_shifts = 0;
  uint64_t right_shifts = 0;
  const uint64_t origin = first == 0 ? 0 : moves[first - 1].shifted;
  for (uint64_t step = first; step < std::min(moves.size(), first + kHorizonSteps); ++step) {
    const uint32_t entry = message.steps.IndexAt(step);
    auto context = std::ranges::find(contexts, entry, &std::pair<uint32_t, State>::first);
    if (context == contexts.end())
      context = contexts.emplace(contexts.end(), entry, walker.StateOf(entry));
    effects.Clear();
    rules->Encode({message.steps.tables[entry], message.steps.FormOf(entry), context->second},
                  message.symbols[step], effects);
    wrong_shifts += effects.shifts;
    wrong_low = (wrong_low << effects.shifts) + effects.added;
    const Move& move = moves[step];
    right_low = (right_low << (move.shifted - origin - right_shifts)) + move.added;
    right_shifts = move.shifted - origin;

    const uint64_t both = std::max(wrong_shifts, right_shifts);
    const auto scaled = [&](Wide number, uint64_t shifts) { return number << (both - shifts); };
    if (scaled(wrong_low + rules->Range(), wrong_shifts) <= scaled(right_low, right_shifts) ||
        scaled(right_low + move.range, right_shifts) <= scaled(wrong_low, wrong_shifts))
      return true;
    if (both > kHorizonShifts) break;
  }
  return false;
}

void Meter::Count(const WideMessage& message) {
  const std::vector<Move> moves = MovesOf(message);
  std::vector<int> tries(places_.size());
  Walker walker(standard_, message.steps);
  for (uint64_t step = 0; step < moves.size(); ++step) {
    const uint32_t entry = message.steps.IndexAt(step);
    const uint64_t horizon = std::min(moves.size(), step + kHorizonSteps) - 1;
    // An engine that never shifts has no interval, and keeps every step in its state.
    const bool followed =
        moves[horizon].shifted >= moves[step].shifted + kShiftsAfter || moves.back().shifted == 0;
    for (const uint32_t item : walker.Try(entry, message.symbols[step]).effects.items) {
      if (!followed || Covered(item)) continue;
      if (item >= places_.size()) {
        events_[item - places_.size()] = moves[step].used_again;
      } else if (++tries[item] <= kTriesAMessage) {
        uint32_t& value = tables_[places_[item].table].values[places_[item].index];
        const uint32_t right = value;
        std::erase_if(suspects_[item], [&](uint32_t wrong) {
          value = wrong;
          return Parts(walker, message, moves, step);
        });
        value = right;
      }
    }
    walker.Take(entry, message.symbols[step]);
  }
}

}  // namespace acref::conformance
