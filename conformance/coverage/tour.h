// Internal. Messages that between them cover a standard's engine, as far as a hello allows. Where
// the coder takes no `state`, each context is driven from its fresh one to where it is needed.
#ifndef ACREF_CONFORMANCE_COVERAGE_TOUR_H_
#define ACREF_CONFORMANCE_COVERAGE_TOUR_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "conformance/cases/random.h"
#include "conformance/coverage/meter.h"
#include "conformance/coverage/state_map.h"
#include "conformance/report.h"

namespace acref::conformance {

class Tour {
 public:
  // The hello claims a standard's engine. Both must outlive it.
  Tour(const Hello& hello, Random& random);

  // Nothing once all is covered, or the search has given up on the rest.
  std::optional<WideMessage> Next();
  // The coder has passed that message.
  void Count(const WideMessage& message) { meter_.Count(message); }

  // A message of its own for one entry of the tables.
  WideMessage Visit(uint32_t item);

  [[nodiscard]] Coverage Result() const;

 private:
  [[nodiscard]] bool Applies(uint32_t item) const;
  [[nodiscard]] bool Wanted(uint32_t item) const { return !meter_.Covered(item) && Applies(item); }
  [[nodiscard]] bool HelloIsNarrow() const;
  std::optional<WideMessage> ToEntries();
  std::optional<WideMessage> ToEvents();

  const Hello& hello_;
  Random& random_;
  const reference::Standard& standard_;
  std::vector<TablePlace> places_;
  StateMap map_;
  Meter meter_;
  std::vector<int> visits_;  // For each entry of the tables.
  int wanderings_ = 0;
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_COVERAGE_TOUR_H_
