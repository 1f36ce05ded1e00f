// The parameters of `escape` and `dual-set` (spec/models/escape.md, spec/models/dual-set.md).
#include <algorithm>
#include <numeric>

#include "spec/fail.h"
#include "spec/models/models.h"

namespace acref {
namespace {

Parameter EscapeCountParameter() {
  return Parameter::Number("esc", "1", 1, 65536, "the count of ESC");
}

uint64_t PreferredLimit(const Plan& plan) {
  return std::max<uint64_t>(8192, uint64_t{16} * plan.alphabet);
}

void ResolveEscape(Plan& plan) {
  CheckOrder(plan);
  RequireTotal(plan, uint64_t{1} << NameBits(Entries(plan)));
  ResolveLimit(plan, plan.alphabet + plan.model.Number("esc") + 1, PreferredLimit(plan));
}

// The total of the primary set before the first symbol, ESC included.
uint64_t StartingTotal(const Plan& plan) {
  const uint64_t escape = plan.model.Number("esc");
  if (!plan.model.Has("trained"))
    return escape + (plan.model.Text("start") == "full" ? plan.alphabet : 0);
  const Table trained = plan.model.List("trained");
  return std::accumulate(trained.begin(), trained.end(), escape);
}

void ResolveDualSet(Plan& plan) {
  CheckOrder(plan);
  if (plan.model.Has("trained")) {
    if (plan.model.Text("start") == "full") Fail("dual-set: pass start=full or trained, not both");
    if (plan.model.List("trained").size() > plan.alphabet) {
      Fail("dual-set: trained has {} counts, more than the alphabet of {}",
           plan.model.List("trained").size(), plan.alphabet);
    }
  }
  RequireTotal(plan, Entries(plan));
  ResolveLimit(plan, StartingTotal(plan) + 1,
               std::max(PreferredLimit(plan), 2 * StartingTotal(plan)));
  if (plan.model.Number("limit") == 0 && plan.model.Number("per-symbol") != 0) {
    Fail("dual-set: per-symbol needs a limit to stay under, not limit=0");
  }
}

}  // namespace

ModelInfo EscapeInfo() {
  return {
      .name = "escape",
      .summary = "Zhu's ZFEAC: a new symbol costs an escape and plain bits",
      .parameters = {LimitParameter(), EscapeCountParameter(), OrderParameter(), EndParameter()},
      .examples = {"escape", "escape:limit=300,esc=4,end=1", "escape:order=2,limit=0"},
      .resolve = ResolveEscape,
      .largest_total =
          [](const Plan& plan, uint64_t count) {
            return LargestTotal(plan, plan.model.Number("esc"), count);
          },
      .escapes = true,
  };
}

ModelInfo DualSetInfo() {
  return {
      .name = "dual-set",
      .summary = "Zhu's DSAC: symbols move between a primary and a secondary set",
      .parameters =
          {
              LimitParameter(),
              Parameter::Choice("start", {"empty", "full"},
                                "the primary set at first: state B or state A"),
              Parameter::List("trained",
                              "starting counts; a symbol with 0 starts in the secondary set"),
              EscapeCountParameter(),
              Parameter::Number("threshold", "1", 1, 65536,
                                "after halving, evict symbols with at most this count"),
              Parameter::Number("age", "0", 0, kMaxTotal,
                                "evict a symbol unseen for this many symbols; 0: never"),
              Parameter::Number(
                  "per-symbol", "0", 0, kMaxTotal,
                  "halve sooner, at this much for each member of the primary set; 0: off"),
              OrderParameter(),
              EndParameter(),
          },
      .examples = {"dual-set", "dual-set:start=full,limit=300,end=1",
                   "dual-set:limit=40,esc=3,threshold=2", "dual-set:age=20,per-symbol=6,start=full",
                   "dual-set:trained=5/0,age=7,order=1,limit=0"},
      .resolve = ResolveDualSet,
      .largest_total =
          [](const Plan& plan, uint64_t count) {
            return LargestTotal(plan, StartingTotal(plan), count);
          },
      .escapes = true,
  };
}

}  // namespace acref
