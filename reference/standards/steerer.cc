#include "reference/standards/steerer.h"

#include <algorithm>
#include <utility>

#include "spec/fail.h"

namespace acref::reference {
namespace {

// Entries to try for one step, and fresh starts for one run, before giving up.
constexpr int kTries = 64;
// With this many steps and no shift, the entries are too nearly certain to steer with.
constexpr int kPatience = 2048;

}  // namespace

Steerer::Steerer(const Standard& standard, Steps entries, uint64_t seed)
    : standard_(standard),
      steps_(std::move(entries)),
      drawn_from_(steps_.tables.size()),
      allowed_(drawn_from_),
      encoder_(standard, steps_),
      uses_(standard.items().size()),
      told_(2 * uses_.size()),
      random_(seed) {
  if (drawn_from_ == 0) Fail("steering needs at least one entry to draw steps from");
  standard.engine().Check(steps_, 0);
  for (uint32_t entry = 0; entry < drawn_from_; ++entry) {
    for (WideSymbol symbol = 0; symbol < steps_.tables[entry].size(); ++symbol) {
      const uint64_t frequency = steps_.tables[entry][symbol];
      if (frequency == 0) continue;
      allowed_[entry].push_back(symbol);
      least_frequency_ = std::min(least_frequency_, frequency);
    }
  }
}

Steerer::Steerer(const Steerer& other)
    : standard_(other.standard_),
      steps_(other.steps_),
      drawn_from_(other.drawn_from_),
      allowed_(other.allowed_),
      least_frequency_(other.least_frequency_),
      symbols_(other.symbols_),
      encoder_(standard_, steps_),
      uses_(other.uses_),
      untold_(other.untold_),
      told_(other.told_),
      random_(other.random_),
      held_(other.held_) {
  for (size_t i = 0; i < symbols_.size(); ++i) encoder_.Encode(steps_.indexes[i], symbols_[i]);
}

void Steerer::Take(uint32_t entry, WideSymbol symbol) {
  encoder_.Encode(entry, symbol);
  steps_.indexes.push_back(entry);
  symbols_.push_back(symbol);
  if (untold_.size() <= entry) untold_.resize(entry + 1);
  for (const uint32_t side : untold_[entry]) ++told_[side];
  untold_[entry].clear();
  for (const uint32_t item : encoder_.last().items) {
    ++uses_[item];
    untold_[entry].push_back(SideOf(item, encoder_.last()));
  }
}

uint64_t Steerer::Choices(uint32_t entry) const {
  const StepKind kind = steps_.FormOf(entry).kind;
  if (kind == StepKind::kFrequencies) return allowed_[entry].size();
  return kind == StepKind::kTerminate ? 1 : steps_.AlphabetOf(entry);
}

WideSymbol Steerer::Choice(uint32_t entry, uint64_t number) const {
  return steps_.FormOf(entry).kind == StepKind::kFrequencies ? allowed_[entry][number] : number;
}

void Steerer::Wander(uint64_t count) {
  const uint64_t mood = random_();
  for (uint64_t i = 0; i < count; ++i) {
    const uint32_t entry = DrawEntry();
    const uint64_t taste = ((mood + entry) * 0x9E3779B97F4A7C15) >> 24;
    const uint64_t one_in = uint64_t{1} << (2 * (taste % 5));  // From 1 to 256.
    const bool free = random_() % one_in == 0 || steps_.FormOf(entry).kind == StepKind::kBits;
    Take(entry, free ? DrawSymbol(entry) : Choice(entry, taste / 5 % Choices(entry)));
  }
}

Steerer::Part Steerer::PartOf(uint32_t entry, uint64_t number) const {
  const WideSymbol symbol = Choice(entry, number);
  const StepEncoder::Preview preview = encoder_.Try(entry, symbol);
  const Wide start = preview.effects.added;
  return {symbol, start, start + preview.range, preview.effects.shifts};
}

// In every engine the parts lie in the order of their symbols, upwards or downwards.
Steerer::Part Steerer::EndPart(uint32_t entry, bool top) const {
  const Part first = PartOf(entry, 0);
  const Part last = PartOf(entry, Choices(entry) - 1);
  const bool upwards = (first.start << last.shifts) < (last.start << first.shifts);
  return upwards == top ? last : first;
}

std::optional<Steerer::Part> Steerer::PartAround(uint32_t entry, Wide point) const {
  const bool upwards = EndPart(entry, false).symbol == Choice(entry, 0);
  for (uint64_t from = 0, to = Choices(entry); from < to;) {
    const uint64_t middle = from + (to - from) / 2;
    const Part part = PartOf(entry, middle);
    const Wide scaled = point << part.shifts;
    if (part.start < scaled && scaled < part.end) return part;
    if ((part.end <= scaled) == upwards) {
      from = middle + 1;
    } else {
      to = middle;
    }
  }
  return std::nullopt;
}

bool Steerer::Straddle(Wide& point) {
  for (int i = 0; i < kTries; ++i) {
    const uint32_t entry = DrawEntry();
    if (const std::optional<Part> part = PartAround(entry, point)) {
      Take(entry, part->symbol);
      point = (point << part->shifts) - part->start;
      return true;
    }
  }
  return false;
}

bool Steerer::Settle(Wide point, bool carry) {
  for (int i = 0; i < kTries * kTries; ++i) {
    const uint32_t entry = DrawEntry();
    const Part part = EndPart(entry, carry);
    const Wide scaled = point << part.shifts;
    if (carry ? part.start >= scaled : part.end <= scaled) {
      Take(entry, part.symbol);
      return true;
    }
    if (!Straddle(point)) return false;
  }
  return false;
}

// While a whole number stays strictly inside the interval, every digit that is shifted out after it
// is a 1 in `low` and a 0 at the top.
bool Steerer::Hold(uint64_t bytes, RunEnd end) {
  if (encoder_.range() == 0) return false;
  for (int attempt = 0; attempt < kTries; ++attempt) {
    Wide point = 1 + random_() % (encoder_.range() - 1);
    const uint64_t bits = 8 * (bytes + 1) + 64;  // The register's own digits come first.
    const uint64_t goal = encoder_.ShiftedBits() + bits;
    // Counting the undecided bytes takes as long as the run, so it is done only near its end.
    const auto held = [&] {
      return encoder_.ShiftedBits() + 80 >= goal && encoder_.UndecidedBytes() >= bytes;
    };
    for (int idle = 0; !held() && Straddle(point);) {
      idle = encoder_.last().shifts > 0 ? 0 : idle + 1;
      if (idle == kPatience) return false;
    }
    held_ = point;
    if (held() && (end == RunEnd::kOpen || Release(end))) return true;
  }
  return false;
}

bool Steerer::Touch(Side side, uint64_t bits) {
  if (encoder_.range() == 0) return false;
  const bool top = side == Side::kJustBelow;
  const auto at_edge = [&](const Part& part) {
    return top ? part.end == Wide{encoder_.range()} << part.shifts : part.start == 0;
  };
  // The first step makes the boundary an edge of the interval, and the rest keep that edge.
  std::optional<uint64_t> goal;
  for (int idle = 0; idle < kPatience; ++idle) {
    if (goal && encoder_.ShiftedBits() >= *goal) return true;
    const uint32_t entry = DrawEntry();
    const Part part = goal ? EndPart(entry, top) : PartOf(entry, random_() % Choices(entry));
    if (at_edge(part) != goal.has_value()) continue;
    Take(entry, part.symbol);
    if (encoder_.last().shifts > 0) idle = 0;
    if (!goal) goal = encoder_.ShiftedBits() + bits;
  }
  return false;
}

}  // namespace acref::reference
