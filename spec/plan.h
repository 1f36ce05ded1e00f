// A model, an engine and an alphabet that are known to work together (CORE-10).
#ifndef ACREF_SPEC_PLAN_H_
#define ACREF_SPEC_PLAN_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "spec/setting.h"
#include "spec/slice.h"

namespace acref {

inline constexpr std::string_view kDefaultModel = "adaptive";
inline constexpr std::string_view kDefaultEngine = "range";
inline constexpr uint32_t kDefaultAlphabet = 256;

// Made by MakePlan, which fills in every default. Coders rely on its checks.
struct Plan {
  Setting model;
  Setting engine;
  uint32_t alphabet = 0;
  // The table of `static` and `last-occurrence`: from `freq=`, or else set by WithCounts.
  Table counts;
};

// Throws, naming the range that would work, if the three do not fit. Without an alphabet, it is
// the length of `freq=` if there is one, 2 for a binary engine, and otherwise 256. An empty model
// or engine is the default one.
Plan MakePlan(std::string_view model, std::string_view engine,
              std::optional<uint32_t> alphabet = std::nullopt);

// Checks an engine by itself and fills in its defaults, for coding with one's own tables.
Setting MakeEngine(std::string_view engine);

// The largest total that the engine takes.
uint64_t MaxTotal(const Setting& engine);

// True if the model uses the message's own counts and has not been given them yet.
bool NeedsCounts(const Plan& plan);
Plan WithCounts(Plan plan, Table counts);

// The plan, with the message's counts if it needs them. Throws if the message cannot be coded.
Plan ForMessage(const Plan& plan, std::span<const Symbol> symbols);

// Throws if the totals of a model that never halves would outgrow the engine in `count` symbols.
void CheckLength(const Plan& plan, uint64_t count);

// The longest message that CheckLength lets through.
uint64_t MaxLength(const Plan& plan);

// The largest total of a table whose counts change: they are kept in 32 bits (CORE-13).
uint64_t MaxCountTotal(const Plan& plan);

// Throws if NeedsCounts(plan).
void CheckHasCounts(const Plan& plan);

// True if the model closes the message with an end symbol, so that decoding needs no count.
bool HasEndSymbol(const Plan& plan);

}  // namespace acref

#endif  // ACREF_SPEC_PLAN_H_
