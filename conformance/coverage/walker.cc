#include "conformance/coverage/walker.h"

#include <algorithm>

namespace acref::conformance {

std::vector<TablePlace> PlacesOf(const reference::Standard& standard) {
  const std::vector<reference::StandardTable>& tables = standard.rules().tables;
  std::vector<TablePlace> places;
  for (uint32_t table = 0; table < tables.size(); ++table) {
    for (uint32_t index = 0; index < tables[table].values.size(); ++index)
      places.push_back({table, index, index / tables[table].columns});
  }
  return places;
}

std::vector<uint32_t> WrongValues(const reference::Standard& standard, const TablePlace& place) {
  const reference::StandardTable& table = standard.rules().tables[place.table];
  const uint32_t right = table.values[place.index];
  std::vector<uint32_t> values;
  const auto add = [&](uint32_t value) {
    if (value != right && value >= table.min && value <= table.max) values.push_back(value);
  };
  const uint32_t reach = table.max < 256 ? table.max : 9;
  for (uint32_t distance = 1; distance <= reach; ++distance) {
    add(right + distance);
    add(right - distance);
  }
  for (int shift = 0; shift < 16 && table.max >= 256; shift += 4) {
    for (uint32_t flipped = 1; flipped < 16; ++flipped) {
      const uint32_t value = right ^ flipped << shift;
      if (std::max(value, right) - std::min(value, right) > reach) add(value);
    }
  }
  return values;
}

Walker::Walker(const reference::Standard& standard, const Steps& steps)
    : standard_(standard),
      steps_(steps),
      rules_(standard.rules().encoder(standard.engine().setting())),
      taken_(standard.NoEffects()),
      tried_{standard.NoEffects()} {}

State& Walker::StateOf(uint32_t entry) {
  while (states_.size() <= entry)
    states_.push_back(standard_.engine().StartOf(steps_.FormOf(states_.size())));
  return states_[entry];
}

const reference::Effects& Walker::Take(uint32_t entry, WideSymbol symbol) {
  taken_.Clear();
  rules_->Encode({steps_.tables[entry], steps_.FormOf(entry), StateOf(entry)}, symbol, taken_);
  return taken_;
}

const Walker::Preview& Walker::Try(uint32_t entry, WideSymbol symbol) {
  tried_.effects.Clear();
  tried_.state = StateOf(entry);
  const std::unique_ptr<reference::EncoderRules> rules = rules_->Clone();
  rules->Encode({steps_.tables[entry], steps_.FormOf(entry), tried_.state}, symbol, tried_.effects);
  tried_.range = rules->Range();
  return tried_;
}

}  // namespace acref::conformance
