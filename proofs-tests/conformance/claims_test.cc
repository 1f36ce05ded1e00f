// Claims of the standards' engines, and coders with one direction: PROTO-9, PROTO-14, PROTO-16,
// PROTO-18 and PROTO-19.
#include <gtest/gtest.h>

#include <algorithm>
#include <ctime>
#include <iostream>

#include "conformance/check.h"
#include "conformance/coverage/walker.h"
#include "conformance/vectors/verify.h"
#include "proofs-tests/conformance/oracles/oracle.h"
#include "reference/coder.h"
#include "reference/engine.h"
#include "reference/standards/standard.h"

namespace acref::conformance {
namespace {

using oracles::Oracle;
using reference::Standard;
using Symbols = std::vector<WideSymbol>;

const CheckOptions kAmple = {.seconds = 600};
const CheckOptions kBrief = {.seconds = 600, .rounds = 1, .long_cases = false, .fail_fast = true};

// It fails the test if it is asked for what its hello rules out.
class Subject final : public WideCoder {
 public:
  Subject(const Standard& standard, Directions directions, bool states)
      : declared{.max_total = kMaxTotal,
                 .zero_frequencies = true,
                 .engine = standard.engine().setting().ToString(),
                 .steps = standard.engine().limits().kinds,
                 .max_bits = kMaxPlainBits,
                 .directions = directions,
                 .states = states},
        encode([=](const Steps& steps, auto symbols) { return standard.Encode(steps, symbols); }),
        decode([=](const Steps& steps, auto bytes, size_t count) {
          return standard.Decode(steps, bytes, count);
        }) {}

  explicit Subject(const Oracle& oracle)
      : Subject(Standard(oracle.engine), DirectionsOf(oracle), oracle.takes_states) {
    declared.steps = oracle.Limits().kinds;
    declared.max_bits = oracle.Limits().max_bits;
    encode = oracle.encode;
    decode = oracle.decode;
  }

  [[nodiscard]] Hello hello() const override { return declared; }

  Bytes EncodeWide(const Steps& steps, std::span<const WideSymbol> symbols) override {
    Expect(Directions::kDecode, steps);
    return encode(steps, symbols);
  }
  Symbols DecodeWide(const Steps& steps, std::span<const uint8_t> bytes, uint64_t count) override {
    Expect(Directions::kEncode, steps);
    return decode(steps, bytes, count);
  }

  Hello declared;
  std::function<Bytes(const Steps&, std::span<const WideSymbol>)> encode;
  std::function<Symbols(const Steps&, std::span<const uint8_t>, size_t)> decode;

 private:
  static Directions DirectionsOf(const Oracle& oracle) {
    if (oracle.encode == nullptr) return Directions::kDecode;
    return oracle.decode == nullptr ? Directions::kEncode : Directions::kBoth;
  }

