// Internal. Visits every state that an engine's rules can reach, and takes every slice from each. A
// part depends on its slice alone, so that covers every table with those totals.
#ifndef ACREF_PROOFS_TESTS_PROOFS_EXHAUSTIVE_STEPS_H_
#define ACREF_PROOFS_TESTS_PROOFS_EXHAUSTIVE_STEPS_H_

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "fast/engines/machine.h"
#include "reference/engines/machine.h"
#include "spec/fail.h"

namespace acref::exhaustive {

struct Scope {
  std::string engine;  // Not checked against the catalog, so it may be narrower than users get.
  uint64_t largest_total = 0;
  bool every_code = true;  // Otherwise the decoder sees the first and last code of each part.
};

struct Visited {
  uint64_t states = 0;
  uint64_t steps = 0;
};

// `Fast` and `Exact` are the rules of one engine in fast/ and in reference/.
template <class Fast, class Exact>
class StepSearch {
 public:
  explicit StepSearch(Scope scope)
      : scope_(std::move(scope)),
        engine_(Setting::Parse(scope_.engine)),
        exact_(engine_),
        seen_(uint64_t{2} << (kHasLow ? 2 * exact_.bits : exact_.bits)) {}

  // Throws an Error that names the first check to fail.
  Visited Run() {
    std::vector<std::vector<Case>> cases(scope_.largest_total + 1);
    for (uint64_t total = 1; total < cases.size(); ++total) cases[total] = CasesOf(total);
    Reach(Fast(engine_), exact_.Start());
    while (!waiting_.empty()) {
      Fast rules = waiting_.back();
      waiting_.pop_back();
      ++visited_.states;
      CheckEnding(rules);
      for (uint64_t total = 1; total < cases.size(); ++total) {
        rules.SetTotal(total);
        CheckTotal(rules, total, cases[total]);
      }
    }
    return visited_;
  }

 private:
  static constexpr bool kHasLow = requires(Fast rules) { rules.low(); };

  struct Share {
    uint64_t above = 1;
    uint64_t below = 1;
  };

  struct Case {
    Slice slice;
    Share least;
    Share most;
  };

  static reference::Interval IntervalOf(const Fast& rules) {
    if constexpr (kHasLow) return {rules.low(), rules.width()};
    return {0, rules.width()};
  }

  void Require(bool holds, const char* check) const {
    if (holds) return;
    Fail("{}: {} fails at width {} with the slice ({}, {}, {})", scope_.engine, check, width_,
         slice_.start, slice_.frequency, slice_.total);
  }

  [[nodiscard]] std::vector<Case> CasesOf(uint64_t total) const {
    const auto into = [](Share& share) {
      return [&share](uint64_t above, uint64_t below) {
        share = {share.above * above, share.below * below};
      };
    };
    std::vector<Case> cases;
    for (uint64_t start = 0; start < total; ++start) {
      for (uint64_t end = Fast::kBinary && start > 0 ? total : start + 1; end <= total; ++end) {
        Case& added = cases.emplace_back(Case{{start, end - start, total}, {}, {}});
        exact_.Least(added.slice, into(added.least));
        exact_.Most(added.slice, into(added.most));
      }
    }
    return cases;
  }

  void Reach(const Fast& rules, reference::Interval expected) {
    const reference::Interval interval = IntervalOf(rules);
    const uint64_t whole = uint64_t{1} << exact_.bits;
    Require(interval.width == expected.width &&
                (!kHasLow || interval.window_low == expected.window_low),
            "the same state");
    const uint64_t least = kHasLow ? whole / 4 + 1 : whole >> (Fast::kBytewise ? 8 : 1);
    Require(interval.width >= least && interval.window_low < whole / 2 &&
                interval.window_low + interval.width <= whole - (kHasLow ? 0 : 1),
            "the invariant");
    const uint64_t key = 2 * whole * interval.window_low + interval.width;
    if (seen_[key]) return;
    seen_[key] = true;
    waiting_.push_back(rules);
  }

