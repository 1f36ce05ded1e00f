// Measures what the vectors of the standards' engines reach, from the committed files alone.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>

#include "conformance/subject/protocol.h"
#include "conformance/vectors/vector.h"
#include "reference/standards/standard.h"
#include "spec/error.h"

namespace acref::conformance {
namespace {

using reference::Standard;
using reference::StepDecoder;
using reference::StepEncoder;

// The valid cases of each setting, the last in the file first.
const std::map<std::string, std::vector<Vector>>& Cases() {
  static const auto kCases = [] {
    std::map<std::string, std::vector<Vector>> cases;
    for (const VectorFile& file : BuiltInFiles()) {
      if (!file.name.starts_with("standard-")) continue;
      for (const Vector& vector : ReadVectors(file)) {
        if (vector.result == Vector::Result::kValid) cases[vector.engine].push_back(vector);
      }
    }
    for (auto& [engine, vectors] : cases) std::ranges::reverse(vectors);
    return cases;
  }();
  return kCases;
}

const Vector& CaseWithId(const std::string& id) {
  for (const auto& [engine, vectors] : Cases()) {
    const auto found = std::ranges::find(vectors, id, &Vector::id);
    if (found != vectors.end()) return *found;
  }
  throw Error("no vector has the id " + id);
}

bool Misreads(const Standard& standard, const Vector& vector) {
  try {
    return standard.Decode(vector.steps, vector.bytes, vector.count) != vector.wide_symbols;
  } catch (const InvalidStream&) {
    return true;
  }
}

class Coverage : public testing::TestWithParam<std::string> {
 protected:
  // Calls `see` after each step of each case, with the state that its context had before.
  template <class See>
  void ForSteps(See see) const {
    for (const Vector& vector : cases_) {
      StepEncoder encoder(standard_, vector.steps);
      for (size_t i = 0; i < vector.count; ++i) {
        const std::vector<uint32_t> state = encoder.StateOf(vector.steps.IndexAt(i));
        encoder.Encode(vector.steps.IndexAt(i), vector.wide_symbols[i]);
        see(encoder, state, vector.wide_symbols[i]);
      }
    }
  }

