#include "conformance/judge/matcher.h"

#include <algorithm>

#include "conformance/judge/claim.h"
#include "spec/catalog.h"

namespace acref::conformance {
namespace {

constexpr uint64_t kLeastMessages = 40;
constexpr uint64_t kLongestMessage = 500;  // The reference is slow, and short ones tell as much.

// Each engine in its examples, and with every width of register.
std::vector<std::string> Candidates() {
  std::vector<std::string> names;
  for (const EngineInfo& engine : Engines()) {
    const auto bits = std::ranges::find(engine.parameters, "bits", &Parameter::name);
    if (bits == engine.parameters.end()) {
      names.insert(names.end(), engine.examples.begin(), engine.examples.end());
      continue;
    }
    for (uint64_t width = bits->min; width <= bits->max; ++width)
      names.push_back(engine.name + ":bits=" + std::to_string(width));
  }
  return names;
}

}  // namespace

Matcher::Matcher(const Hello& hello) {
  if (!ClaimOf(hello).empty()) return;
  for (const std::string& engine : Candidates()) {
    Hello claimed = hello;
    claimed.engine = engine;
    try {
      candidates_.push_back(Resolved(std::move(claimed)));
    } catch (const Error&) {
      continue;  // It cannot take what the coder does.
    }
  }
}

void Matcher::Observe(const WideMessage& message, const Bytes& stream) {
  if (candidates_.empty() || message.steps.tables.empty() ||
      message.symbols.size() > kLongestMessage)
    return;
  bool compared = false;
  std::erase_if(candidates_, [&](const Hello& claimed) {
    if (!Supports(claimed, message.steps)) return true;
    const std::optional<Bytes> expected = ClaimedBytes(claimed, message);
    compared = compared || expected;
    return expected && expected != stream;
  });
  compared_ += compared ? 1 : 0;
}

std::string Matcher::Match() const {
  return candidates_.size() == 1 && compared_ >= kLeastMessages ? candidates_[0].engine : "";
}

}  // namespace acref::conformance
