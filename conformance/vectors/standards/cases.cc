#include "conformance/vectors/standards/cases.h"

#include <algorithm>
#include <set>
#include <utility>

#include "conformance/vectors/verify.h"
#include "spec/fail.h"

namespace acref::conformance {

Table DrawTable(Walk& walk, uint32_t alphabet, uint64_t total, uint64_t least) {
  Table cuts = {0, total - alphabet * least};
  while (cuts.size() <= alphabet) cuts.push_back(walk.Below(cuts[1] + 1));
  std::ranges::sort(cuts);
  Table table(alphabet);
  for (uint32_t s = 0; s < alphabet; ++s) table[s] = least + cuts[s + 1] - cuts[s];
  return table;
}

// `mq` is the name of an engine for slices too, whose cases have it as their id.
StandardCases::StandardCases(const std::string& example, std::vector<Vector>& into)
    : subject_(example == "mq" ? "mq-adaptive" : example),
      standard_(example),
      used_(standard_.items().size()),
      into_(into) {}

Steps StandardCases::Usual(std::optional<StepKind> only) const {
  const auto wanted = [&](StepKind kind) {
    return limits().Takes(kind) && only.value_or(kind) == kind;
  };
  Walk dice = Start("tables", {});
  Steps steps;
  for (const uint32_t size : {2, 3, 4, 8}) {
    const uint32_t alphabet = std::min(size, limits().max_alphabet);
    if (wanted(StepKind::kAdaptive)) steps.Add(StepForm::Adaptive(alphabet));
    if (!wanted(StepKind::kFrequencies)) continue;
    const uint64_t usual = limits().power_of_two_totals ? 16 << size : 100 * size + 1;
    const uint64_t total = std::clamp(usual, limits().min_total, limits().max_total);
    steps.Add(DrawTable(dice, alphabet, total, limits().min_frequency));
  }
  // Hold needs a step that does not cut the interval at its point, and four contexts can all agree.
  while (limits().kinds == std::vector{StepKind::kAdaptive} && steps.tables.size() < 10) {
    steps.Add(StepForm::Adaptive(2));
  }
  if (wanted(StepKind::kBits)) {
    for (const uint32_t bits : {1, 3}) steps.Add(StepForm::Bits(bits));
  }
  if (wanted(StepKind::kTerminate)) steps.Add(StepForm::Terminate());
  return steps;
}

Steps StandardCases::EveryState() const {
  Steps steps;
  if (!limits().Takes(StepKind::kAdaptive) || limits().max_alphabet > 2) return steps;
  std::vector<StepForm> forms = {StepForm::Adaptive(2)};
  for (const StateField& field : standard_.info().state(2)) {
    for (const StepForm& shorter : std::exchange(forms, {})) {
      for (uint32_t value = field.min; value <= field.max; ++value) {
        forms.emplace_back(shorter).state.push_back(value);
      }
    }
  }
  for (const StepForm& form : forms) {
    if (standard_.engine().Objection({}, form).empty()) steps.Add(form);
  }
  return steps;
}

Walk StandardCases::Start(const std::string& name, Steps entries) const {
  return {standard_, std::move(entries), subject_ + "/" + name};
}

Vector StandardCases::Add(const std::string& name, std::string comment, Flags flags,
                          Vector message) {
  const Steps& steps = message.steps;
  message.bytes = standard_.Encode(steps, message.wide_symbols);
  reference::StepEncoder encoder(standard_, steps);
  reference::StepDecoder decoder(standard_, steps, message.bytes);
  std::set<std::string> rules = {"STD-1", "STD-4"};
  for (size_t i = 0; i < message.wide_symbols.size(); ++i) {
    encoder.Encode(steps.IndexAt(i), decoder.Decode(steps.IndexAt(i)));
    for (const std::string_view rule : encoder.last().rules) rules.emplace(rule);
    for (const std::string_view rule : decoder.last().rules) rules.emplace(rule);
    for (const uint32_t item : encoder.last().items) used_[item] = true;
  }
  message.rules.assign(rules.begin(), rules.end());
  for (const Ending& ending : std::span(standard_.info().endings).subspan(1)) {
    message.endings.push_back({ending.name, encoder.Finish(ending.name), !ending.required});
  }
  return Keep(name, std::move(comment), std::move(flags), std::move(message));
}

void StandardCases::AddStream(const std::string& name, std::string comment, Flags flags,
                              Vector message, Bytes bytes) {
  message.count = message.wide_symbols.size();
  message.bytes = std::move(bytes);
  message.rules.emplace_back("STD-5");
  message.endings.clear();
  try {
    message.wide_symbols = standard_.Decode(message.steps, message.bytes, message.count);
    message.result = Vector::Result::kDecodeOnly;
  } catch (const InvalidStream&) {
    message.wide_symbols.clear();
    message.result = Vector::Result::kInvalidStream;
    flags = {"invalid-stream"};
  }
  Keep(name, std::move(comment), std::move(flags), std::move(message));
}

void StandardCases::AddRefused(const std::string& name, std::string comment, Vector message) {
  message.result = Vector::Result::kInvalidMessage;
  message.rules = {"STD-2"};
  Keep(name, std::move(comment), {}, std::move(message));
}

Vector StandardCases::Keep(const std::string& name, std::string comment, Flags flags,
                           Vector vector) {
  vector.id = subject_ + "/" + name;
  vector.comment = std::move(comment);
  vector.flags = std::move(flags);
  vector.standard = true;
  vector.engine = standard_.engine().setting().ToString();
  if (vector.HasSymbols()) vector.count = vector.wide_symbols.size();
  if (const auto problem = ProblemWith(vector, ReferenceImplementation())) {
    Fail("the reference fails its own vector {}: {}", vector.id, *problem);
  }
  return into_.emplace_back(std::move(vector));
}

}  // namespace acref::conformance
