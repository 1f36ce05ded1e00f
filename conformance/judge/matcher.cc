#include "conformance/judge/matcher.h"

#include <fmt/core.h>

#include <algorithm>

#include "conformance/coverage/entries.h"
#include "conformance/coverage/tour.h"
#include "conformance/judge/claim.h"
#include "reference/standards/steerer.h"
#include "spec/catalog.h"

namespace acref::conformance {
namespace {

constexpr uint64_t kLeastMessages = 40;
constexpr uint64_t kEndedMessages = 64;
constexpr uint64_t kLongestMessage = 500;  // The reference is slow, and short ones tell as much.

// Each engine in its examples, and with every width of register.
std::vector<std::string> Candidates(const Hello& hello) {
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
  if (!hello.Takes(StepKind::kFrequencies)) names.clear();
  // With its parameters written out, `mq` is the engine of slices.
  for (std::string& name : names) name = name == "mq" ? MakeEngine(name).ToString() : name;
  for (const StandardInfo& standard : Standards())
    names.insert(names.end(), standard.examples.begin(), standard.examples.end());
  return names;
}

// Returns the first ending that the coder's decoder misreads, or null.
const Ending* Misread(Bench& bench, const Claim& claim, const WideMessage& message) {
  for (const Ending& ending : claim.endings()) {
    if (ending.required &&
        bench.Ask(message.steps, claim.Write(message, ending.name).value_or(Bytes()),
                  message.symbols.size()) != message.symbols)
      return &ending;
  }
  return nullptr;
}

}  // namespace

Matcher::Matcher(const Hello& hello) {
  if (!Claim::Of(hello).name().empty() || hello.own_model) return;
  for (const std::string& engine : Candidates(hello)) {
    Hello claimed = hello;
    claimed.engine = engine;
    claimed.states = false;
    try {
      claimed = Resolved(std::move(claimed));
      if (std::ranges::count(candidates_, claimed.engine, &Hello::engine) == 0)
        candidates_.push_back(std::move(claimed));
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
    const Claim& claim = Claim::Of(claimed);
    const std::optional<Bytes> expected = claim.Write(message, {});
    compared = compared || expected;
    return expected && expected != stream && !claim.Objection(message, stream).empty();
  });
  compared_ += compared ? 1 : 0;
}

bool Matcher::HasOneLeft() const { return candidates_.size() == 1 && compared_ >= kLeastMessages; }

bool Matcher::NeedsConfirming() const {
  return HasOneLeft() && !confirmed_ && Claim::Of(candidates_[0]).standard() != nullptr;
}

void Matcher::PutToTheTest(const Turn& turn) {
  const Hello claimed = candidates_[0];
  const Claim& claim = Claim::Of(claimed);
  const auto nearly = [&](const std::string& but) {
    turn.bench.Note(fmt::format(
        R"(The coder is nearly {0}, but {1}. If it is meant to be, add "engine": "{0}" to its hello.)",
        claimed.engine, but));
  };
  Tour tour(claimed, turn.random);
  while (const std::optional<WideMessage> message = tour.Next()) {
    if (turn.bench.SecondsLeft(1) < 0) return;
    if (message->symbols.size() < claimed.min_symbols) continue;
    if (!claim.Objection(*message, turn.bench.Try(*message)).empty())
      return nearly("some of its streams are not that engine's");
    tour.Count(*message);
  }
  for (uint64_t i = 0; i < kEndedMessages; ++i) {
    reference::Steerer steerer(*claim.standard(), DrawEntries(claimed, turn.random, 8), i);
    steerer.Wander(claimed.min_symbols + 1 + i);
    if (const Ending* ending = Misread(turn.bench, claim, {steerer.steps(), steerer.symbols()}))
      return nearly(fmt::format("it misreads streams with the ending `{}`", ending->name));
  }
  confirmed_ = tour.Result().missing.empty();
}

std::string Matcher::Match() const {
  return HasOneLeft() && !NeedsConfirming() ? candidates_[0].engine : "";
}

}  // namespace acref::conformance
