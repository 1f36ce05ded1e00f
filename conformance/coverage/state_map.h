// Internal. The states that a context of a standard's tables can be driven to from its fresh one,
// and the shortest ways between them.
#ifndef ACREF_CONFORMANCE_COVERAGE_STATE_MAP_H_
#define ACREF_CONFORMANCE_COVERAGE_STATE_MAP_H_

#include <array>
#include <cstdint>
#include <map>

#include "conformance/coverage/walker.h"

namespace acref::conformance {

class StateMap {
 public:
  explicit StateMap(const reference::Standard& standard);

  // For each state that has a way to this row of the tables, and is not there: the decision to
  // take, as often as is needed to move it.
  [[nodiscard]] std::map<State, WideSymbol> WaysTo(uint32_t row) const;
  [[nodiscard]] bool Reaches(uint32_t row) const;

 private:
  std::map<State, std::array<State, 2>> next_;
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_COVERAGE_STATE_MAP_H_
