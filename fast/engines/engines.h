// Internal. Connects each engine of spec/catalog.h that codes slice by slice to its type.
#ifndef ACREF_FAST_ENGINES_ENGINES_H_
#define ACREF_FAST_ENGINES_ENGINES_H_

#include "fast/engines/chevion.h"
#include "fast/engines/mq.h"
#include "fast/engines/range.h"
#include "fast/engines/rissanen_mohiuddin.h"
#include "fast/engines/skew.h"
#include "fast/engines/wnc.h"

namespace acref::fast {

// Returns visit(Engine{}). With kWithBinary false, the binary engines are not compiled in.
template <bool kWithBinary = true, class Visit>
auto WithEngine(const Setting& engine, Visit visit) {
  const std::string& name = engine.name();
  if (name == "range") return visit(Range{});
  if (name == "wnc") return visit(Wnc{});
  if (name == "chevion") return visit(Chevion{});
  if (name == "rissanen-mohiuddin") return visit(RissanenMohiuddin{});
  if constexpr (kWithBinary) {
    if (name == "skew") return visit(Skew{});
    if (name == "mq") return visit(Mq{});
  }
  if (name == "exact") Fail("the engine exact is in the reference only; pass --impl reference");
  Fail("the engine {} cannot code these tables one at a time; pass another, such as range", name);
}

}  // namespace acref::fast

#endif  // ACREF_FAST_ENGINES_ENGINES_H_
