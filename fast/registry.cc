// Connects each model of spec/catalog.h to its fast implementation.
#include <array>
#include <string_view>

#include "fast/models/adaptive_range.h"
#include "fast/models/models.h"
#include "spec/names.h"

namespace acref::fast {
namespace {

struct NamedModel {
  std::string_view name;
  ModelCoders (*coders)();
};

constexpr std::array kModels = {
    NamedModel{"static", StaticCoders},
    NamedModel{"adaptive", AdaptiveCoders},
    NamedModel{"escape", EscapeCoders},
    NamedModel{"dual-set", DualSetCoders},
    NamedModel{"last-occurrence", LastOccurrenceCoders},
    NamedModel{"improved", ImprovedCoders},
};

}  // namespace

ModelCoders CodersFor(const Plan& plan, bool callers_contexts) {
  if (!callers_contexts && FitsAdaptiveRange(plan)) return AdaptiveRangeCoders(plan);
  if (!callers_contexts && FitsSmallAdaptive(plan)) return SmallAdaptiveCoders();
  if (plan.engine.name() == "interleaved") return InterleavedCoders();
  if (plan.model.name() == "periodic") {
    return PeriodicCoders(callers_contexts || plan.model.Number("order") > 0);
  }
  return FindNamed(kModels, "model", plan.model.name()).coders();
}

}  // namespace acref::fast
