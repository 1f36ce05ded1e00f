// The cases that need no steering: short messages, each form of step, and bytes and messages that
// no encoder makes or takes.
#include <fmt/core.h>

#include "conformance/vectors/standards/cases.h"

namespace acref::conformance {
namespace {

Vector Wandered(StandardCases& cases, const std::string& name, int count, Steps entries) {
  Walk walk = cases.Start(name, std::move(entries));
  walk.Wander(count);
  return walk.Message();
}

void AddShortOnes(StandardCases& cases) {
  cases.Add("empty", "no symbols", {"empty-message"}, Wandered(cases, "empty", 0, cases.Usual()));
  // The first form alone, so that a coder with only that form meets every length of ending.
  const Steps entries = cases.Usual(cases.limits().kinds[0]);
  for (int count = 1; count <= 16; ++count) {
    const std::string name = fmt::format("short-{}", count);
    cases.Add(name, "the ending is much of the stream", {"termination", "shortest-stream"},
              Wandered(cases, name, count, count <= 12 ? entries : cases.Usual()));
  }
}

void AddEachForm(StandardCases& cases) {
  for (const StepKind kind : cases.limits().kinds) {
    const std::string name = fmt::format("only-{}", NameOf(kind));
    cases.Add(name, "random symbols in one form of step", {},
              Wandered(cases, name, 200, cases.Usual(kind)));
  }
  if (cases.limits().kinds.size() > 1) {
    cases.Add("mixed", "random symbols in every form of step", {"changing-tables"},
              Wandered(cases, "mixed", 300, cases.Usual()));
  }
  if (!cases.limits().Takes(StepKind::kBits)) return;
  for (uint32_t widest = 8; widest <= cases.limits().max_bits; widest += 8) {
    const std::string name = fmt::format("bits-to-{}", widest);
    Walk walk = cases.Start(name, cases.Usual(cases.limits().kinds[0]));
    for (uint32_t bits = widest - 7; bits <= widest; ++bits) {
      const uint32_t entry = walk.Add(StepForm::Bits(bits));
      walk.Wander(1);
      walk.Take(entry, (uint64_t{1} << bits) - 1);
      walk.Take(entry, 0);
      walk.TakeAny(entry, 2);
    }
    cases.Add(name, "plain bits of each width: all ones, all zeros, and random", {"overflow"},
              walk.Message());
  }
}

// A context is taught one symbol for as long as it will learn, and then gets the others.
void AddLearning(StandardCases& cases) {
  if (!cases.limits().Takes(StepKind::kAdaptive)) return;
  const uint32_t alphabet = cases.limits().max_alphabet;
  for (const WideSymbol taught : {0U, alphabet - 1}) {
    const std::string name = fmt::format("learned-{}", taught);
    Walk walk = cases.Start(name);
    const uint32_t entry = walk.Add(StepForm::Adaptive(alphabet));
    for (int i = 0; i < 700; ++i) walk.Take(entry, taught);
    walk.Take(entry, alphabet - 1 - taught);
    walk.TakeAny(entry, 40);
    cases.Add(name, "a context with no `state` sees one symbol 700 times, and then others",
              {"renormalisation"}, walk.Message());
  }
}

void AddOtherBytes(StandardCases& cases) {
  Walk walk = cases.Start("followed");
  walk.Wander(30);
  for (const Ending& ending : cases.standard().info().endings) {
    if (ending.follows == Ending::Follows::kNothing || !ending.required) continue;
    for (const uint8_t byte : {0x00, 0xFF}) {
      if (byte != 0 && ending.follows == Ending::Follows::kZeros) continue;
      Bytes bytes = walk.encoder().Finish(ending.name);
      bytes.resize(bytes.size() + 9, byte);
      cases.AddStream(fmt::format("{}-then-{:02x}", ending.name, byte),
                      "a valid stream, and bytes that may follow it", {"past-end"}, walk.Message(),
                      bytes);
    }
  }
  const Vector message = Wandered(cases, "other-bytes", 60, cases.Usual());
  Bytes cut = cases.standard().Encode(message.steps, message.wide_symbols);
  cut.resize(cut.size() * 2 / 3);
  cases.AddStream("cut", "what is read past the end decides the last symbols", {}, message, cut);
  cases.AddStream("no-bytes", "an empty stream", {}, message, {});
  cases.AddStream("all-00", "bytes that are all 00", {}, message, Bytes(32, 0x00));
  cases.AddStream("all-ff", "bytes that are all ff", {}, message, Bytes(32, 0xFF));
}

void AddRefusals(StandardCases& cases) {
  Vector message = Wandered(cases, "refused", 1, cases.Usual(cases.limits().kinds[0]));
  message.wide_symbols[0] = message.steps.AlphabetOf(0);
  cases.AddRefused("symbol-outside", "the symbol is outside its entry's alphabet", message);
  message.wide_symbols[0] = 0;
  message.steps = {};
  message.steps.Add(StepForm::Adaptive(cases.limits().max_alphabet + 1));
  cases.AddRefused("other-context", "a context that the engine does not have", message);
  Vector unused = Wandered(cases, "unused-entry", 1, cases.Usual(cases.limits().kinds[0]));
  unused.steps.Add(message.steps.FormOf(0));
  cases.AddRefused("unused-entry", "no step uses the context that the engine does not have",
                   unused);
  if (!cases.limits().Takes(StepKind::kFrequencies)) return;
  message.steps = {{{cases.limits().max_total, cases.limits().max_total}}};
  cases.AddRefused("total-too-large", "twice the largest total", message);
  message.steps = {{{0, cases.limits().max_total}}};
  cases.AddRefused("zero-frequency", "the symbol has a frequency of 0", message);
}

}  // namespace

void AddPlainCases(StandardCases& cases) {
  AddShortOnes(cases);
  AddEachForm(cases);
  AddLearning(cases);
  AddOtherBytes(cases);
  AddRefusals(cases);
}

}  // namespace acref::conformance
