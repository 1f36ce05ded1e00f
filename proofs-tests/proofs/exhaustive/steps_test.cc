// Every reachable state and every slice of each register machine, at small widths: MACH-1, MACH-2,
// MACH-3, MACH-4 and MACH-5.
#include "proofs-tests/proofs/exhaustive/steps.h"

#include <gtest/gtest.h>

#include "fast/engines/engines.h"
#include "reference/engines/chevion.h"
#include "reference/engines/range.h"
#include "reference/engines/rissanen_mohiuddin.h"
#include "reference/engines/skew.h"
#include "reference/engines/wnc.h"

namespace acref::exhaustive {
namespace {

std::string WithBits(const std::string& name, int bits) {
  return name + ":bits=" + std::to_string(bits);
}

template <class Fast, class Exact>
uint64_t StatesOf(const Scope& scope) {
  const Visited visited = StepSearch<Fast, Exact>(scope).Run();
  fmt::print("{}, totals to {}: {} states, {} steps\n", scope.engine, scope.largest_total,
             visited.states, visited.steps);
  return visited.states;
}

// WNC-1, WNC-2, WNC-3, WNC-4, WNC-5, WNC-6.
TEST(EveryStep, Wnc) {
  for (int bits = 4; bits <= 7; ++bits) {
    const uint64_t quarter = uint64_t{1} << (bits - 2);
    // WNC-1 allows 3 quarter^2 states, and most of them occur.
    EXPECT_GT((StatesOf<fast::WncRules, reference::Wnc>({WithBits("wnc", bits), quarter})),
              quarter * quarter);
  }
}

// RANGE-1, RANGE-2, RANGE-3, RANGE-4, RANGE-5, RANGE-6, with 16 bits in place of 64.
TEST(EveryStep, Range) {
  EXPECT_GT((StatesOf<fast::RangeRules<16>, reference::Range<16>>({"range", 10, false})), 20'000);
}

// All totals from 2 to 7 bits, then small totals at the narrowest width that users get.
template <class Fast, class Exact>
void SearchNormalised(const std::string& name) {
  for (int bits = 2; bits <= 7; ++bits) {
    const uint64_t half = uint64_t{1} << (bits - 1);
    const uint64_t largest_total = Fast::kBinary ? 4 * half : half;
    EXPECT_GT((StatesOf<Fast, Exact>({WithBits(name, bits), largest_total})), half / 2);
  }
  EXPECT_GT((StatesOf<Fast, Exact>({WithBits(name, 12), 16, false})), 100);
}

// CHEV-1, CHEV-2, CHEV-3, CHEV-4, CHEV-5, CHEV-6, CHEV-7.
TEST(EveryStep, Chevion) { SearchNormalised<fast::ChevionRules, reference::Chevion>("chevion"); }

// RM-1, RM-2, RM-3.
TEST(EveryStep, RissanenMohiuddin) {
  SearchNormalised<fast::RissanenMohiuddinRules, reference::RissanenMohiuddin>(
      "rissanen-mohiuddin");
}

// SKEW-1, SKEW-2, SKEW-3, SKEW-4.
TEST(EveryStep, Skew) { SearchNormalised<fast::SkewRules, reference::Skew>("skew"); }

// Each check is shown a fault that it alone can see. To get past the comparisons, some faults are
// in both coders, as a mistake in the spec would be.
enum class Fault {
  kFastPart,
  kFastShift,
  kFastEnding,
  kFastTarget,
  kEmptyPart,
  kOverlap,
  kWaste,
  kNarrowStart,
  kEndingOutside,
};
Fault fault;

template <class Part>
Part Spoilt(Part part, Slice slice) {
  if (fault == Fault::kEmptyPart && slice.total == 3) part.width = 0;
  if (fault == Fault::kOverlap && slice == Slice{1, 1, 2}) --part.offset;
  if (fault == Fault::kWaste && slice.total == 3) part.width = 1;
  return part;
}

struct FaultyFast : fast::WncRules {
  using WncRules::WncRules;

  [[nodiscard]] uint64_t width() const {
    return fault == Fault::kNarrowStart ? 4 : WncRules::width();
  }
  [[nodiscard]] fast::Part<uint64_t> Narrow(Slice slice) const {
    fast::Part<uint64_t> part = Spoilt(WncRules::Narrow(slice), slice);
    if (fault == Fault::kFastPart && low() == 6) --part.width;
    return part;
  }
  int Enter(fast::Part<uint64_t> part) {
    return WncRules::Enter(part) + (fault == Fault::kFastShift && part.width == 1 ? 1 : 0);
  }
  [[nodiscard]] fast::Ending Finish(uint64_t low) const {
    if (fault == Fault::kFastEnding || fault == Fault::kEndingOutside) return {8 - low, 2};
    return WncRules::Finish(low);
  }
  [[nodiscard]] uint64_t Target(uint64_t code) const {
    return WncRules::Target(fault == Fault::kFastTarget && code > 0 ? code - 1 : code);
  }
};

struct FaultyExact : reference::Wnc {
  using Wnc::Wnc;

  static reference::Interval Start() { return {0, fault == Fault::kNarrowStart ? 4U : 16U}; }
  static reference::Part Narrow(uint64_t width, Slice slice) {
    return Spoilt(Wnc::Narrow(width, slice), slice);
  }
  [[nodiscard]] reference::Ending Finish(reference::Interval interval, uint64_t low) const {
    return fault == Fault::kEndingOutside ? reference::Ending{8 - low, 2}
                                          : Wnc::Finish(interval, low);
  }
};

TEST(EveryStep, EachCheckRejectsAWrongVersion) {
  const std::vector<std::pair<Fault, std::string>> checks = {
      {Fault::kFastPart, "the same part"},
      {Fault::kFastShift, "the same state"},
      {Fault::kFastEnding, "the same ending"},
      {Fault::kFastTarget, "the inverse"},
      {Fault::kEmptyPart, "non-empty and nested"},
      {Fault::kOverlap, "disjoint"},
      {Fault::kWaste, "the bound"},
      {Fault::kNarrowStart, "the invariant"},
      {Fault::kEndingOutside, "the ending inside"},
  };
  for (const auto& [wrong, check] : checks) {
    fault = wrong;
    try {
      StepSearch<FaultyFast, FaultyExact>({"wnc:bits=4", 4}).Run();
      ADD_FAILURE() << check << " lets its fault through";
    } catch (const Error& error) {
      EXPECT_NE(std::string(error.what()).find(check + " fails"), std::string::npos)
          << error.what();
    }
  }
}

}  // namespace
}  // namespace acref::exhaustive
