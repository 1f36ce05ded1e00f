// The parameters of `improved` (spec/models/improved.md).
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <string>
#include <vector>

#include "spec/fail.h"
#include "spec/models/models.h"

namespace acref {
namespace {

constexpr uint64_t kOne = 1'000'000;  // In millionths.
// A table may hold twice this before it is scaled down, which still fits 32 bits.
constexpr uint64_t kMaxLimit = uint64_t{1} << 30;
constexpr uint64_t kMaxFraction = 16;

std::string Decimal(uint64_t millionths) {
  std::string text = fmt::format("{}.{:06}", millionths / kOne, millionths % kOne);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text;
}

uint64_t RoundedUp(const Setting& model, const std::string& key) {
  return model.Has(key) ? (model.Millionths(key) + kOne - 1) / kOne : 0;
}

// Gives `key` its default if `choice` is one of `forms`, and otherwise refuses it.
void BelongsTo(Setting& model, const std::string& key, const std::string& choice,
               const std::vector<std::string>& forms, uint64_t fallback) {
  const bool used = std::ranges::count(forms, model.Text(choice)) > 0;
  if (used && !model.Has(key)) model.Set(key, Decimal(fallback));
  if (used || !model.Has(key)) return;
  Fail("improved: {} has no effect with {}={}; drop it, or pass {}={}", key, choice,
       model.Text(choice), choice, fmt::format("{}", fmt::join(forms, " or ")));
}

void RequireAtMost(const Setting& model, const std::string& key, const std::string& bound) {
  if (!model.Has(key) || model.Millionths(key) <= model.Millionths(bound)) return;
  Fail("improved: {}={} is above {}={}; use at most {}", key, model.Text(key), bound,
       model.Text(bound), model.Text(bound));
}

// IMPROVED-2: the limit leaves room for the smallest counts, and the local table fits the engine.
void ResolveScale(Plan& plan) {
  Setting& model = plan.model;
  const uint64_t local = model.Millionths("local");
  const uint64_t room = std::min(kMaxLimit, MaxCountTotal(plan) * kOne / local);
  const uint64_t fraction = model.Has("fraction") ? model.Number("fraction") : 0;
  const uint64_t least = plan.alphabet * RoundedUp(model, "least") + 1;
  const uint64_t most = room >> fraction;
  if (least > most) {
    if (least <= room) {
      Fail("improved: fraction={} is too large for an alphabet of {} and {}; use 0..{}", fraction,
           plan.alphabet, plan.engine.ToString(), std::bit_width(room / least) - 1);
    }
    RequireTotal(plan, (least * local + kOne - 1) / kOne);
    Fail("improved: least={} is too large for an alphabet of {}; use at most {}",
         model.Text("least"), plan.alphabet, (room - 1) / plan.alphabet);
  }
  if (!model.Has("limit")) {
    const uint64_t preferred =
        std::max({4096 * std::clamp<uint64_t>(least - 1, 16, 4096), 2 * least,
                  16 * RoundedUp(model, "step"), 16 * RoundedUp(model, "peak")});
    model.Set("limit", std::min(preferred, most));
  }
  const uint64_t limit = model.Number("limit");
  if (limit < least || limit > most) {
    Fail("improved: limit={} is too {} for {}; with an alphabet of {} and {}, use {}..{}", limit,
         limit < least ? "small" : "large",
         limit < least ? "the alphabet" : "the engine's registers", plan.alphabet,
         plan.engine.ToString(), least, most);
  }
  if (!model.Has("fraction")) {
    model.Set("fraction", std::min<uint64_t>(kMaxFraction, std::bit_width(room / limit) - 1));
  }
}

// A geometric step forgets at a rate of 1 in `window` symbols. The window grows with the alphabet,
// but stays short enough for the step to be worth a whole count between scale-downs.
uint64_t DefaultRatio(const Plan& plan) {
  const uint64_t spare =
      plan.model.Number("limit") - plan.alphabet * RoundedUp(plan.model, "least");
  const uint64_t window =
      std::clamp<uint64_t>(spare / 2, 1, std::max<uint64_t>(1024, uint64_t{16} * plan.alphabet));
  return kOne + (kOne + window - 1) / window;
}

void Resolve(Plan& plan) {
  Setting& model = plan.model;
  CheckOrder(plan);
  if (model.Number("centre") >= plan.alphabet) {
    Fail("improved: centre={} is outside the alphabet 0..{}", model.Number("centre"),
         plan.alphabet - 1);
  }
  if (!model.Has("least")) model.Set("least", model.Text("floor"));
  RequireAtMost(model, "least", "floor");
  ResolveScale(plan);

  const bool gaussian = model.Text("start") == "gaussian";
  const bool normalised = model.Text("kernel") == "normalised";
  const uint64_t peak = std::min<uint64_t>(64, model.Number("limit")) * kOne;
  BelongsTo(model, "peak", "start", {"gaussian", "exponential"}, peak);
  BelongsTo(model, "decay", "start", {"gaussian", "exponential"}, gaussian ? 20'000 : 200'000);
  BelongsTo(model, "mu", "kernel", {"rectangular", "triangular"}, 900'000);
  BelongsTo(model, "sigma", "kernel", {"exponential", "normalised"}, (normalised ? 7 : 2) * kOne);
  BelongsTo(model, "alpha", "kernel", {"exponential", "normalised"}, (normalised ? 2 : 1) * kOne);
  BelongsTo(model, "slope", "growth", {"linear"}, 1000);
  BelongsTo(model, "ratio", "growth", {"geometric"}, DefaultRatio(plan));
  for (const char* key : {"floor", "peak", "step", "slope"}) RequireAtMost(model, key, "limit");
}

uint64_t LargestLocalTotal(const Plan& plan, uint64_t /*count*/) {
  const uint64_t limit = plan.model.Number("limit") << plan.model.Number("fraction");
  return limit * plan.model.Millionths("local") / kOne;
}

std::vector<Parameter> Parameters() {
  constexpr uint64_t kLarge = 1'000'000 * kOne;
  return {
      Parameter::Choice("start", {"flat", "gaussian", "exponential"}, "the starting table"),
      Parameter::Decimal("peak", "", 1, kLarge, "the starting table's largest entry, a"),
      Parameter::Decimal("decay", "", 1, 1000 * kOne, "how fast the starting table falls, sigma"),
      Parameter::Decimal("floor", "1", 1, kLarge, "the starting table's smallest entry, epsilon"),
      Parameter::Number("centre", "0", 0, kMaxAlphabet - 1, "the symbol that stands for 0"),
      Parameter::Choice("kernel",
                        {"none", "rectangular", "triangular", "exponential", "normalised"},
                        "range adjusting: how a step is shared with nearby symbols"),
      Parameter::Decimal("mu", "", 1, kOne,
                         "a rectangular or triangular kernel spans mu v to v / mu"),
      Parameter::Decimal("sigma", "", 1, 1000 * kOne,
                         "how fast an exponential or normalised kernel falls"),
      Parameter::Decimal("alpha", "", 1, 16 * kOne, "the power of the distance in those kernels"),
      Parameter::Decimal("step", "1", 1, kLarge, "what the first symbol adds to its table"),
      Parameter::Choice("growth", {"geometric", "linear", "none"}, "how the step grows"),
      Parameter::Decimal("ratio", "", kOne, 2 * kOne,
                         "a geometric step's factor, c; the default suits the alphabet"),
      Parameter::Decimal("slope", "", 1, kLarge, "what a linear step gains each symbol, b"),
      Parameter::Number("limit", "", 0, kMaxTotal,
                        "halve a table and its step when the total passes this, T; the default "
                        "suits the alphabet and the engine"),
      Parameter::Decimal("least", "", 1, kLarge,
                         "halving takes no entry below this, delta; default: floor"),
      Parameter::Decimal("mutual", "0", 0, kOne,
                         "mutual learning: the weight for the contexts numbered one above and "
                         "below; 0: off"),
      Parameter::Number("reach", "1", 1, 16, "contexts d apart, up to this, learn by mutual^d"),
      Parameter::Decimal("local", "1", kOne, 64 * kOne,
                         "local table: the factor for the previous symbol, rho; 1: off"),
      Parameter::Number("fraction", "", 0, kMaxFraction,
                        "binary places of each entry; default: as many as fit the engine"),
      OrderParameter(),
  };
}

}  // namespace

ModelInfo ImprovedInfo() {
  constexpr const char* kAllFive =
      "improved:start=gaussian,peak=30,decay=0.1,centre=1,kernel=exponential,sigma=1.5,"
      "alpha=1.25,ratio=1.02,mutual=0.6,reach=2,local=1.05,order=1";
  return {
      .name = "improved",
      .summary = "Ding's five techniques: start, kernel, growth, mutual and local",
      .parameters = Parameters(),
      .examples =
          {
              "improved",
              kAllFive,
              "improved:start=exponential,kernel=normalised,step=80,floor=2,least=0.01,ratio=1.02",
              "improved:kernel=rectangular,mu=0.95,growth=linear,slope=0.25,limit=600,local=1.5",
              "improved:kernel=triangular,growth=none,step=9,limit=300,fraction=1,order=2",
          },
      .resolve = Resolve,
      .largest_total = LargestLocalTotal,
  };
}

}  // namespace acref
