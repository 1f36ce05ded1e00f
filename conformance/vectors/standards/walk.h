// Internal. Builds one message for a standard's engine, trying each step before it takes it.
// reference/standards/steerer.h does the same for `check`, but is free to change what it draws. The
// vectors must never change, and must be short, so they have a way of their own.
#ifndef ACREF_CONFORMANCE_VECTORS_STANDARDS_WALK_H_
#define ACREF_CONFORMANCE_VECTORS_STANDARDS_WALK_H_

#include <cstdint>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include "conformance/vectors/vector.h"
#include "reference/standards/standard.h"

namespace acref::conformance {

// A step that could be taken, and its part of the interval in the units after its shifts.
struct Move {
  uint32_t entry = 0;
  WideSymbol symbol = 0;
  reference::Wide start = 0;
  uint64_t width = 0;
  int shifts = 0;
  std::vector<uint32_t> items;
};

class Walk {
 public:
  // Random steps come from `entries`. All choices depend on `seed` alone.
  Walk(const reference::Standard& standard, Steps entries, const std::string& seed);
  Walk(const Walk&) = delete;
  Walk& operator=(const Walk&) = delete;

  uint64_t Below(uint64_t limit) { return random_() % limit; }
  template <class Entry>
  uint32_t Add(const Entry& entry) {
    return steps_.Add(entry);
  }
  // A new entry like this one, which for a context is in its first state.
  uint32_t Copy(uint32_t entry);

  void Take(uint32_t entry, WideSymbol symbol);
  void TakeAny(uint32_t entry, int count = 1);
  void Wander(int count);
  // One for each symbol of a small alphabet, but for a terminating 1.
  [[nodiscard]] std::vector<Move> Moves(uint32_t entry) const;

  // Keeps a whole number inside the interval until this many bytes are undecided.
  void Hold(uint64_t bytes);
  // Moves the interval wholly above that number, or wholly below it.
  void Settle(bool carry);
  // Makes a boundary between two symbols of `entry` the top or the bottom of the interval, and
  // keeps it there for longer than any register. False if the entry has no such boundary.
  bool Touch(uint32_t entry, bool top);

  [[nodiscard]] const reference::StepEncoder& encoder() const { return encoder_; }
  [[nodiscard]] const Steps& steps() const { return steps_; }
  // The steps so far, with only the entries that they use.
  [[nodiscard]] Vector Message() const;

 private:
  uint32_t AnyEntry() { return drawn_[Below(drawn_.size())]; }
  // Of the moves of a few entries that are `wanted`, the one that codes the most.
  template <class Wanted>
  Move Narrowest(Wanted wanted);
  void Straddle();

  std::string name_;
  Steps steps_;
  std::vector<uint32_t> drawn_;
  std::vector<WideSymbol> symbols_;
  reference::StepEncoder encoder_;
  reference::Wide point_ = 0;  // The number that Hold keeps, less `low`.
  std::mt19937_64 random_;     // The standard fixes its output, unlike that of the distributions.
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_VECTORS_STANDARDS_WALK_H_
