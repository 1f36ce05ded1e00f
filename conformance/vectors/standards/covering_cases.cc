// Cases that between them take every transition, and show any entry of a table that is off by one.
#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "conformance/vectors/standards/cases.h"
#include "spec/fail.h"

namespace acref::conformance {
namespace {

constexpr int kEntriesInACase = 100;

using Wanted = std::function<bool(const Move&)>;

// A move that is wanted, among those of the first `pool` entries.
std::optional<Move> Find(Walk& walk, uint32_t pool, const Wanted& wanted) {
  const uint32_t first = walk.Below(pool);
  for (uint32_t i = 0; i < pool; ++i) {
    for (const Move& move : walk.Moves((first + i) % pool)) {
      if (wanted(move)) return move;
    }
  }
  return std::nullopt;
}

// Each state meets each symbol. A context goes on until its state has met both, and then takes one
// more step, which shows where it went.
void AddTransitions(StandardCases& cases) {
  const Steps states = cases.EveryState();
  if (states.tables.empty()) return;
  Walk walk = cases.Start("every-transition", states);
  std::map<std::vector<uint32_t>, WideSymbol> met;
  for (uint32_t first = 0; first < states.tables.size(); ++first) {
    while (met[states.forms[first].state] < 2) {
      const uint32_t entry = walk.Copy(first);
      for (WideSymbol* next = nullptr; *(next = &met[walk.encoder().StateOf(entry)]) < 2;) {
        walk.Take(entry, (*next)++);
      }
      walk.TakeAny(entry);
    }
  }
  walk.TakeAny(walk.Copy(0), 24);
  cases.Add("every-transition", "each state of a context meets each symbol", {}, walk.Message());
}

// Contexts in every state, or else tables from the most uneven to the even.
Steps Pool(const StandardCases& cases) {
  Steps pool = cases.EveryState();
  const StepLimits& limits = cases.limits();
  if (!pool.tables.empty()) return pool;
  for (uint64_t i = 1; i < 256; ++i) {
    const uint64_t first = limits.max_total * i / 256;
    pool.Add(Table{first, limits.max_total - first});
  }
  return pool;
}

// A few random steps, one that is wanted, and then enough for a wrong range to show.
void Seek(StandardCases& cases, const std::string& name, const std::string& comment,
          const Wanted& wanted) {
  const Steps pool = Pool(cases);
  for (int attempt = 0; attempt < 10'000; ++attempt) {
    Walk walk = cases.Start(fmt::format("{}-{}", name, attempt), pool);
    for (int i = 0; i < 3; ++i) walk.TakeAny(walk.Copy(walk.Below(pool.tables.size())));
    const std::optional<Move> move = Find(walk, pool.tables.size(), wanted);
    if (!move) continue;
    walk.Take(walk.Copy(move->entry), move->symbol);
    for (int i = 0; i < 6; ++i) walk.TakeAny(walk.Copy(walk.Below(pool.tables.size())), 8);
    cases.Add(name, comment, {"renormalisation"}, walk.Message());
    return;
  }
  Fail("found no step for the vector {} of {}", name, cases.name());
}

// For the engines whose registers are small enough to search. own_cases.cc has the others.
void AddLeastRanges(StandardCases& cases) {
  const std::map<std::string, uint64_t> least_ranges = {
      {"vp8", 128}, {"cabac", 256}, {"ffv1", 256}, {"av1", 32768}, {"qm", 32768}, {"mq", 32768}};
  const auto found = least_ranges.find(cases.name());
  if (found == least_ranges.end()) return;
  const uint64_t least = found->second;
  Seek(cases, "least-range", "step 3 leaves the least range that needs no shift",
       [&](const Move& move) { return move.shifts == 0 && move.width == least; });
  Seek(cases, "below-least-range", "step 3 leaves the greatest range that needs a shift",
       [&](const Move& move) { return move.width == (least - 1) << move.shifts; });
}

struct Fault {
  uint32_t table;
  uint32_t index;
  uint32_t value;
  uint32_t item;
};

std::vector<Fault> OffByOne(const reference::Standard& standard) {
  std::vector<Fault> faults;
  uint32_t item = 0;
  for (uint32_t id = 0; id < standard.rules().tables.size(); ++id) {
    const reference::StandardTable& table = standard.rules().tables[id];
    for (uint32_t index = 0; index < table.values.size(); ++index, ++item) {
      for (const uint32_t value : {table.values[index] - 1, table.values[index] + 1}) {
        if (standard.items()[item].reachable && table.min <= value && value <= table.max) {
          faults.push_back({id, index, value, item});
        }
      }
    }
  }
  return faults;
}

bool Misreads(const reference::Standard& standard, const Vector& vector) {
  try {
    reference::StepDecoder decoder(standard, vector.steps, vector.bytes);
    for (size_t i = 0; i < vector.count; ++i) {
      if (decoder.Decode(vector.steps.IndexAt(i)) != vector.wide_symbols[i]) return true;
    }
    return false;
  } catch (const InvalidStream&) {
    return true;
  }
}

// Some entries are read only when the range is in one quarter, or close to its least.
void ChangeRange(Walk& walk, uint32_t pool) {
  Move best = walk.Moves(walk.Below(pool)).back();
  if (walk.Below(2) == 0) {
    Find(walk, pool, [&](const Move& move) {
      if (move.width < best.width) best = move;
      return false;
    });
  }
  walk.Take(walk.Copy(best.entry), best.symbol);
}

// Each case reads some of the entries whose faults no earlier one has shown.
void AddTableEntries(StandardCases& cases) {
  const Steps pool = cases.EveryState();
  std::vector<Fault> faults = OffByOne(cases.standard());
  for (int number = 1; !faults.empty(); ++number) {
    if (number > 50) {
      Fail("no vector shows a wrong {}", cases.standard().items()[faults[0].item].name);
    }
    std::set<uint32_t> items;
    for (const Fault& fault : faults) items.insert(fault.item);
    const Wanted wanted = [&](const Move& move) {
      return std::ranges::any_of(move.items, [&](uint32_t item) { return items.contains(item); });
    };
    const std::string name = fmt::format("table-entries-{}", number);
    Walk walk = cases.Start(name, pool);
    for (int i = 0; i < kEntriesInACase && !items.empty(); ++i) {
      const std::optional<Move> move = Find(walk, pool.tables.size(), wanted);
      if (!move) {
        ChangeRange(walk, pool.tables.size());
        continue;
      }
      for (const uint32_t item : move->items) items.erase(item);
      const uint32_t entry = walk.Copy(move->entry);
      walk.Take(entry, move->symbol);
      walk.TakeAny(entry, 3);
    }
    for (int i = 0; i < 4; ++i) walk.TakeAny(walk.Copy(walk.Below(pool.tables.size())), 8);
    const Vector vector = cases.Add(
        name, "these cases are misread if any entry of a table is off by one", {}, walk.Message());
    std::erase_if(faults, [&](const Fault& fault) {
      return Misreads(cases.standard().Altered(fault.table, fault.index, fault.value), vector);
    });
  }
}

}  // namespace

void AddCoveringCases(StandardCases& cases) {
  AddTransitions(cases);
  AddLeastRanges(cases);
  AddTableEntries(cases);
  const std::vector<reference::CoverageItem>& items = cases.standard().items();
  for (uint32_t item = 0; item < items.size(); ++item) {
    if (cases.Uses(item) || !items[item].reachable) continue;
    std::string name = items[item].name;
    std::ranges::replace(name, ' ', '-');
    Seek(cases, name, "step 3 has " + items[item].name,
         [&](const Move& move) { return std::ranges::count(move.items, item) > 0; });
  }
}

}  // namespace acref::conformance
