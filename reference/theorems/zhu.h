// Internal. The analysis of DSAC in section III of Zhu, Yang and Tewfik (spec/theorems.md). Each
// quantity is a product of fractions, whose -log2 is the paper's number of bits.
#ifndef ACREF_REFERENCE_THEOREMS_ZHU_H_
#define ACREF_REFERENCE_THEOREMS_ZHU_H_

#include <cstdint>
#include <span>
#include <vector>

#include "reference/length.h"
#include "spec/plan.h"

namespace acref::reference {

// The symbols between two halvings.
struct DualSetBlock {
  struct Member {
    uint64_t count = 0;        // n, at the start of the block.
    uint64_t occurrences = 0;  // c, in the block.
  };

  [[nodiscard]] uint64_t Total() const;  // T, with ESC.
  [[nodiscard]] uint64_t Size() const;   // B.

  std::vector<Member> primary;     // F, without ESC.
  std::vector<uint64_t> promoted;  // c for each symbol of V.
  uint64_t secondary = 0;          // |S|.
};

// True for `dual-set` with esc=1 and no age, per-symbol, order or end symbol.
bool ZhuTheoremsApply(const Plan& plan);

// Found from the counts alone, without the model's code.
std::vector<DualSetBlock> DualSetBlocks(const Plan& plan, std::span<const Symbol> symbols);

// Each refers to `blocks`, which must outlive it.
Product BlockProbability(std::span<const DualSetBlock> blocks);  // Equation 5.
Product Theorem1Saving(std::span<const DualSetBlock> blocks);    // Equation 9.
Product Theorem2Lower(std::span<const DualSetBlock> blocks);     // Equation 14, in bits the lower
Product Theorem2Upper(std::span<const DualSetBlock> blocks);     // and the upper bound.

struct ZhuSummary {
  uint64_t blocks = 0;
  uint64_t blocks_within_bounds = 0;
  Length length;  // By equation 5.
  Length saving;
  Length lower;
  Length upper;
};

ZhuSummary SummariseZhu(const Plan& plan, std::span<const Symbol> symbols);

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_THEOREMS_ZHU_H_