  void Expect(Directions other, const Steps& steps) const {
    EXPECT_NE(declared.directions, other);
    EXPECT_TRUE(declared.states ||
                std::ranges::all_of(steps.forms, &std::vector<uint32_t>::empty, &StepForm::state));
  }
};

class EachOracle : public testing::TestWithParam<Oracle> {};

TEST_P(EachOracle, PassesCompletelyUnderItsClaim) {
  Subject coder(GetParam());
  const std::clock_t start = std::clock();
  const Report report = Check(coder, kAmple);
  std::cout << "processor seconds: " << static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC
            << "\n";
  EXPECT_TRUE(report.complete) << ToText(report);
  EXPECT_EQ(std::min(report.longest_with_carry, report.longest_without_carry), 100'000);
  ASSERT_TRUE(report.coverage);
  EXPECT_TRUE(report.coverage->missing.empty() && report.coverage->need_states.empty());
}

TEST_P(EachOracle, PassesTheVectors) {
  static const std::vector<Vector> kVectors = [] {
    std::vector<Vector> all;
    for (const VectorFile& file : BuiltInFiles()) {
      if (HoldsVectors(file.name)) std::ranges::move(ReadVectors(file), std::back_inserter(all));
    }
    return all;
  }();
  Subject coder(GetParam());
  // No vector keeps to steps of one or two plain bits.
  if (coder.declared.max_bits <= 2) GTEST_SKIP();
  const Tally tally = VerifyVectors(kVectors, coder);
  for (const auto& failure : tally.failures) ADD_FAILURE() << failure.vector->id;
  EXPECT_GT(tally.passed, 0);

  const Standard standard(GetParam().engine);
  if (standard.rules().tables.empty()) return;
  const uint32_t row = standard.info().name == "ffv1" ? 100 : 20;
  Subject wrong(standard.Altered(0, row, standard.rules().tables[0].values[row] + 1),
                coder.declared.directions, true);
  EXPECT_FALSE(VerifyVectors(kVectors, wrong).failures.empty());
}

INSTANTIATE_TEST_SUITE_P(, EachOracle, testing::ValuesIn(oracles::Oracles()),
                         [](const auto& test) { return test.param.name; });

class EachTable : public testing::TestWithParam<std::tuple<const char*, bool>> {
 protected:
  const Standard standard_{std::get<0>(GetParam())};
  const bool states_ = std::get<1>(GetParam());
};

// A whole check for each of some 8,000 wrong coders would take minutes. The cases do not depend on
// the coder's answers, so those of one check are kept, and each wrong coder gets the ones that read
// its entry.
TEST_P(EachTable, HasNoEntryThatCanBeWrongUnseen) {
  std::vector<WideTrial> trials;
  Subject recorder(standard_, Directions::kEncode, states_);
  recorder.encode = [&](const Steps& steps, std::span<const WideSymbol> symbols) {
    trials.push_back({.message = {steps, {symbols.begin(), symbols.end()}}});
    return standard_.Encode(steps, symbols);
  };
  const Report report = Check(recorder, kBrief);
  ASSERT_TRUE(report.passed() && report.coverage && report.coverage->missing.empty())
      << ToText(report);
  std::cout << "need states: " << testing::PrintToString(report.coverage->need_states) << "\n";

  std::ranges::sort(trials, {}, &WideTrial::steps);
  std::vector<std::vector<const WideTrial*>> readers(standard_.items().size());
  for (const WideTrial& trial : trials) {
    Walker walker(standard_, trial.message.steps);
    for (size_t i = 0; i < trial.steps(); ++i) {
      for (const uint32_t item :
           walker.Take(trial.message.steps.IndexAt(i), trial.message.symbols[i]).items) {
        if (readers[item].empty() || readers[item].back() != &trial)
          readers[item].push_back(&trial);
      }
    }
  }

  const std::vector<TablePlace> places = PlacesOf(standard_);
  for (uint32_t item = 0; item < places.size(); ++item) {
    const std::string& name = standard_.items()[item].name;
    const auto count = [&](const auto& names) { return std::ranges::count(names, name); };
    const bool excused =
        count(report.coverage->unreachable) + count(report.coverage->need_states) > 0;
    EXPECT_EQ(readers[item].empty(), excused) << name;
    if (excused) continue;
    const std::vector<uint32_t> values = WrongValues(standard_, places[item]);
    for (const Directions directions : {Directions::kBoth, Directions::kDecode}) {
      // One too high in both halves, and one too low in a decoder alone.
      const uint32_t value = values[directions == Directions::kBoth ? 0 : 1 % values.size()];
      Subject wrong(standard_.Altered(places[item].table, places[item].index, value), directions,
                    states_);
      const Rules rules = {HelloOf(wrong)};
      EXPECT_TRUE(std::ranges::any_of(
          readers[item],
          [&](const WideTrial* trial) {
            return VerifyWide(rules, *trial, RunWide(wrong, *trial)).has_value();
          }))
          << name << " = " << value;
    }
  }
}

TEST_P(EachTable, HasItsWrongEntryNamed) {
  const std::vector<TablePlace> places = PlacesOf(standard_);
  for (const Directions directions :
       {Directions::kBoth, Directions::kEncode, Directions::kDecode}) {
    const uint32_t item =
        (standard_.info().name == "ffv1" ? 134 : 21) +
        static_cast<int>(directions) / 2 * standard_.rules().tables[0].values.size();
    const TablePlace place = places[item];
    Subject wrong(standard_.Altered(place.table, place.index, WrongValues(standard_, place)[0]),
                  directions, states_);
    const Report report = Check(wrong, kBrief);
    ASSERT_EQ(report.failures.size(), 1) << ToText(report);
    const Failure& failure = report.failures[0];
    const std::string& name = standard_.items()[item].name;
    EXPECT_EQ(failure.kind, Kind::kTableEntry) << ToText(report);
    EXPECT_NE(failure.evidence.find(name), std::string::npos) << name << ToText(report);
    ASSERT_TRUE(failure.difference);
    EXPECT_EQ(failure.difference->decoding,
              directions == Directions::kDecode || !failure.trial.ending.empty());
    EXPECT_EQ(
        std::ranges::count(failure.difference->work.reads, name, &Registers::value_type::first), 1);
    for (const auto print : {ToText, ToJson, ToHtml})
      EXPECT_NE(print(report).find(failure.difference->work.rules.at(0)), std::string::npos);
    Subject right(standard_, directions, states_);
    EXPECT_FALSE(Replay(wrong, failure).passed());
    EXPECT_TRUE(Replay(right, failure).passed());
  }
}

INSTANTIATE_TEST_SUITE_P(, EachTable,
                         testing::Combine(testing::Values("cabac", "qm", "mq", "ffv1",
                                                          "ffv1:table=alternative"),
                                          testing::Bool()));

TEST(Claims, ADecoderMustReadEveryRequiredEnding) {
  const Standard vp8("vp8");
  for (const auto& [refused, required] : {std::pair("highest", true), {"shortest", false}}) {
    Subject picky(vp8, Directions::kBoth, false);
    picky.decode = [&, ending = refused](const Steps& steps, std::span<const uint8_t> bytes,
                                         size_t count) {
      const Symbols symbols = vp8.Decode(steps, bytes, count);
      const auto is_written = [&](const Ending& other) {
        return std::ranges::equal(bytes, vp8.Encode(steps, symbols, other.name));
      };
      const auto first = std::ranges::find_if(vp8.info().endings, is_written);
      if (first != vp8.info().endings.end() && first->name == ending) throw Refusal("not mine");
      return symbols;
    };
    const Report report = Check(picky, kBrief);
    ASSERT_EQ(report.passed(), !required) << ToText(report);
    EXPECT_NE(ToText(report).find(refused), std::string::npos);
    if (required) EXPECT_EQ(report.failures[0].kind, Kind::kTermination) << ToText(report);
  }
}

TEST(Claims, OtherBytesFailOnlyWhereTheStandardFixesThem) {
  for (const auto& [engine, fixed] : {std::pair("cabac", false), {"lzma", true}, {"rans", true}}) {
    const Standard standard(engine);
    Subject padded(standard, Directions::kEncode, false);
    padded.encode = [&](const Steps& steps, std::span<const WideSymbol> symbols) {
      Bytes bytes = standard.Encode(steps, symbols);
      bytes.push_back(0);
      return bytes;
    };
    const Report report = Check(padded, kBrief);
    EXPECT_EQ(report.passed(), !fixed) << ToText(report);
    EXPECT_EQ(report.notes.size(), fixed ? 0 : 1) << ToText(report);
  }
}

TEST(Claims, AStandardIsMatchedOnlyIfEveryEntryIsRight) {
  const CheckOptions options = {.seconds = 600, .rounds = 2, .long_cases = false};
  const Standard qm("qm");
  // The second is wrong in a state that ordinary cases do not reach.
  for (const auto& [standard, name] : {std::pair(qm, "qm"), {qm.Altered(2, 112, 111), ""}}) {
    Subject coder(standard, Directions::kBoth, false);
    coder.declared.engine.clear();
    coder.declared.max_alphabet = 2;
    const Report report = Check(coder, options);
    EXPECT_TRUE(report.passed());
    EXPECT_EQ(report.matches, name) << ToText(report);
  }
}

// It overrides only the half that it has.
class HalfOfRange : public Coder {
 public:
  explicit HalfOfRange(Directions directions) : directions_(directions) {}
  [[nodiscard]] Hello hello() const override {
    return {.max_total = 65536, .engine = "range", .directions = directions_};
  }

 private:
  Directions directions_;
};

class RangeEncoder final : public HalfOfRange {
 public:
  RangeEncoder() : HalfOfRange(Directions::kEncode) {}
  Bytes Encode(const Steps& steps, std::span<const Symbol> symbols) override {
    const std::vector<Slice> slices =
        reference::SlicesOfTables(steps.tables, steps.indexes, symbols);
    return reference::EncodeSlices(MakeEngine("range"), SourceOf(slices)).bytes;
  }
};

class RangeDecoder final : public HalfOfRange {
 public:
  explicit RangeDecoder(const char* engine)
      : HalfOfRange(Directions::kDecode), engine_(MakeEngine(engine)) {}
  std::vector<Symbol> Decode(const Steps& steps, std::span<const uint8_t> bytes,
                             uint64_t count) override {
    return reference::DecodeWithTables(engine_, steps.tables, steps.indexes, bytes, count);
  }

 private:
  Setting engine_;
};

TEST(OneDirection, EitherHalfOfAnOlderEngineGetsACompleteCheck) {
  RangeEncoder encoder;
  RangeDecoder decoder("range");
  for (Coder* const half : std::initializer_list<Coder*>{&encoder, &decoder}) {
    const Report report = Check(*half, kAmple);
    EXPECT_TRUE(report.complete) << ToText(report);
    EXPECT_EQ(report.longest_run, 100'000);
  }
  RangeDecoder other("wnc");
  EXPECT_FALSE(Check(other, kBrief).passed());
  HalfOfRange neither(Directions::kBoth);
  EXPECT_THROW(Check(neither, kBrief), CannotRun);
}

}  // namespace
}  // namespace acref::conformance
