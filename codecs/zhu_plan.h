// Internal. What the three codecs of Zhu, Yang and Tewfik's experiments share: their models, and
// how they walk a decoded stream.
#ifndef ACREF_CODECS_ZHU_PLAN_H_
#define ACREF_CODECS_ZHU_PLAN_H_

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "codecs/frame/recipe.h"
#include "spec/fail.h"

namespace acref::codecs {

// Recipe::PlanFor, but a model that is given no `limit` gets the paper's kind (LOSSY-2): small, so
// that symbols do leave the primary set, yet well above the alphabet.
Plan ZhuPlan(const Recipe& recipe, uint32_t alphabet);

// Decoded symbols, which must be used up exactly.
class SymbolQueue {
 public:
  explicit SymbolQueue(std::vector<Symbol> symbols) : symbols_(std::move(symbols)) {}

  int Take() {
    if (next_ == symbols_.size()) Fail<InvalidStream>("a stream has too few symbols");
    return symbols_[next_++];
  }

  void ExpectEnd() const {
    if (next_ != symbols_.size()) Fail<InvalidStream>("a stream has too many symbols");
  }

 private:
  std::vector<Symbol> symbols_;
  size_t next_ = 0;
};

}  // namespace acref::codecs

#endif  // ACREF_CODECS_ZHU_PLAN_H_
