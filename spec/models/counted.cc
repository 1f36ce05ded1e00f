// The parameters of the two models that code with given counts.
#include "spec/fail.h"
#include "spec/models/models.h"

namespace acref {
namespace {

// WithCounts checks these totals, which never grow.
uint64_t NoGrowth(const Plan& /*plan*/, uint64_t /*count*/) { return 0; }

void ResolveStatic(Plan& plan) {
  const uint64_t most = MaxTotal(plan.engine);
  const bool fixed = FindEngine(plan.engine.name()).takes == EngineInfo::Takes::kOneTable;
  if (!plan.model.Has("total")) plan.model.Set("total", fixed ? most : 0);
  const uint64_t total = plan.model.Number("total");
  if (fixed ? total != most : total > most) {
    Fail("static: total={} does not suit {}, which takes {}{}", total, plan.engine.ToString(),
         fixed ? "exactly " : "1..", most);
  }
}

}  // namespace

ModelInfo StaticInfo() {
  return {
      .name = "static",
      .summary = "one fixed table: the message's own counts, or given frequencies",
      .parameters =
          {Parameter::List("freq",
                           "the frequency of each symbol; default: the message's own counts"),
           Parameter::Number(
               "total", "", 0, kMaxTotal,
               "scale the table to this total; default: 0, unscaled, unless the engine needs one")},
      .examples = {"static", "static:total=1024"},
      .resolve = ResolveStatic,
      .largest_total = NoGrowth,
      .uses_counts = true,
  };
}

ModelInfo LastOccurrenceInfo() {
  return {
      .name = "last-occurrence",
      .summary =
          "Masmoudi: static counts, each leaving the table after its symbol's last occurrence",
      .parameters = {Parameter::List("freq",
                                     "the count of each symbol; default: the message's own")},
      .examples = {"last-occurrence"},
      .resolve = [](Plan&) {},
      .largest_total = NoGrowth,
      .uses_counts = true,
  };
}

}  // namespace acref
