#include "conformance/forms/message.h"

#include <algorithm>
#include <map>
#include <utility>

namespace acref::conformance {

WideMessage Prefix(const WideMessage& message, uint64_t count) {
  return Stretch(message, 0, count);
}

WideMessage Stretch(const WideMessage& message, uint64_t start, uint64_t count) {
  const auto cut = [&](const auto& all) {
    const uint64_t first = std::min<uint64_t>(start, all.size());
    return std::vector(all.begin() + first,
                       all.begin() + first + std::min<uint64_t>(count, all.size() - first));
  };
  const Steps& steps = message.steps;
  return {{steps.tables, cut(steps.indexes), steps.forms}, cut(message.symbols)};
}

void AppendStep(WideMessage& message, uint32_t entry, WideSymbol symbol) {
  std::vector<uint32_t>& indexes = message.steps.indexes;
  if (entry != 0 || !indexes.empty()) {
    indexes.resize(message.symbols.size());
    indexes.push_back(entry);
  }
  message.symbols.push_back(symbol);
}

bool Ends(const WideMessage& message, uint64_t step) {
  return message.symbols[step] == 1 && message.steps.FormAt(step).kind == StepKind::kTerminate;
}

uint64_t AllowedSteps(const WideMessage& message) {
  const auto& [steps, symbols] = message;
  for (size_t i = 0; i < symbols.size(); ++i) {
    if (!steps.Allows(steps.IndexAt(i), symbols[i])) return i;
    if (Ends(message, i)) return i + 1;
  }
  return symbols.size();
}

void DropUnusedEntries(Steps& steps) {
  if (steps.tables.empty()) return;
  Steps used;
  std::map<uint32_t, uint32_t> renumbered;
  const auto keep = [&](uint32_t entry) {
    const auto [place, added] = renumbered.emplace(entry, used.tables.size());
    const StepForm& form = steps.FormOf(entry);
    if (added) form.kind == StepKind::kFrequencies ? used.Add(steps.tables[entry]) : used.Add(form);
    return place->second;
  };
  for (const uint32_t entry : steps.indexes) used.indexes.push_back(keep(entry));
  if (used.tables.empty()) keep(0);
  if (used.tables.size() == 1) used.indexes.clear();
  steps = std::move(used);
}

}  // namespace acref::conformance