  const Standard standard_{GetParam()};
  const std::vector<Vector>& cases_ = Cases().at(standard_.engine().setting().ToString());
};

TEST_P(Coverage, EveryItemIsUsedButThoseThatNoStreamReaches) {
  std::set<uint32_t> used;
  ForSteps([&](const StepEncoder& encoder, auto&&...) {
    used.insert(encoder.last().items.begin(), encoder.last().items.end());
  });
  std::string unused;
  for (uint32_t item = 0; item < standard_.items().size(); ++item) {
    EXPECT_EQ(used.contains(item), standard_.items()[item].reachable);
    if (!used.contains(item)) unused += standard_.items()[item].name + " ";
  }
  // These are the rows of states that no context can be in.
  std::vector<int> states;
  if (standard_.info().name == "ffv1") states = {0};
  if (GetParam() == "ffv1") states = {0, 1, 2, 3, 4, 5, 6, 7, 249, 250, 251, 252, 253, 254, 255};
  std::string unreachable;
  if (GetParam() == "cabac") {
    unreachable =
        "rangeTabLPS[63][0] rangeTabLPS[63][1] rangeTabLPS[63][2] rangeTabLPS[63][3] "
        "transIdxLPS[63] transIdxMPS[63] ";
  }
  for (const std::string table : {"zero_state[", "one_state["}) {
    for (const int state : states) unreachable += table + std::to_string(state) + "] ";
  }
  EXPECT_EQ(unused, unreachable);
}

TEST_P(Coverage, AnyEntryThatIsOffByOneMisreadsACase) {
  const reference::CoverageItem* item = standard_.items().data();
  for (uint32_t id = 0; id < standard_.rules().tables.size(); ++id) {
    const reference::StandardTable& table = standard_.rules().tables[id];
    for (uint32_t index = 0; index < table.values.size(); ++index, ++item) {
      for (const uint32_t value : {table.values[index] - 1, table.values[index] + 1}) {
        if (value < table.min || value > table.max || !item->reachable) continue;
        const Standard wrong = standard_.Altered(id, index, value);
        EXPECT_TRUE(std::ranges::any_of(
            cases_, [&](const Vector& vector) { return Misreads(wrong, vector); }))
            << item->name << " = " << value;
      }
    }
  }
}

TEST_P(Coverage, EveryStateMeetsEverySymbol) {
  const bool av1 = GetParam() == "av1";  // Its counts are too many; its sizes and rates are not.
  std::set<std::vector<uint32_t>> met;
  ForSteps([&](const StepEncoder&, std::vector<uint32_t> state, WideSymbol symbol) {
    if (state.empty()) return;
    if (av1) {
      met.insert({0, static_cast<uint32_t>(state.size()), state.back()});
      met.insert({1, static_cast<uint32_t>(state.size()), symbol});
    } else {
      state.push_back(symbol);
      met.insert(state);
    }
  });
  std::map<std::string, size_t> pairs = {{"av1", 15 * 33 + 135},
                                         {"cabac", 63 * 2 * 2},
                                         {"qm", 113 * 2 * 2},
                                         {"mq", 47 * 2 * 2},
                                         {"lzma", 1987 * 2},
                                         {"ffv1", 241 * 2},
                                         {"ffv1:table=alternative", 255 * 2}};
  EXPECT_EQ(met.size(), pairs[GetParam()]);
}

TEST_P(Coverage, EachEndingIsThereAndSometimesDiffers) {
  for (const Ending& ending : std::span(standard_.info().endings).subspan(1)) {
    EXPECT_TRUE(std::ranges::any_of(cases_, [&](const Vector& vector) {
      const auto found = std::ranges::find(vector.endings, ending.name, &Vector::Ending::name);
      return found != vector.endings.end() && found->bytes != vector.bytes;
    })) << ending.name;
  }
}

// A run's length is counted in an unbounded `low`, and so without the bytes that qm and mq stuff.
TEST_P(Coverage, MoreThan256BytesAreSettledWithACarryAndWithout) {
  if (standard_.info().name == "rans") GTEST_SKIP() << "it has no interval";
  std::set<bool> carried;
  for (const Vector& vector : cases_) {
    StepEncoder encoder(standard_, vector.steps);
    reference::Digits low(64);
    uint64_t undecided = 0;
    for (size_t i = 0; i < vector.count; ++i) {
      encoder.Encode(vector.steps.IndexAt(i), vector.wide_symbols[i]);
      low.Append(encoder.last().shifts);
      const bool carries = low.Reach(encoder.last().added) > uint64_t{8} * 256;
      low.Add(encoder.last().added);
      const uint64_t before = std::exchange(undecided, encoder.UndecidedBytes());
      if (before > 256 && undecided < 8) carried.insert(carries);
    }
  }
  EXPECT_EQ(carried, std::set({false, true}));
}

// Each decoder's first register is the code's distance from one end of the interval.
TEST_P(Coverage, TheCodeLiesAtBothEndsOfAPart) {
  if (standard_.info().name == "rans") GTEST_SKIP() << "it has no interval";
  std::map<StepKind, std::set<bool>> ends;
  for (const Vector& vector : cases_) {
    if (vector.id.find("-boundary-") == std::string::npos) continue;
    StepDecoder decoder(standard_, vector.steps, vector.bytes);
    for (size_t i = 0; i <= 12; ++i) decoder.Decode(vector.steps.IndexAt(i));
    const uint64_t distance = decoder.Registers()[0].value >> (GetParam() == "mq" ? 16 : 0);
    EXPECT_TRUE(distance == 0 || distance == decoder.Registers()[1].value - 1) << vector.id;
    ends[vector.steps.FormAt(12).kind].insert(distance == 0);
  }
  for (const StepKind kind : standard_.engine().limits().kinds) {
    const bool raw = kind == StepKind::kBits && GetParam() == "opus";
    EXPECT_EQ(ends[kind].size(), raw ? 0 : 2) << NameOf(kind);
  }
}

TEST_P(Coverage, TheRangeMeetsItsLimitFromBothSides) {
  if (standard_.info().name == "rans") GTEST_SKIP() << "it has no interval";
  const std::map<std::string, uint64_t> limits = {
      {"vp8", 128},  {"cabac", 256}, {"ffv1", 256},     {"av1", 32768},
      {"qm", 32768}, {"mq", 32768},  {"lzma", 1 << 24}, {"opus", (1 << 23) + 1}};
  const uint64_t least = limits.at(standard_.info().name);
  bool on = false;
  bool below = false;
  ForSteps([&](const StepEncoder& encoder, auto&&...) {
    on = on || (encoder.last().shifts == 0 && encoder.range() == least);
    below = below || encoder.range() == (least - 1) << encoder.last().shifts;
  });
  EXPECT_TRUE(on && below);
}

std::vector<std::string> Examples() {
  std::vector<std::string> examples;
  for (const StandardInfo& info : Standards()) {
    std::ranges::copy(info.examples, std::back_inserter(examples));
  }
  return examples;
}

INSTANTIATE_TEST_SUITE_P(, Coverage, testing::ValuesIn(Examples()));

// RANS-2. After its step, a state that was on the limit is L, and one just below it is B L - 1.
// With two digits it is the same, as the one below the limit writes the first.
TEST(Rans, TheStateMeetsBothEndsOfItsRange) {
  for (const auto& [id, x] :
       std::map<std::string, uint64_t>{{"rans/on-limit-1", 1 << 23},
                                       {"rans/below-limit-1", 0x7FFFFFFF},
                                       {"rans/on-limit-2", 1 << 23},
                                       {"rans/below-limit-2", 0x7FFFFFFF},
                                       {"rans:bits=64/on-limit-1", 0x80000000},
                                       {"rans:bits=64/below-limit-1", 0x7FFFFFFFFFFFFFFF}}) {
    const Vector& vector = CaseWithId(id);
    StepDecoder decoder(Standard(vector.engine), vector.steps, vector.bytes);
    decoder.Decode(vector.steps.IndexAt(0));
    EXPECT_EQ(decoder.Registers()[0].value, x) << id;
  }
}

// MQ-5.
TEST(Mq, ACarryLandsInAStuffedBit) {
  const Bytes& bytes = CaseWithId("mq-adaptive/carry-260").bytes;
  const auto carried = [](uint8_t first, uint8_t next) { return first == 0xFF && next >> 4 == 8; };
  EXPECT_NE(std::ranges::adjacent_find(bytes, carried), bytes.end());
}

TEST(Published, TheTestSequencesHaveTheStandardsBytes) {
  EXPECT_EQ(ToHex(CaseWithId("qm/t81-k4").bytes),
            "655b5144f7969d517855bfff00fc5184c7cef93900287d46708ecbc0f6");
  EXPECT_EQ(ToHex(CaseWithId("qm/t82-7.1").bytes),
            "6989995c32eafaa0d5ff00527fff00ff00ff00c00000003fff002d208291");
  EXPECT_EQ(ToHex(CaseWithId("mq-adaptive/t88-h2").bytes),
            "84c73bfce1a1430402200000410dbb86f4317fff88ff37471adb6adfffac");
}

}  // namespace
}  // namespace acref::conformance
