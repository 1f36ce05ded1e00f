#include "codecs/ding/baselines.h"

#include <algorithm>

#include "spec/fail.h"

namespace acref::codecs {
namespace {

// Whether one stream can carry all the contexts. If not, each has a stream of its own.
bool SharesStream(const Plan& plan) {
  return plan.model.Has("order") && plan.model.Number("order") == 0 && !HasEndSymbol(plan) &&
         plan.engine.name() != "mq";
}

}  // namespace

std::vector<std::string> WithBaselines(std::vector<std::string> own) {
  own.insert(own.end(), {"static", "adaptive", "escape", "dual-set", "last-occurrence"});
  return own;
}

Plan BaselinePlan(const Recipe& recipe, uint32_t alphabet, uint64_t count) {
  if (recipe.model.name() == "adaptive" && !recipe.model.Has("limit")) {
    Recipe unlimited = recipe;
    unlimited.model.Set("limit", uint64_t{0});
    Plan plan = unlimited.PlanFor(alphabet);
    if (count <= MaxLength(plan)) return plan;
  }
  return recipe.PlanFor(alphabet);
}

void PutInContexts(const Recipe& recipe, const SymbolStream& stream, uint32_t contexts,
                   PayloadWriter& out) {
  const Plan plan = BaselinePlan(recipe, stream.alphabet, stream.symbols.size());
  if (SharesStream(plan)) return out.PutSymbols(stream, plan);
  std::vector<std::vector<Symbol>> parts(contexts);
  for (size_t i = 0; i < stream.symbols.size(); ++i) {
    parts[stream.contexts[i]].push_back(stream.symbols[i]);
  }
  for (uint32_t context = 0; context < contexts; ++context) {
    out.PutSymbols({fmt::format("{}-{}", stream.name, context), stream.alphabet, parts[context]},
                   plan);
  }
}

ContextReader::ContextReader(const Recipe& recipe, uint32_t alphabet, uint64_t count,
                             uint32_t contexts, PayloadReader& in) {
  const Plan plan = BaselinePlan(recipe, alphabet, count);
  if (SharesStream(plan)) {
    if (count == 0) in.GetSymbols(plan, 0, 0);
    if (count > 0) decoder_ = in.OpenSymbols(plan, count);
    return;
  }
  for (uint32_t context = 0; context < contexts; ++context) {
    unread_.push_back(in.GetSymbols(plan, context + 1 == contexts ? count : 0, count));
    std::ranges::reverse(unread_.back());
    count -= unread_.back().size();
  }
}

Symbol ContextReader::Next(Context context) {
  Symbol symbol = 0;
  if (decoder_) {
    decoder_->Decode(std::span(&symbol, 1), std::span(&context, 1));
    CheckNotPastEnd(*decoder_);
    return symbol;
  }
  std::vector<Symbol>& unread = unread_[context];
  if (unread.empty()) Fail<InvalidStream>("context {} has too few symbols", context);
  symbol = unread.back();
  unread.pop_back();
  return symbol;
}

}  // namespace acref::codecs
