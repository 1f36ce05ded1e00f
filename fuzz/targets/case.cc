#include "fuzz/targets/case.h"

#include <fmt/core.h>

#include <algorithm>
#include <random>

#include "spec/catalog.h"
#include "spec/formats.h"

namespace acref::fuzz {
namespace {

using conformance::Vector;
using Takes = EngineInfo::Takes;

// The reference goes through a whole table at each step, so symbols times entries is the work.
constexpr uint64_t kMostWork = 1 << 21;
constexpr uint64_t kMostSymbols = 40000;
constexpr uint64_t kMostExactSymbols = 1500;
constexpr uint64_t kMostTables = 32;
constexpr uint64_t kMostEntries = 512;
constexpr uint64_t kLongestRun = 1 << 17;
constexpr int kBrevityShift = 4;  // Its place in the switches.
constexpr uint64_t kBriefest = 3;

Table ReadTable(Input& input, uint64_t most_entries) {
  Table table(1 + input.Below(most_entries));
  for (uint64_t& frequency : table) frequency = input.Below(kMaxTotal + 1);
  return table;
}

// Counted from either end of its range, so that both ends are near.
void Override(const Parameter& parameter, Input& input, Setting& setting) {
  if (parameter.kind == Parameter::Kind::kList)
    return setting.Set(parameter.name, ReadTable(input, 16));
  if (parameter.kind == Parameter::Kind::kChoice)
    return setting.Set(parameter.name, parameter.choices[input.Below(parameter.choices.size())]);
  const uint64_t number = input.Number();
  const uint64_t distance = number / 2 % (parameter.max - parameter.min + 1);
  const uint64_t value = number % 2 == 0 ? parameter.min + distance : parameter.max - distance;
  if (parameter.kind == Parameter::Kind::kNumber) return setting.Set(parameter.name, value);
  setting.Set(parameter.name, fmt::format("{}.{:06}", value / 1000000, value % 1000000));
}

// An example from the catalog, with up to three parameters changed.
template <class Info>
Setting ReadSetting(const std::vector<Info>& catalog, Input& input) {
  const uint64_t pick = input.Number();
  if (pick == kSettingAsText) return Setting::Parse(TextOf(input.Blob()));
  const Info& info = catalog[pick % catalog.size()];
  Setting setting = Setting::Parse(info.examples[input.Below(info.examples.size())]);
  for (uint64_t left = input.Below(4); left > 0 && !info.parameters.empty(); --left) {
    Override(info.parameters[input.Below(info.parameters.size())], input, setting);
  }
  return setting;
}

// A short pattern, repeated.
template <class T>
std::vector<T> ReadPattern(Input& input, uint64_t count, uint64_t limit) {
  const Data pattern = input.Blob();
  std::vector<T> values(pattern.empty() ? 0 : count);
  for (size_t i = 0; i < values.size(); ++i) values[i] = pattern[i % pattern.size()] % limit;
  return values;
}

Bytes ReadCode(Input& input, bool ones, uint64_t longest_run) {
  const Data prefix = input.Take(input.Below(16));
  const uint64_t run = input.Below(longest_run);
  const Data rest = input.Rest();
  Bytes code(prefix.size() + run + rest.size(), ones ? 0xFF : 0x00);  // Exact, for ASan.
  std::ranges::copy(prefix, code.begin());
  std::ranges::copy_backward(rest, code.end());
  return code;
}

// The code, or else the symbols, which repeat up to the count.
void ReadBody(Input& input, uint64_t alphabet, Case& into) {
  Vector& vector = into.vector;
  if (into.Has(kFromCode)) {
    vector.bytes = ReadCode(input, into.Has(kRunOfOnes), into.Scaled(kLongestRun));
    return;
  }
  std::vector<Symbol> pattern;
  do {
    pattern.push_back(input.Below(alphabet));
  } while (!input.empty());
  for (size_t i = 0; i < vector.count; ++i) vector.symbols.push_back(pattern[i % pattern.size()]);
}

uint64_t MostSymbols(const Setting& engine) {
  return engine.name() == "exact" ? kMostExactSymbols : kMostSymbols;
}

void ReadModelCase(Input& input, Case& into) {
  const Setting engine = ReadSetting(Engines(), input);
  Setting model = ReadSetting(Models(), input);
  const bool binary = FindEngine(engine.name()).takes == Takes::kDecisions;
  // Less than the other limits, so that even the briefest case may have every byte and more.
  const uint64_t largest = binary ? 2 : kMaxAlphabet >> (2 * into.brevity);
  Plan plan = MakePlan(model.ToString(), engine.ToString(), 1 + input.Below(largest));
  Vector& vector = into.vector;
  vector.count = input.Below(std::min({MostSymbols(engine), into.Scaled(kMostSymbols),
                                       into.Scaled(kMostWork) / plan.alphabet}) +
                             1);
  vector.contexts = ReadPattern<Context>(input, vector.count, 256);
  if (!plan.model.Has("order") || HasEndSymbol(plan)) vector.contexts.clear();
  if (NeedsCounts(plan) && into.Has(kFromCode))
    model.Set("freq", ReadTable(input, std::min<uint64_t>(plan.alphabet, kMostEntries)));
  ReadBody(input, plan.alphabet + (into.Has(kUnchecked) ? 1 : 0), into);
  if (NeedsCounts(plan) && !into.Has(kFromCode))
    model.Set("freq", CountSymbols(vector.symbols, plan.alphabet));
  vector.engine = engine.ToString();
  vector.model = model.ToString();
  vector.alphabet = plan.alphabet;
  if (!NeedsCounts(plan)) into.plan = std::move(plan);
}

void ReadTablesCase(Input& input, Case& into) {
  const Setting engine = MakeEngine(ReadSetting(Engines(), input).ToString());
  const Takes takes = FindEngine(engine.name()).takes;
  const uint64_t most = MaxTotal(engine);
  const auto fit = [&](Table table) {
    if (takes == Takes::kDecisions && table.size() > 2) table.resize(2);
    if (into.Has(kUnchecked) && takes != Takes::kOneTable) return table;
    uint64_t room =
        most;  // Too large a frequency takes what is left, so the largest total is common.
    for (uint64_t& frequency : table) room -= frequency = std::min(frequency, room);
    if (takes == Takes::kOneTable) table.back() += room;
    return table;
  };
  into.vector.engine = engine.ToString();
  ReadSteps(input, fit, MostSymbols(engine), into);
}

void ReadFormatCase(Input& input, Case& into) {
  Vector& vector = into.vector;
  vector.format = Formats()[input.Below(Formats().size())].name;
  vector.count = input.Below(into.Scaled(kMostSymbols) + 1);
  ReadBody(input, 256, into);
}

}  // namespace

void ReadSteps(Input& input, const std::function<Table(Table)>& fit, uint64_t most_symbols,
               Case& into) {
  Vector& vector = into.vector;
  conformance::Steps& steps = vector.steps;
  steps.tables.resize(1 + input.Below(kMostTables));
  for (Table& table : steps.tables) table = fit(ReadTable(input, kMostEntries));
  vector.count = input.Below(most_symbols + 1);
  steps.indexes = ReadPattern<uint32_t>(input, vector.count, steps.tables.size());
  ReadBody(input, kMostEntries, into);
  for (size_t i = 0; i < vector.symbols.size() && !into.Has(kUnchecked); ++i) {
    const Table& table = steps.At(i);
    Symbol& symbol = vector.symbols[i];
    symbol %= table.size();
    for (size_t tries = 0; tries < table.size() && table[symbol] == 0; ++tries)
      symbol = (symbol + 1) % table.size();
  }
}

void ChooseBrevity(std::span<uint8_t> input, uint32_t random) {
  if (input.empty()) return;
  std::minstd_rand generator(random);
  const int brevity = std::discrete_distribution({1, 4, 16, 64})(generator);
  input[0] = (input[0] & ~(kBriefest << kBrevityShift)) | (brevity << kBrevityShift);
}

Case ReadCase(Subject subject, Input& input, uint64_t forced) {
  Case result = {input.Number() | forced};
  if (subject != Subject::kTables) result.brevity = (result.switches >> kBrevityShift) & kBriefest;
  if (subject == Subject::kModel) ReadModelCase(input, result);
  if (subject == Subject::kTables) ReadTablesCase(input, result);
  if (subject == Subject::kFormat) ReadFormatCase(input, result);
  return result;
}

}  // namespace acref::fuzz
