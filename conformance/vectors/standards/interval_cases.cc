// The rare states of an interval: runs of undecided bytes, and a code on a boundary.
#include <fmt/core.h>

#include "conformance/vectors/standards/cases.h"

namespace acref::conformance {
namespace {

void AddRuns(StandardCases& cases) {
  // The sizes lie around the words that coders write, and past a counter of 8 bits.
  for (const uint64_t bytes : {1, 2, 3, 4, 5, 8, 9, 17, 260}) {
    for (const bool carry : {true, false}) {
      const std::string name = fmt::format("{}-{}", carry ? "carry" : "no-carry", bytes);
      Walk walk = cases.Start(name);
      walk.Wander(4);
      walk.Hold(bytes + 1);  // The first is the byte that a carry stops in.
      walk.Settle(carry);
      walk.Wander(16);
      cases.Add(name,
                fmt::format("{} or more bytes are undecided, and then {}", bytes,
                            carry ? "a carry passes through them" : "no carry comes"),
                {carry ? "carry" : "straddle", "pending"}, walk.Message());
    }
  }
  for (const uint64_t bytes : {1, 2, 3, 4, 5, 9, 40}) {
    const std::string name = fmt::format("open-{}", bytes);
    Walk walk = cases.Start(name);
    walk.Wander(4);
    walk.Hold(bytes + 1);
    cases.Add(name, fmt::format("the ending has to settle {} or more undecided bytes", bytes),
              {"flush-carry"}, walk.Message());
  }
}

void AddBoundaries(StandardCases& cases) {
  const Steps usual = cases.Usual();
  for (const StepKind kind : cases.limits().kinds) {
    uint32_t entry = usual.tables.size() - 1;
    while (usual.FormOf(entry).kind != kind) --entry;
    for (const bool top : {false, true}) {
      const std::string name = fmt::format("{}-boundary-{}", top ? "below" : "on", NameOf(kind));
      Walk walk = cases.Start(name);
      walk.Wander(12);
      if (!walk.Touch(entry, top)) continue;
      cases.Add(name,
                top ? "at step 12, counting from 0, the code is the last of its symbol's part"
                    : "at step 12, counting from 0, the code is the first of its symbol's part",
                {"symbol-search"}, walk.Message());
    }
  }
}

}  // namespace

void AddIntervalCases(StandardCases& cases) {
  if (cases.Start("interval").encoder().range() == 0) return;
  AddRuns(cases);
  AddBoundaries(cases);
}

}  // namespace acref::conformance
