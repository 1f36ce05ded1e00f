// The standards' engines, fast against reference, on messages and on arbitrary streams. An input is
// an engine, its entries, and then a list of moves, some of which are steered.
#include "fast/standards/standards.h"

#include "fast/container/fields.h"
#include "fast/processor.h"
#include "fuzz/targets/input.h"
#include "reference/standards/steerer.h"

namespace acref::fuzz {
namespace {

using reference::Standard;
using reference::Steerer;

constexpr size_t kMostSteps = 20'000;

enum Move : uint8_t { kTake, kRepeat, kWander, kHold, kTouch, kMoves };

const std::vector<Standard>& Examples() {
  static const std::vector<Standard> kExamples = [] {
    std::vector<Standard> examples;
    for (const StandardInfo& info : Standards()) {
      for (const std::string& example : info.examples) examples.emplace_back(example);
    }
    return examples;
  }();
  return kExamples;
}

// Some entries are drawn, so that they are valid, and some are spelled out, so that they may not
// be.
Steps ReadEntries(const Standard& standard, Input& input) {
  const StandardSetting& engine = standard.engine();
  const uint32_t drawn = 1 + input.Below(16);
  Steps steps = reference::DrawEntries(engine, engine.limits(), drawn, input.Number());
  fast::StepEncoder encoder(engine.setting().ToString());
  for (uint64_t more = input.Below(8); more > 0; --more) {
    StepForm form = {.kind = static_cast<StepKind>(input.Below(5))};
    Table table(input.Below(20));
    for (uint64_t& number : table) number = input.Number();
    if (form.kind != StepKind::kFrequencies) form.size = input.Number();
    if (form.kind == StepKind::kAdaptive) form.state.assign(table.begin(), table.end());
    const auto add = [&](auto& to) {
      return form.kind == StepKind::kFrequencies ? to.Add(table) : to.Add(form);
    };
    if (UnlessRefused([&] { return add(encoder); })) add(steps);
  }
  return steps;
}

void MakeMove(Steerer& steerer, Input& input) {
  const auto move = static_cast<Move>(input.Below(kMoves));
  if (move == kWander) return steerer.Wander(input.Below(512));
  if (move == kHold) {
    const uint64_t bytes = input.Below(40);
    steerer.Hold(bytes, static_cast<Steerer::RunEnd>(input.Below(3)));
  } else if (move == kTouch) {
    const uint64_t bits = input.Below(80);
    steerer.Touch(static_cast<Steerer::Side>(input.Below(2)), bits);
  } else {
    const uint32_t entry = input.Below(steerer.steps().tables.size());
    const WideSymbol symbol = input.Below(steerer.steps().AlphabetOf(entry));
    for (uint64_t n = move == kTake ? 1 : input.Below(2048); n > 0; --n)
      steerer.Take(entry, symbol);
  }
}

void CompareDecoders(const Standard& standard, const Steerer& message, const Bytes& bytes) {
  const size_t count = message.symbols().size();
  const std::string engine = standard.engine().setting().ToString();
  Require(
      UnlessRefused([&] { return standard.Decode(message.steps(), bytes, count); }) ==
          UnlessRefused([&] { return fast::DecodeSteps(engine, message.steps(), bytes, count); }),
      "the fast and the reference decoder of a standard differ");
}

void Run(Data data) {
  Input input(data);
  const Standard& standard = Examples()[input.Below(Examples().size())];
  const std::string engine = standard.engine().setting().ToString();
  const uint64_t kept = input.Number();
  fast::UsePortableCode(data.size() % 2 == 1);
  const Data tail = input.Blob();
  Steerer steerer(standard, ReadEntries(standard, input), kept);
  while (!input.empty() && steerer.symbols().size() < kMostSteps) MakeMove(steerer, input);

  const Steps& steps = steerer.steps();
  const std::vector<WideSymbol>& symbols = steerer.symbols();
  Bytes bytes = steerer.encoder().Finish();
  Require(UnlessRefused([&] { return fast::EncodeSteps(engine, steps, symbols); }) == bytes,
          "the fast and the reference encoder of a standard differ");
  Require(standard.Measure(steps, symbols).bound.Holds(8 * bytes.size()),
          "a standard's stream is outside its bound");
  for (const Ending& ending : standard.info().endings) {
    const Bytes ended = steerer.encoder().Finish(ending.name);
    Require(UnlessRefused(
                [&] { return fast::DecodeSteps(engine, steps, ended, symbols.size()); }) == symbols,
            "an ending of a standard does not decode");
  }
  bytes.resize(kept % (bytes.size() + 1));
  bytes.insert(bytes.end(), tail.begin(), tail.end());
  CompareDecoders(standard, steerer, bytes);
}

std::vector<Bytes> Seeds() {
  std::vector<Bytes> seeds;
  for (uint64_t example = 0; example < Examples().size(); ++example) {
    for (const uint64_t move : {kHold, kTouch}) {
      fast::FieldWriter seed;
      seed.Number(example);
      seed.Number(5);
      seed.Blob(Bytes{0xFF, 0x00, 0x80});
      for (const uint64_t number : Table{12, move, 0, kWander, 60, move, 9, 0}) seed.Number(number);
      seeds.push_back(seed.bytes());
    }
  }
  return seeds;
}

}  // namespace

Target StandardsTarget() { return {"standards", Run, Seeds}; }

}  // namespace acref::fuzz
