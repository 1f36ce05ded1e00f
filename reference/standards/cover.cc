// The part of steering that looks for the items of coverage.
#include <algorithm>
#include <utility>

#include "reference/standards/steerer.h"

namespace acref::reference {
namespace {

constexpr int kStuck = 2048;  // Tries in a row that find nothing new.

}  // namespace

// A wrong width moves one edge of a part, and a later step can throw that edge away and hide the
// fault. Which edge that is depends on the engine, so Cover wants each item with both.
uint32_t Steerer::SideOf(uint32_t item, const Effects& effects) {
  return 2 * item + (effects.added == 0 ? 0 : 1);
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
  DropLastEntry();
  return false;
}

void Steerer::DropLastEntry() {
  steps_.tables.pop_back();
  if (!steps_.forms.empty()) steps_.forms.pop_back();
}

// Brings the range as near as it can to a shift. QM and MQ leave some states only from there.
void Steerer::Squeeze(uint32_t max_entries) {
  for (int round = 0; round < 32 && steps_.tables.size() < max_entries; ++round) {
    uint64_t least = encoder_.range();
    std::optional<std::pair<StepForm, WideSymbol>> best;
    for (int i = 0; i < 512; ++i) {
      const uint32_t like = DrawEntry();
      if (steps_.FormOf(like).kind != StepKind::kAdaptive) continue;
      const uint32_t entry = AddVariant(like);
      const WideSymbol symbol = DrawSymbol(entry);
      const StepEncoder::Preview preview = encoder_.Try(entry, symbol);
      if (preview.effects.shifts == 0 && preview.range < least) {
        least = preview.range;
        best = {steps_.forms[entry], symbol};
      }
      DropLastEntry();
    }
    if (!best) return;
    Take(steps_.Add(best->first), best->second);
  }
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
    } else if (covered < items.size() && idle >= kStuck) {
      if (idle % kStuck == 0) {
        Wander(1);
        Squeeze(max_entries);
      }
    } else if (idle % 64 == 63) {
      Wander(1);  // Other registers may let other items be reached.
    }
  }
  return false;
}

}  // namespace acref::reference
