// Internal. Counts what messages cover of a standard's engine. To read an entry of a table is not
// enough, since a later step can hide a wrong width, and a wrong transition does nothing until its
// context is used again. So the meter runs a second encoder beside the reference, with each wrong
// value in turn. A value is ruled out once the two intervals have no code in common, and an entry
// is covered once every wrong value is.
#ifndef ACREF_CONFORMANCE_COVERAGE_METER_H_
#define ACREF_CONFORMANCE_COVERAGE_METER_H_

#include <cstdint>
#include <vector>

#include "conformance/coder.h"
#include "conformance/coverage/walker.h"

namespace acref::conformance {

class Meter {
 public:
  explicit Meter(const reference::Standard& standard);

  // A message on which the coder and the reference agree.
  void Count(const WideMessage& message);

  [[nodiscard]] bool Covered(uint32_t item) const {
    return item < places_.size() ? suspects_[item].empty() : events_[item - places_.size()];
  }

 private:
  struct Move {
    Wide added = 0;
    uint64_t range = 0;
    uint64_t shifted = 0;  // Up to and with this step.
    bool used_again = false;
  };

  [[nodiscard]] std::vector<Move> MovesOf(const WideMessage& message) const;
  // With `tables_` in place of the standard's, from the step before which `walker` stands.
  bool Parts(Walker& walker, const WideMessage& message, const std::vector<Move>& moves,
             uint64_t first);

  const reference::Standard& standard_;
  std::vector<TablePlace> places_;
  std::vector<std::vector<uint32_t>> suspects_;  // For each entry, the wrong values that are left.
  std::vector<bool> events_;
  std::vector<reference::StandardTable> tables_;
  std::vector<uint32_t> first_items_;
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_COVERAGE_METER_H_
