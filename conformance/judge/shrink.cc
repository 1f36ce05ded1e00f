// Makes a failing trial smaller: fewer steps, then fewer and smaller tables.
#include <algorithm>
#include <functional>
#include <map>

#include "conformance/cases/maker.h"
#include "conformance/judge/lab.h"

namespace acref::conformance {
namespace {

// Nearly any change undoes a steered message, so a search through a long one would be in vain.
constexpr uint64_t kMostPieces = 48;
constexpr int kMostPasses = 4;

template <class T>
void Erase(std::vector<T>& items, uint64_t start, uint64_t count) {
  if (start >= items.size()) return;
  const auto first = items.begin() + static_cast<int64_t>(start);
  items.erase(first, first + std::min<uint64_t>(count, items.size() - start));
}

void EraseSteps(Trial& trial, uint64_t start, uint64_t count) {
  Erase(trial.message.symbols, start, count);
  Erase(trial.message.steps.indexes, start, count);
  if (trial.foreign()) trial.count -= std::min(count, trial.count - start);
}

void DropUnusedTables(Trial& trial) {
  Steps& steps = trial.message.steps;
  if (steps.tables.size() < 2 && steps.indexes.empty()) return;
  std::vector<Table> used;
  std::map<uint32_t, uint32_t> renumbered;
  for (uint32_t& index : steps.indexes) {
    if (renumbered.emplace(index, used.size()).second) used.push_back(steps.tables[index]);
    index = renumbered[index];
  }
  if (used.empty()) used = {steps.tables[0]};
  if (used.size() == 1) steps.indexes.clear();
  steps.tables = std::move(used);
}

// Joins each stretch of entries that the message never takes, which leaves every slice as it was.
void JoinUnusedEntries(Trial& trial, uint32_t index) {
  auto& [steps, symbols] = trial.message;
  const Table old = steps.tables[index];
  std::vector<bool> used(old.size());
  for (size_t i = 0; i < symbols.size(); ++i) {
    if (steps.IndexAt(i) == index) used[symbols[i]] = true;
  }
  Table joined;
  std::vector<Symbol> renumbered(old.size());
  for (size_t entry = 0; entry < old.size(); ++entry) {
    if (entry == 0 || used[entry] || used[entry - 1]) joined.push_back(0);
    joined.back() += old[entry];
    renumbered[entry] = joined.size() - 1;
  }
  for (size_t i = 0; i < symbols.size(); ++i) {
    if (steps.IndexAt(i) == index) symbols[i] = renumbered[symbols[i]];
  }
  steps.tables[index] = std::move(joined);
}

uint64_t WeightOf(const Trial& trial) {
  uint64_t weight = trial.steps() + trial.bytes.size() + trial.message.steps.indexes.size();
  for (const Table& table : trial.message.steps.tables)
    weight += table.size() + std::bit_width(TotalOf(table));
  return weight;
}

class Shrinker {
 public:
  Shrinker(Lab& lab, Trial trial) : lab_(lab), best_(std::move(trial)) {}

  Trial Run(std::optional<uint64_t> first_wrong) {
    if (first_wrong)
      Attempt([&](Trial& trial) { EraseSteps(trial, *first_wrong + 1, UINT64_MAX); });
    for (int pass = 0; pass < kMostPasses; ++pass) {
      const uint64_t before = WeightOf(best_);
      CutEnd(best_.steps(),
             [](Trial& trial, uint64_t kept) { EraseSteps(trial, kept, UINT64_MAX); });
      CutEnd(best_.bytes.size(), [](Trial& trial, uint64_t kept) { trial.bytes.resize(kept); });
      DropStretches();
      SimplifyTables();
      if (WeightOf(best_) == before) break;
    }
    return std::move(best_);
  }

 private:
  // An empty message can fail for a reason of its own, so none is shrunk that far.
  bool Attempt(const std::function<void(Trial&)>& change) {
    if (!lab_.open()) return false;
    Trial smaller = best_;
    change(smaller);
    if (WeightOf(smaller) >= WeightOf(best_) || (smaller.steps() == 0 && best_.steps() > 0))
      return false;
    if (!lab_.Recurs(smaller)) return false;
    best_ = std::move(smaller);
    return true;
  }

  void CutEnd(uint64_t size, const std::function<void(Trial&, uint64_t)>& keep) {
    for (uint64_t least = 0; least < size;) {
      const uint64_t middle = (least + size) / 2;
      if (Attempt([&](Trial& trial) { keep(trial, middle); })) {
        size = middle;
      } else {
        least = middle + 1;
      }
    }
  }

  void DropStretches() {
    const uint64_t pieces = best_.steps() > 5000 ? 2 : kMostPieces;
    for (uint64_t count = best_.steps() / 2; count > 0 && best_.steps() / count <= pieces;
         count /= 2) {
      for (uint64_t start = 0; start < best_.steps();) {
        if (!Attempt([&](Trial& trial) { EraseSteps(trial, start, count); })) start += count;
      }
    }
  }

  void SimplifyTables() {
    Attempt(DropUnusedTables);
    Random unused({});
    const Maker make(lab_.hello(), unused);
    for (uint32_t index = 0; index < std::min<uint64_t>(best_.message.steps.tables.size(), 8);
         ++index) {
      Attempt([&](Trial& trial) { JoinUnusedEntries(trial, index); });
      for (const uint64_t divisor : {uint64_t{1} << 32, uint64_t{256}, uint64_t{16}, uint64_t{2}}) {
        while (Attempt([&](Trial& trial) {
          Table& table = trial.message.steps.tables[index];
          table = make.Fit(table, TotalOf(table) / divisor);
        })) {
        }
      }
    }
  }

  Lab& lab_;
  Trial best_;
};

}  // namespace

Trial Shrink(Lab& lab, Trial trial, const Complaint& complaint) {
  return Shrinker(lab, std::move(trial)).Run(complaint.first_wrong);
}

}  // namespace acref::conformance
