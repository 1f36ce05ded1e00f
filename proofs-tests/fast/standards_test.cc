// Every standard's engine, in the reference and in its fast version, on random steps and bytes.
#include "fast/standards/standards.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <optional>
#include <random>

#include "fast/processor.h"
#include "proofs-tests/fast/generators.h"
#include "reference/standards/steerer.h"
#include "spec/error.h"

namespace acref::testing {
namespace {

using reference::Standard;
using reference::Steerer;

std::vector<std::string> Examples() {
  std::vector<std::string> examples;
  for (const StandardInfo& info : Standards()) {
    examples.insert(examples.end(), info.examples.begin(), info.examples.end());
  }
  return examples;
}

template <class Decode>
auto UnlessInvalid(Decode decode) -> std::optional<decltype(decode())> {
  try {
    return decode();
  } catch (const InvalidStream&) {
    return std::nullopt;
  }
}

template <class Action>
std::string Refusal(Action action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

template <class Coder>
void AddEntries(const Steps& steps, Coder& coder) {
  for (uint32_t entry = 0; entry < steps.tables.size(); ++entry) {
    const Table& table = steps.tables[entry];
    Require(entry == (table.empty() ? coder.Add(steps.FormOf(entry)) : coder.Add(table)),
            "its number");
  }
}

// Gives `steps` that many indexes, and returns their symbols. In each stretch, a step keeps the
// last entry and takes its usual symbol, but for one in `odds`.
std::vector<WideSymbol> AppendSkewed(Steps& steps, size_t count) {
  std::mt19937_64 random(AnyNumber(0, 1 << 30));
  std::vector<WideSymbol> symbols;
  for (uint64_t odds = 1, entry = 0; symbols.size() < count;) {
    if (random() % 500 == 0 || symbols.empty()) odds = uint64_t{1} << random() % 9;
    if (random() % odds == 0) entry = random() % steps.tables.size();
    const Table& table = steps.tables[entry];
    uint64_t symbol = std::ranges::max_element(table) - table.begin();
    if (random() % odds == 0) symbol = random() % steps.AlphabetOf(entry);
    if (steps.FormOf(entry).kind == StepKind::kTerminate) symbol = 0;
    if (!steps.Allows(entry, symbol)) continue;
    steps.indexes.push_back(entry);
    symbols.push_back(symbol);
  }
  return symbols;
}

class EveryStandard : public ::testing::TestWithParam<std::string> {
 protected:
  void TearDown() override { fast::UsePortableCode(false); }

  [[nodiscard]] Steps Entries(uint32_t count, uint64_t seed) const {
    return reference::DrawEntries(standard_.engine(), standard_.engine().limits(), count, seed);
  }

  // Runs `body` on random messages, some of which end in a run or on a boundary.
  template <class Body>
  void ForMessages(int cases, Body body) const {
    Property(cases, [&] {
      fast::UsePortableCode(AnyNumber(0, 1) == 1);
      const uint64_t seed = AnyNumber(0, 1 << 30);
      Steerer steerer(standard_, Entries(AnyNumber(1, 12), seed), seed);
      steerer.Wander(AnyNumber(0, 300));
      const uint64_t end = AnyNumber(0, 7);
      if (end >= 1 && end <= 3)
        steerer.Hold(AnyNumber(0, 12), static_cast<Steerer::RunEnd>(end - 1));
      if (end == 4 || end == 5) steerer.Touch(static_cast<Steerer::Side>(end - 4), 40);
      const auto& forms = steerer.steps().forms;
      const auto last = std::ranges::find(forms, StepForm::Terminate());
      if (last != forms.end() && seed % 2 == 1) steerer.Take(last - forms.begin(), 1);
      body(steerer.steps(), steerer.symbols(), steerer.encoder());
    });
  }

  const Standard standard_{GetParam()};
};

// STD-1, STD-3.
TEST_P(EveryStandard, TheFastCoderHasTheBytesOfTheReference) {
  ForMessages(200, [&](const Steps& steps, const auto& symbols, const auto& reference) {
    const Bytes bytes = reference.Finish();
    Require(fast::EncodeSteps(GetParam(), steps, symbols) == bytes, "the same bytes");
    Require(fast::DecodeSteps(GetParam(), steps, bytes, symbols.size()) == symbols, "a round trip");
  });
}

TEST_P(EveryStandard, StepByStepIsTheSameAndStartsAfreshAfterFinish) {
  ForMessages(40, [&](const Steps& steps, const auto& symbols, const auto& reference) {
    const Bytes bytes = reference.Finish();
    fast::StepEncoder encoder(GetParam());
    fast::StepDecoder decoder(GetParam(), bytes);
    AddEntries(steps, encoder);
    AddEntries(steps, decoder);
    const auto once = [&](size_t i) { return i % 2 == 1 && !steps.At(i).empty(); };
    for (int round = 0; round < 2; ++round) {
      for (size_t i = 0; i < symbols.size(); ++i) {
        once(i) ? encoder.EncodeWith(steps.At(i), symbols[i])
                : encoder.Encode(steps.IndexAt(i), symbols[i]);
      }
      Require(encoder.Finish() == bytes, "the same bytes");
    }
    for (size_t i = 0; i < symbols.size(); ++i) {
      Require((once(i) ? decoder.DecodeWith(steps.At(i)) : decoder.Decode(steps.IndexAt(i))) ==
                  symbols[i],
              "the same symbol");
    }
  });
}

// The fast engines take steps that shift nothing on a path of their own, and leave it for the rest
// of a batch if it fails often. So these messages span batches, and change their skew as they go.
TEST_P(EveryStandard, LongSkewedMessagesAreTheSameInPieces) {
  Property(24, [&] {
    fast::UsePortableCode(AnyNumber(0, 1) == 1);
    StepLimits limits = standard_.engine().limits();
    if (AnyNumber(0, 1) == 1) limits.max_alphabet = 2;  // Only decisions can take that path.
    const uint64_t seed = AnyNumber(0, 1 << 30);
    Steps steps = reference::DrawEntries(standard_.engine(), limits, AnyNumber(1, 12), seed);
    const std::vector<WideSymbol> symbols = AppendSkewed(steps, AnyNumber(1, 10'000));
    Bytes bytes = standard_.Encode(steps, symbols);
    Require(fast::EncodeSteps(GetParam(), steps, symbols) == bytes, "the same bytes");

    fast::StepEncoder encoder(GetParam());
    AddEntries(steps, encoder);
    const size_t cut = AnyNumber(0, symbols.size());
    encoder.EncodeMany(std::span(steps.indexes).first(cut), std::span(symbols).first(cut));
    encoder.EncodeMany(std::span(steps.indexes).subspan(cut), std::span(symbols).subspan(cut));
    Require(encoder.Finish() == bytes, "the same bytes in pieces");
    Require(fast::DecodeSteps(GetParam(), steps, bytes, symbols.size()) == symbols, "a round trip");

    if (!bytes.empty()) bytes[AnyNumber(0, bytes.size() - 1)] = AnyNumber(0, 255);
    Require(UnlessInvalid([&] {
              return fast::DecodeSteps(GetParam(), steps, bytes, symbols.size());
            }) == UnlessInvalid([&] { return standard_.Decode(steps, bytes, symbols.size()); }),
            "the same answer to a damaged stream");
  });
}

// STD-4.
TEST_P(EveryStandard, EachEndingDecodesWithWhatMayFollowIt) {
  ForMessages(150, [&](const Steps& steps, const auto& symbols, const auto& reference) {
    for (const Ending& ending : standard_.info().endings) {
      Bytes bytes = reference.Finish(ending.name);
      for (const uint8_t byte : AnyBytes(6)) {
        if (ending.follows == Ending::Follows::kNothing) break;
        bytes.push_back(ending.follows == Ending::Follows::kZeros ? 0 : byte);
      }
      Require(standard_.Decode(steps, bytes, symbols.size()) == symbols, ending.name);
      Require(fast::DecodeSteps(GetParam(), steps, bytes, symbols.size()) == symbols,
              "fast, " + ending.name);
    }
  });
}

// STD-6, VP8-7, LZMA-8, CABAC-9, FFV1-7.
TEST_P(EveryStandard, TheLengthIsWithinItsBound) {
  ForMessages(100, [&](const Steps& steps, const auto& symbols, const auto& reference) {
    Require(standard_.Measure(steps, symbols).bound.Holds(8 * reference.Finish().size()),
            "the bound");
  });
}

// STD-5, VP8-6, LZMA-7, CABAC-8, FFV1-6.
TEST_P(EveryStandard, BothDecodersTreatAnyBytesAlike) {
  ForMessages(200, [&](const Steps& steps, const auto& symbols, const auto& encoder) {
    Bytes bytes = encoder.Finish();  // A valid start gets the decoders past their first checks.
    bytes.resize(AnyNumber(0, bytes.size()));
    for (const uint8_t byte : AnyBytes(30)) bytes.push_back(byte);
    reference::StepDecoder slow(standard_, steps, bytes);
    fast::StepDecoder quick(GetParam(), bytes);
    AddEntries(steps, quick);
    for (size_t i = 0; i < symbols.size(); ++i) {
      const uint32_t entry = steps.IndexAt(i);
      const auto symbol = UnlessInvalid([&] { return slow.Decode(entry); });
      Require(UnlessInvalid([&] { return quick.Decode(entry); }) == symbol, "the same answer");
      if (!symbol) return;
      Require(steps.Allows(entry, *symbol), "a symbol that the entry allows");
      Require(quick.BitsRead() == slow.BitsRead(), "the same place");
    }
  });
}

TEST_P(EveryStandard, SymbolsMayOverwriteTheirEntries) {
  ForMessages(100, [&](const Steps& steps, const auto& symbols, const auto& encoder) {
    const Bytes bytes = encoder.Finish();
    fast::StepDecoder decoder(GetParam(), bytes);
    AddEntries(steps, decoder);
    std::vector<WideSymbol> buffer(symbols.size());
    for (size_t i = 0; i < buffer.size(); ++i) buffer[i] = steps.IndexAt(i);
    decoder.DecodeMany(buffer, buffer);
    Require(buffer == symbols, "the message");
  });
}

// The fast engines rewrite their rules of adaptation, so every value of a state's first number is
// tried.
TEST_P(EveryStandard, BothAdaptAlikeFromEveryState) {
  if (standard_.info().state == nullptr) return;
  const StateField field = standard_.info().state(2).at(0);
  Steps steps;
  std::vector<WideSymbol> symbols;
  for (uint32_t i = 2 * field.min; i <= 2 * field.max + 1; ++i) {
    StepForm form = StepForm::Adaptive(2, standard_.engine().StartOf(StepForm::Adaptive(2)));
    form.state[0] = i / 2;
    if (!standard_.engine().Objection({}, form).empty()) continue;
    steps.indexes.insert(steps.indexes.end(), 3, steps.Add(form));
    symbols.insert(symbols.end(), {i % 2, 0, 1});
  }
  const Bytes bytes = standard_.Encode(steps, symbols);
  EXPECT_TRUE(fast::EncodeSteps(GetParam(), steps, symbols) == bytes);
  EXPECT_TRUE(fast::DecodeSteps(GetParam(), steps, bytes, symbols.size()) == symbols);
}

// STD-2.
TEST_P(EveryStandard, ARefusalSaysWhatTheEngineTakes) {
  Steps lacking;
  lacking.Add(Table{});
  lacking.Add(Table{kMaxTotal, kMaxTotal});
  lacking.Add(Table{0, 0});
  lacking.Add(StepForm::Adaptive(17));
  lacking.Add(StepForm::Adaptive(2, {1 << 20}));
  lacking.Add(StepForm::Bits(0));
  lacking.Add(StepForm::Bits(33));
  lacking.Add(StepForm::Probabilities({0.5, 0.5}));
  const std::string takes = "; it takes " + standard_.engine().DescribeSteps();
  for (uint32_t entry = 0; entry < lacking.tables.size(); ++entry) {
    const Steps steps = {{lacking.tables[entry]}, {}, {lacking.forms[entry]}};
    const std::vector<WideSymbol> zero = {0};
    for (const std::string& refusal :
         {Refusal([&] { return standard_.Encode(steps, zero); }),
          Refusal([&] { return standard_.Decode(steps, {}, 1); }),
          Refusal([&] { return fast::EncodeSteps(GetParam(), steps, zero); }),
          Refusal([&] { return fast::DecodeSteps(GetParam(), steps, {}, 1); }),
          Refusal([&] { return fast::StepEncoder(GetParam()).Add(steps.forms[0]); })}) {
      EXPECT_TRUE(refusal.ends_with(takes)) << entry << ": " << refusal;
    }
  }
}

TEST_P(EveryStandard, ABadSymbolOrIndexIsRefused) {
  Steps steps = Entries(1, 1);
  const std::vector<WideSymbol> large = {1 << 20};
  EXPECT_NE(Refusal([&] { return fast::EncodeSteps(GetParam(), steps, large); }).find("alphabet"),
            std::string::npos);
  EXPECT_THROW((void)standard_.Encode(steps, large), Error);
  steps.indexes = {1};
  EXPECT_THROW(fast::DecodeSteps(GetParam(), steps, {}, 1), Error);
  EXPECT_THROW(fast::DecodeSteps(GetParam(), steps, {}, 2), Error);
  EXPECT_THROW(fast::StepEncoder(GetParam()).Encode(0, 0), Error);
}

// Opus has a path for each of these sizes of table, if the total is a power of two and symbol 0 can
// occur. A part of 1 in 65,536 takes two bytes at once.
TEST(Standards, OpusCodesShortTablesAsItDoesLongOnes) {
  const Standard opus("opus");
  Steps steps;
  for (size_t size = 1; size <= 9; ++size) {
    for (size_t likely = 0; likely < size; ++likely) {
      for (const uint64_t others : {0, 1, 999}) {
        Table table(size, others);
        table[likely] = 65536 - others * (size - 1);
        steps.Add(table);
      }
    }
  }
  Property(10, [&] {
    steps.indexes.clear();
    const std::vector<WideSymbol> symbols = AppendSkewed(steps, 5000);
    const Bytes bytes = opus.Encode(steps, symbols);
    Require(fast::EncodeSteps("opus", steps, symbols) == bytes, "the same bytes");
    Require(fast::DecodeSteps("opus", steps, bytes, symbols.size()) == symbols, "a round trip");
  });
}

TEST(Standards, NothingFollowsATerminatingOne) {
  Steps steps;
  steps.Add(StepForm::Terminate());
  const std::vector<WideSymbol> symbols = {1, 0};
  EXPECT_THROW(fast::EncodeSteps("cabac", steps, symbols), Error);
  EXPECT_THROW((void)Standard("cabac").Encode(steps, symbols), Error);
  fast::StepEncoder encoder("cabac");
  encoder.Encode(encoder.Add(StepForm::Terminate()), 1);
  EXPECT_THROW(encoder.Encode(0, 0), Error);
  EXPECT_EQ(encoder.Finish(), (Bytes{0xFE, 0x80}));  // 508, with the stop bit, in 9 bits.
}

// Random bytes seldom meet these. LZMA-7: the last code of an odd range is neither plain bit's.
TEST(Standards, TheInvalidStreamsOfEachPageAreRefused) {
  Steps steps;
  steps.Add(StepForm::Bits(1));
  const std::vector<std::pair<std::string, Bytes>> streams = {
      {"vp8", {0xFF}},
      {"cabac", {0xFF, 0x00}},
      {"lzma", {0x01}},
      {"lzma", {0, 0xFF, 0xFF, 0xFF, 0xFF}},
      {"lzma", {0, 0xFF, 0xFF, 0xFF, 0xFE}}};
  for (const auto& [engine, bytes] : streams) {
    EXPECT_THROW(fast::DecodeSteps(engine, steps, bytes, 1), InvalidStream) << engine;
    EXPECT_THROW((void)Standard(engine).Decode(steps, bytes, 1), InvalidStream) << engine;
  }
}

INSTANTIATE_TEST_SUITE_P(, EveryStandard, ::testing::ValuesIn(Examples()), [](const auto& test) {
  std::string name = test.param;
  std::ranges::replace_if(name, [](char letter) { return std::isalnum(letter) == 0; }, '_');
  return name;
});

}  // namespace
}  // namespace acref::testing
