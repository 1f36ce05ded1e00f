#include "reference/standards/steerer.h"

#include <algorithm>
#include <utility>

#include "spec/fail.h"

namespace acref::reference {
namespace {

// Entries to try for one step, and fresh starts for one run, before giving up.
constexpr int kTries = 64;
// A likely symbol costs a small part of a bit, so a run may need many steps for each.
constexpr uint64_t kMostStepsPerBit = 4096;

// A wrong width moves one edge of a part, and a later step can throw that edge away and hide the
// fault. Which edge that is depends on the engine, so Cover wants each item with both.
uint32_t SideOf(uint32_t item, const Effects& effects) {
  return 2 * item + (effects.added == 0 ? 0 : 1);
}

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
    const uint64_t last_step = symbols_.size() + kMostStepsPerBit * bits;
    // Counting the undecided bytes takes as long as the run, so it is done only near its end.
    const auto held = [&] {
      return encoder_.ShiftedBits() + 80 >= goal && encoder_.UndecidedBytes() >= bytes;
    };
    while (!held() && Straddle(point)) {
      if (symbols_.size() > last_step) return false;
    }
    if (held() && (end == RunEnd::kOpen || Settle(point, end == RunEnd::kCarry))) return true;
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
  for (uint64_t i = 0; i < kMostStepsPerBit * (bits + 1); ++i) {
    if (goal && encoder_.ShiftedBits() >= *goal) return true;
    const uint32_t entry = DrawEntry();
    const Part part = goal ? EndPart(entry, top) : PartOf(entry, random_() % Choices(entry));
    if (at_edge(part) != goal.has_value()) continue;
    Take(entry, part.symbol);
    if (!goal) goal = encoder_.ShiftedBits() + bits;
  }
  return false;
}

bool Steerer::Applies(const CoverageItem& item) const {
  if (!item.reachable || !item.kind) return item.reachable;
  for (uint32_t entry = 0; entry < drawn_from_; ++entry) {
    if (steps_.FormOf(entry).kind == item.kind) return true;
  }
  return false;
}

bool Steerer::Wanted(uint32_t entry, WideSymbol symbol, uint32_t times) const {
  const Effects effects = encoder_.Try(entry, symbol).effects;
  return std::ranges::any_of(effects.items,
                             [&](uint32_t item) { return told_[SideOf(item, effects)] < times; });
}

bool Steerer::CoverWith(uint32_t entry, uint32_t times) {
  const WideSymbol symbol = DrawSymbol(entry);
  if (!Wanted(entry, symbol, times)) return false;
  Take(entry, symbol);
  for (int i = 0; i < 3; ++i) Take(entry, DrawSymbol(entry));
  return true;
}

// Like the entry, but with another state, or with the counts of two symbols shared out afresh. No
// count is below those of the first entries, so a coder that takes those takes this.
uint32_t Steerer::AddVariant(uint32_t entry) {
  allowed_.resize(steps_.tables.size());
  allowed_.push_back(allowed_[entry]);
  if (steps_.FormOf(entry).kind == StepKind::kAdaptive) {
    return steps_.Add(DrawContext(standard_.engine(), steps_.FormOf(entry).size, random_));
  }
  Table table = steps_.tables[entry];
  uint64_t& giver = table[DrawSymbol(entry)];
  uint64_t& taker = table[DrawSymbol(entry)];
  if (&giver != &taker) {
    const uint64_t both = giver + taker;
    giver = least_frequency_ + (random_() % (both - 2 * least_frequency_ + 1) >> random_() % 8);
    taker = both - giver;
  }
  return steps_.Add(standard_.engine().Objection(table, {}).empty() ? table : steps_.tables[entry]);
}

bool Steerer::CoverWithVariant(uint32_t like, uint32_t times) {
  const uint32_t entry = AddVariant(like);
  if (CoverWith(entry, times)) return true;
  steps_.tables.pop_back();
  if (!steps_.forms.empty()) steps_.forms.pop_back();
  return false;
}

bool Steerer::Cover(uint32_t times, uint32_t max_entries) {
  const std::vector<CoverageItem>& items = standard_.items();
  size_t covered = 0;
  for (int idle = 0; idle < 1 << 18; ++idle) {
    while (covered < items.size() &&
           (told_[2 * covered] + told_[2 * covered + 1] >= times || !Applies(items[covered]))) {
      ++covered;
    }
    // Some items have only one side, so the search for other sides ends when it finds no more.
    if (covered == items.size() && (idle >= 1 << 14 || standard_.rules().tables.empty())) {
      Wander(32);  // A wrong width shows only in the steps after it.
      return true;
    }
    const uint32_t entry = DrawEntry();
    const StepKind kind = steps_.FormOf(entry).kind;
    const bool varies = kind == StepKind::kAdaptive || kind == StepKind::kFrequencies;
    if (varies && steps_.tables.size() < max_entries ? CoverWithVariant(entry, times)
                                                     : CoverWith(entry, times)) {
      idle = 0;
    } else if (idle % 64 == 63) {
      Wander(1);  // Other registers may let other items be reached.
    }
  }
  return false;
}

}  // namespace acref::reference
