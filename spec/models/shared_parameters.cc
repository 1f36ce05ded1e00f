#include <algorithm>
#include <bit>

#include "spec/fail.h"
#include "spec/models/models.h"

namespace acref {

Parameter LimitParameter() {
  return Parameter::Number("limit", "", 0, kMaxTotal,
                           "halve the counts when their total reaches this; 0: never; the default "
                           "suits the alphabet and the engine");
}

Parameter OrderParameter() {
  return Parameter::Number("order", "0", 0, 64,
                           "keep a table for each context of this many symbols");
}

Parameter EndParameter() {
  return Parameter::Number("end", "0", 0, 1, "1: close the message with an end symbol");
}

uint32_t Entries(const Plan& plan) { return plan.alphabet + (HasEndSymbol(plan) ? 1 : 0); }

int NameBits(uint32_t entries) { return static_cast<int>(std::bit_width(entries - 1)); }

void CheckOrder(const Plan& plan) {
  const uint64_t most = 64 / std::max(1, NameBits(plan.alphabet));
  if (plan.model.Number("order") <= most) return;
  Fail("{}: order={} is outside 0..{}, the range for an alphabet of {}", plan.model.name(),
       plan.model.Number("order"), most, plan.alphabet);
}

void CheckContexts(const Plan& plan, uint64_t given, uint64_t count) {
  if (!plan.model.Has("order")) Fail("the model {} takes no contexts", plan.model.name());
  if (HasEndSymbol(plan)) Fail("the end symbol would have no context; pass end=0");
  if (given != count) Fail("{} contexts were given for {} symbols", given, count);
}

void RequireTotal(const Plan& plan, uint64_t needed) {
  if (needed <= MaxCountTotal(plan)) return;
  Fail(
      "{} on an alphabet of {} needs totals up to {}, too large for {}, which takes 1..{}; pass a "
      "wider engine or a smaller alphabet",
      plan.model.name(), plan.alphabet, needed, plan.engine.ToString(), MaxCountTotal(plan));
}

void ResolveLimit(Plan& plan, uint64_t least, uint64_t preferred) {
  RequireTotal(plan, least);
  const uint64_t most = MaxCountTotal(plan);
  if (!plan.model.Has("limit")) plan.model.Set("limit", std::clamp(preferred, least, most));
  const uint64_t limit = plan.model.Number("limit");
  if (limit == 0 || (limit >= least && limit <= most)) return;
  Fail("{}: limit={} is too {} for {}; with an alphabet of {} and {}, use {}..{}, or 0 for never",
       plan.model.name(), limit, limit < least ? "small" : "large",
       limit < least ? "the alphabet" : "the engine's registers", plan.alphabet,
       plan.engine.ToString(), least, most);
}

uint64_t LargestTotal(const Plan& plan, uint64_t start, uint64_t count) {
  const uint64_t limit = plan.model.Number("limit");
  const uint64_t steps = std::min(count, 2 * kMaxTotal) + (HasEndSymbol(plan) ? 1 : 0);
  const uint64_t grown = start + std::max<uint64_t>(steps, 1) - 1;
  return limit == 0 ? grown : std::min(grown, limit - 1);
}

}  // namespace acref
