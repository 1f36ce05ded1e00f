#include "starter/hello.h"

#include <algorithm>

#include "conformance/judge/claim.h"
#include "conformance/subject/hello_keys.h"
#include "spec/fail.h"
#include "spec/names.h"

namespace acref::starter {
namespace {

using conformance::Directions;
using conformance::Hello;
using conformance::PastEnd;

// The limits of the range coder in each folder of examples/adapters.
constexpr uint64_t kExampleTotal = 1 << 16;
constexpr uint32_t kExampleAlphabet = 256;

std::vector<StepKind> StepsNamed(const std::vector<std::string>& lists) {
  std::vector<std::string> names;
  for (int kind = 0; kind <= static_cast<int>(StepKind::kProbabilities); ++kind)
    names.emplace_back(NameOf(static_cast<StepKind>(kind)));
  std::vector<StepKind> steps;
  for (const std::string& list : lists) {
    for (size_t start = 0, end = 0; start <= list.size(); start = end + 1) {
      end = std::min(list.find(',', start), list.size());
      const std::string name = list.substr(start, end - start);
      const std::optional<StepKind> kind = StepKindNamed(name);
      if (!kind) FailUnknown("form of step", name, names);
      steps.push_back(*kind);
    }
  }
  return steps;
}

std::string Quoted(std::string_view word) { return fmt::format("\"{}\"", word); }

std::string ListOf(const std::vector<StepKind>& steps) {
  std::string list;
  for (const StepKind kind : steps) list += (list.empty() ? "" : ", ") + Quoted(NameOf(kind));
  return list;
}

}  // namespace

Hello EngineHello(const std::string& engine, const std::vector<StepKind>& steps) {
  Hello hello = {.max_total = kMaxTotal,
                 .max_alphabet = kMaxAlphabet,
                 .zero_frequencies = true,
                 .engine = engine,
                 .steps = steps.empty() ? std::vector{StepKind::kAdaptive} : steps,
                 .max_bits = kMaxPlainBits,
                 .states = true};
  const conformance::Claim& claim = conformance::Claim::Of(hello);
  hello.steps = claim.standard() != nullptr ? StandardSetting(engine).limits().kinds
                                            : std::vector{StepKind::kFrequencies};
  // Both name the same three things, in the same order.
  hello.past_end = static_cast<PastEnd>(claim.endings()[0].follows);
  hello.name = "acref's own " + claim.name();
  return Resolved(hello);
}

Hello PlaceholderHello(const Wishes& wishes) {
  const std::vector<StepKind> steps = StepsNamed(wishes.steps);
  if (wishes.engine.empty()) {
    if (!wishes.only.empty())
      Fail("with --only {}, an engine must supply the other half; add --engine", wishes.only);
    Hello hello = {.name = "placeholder: an example range coder, not yet yours",
                   .max_total = kExampleTotal,
                   .max_alphabet = kExampleAlphabet,
                   .zero_frequencies = true,
                   .past_end = PastEnd::kAny};
    if (!steps.empty()) hello.steps = steps;
    // Most coders that adapt for themselves are binary.
    if (!hello.Takes(StepKind::kFrequencies) && !hello.Takes(StepKind::kProbabilities))
      hello.max_alphabet = 2;
    // The protocol has no message of terminating bins alone.
    if (std::ranges::count(hello.steps, StepKind::kTerminate) == std::ssize(hello.steps))
      hello.steps.push_back(StepKind::kAdaptive);
    return Resolved(hello);
  }
  Hello hello = EngineHello(wishes.engine, steps);
  for (const StepKind kind : steps) {
    if (!hello.Takes(kind))
      Fail("the engine {} takes no {} steps; give --steps some of {}, or drop it", hello.engine,
           NameOf(kind), ListOf(hello.steps));
  }
  if (!steps.empty()) hello.steps = steps;
  if (!wishes.only.empty())
    hello.directions = wishes.only == "encode" ? Directions::kEncode : Directions::kDecode;
  hello.max_alphabet = std::min(hello.max_alphabet, kExampleAlphabet);
  hello.name = fmt::format("placeholder: {}, not yet your coder", hello.name);
  return Resolved(hello);
}

std::vector<std::string> Members(const Hello& hello) {
  std::vector<std::string> members;
  const auto add = [&](bool matters, std::string_view key, const auto& value) {
    if (matters) members.push_back(fmt::format("\"{}\": {}", key, value));
  };
  const bool tables = hello.Takes(StepKind::kFrequencies);
  const bool contexts = hello.Takes(StepKind::kAdaptive);
  const bool floats = hello.Takes(StepKind::kProbabilities);
  add(true, "name", Quoted(hello.name));
  add(!hello.engine.empty(), "engine", Quoted(hello.engine));
  add(hello.directions == Directions::kEncode, "directions", R"(["encode"])");
  add(hello.directions == Directions::kDecode, "directions", R"(["decode"])");
  add(true, "steps", "[" + ListOf(hello.steps) + "]");
  add(tables || contexts || floats, "max_alphabet", hello.max_alphabet);
  add(tables, "max_total", hello.max_total);
  add(tables, "zero_frequencies", hello.zero_frequencies);
  add(hello.states, "states", true);
  add(hello.Takes(StepKind::kBits), "max_bits", hello.max_bits);
  add(floats, "float_bits", hello.float_bits);
  add(true, "past_end", Quoted(NameOf(hello.past_end)));
  return members;
}

}  // namespace acref::starter
