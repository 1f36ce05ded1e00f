// Each oracle against the reference and the fast engine, on random and steered messages.
// It holds these rules to other people's code:
// VP8-1, VP8-2, VP8-3, VP8-4, VP8-5; LZMA-1, LZMA-2, LZMA-3, LZMA-4, LZMA-5, LZMA-6;
// CABAC-1, CABAC-2, CABAC-3, CABAC-4, CABAC-5, CABAC-6, CABAC-7;
// FFV1-1, FFV1-2, FFV1-3, FFV1-4, FFV1-5.
// Also AV1-1, AV1-2, AV1-3, AV1-4, AV1-5, AV1-6, AV1-7, OPUS-1, OPUS-2, OPUS-3, OPUS-4, OPUS-5,
// OPUS-6, OPUS-7, QM-1, QM-2, QM-3, QM-4, QM-5, QM-6, QM-7, QM-8, MQ-9 and MQ-10.
#include <gtest/gtest.h>

#include <set>

#include "fast/standards/standards.h"
#include "proofs-tests/conformance/oracles/oracle.h"
#include "reference/standards/steerer.h"
#include "spec/error.h"

namespace acref::oracles {
namespace {

using reference::Standard;
using reference::Steerer;

constexpr uint64_t kSteps = 10'000'000;

// Most messages are short, since each has only one ending.
// Returns whether it held a long run.
bool Steer(Steerer& steerer, uint64_t seed, bool states) {
  if (states && seed % 512 == 0) steerer.Cover(1);
  steerer.Wander(seed % 16 == 1 ? 100'000 : seed % 61);
  bool long_run = seed % 256 == 2;
  if (seed % 2 == 0) {
    long_run &=
        steerer.Hold(long_run ? 1000 : seed % 7, static_cast<Steerer::RunEnd>(seed / 2 % 3));
  } else if (seed % 4 == 1) {
    steerer.Touch(static_cast<Steerer::Side>(seed / 4 % 2), 48);
  }
  for (uint32_t entry = 0; seed % 5 == 0 && entry < steerer.steps().forms.size(); ++entry) {
    if (steerer.steps().forms[entry].kind == StepKind::kTerminate) {
      steerer.Take(entry, 1);
      break;
    }
  }
  return long_run;
}

bool Reads(const Oracle& oracle, const Steerer& message, const Bytes& bytes) {
  try {
    return oracle.decode(message.steps(), bytes, message.symbols().size()) == message.symbols();
  } catch (const InvalidStream&) {
    return false;
  }
}

// The first way in which the oracle and the steerer's engine part, or "".
std::string Disagreement(const Oracle& oracle, const Standard& standard, const Steerer& message) {
  const Steps& steps = message.steps();
  const std::vector<WideSymbol>& symbols = message.symbols();
  if (oracle.encode != nullptr) {
    const Bytes bytes = oracle.encode(steps, symbols);
    if (!oracle.ending.empty() && bytes != message.encoder().Finish(oracle.ending)) {
      return "it writes other bytes";
    }
    try {
      if (standard.Decode(steps, bytes, symbols.size()) != symbols) return "we misread it";
    } catch (const InvalidStream&) {
      return "we refuse its stream";
    }
    if (fast::DecodeSteps(oracle.engine, steps, bytes, symbols.size()) != symbols) {
      return "the fast decoder misreads it";
    }
  }
  if (oracle.decode == nullptr) return "";
  for (const Ending& ending : standard.info().endings) {
    if (ending.required && !Reads(oracle, message, message.encoder().Finish(ending.name))) {
      return "it misreads the ending " + ending.name;
    }
  }
  return "";
}

Steps EntriesFor(const Oracle& oracle, const Standard& standard, uint64_t seed) {
  return reference::DrawEntries(standard.engine(), oracle.Limits(), 8 + seed % 90, seed,
                                oracle.takes_states);
}

class Agreement : public testing::TestWithParam<Oracle> {};

TEST_P(Agreement, OnTenMillionSteps) {
  const Oracle& oracle = GetParam();
  const Standard standard(oracle.engine);
  std::set<uint64_t> long_runs;
  for (uint64_t seed = 0, steps = 0; steps < kSteps; ++seed) {
    Steerer steerer(standard, EntriesFor(oracle, standard, seed), seed);
    if (Steer(steerer, seed, oracle.takes_states)) long_runs.insert(seed / 2 % 3);
    ASSERT_EQ(Disagreement(oracle, standard, steerer), "") << "seed " << seed;
    ASSERT_TRUE(fast::EncodeSteps(oracle.engine, steerer.steps(), steerer.symbols()) ==
                steerer.encoder().Finish())
        << "seed " << seed;
    steps += steerer.symbols().size();
  }
  // With plain bits alone, there is no other entry to choose when a run would end.
  if (oracle.Limits().kinds == std::vector{StepKind::kBits}) return;
  const bool has_carries =
      reference::StepEncoder(standard, EntriesFor(oracle, standard, 0)).range() > 0;
  EXPECT_EQ(long_runs.size(), has_carries ? 3 : 0) << "the ways in which a long run was ended";
}

// The wrong version is off by one: in a count of each table, or in where each context starts.
Steps OffByOne(const StandardSetting& engine, Steps steps) {
  for (uint32_t entry = 0; entry < steps.tables.size(); ++entry) {
    Table table = steps.tables[entry];
    StepForm form = steps.FormOf(entry);
    form.state = engine.StartOf(form);
    if (!form.state.empty()) ++form.state[0];
    if (table.size() > 1 && table[0] > 1) {
      --table[0];
      ++table[1];
    }
    if (!engine.Objection(table, form).empty()) continue;
    steps.tables[entry] = table;
    if (!steps.forms.empty()) steps.forms[entry] = form;
  }
  return steps;
}

TEST_P(Agreement, FailsForAnEngineThatIsOffByOne) {
  const Oracle& oracle = GetParam();
  const Standard standard(oracle.engine);
  Steerer steerer(standard, EntriesFor(oracle, standard, 50), 1);
  steerer.Wander(2000);
  const Steps wrong = OffByOne(standard.engine(), steerer.steps());
  Bytes bytes = standard.Encode(wrong, steerer.symbols(), oracle.ending);
  if (wrong == steerer.steps()) ++bytes[bytes.size() / 2];  // Plain bits have nothing to be off in.
  if (oracle.encode != nullptr) EXPECT_NE(oracle.encode(steerer.steps(), steerer.symbols()), bytes);
  if (oracle.decode != nullptr) EXPECT_FALSE(Reads(oracle, steerer, bytes));
}

INSTANTIATE_TEST_SUITE_P(, Agreement, testing::ValuesIn(Oracles()),
                         [](const auto& test) { return test.param.name; });

}  // namespace
}  // namespace acref::oracles
