// Internal. A standard's encoder with no `low`. It is cheap to copy, and can read other tables than
// the standard's.
#ifndef ACREF_CONFORMANCE_COVERAGE_WALKER_H_
#define ACREF_CONFORMANCE_COVERAGE_WALKER_H_

#include <cstdint>
#include <memory>
#include <vector>

#include "reference/standards/standard.h"

namespace acref::conformance {

using State = std::vector<uint32_t>;
using reference::Wide;

// Where an item of coverage lies in the standard's tables.
struct TablePlace {
  uint32_t table = 0;
  uint32_t index = 0;
  uint32_t row = 0;  // The first number of the state of a context that reads it.
};

// One for each item that is an entry of a table. Those come first.
std::vector<TablePlace> PlacesOf(const reference::Standard& standard);

// What a mistake could put there, the nearest first: every other value, or for a 16-bit number
// those within 9 and those with one hexadecimal digit changed.
std::vector<uint32_t> WrongValues(const reference::Standard& standard, const TablePlace& place);

class Walker {
 public:
  // Both must outlive it, and `steps` may gain entries.
  Walker(const reference::Standard& standard, const Steps& steps);

  const reference::Effects& Take(uint32_t entry, WideSymbol symbol);

  // What a step would do. It holds until the next call.
  struct Preview {
    reference::Effects effects;
    State state = {};
    uint64_t range = 0;
  };
  const Preview& Try(uint32_t entry, WideSymbol symbol);

  State& StateOf(uint32_t entry);
  [[nodiscard]] const reference::EncoderRules& rules() const { return *rules_; }

 private:
  const reference::Standard& standard_;
  const Steps& steps_;
  std::unique_ptr<reference::EncoderRules> rules_;
  std::vector<State> states_;
  reference::Effects taken_;
  Preview tried_;
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_COVERAGE_WALKER_H_
