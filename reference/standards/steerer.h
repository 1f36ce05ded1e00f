// Internal. Builds messages that take a standard's engine to its rare states. The reference knows
// every register, so it tries each step before it takes it, and nothing is left to luck.
#ifndef ACREF_REFERENCE_STANDARDS_STEERER_H_
#define ACREF_REFERENCE_STANDARDS_STEERER_H_

#include <cstdint>
#include <optional>
#include <random>
#include <vector>

#include "reference/standards/standard.h"

namespace acref::reference {

// About `entries` random entries of all the forms in `limits`, extremes among them, with no
// indexes. `limits` are the engine's, or narrower. With `states`, contexts start anywhere.
Steps DrawEntries(const StandardSetting& engine, const StepLimits& limits, uint32_t entries,
                  uint64_t seed, bool states = true);

// A random state that the engine takes for a context of this alphabet.
StepForm DrawContext(const StandardSetting& engine, uint32_t alphabet, std::mt19937_64& random);

class Steerer {
 public:
  enum class RunEnd : uint8_t { kCarry, kNoCarry, kOpen };
  enum class Side : uint8_t { kOn, kJustBelow };

  // The steps are drawn from `entries`, which has no indexes. None is a terminating 1.
  Steerer(const Standard& standard, Steps entries, uint64_t seed);
  // It takes the other's steps again, so that one start can have several sequels.
  Steerer(const Steerer& other);
  Steerer& operator=(const Steerer&) = delete;

  // Each of these appends steps. Those that return false could not do it with these entries, or
  // have an engine with no interval; the message is valid all the same.
  void Take(uint32_t entry, WideSymbol symbol);
  // Random steps. Some entries favour one symbol, so that their contexts reach far states.
  void Wander(uint64_t count);
  // Keeps at least `bytes` undecided, and then settles them, or leaves that to the ending.
  bool Hold(uint64_t bytes, RunEnd end);
  // Settles the run that Hold has just left open.
  bool Release(RunEnd end) { return Settle(held_, end == RunEnd::kCarry); }
  // Puts the code on the boundary between two symbols, or just below it, for `bits` digits.
  bool Touch(Side side, uint64_t bits);
  // Uses each item that Applies at least `times`. It adds tables, and contexts with chosen states,
  // until there are `max_entries` entries, and uses each again so that a wrong transition shows.
  bool Cover(uint32_t times, uint32_t max_entries = 4096);

  // False for an item that no stream reaches, or that needs a form of step that is not drawn.
  [[nodiscard]] bool Applies(const CoverageItem& item) const;
  [[nodiscard]] const Steps& steps() const { return steps_; }
  [[nodiscard]] const std::vector<WideSymbol>& symbols() const { return symbols_; }
  [[nodiscard]] const StepEncoder& encoder() const { return encoder_; }
  // How many times each of Standard::items() has been used.
  [[nodiscard]] const std::vector<uint64_t>& uses() const { return uses_; }

 private:
  // The interval after a step, in the units after it.
  struct Part {
    WideSymbol symbol = 0;
    Wide start = 0;
    Wide end = 0;
    int shifts = 0;
  };

  uint32_t DrawEntry() { return random_() % drawn_from_; }
  // The symbols that steering may choose are numbered from 0.
  [[nodiscard]] uint64_t Choices(uint32_t entry) const;
  [[nodiscard]] WideSymbol Choice(uint32_t entry, uint64_t number) const;
  WideSymbol DrawSymbol(uint32_t entry) { return Choice(entry, random_() % Choices(entry)); }
  [[nodiscard]] Part PartOf(uint32_t entry, uint64_t number) const;
  [[nodiscard]] Part EndPart(uint32_t entry, bool top) const;
  [[nodiscard]] std::optional<Part> PartAround(uint32_t entry, Wide point) const;
  // Takes a step whose part has `point` strictly inside, and moves `point` to the new units.
  bool Straddle(Wide& point);
  bool Settle(Wide point, bool carry);
  [[nodiscard]] bool Wanted(uint32_t entry, WideSymbol symbol, uint32_t times) const;
  static uint32_t SideOf(uint32_t item, const Effects& effects);
  void DropLastEntry();
  void Squeeze(uint32_t max_entries);
  bool CoverWith(uint32_t entry, uint32_t times);
  uint32_t AddVariant(uint32_t entry);
  bool CoverWithVariant(uint32_t like, uint32_t times);

  Standard standard_;
  Steps steps_;
  uint32_t drawn_from_;
  std::vector<std::vector<WideSymbol>> allowed_;  // For each table of frequencies.
  uint64_t least_frequency_ = kMaxTotal;
  std::vector<WideSymbol> symbols_;
  StepEncoder encoder_;
  std::vector<uint64_t> uses_;
  // A wrong transition shows only when its context is used again, so Cover counts a use then.
  std::vector<std::vector<uint32_t>> untold_;  // For each entry, from its latest step.
  std::vector<uint64_t> told_;                 // For each side of each item.
  std::mt19937_64 random_;
  Wide held_ = 0;  // The boundary that the latest run is astride.
};

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_STANDARDS_STEERER_H_
