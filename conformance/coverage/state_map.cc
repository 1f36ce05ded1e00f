#include "conformance/coverage/state_map.h"

#include <utility>

namespace acref::conformance {
namespace {

// QM and MQ move a context only in a step that shifts.
State After(const reference::Standard& standard, const State& state, WideSymbol decision) {
  Steps steps;
  steps.Add(StepForm::Adaptive(2, state));
  Walker walker(standard, steps);
  while (walker.Take(0, decision).shifts == 0 && walker.StateOf(0) == state) {
  }
  return walker.StateOf(0);
}

}  // namespace

StateMap::StateMap(const reference::Standard& standard) {
  if (standard.rules().tables.empty()) return;
  std::vector<State> waiting = {standard.engine().StartOf(StepForm::Adaptive(2))};
  while (!waiting.empty()) {
    const State state = std::move(waiting.back());
    waiting.pop_back();
    if (next_.contains(state)) continue;
    next_[state] = {After(standard, state, 0), After(standard, state, 1)};
    waiting.insert(waiting.end(), next_[state].begin(), next_[state].end());
  }
}

std::map<State, WideSymbol> StateMap::WaysTo(uint32_t row) const {
  std::map<State, std::vector<std::pair<const State*, WideSymbol>>> before;
  std::vector<const State*> queue;
  for (const auto& [state, next] : next_) {
    for (const WideSymbol decision : {0, 1})
      before[next.at(decision)].emplace_back(&state, decision);
    if (state[0] == row) queue.push_back(&state);
  }
  std::map<State, WideSymbol> ways;
  for (size_t i = 0; i < queue.size(); ++i) {
    for (const auto& [state, decision] : before[*queue[i]]) {
      if ((*state)[0] != row && ways.emplace(*state, decision).second) queue.push_back(state);
    }
  }
  return ways;
}

bool StateMap::Reaches(uint32_t row) const {
  const auto first = next_.lower_bound({row});
  return first != next_.end() && first->first[0] == row;
}

}  // namespace acref::conformance