  // The ending is periodic in low, so the lows next to a multiple of its cell stand for all.
  void CheckEnding(const Fast& rules) {
    const reference::Interval interval = IntervalOf(rules);
    width_ = interval.width;
    const uint64_t cell = uint64_t{1} << exact_.Finish(interval, 0).dropped;
    const auto check = [&](uint64_t low) {
      const fast::Ending ending = rules.Finish(low);
      const reference::Ending expected = exact_.Finish(interval, low);
      Require(ending.offset == expected.offset && ending.dropped == expected.dropped,
              "the same ending");
      Require(
          (low + ending.offset) % cell == 0 && ending.offset + cell <= width_ && 4 * cell >= width_,
          "the ending inside");
    };
    if constexpr (kHasLow) {
      check(interval.window_low);
    } else if (scope_.every_code) {
      for (uint64_t low = 0; low < 2 * cell; ++low) check(low);
    } else {
      for (const uint64_t low : {cell - 1, cell, cell + 1}) check(low);
    }
  }

  void CheckTotal(const Fast& rules, uint64_t total, const std::vector<Case>& cases) {
    // For each edge, the parts of the slices that end there. Cases come in order of their start.
    ending_at_.assign(total + 1, {width_, 0});
    if constexpr (!Fast::kBinary) {
      for (uint64_t code = 1; scope_.every_code && code < width_; ++code)
        Require(rules.Target(code - 1) <= rules.Target(code), "the inverse");
    }
    for (const auto& [slice, least, most] : cases) {
      slice_ = slice;
      ++visited_.steps;
      const fast::Part<uint64_t> part = rules.Narrow(slice);
      const reference::Part expected = exact_.Narrow(width_, slice);
      Require(part.offset == expected.offset && part.width == expected.width, "the same part");
      Require(part.width >= 1 && part.width <= width_ && part.offset <= width_ - part.width,
              "non-empty and nested");
      CheckDisjoint(slice, part);
      Require(part.width * least.below >= width_ * least.above &&
                  part.width * most.below <= width_ * most.above,
              "the bound");
      CheckInverse(rules, slice, part);

      Fast next = rules;
      int shifts = next.Enter(part);
      Reach(next, reference::Advance(exact_, IntervalOf(rules), expected,
                                     [&](int bits) { shifts -= bits; }));
      Require(shifts == 0, "the same state");
    }
  }

  // Parts rise with their slices, except that a binary engine may swap its two.
  void CheckDisjoint(Slice slice, fast::Part<uint64_t> part) {
    const uint64_t end = part.offset + part.width;
    const auto [from, to] = ending_at_[slice.start];
    Require(to <= part.offset || (Fast::kBinary && end <= from), "disjoint");
    auto& [lowest, highest] = ending_at_[slice.end()];
    lowest = std::min(lowest, part.offset);
    highest = std::max(highest, end);
  }

  // Targets never fall as the code rises, so a part's ends speak for the codes between them.
  void CheckInverse(const Fast& rules, Slice slice, fast::Part<uint64_t> part) const {
    const uint64_t last = part.offset + part.width - 1;
    if constexpr (Fast::kBinary) {
      const bool bit = slice.start != 0;
      const uint64_t stride = scope_.every_code ? 1 : std::max<uint64_t>(1, part.width - 1);
      for (uint64_t code = part.offset; code <= last; code += stride) {
        Require(rules.Decide(code, bit ? slice.start : slice.frequency, slice.total) == bit,
                "the inverse");
      }
    } else {
      Require(rules.Target(part.offset) >= slice.start && rules.Target(last) < slice.end(),
              "the inverse");
    }
  }

  Scope scope_;
  Setting engine_;
  Exact exact_;
  std::vector<bool> seen_;
  std::vector<Fast> waiting_;
  std::vector<std::pair<uint64_t, uint64_t>> ending_at_;
  Visited visited_;
  uint64_t width_ = 0;  // Of the state under check.
  Slice slice_;
};

}  // namespace acref::exhaustive

#endif  // ACREF_PROOFS_TESTS_PROOFS_EXHAUSTIVE_STEPS_H_
