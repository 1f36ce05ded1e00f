// Internal. The three functions of each reference engine; reference/registry.cc lists them.
#ifndef ACREF_REFERENCE_ENGINES_ENGINES_H_
#define ACREF_REFERENCE_ENGINES_ENGINES_H_

#include <cstdint>
#include <memory>
#include <span>

#include "reference/engine.h"
#include "reference/length.h"

namespace acref::reference {

struct Engine {
  std::unique_ptr<Encoder> (*make_encoder)(const Setting& engine);
  void (*decode)(const Setting& engine, std::span<const uint8_t> bytes, Questions& questions);
  Bound (*bound)(const Setting& engine, const SliceSource& slices);
};

Engine ExactEngine();
Engine RangeEngine();
Engine InterleavedEngine();
Engine WncEngine();
Engine ChevionEngine();
Engine RissanenMohiuddinEngine();
Engine SkewEngine();
Engine MqEngine();

// The table's starts, with its total as the last. Throws if no entry can be decoded from it.
Table Starts(const Table& table, uint64_t max_total);

// A slice of a table of two entries, as a decision (CORE-14).
struct Decision {
  bool bit = false;
  bool more_probable = false;  // The more probable bit; 0 on a tie.
  uint64_t rarer = 0;          // The smaller frequency. 0: the decision is certain.
};
Decision DecisionOf(Slice slice);

// Throws if the table has more than two entries.
void CheckBinary(const Table& table);

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_ENGINES_ENGINES_H_
