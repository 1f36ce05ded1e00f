// Internal. The first step of `escape` and `dual-set`: a table of counts with ESC on top.
#ifndef ACREF_FAST_MODELS_ESCAPING_H_
#define ACREF_FAST_MODELS_ESCAPING_H_

#include <optional>

#include "fast/models/count_tree.h"

namespace acref::fast {

// Codes the symbol if it has a count, and otherwise ESC. Returns true for the symbol.
template <class Engine>
ACREF_INLINE bool EncodeOrEscape(Engine& engine, CountForest::View counts, uint64_t esc,
                                 uint32_t symbol) {
  const Slice slice = counts.forest.SliceOf(counts.root, symbol);
  const bool known = slice.frequency != 0;
  engine.Encode(
      {known ? slice.start : slice.total, known ? slice.frequency : esc, slice.total + esc});
  return known;
}

// The symbol, or nothing after ESC.
template <class Engine>
ACREF_INLINE std::optional<uint32_t> DecodeOrEscape(Engine& engine, CountForest::View counts,
                                                    uint64_t esc) {
  const uint64_t known = counts.total();
  const uint64_t target = engine.Target(known + esc);
  if (target >= known) {
    engine.Consume({known, esc, known + esc});
    return std::nullopt;
  }
  const Found found = counts.Find(target);
  engine.Consume({found.slice.start, found.slice.frequency, known + esc});
  return found.entry;
}

}  // namespace acref::fast

#endif  // ACREF_FAST_MODELS_ESCAPING_H_
