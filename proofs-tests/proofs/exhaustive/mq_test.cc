// Every state of the MQ coder, with both decisions, at every value that register A can have.
#include "fast/engines/mq.h"

#include <gtest/gtest.h>

#include <fstream>
#include <map>
#include <sstream>

#include "fast/stream.h"
#include "fast/table_coder.h"
#include "reference/coder.h"
#include "reference/engine.h"

namespace acref::exhaustive {
namespace {

using fast::MqContext;

constexpr uint32_t kLeastA = 0x8000;
constexpr uint32_t kMostA = 0xFFFE;      // A shift makes A even, and other steps lower it.
constexpr uint64_t kUnitTotal = 0xAC02;  // With this total, MQ-3 makes Qe the rarer frequency.

// MQ-4: the width of the decision's part.
uint32_t PartOf(uint32_t a, uint32_t qe, bool more_probable) {
  return more_probable ? std::max(a - qe, qe) : std::min(a - qe, qe);
}

uint32_t Renormalised(uint32_t a) { return a << (std::countl_zero(a) - 16); }

struct Step {
  MqContext before;
  bool bit = false;
  MqContext after;  // Checked for the state under test only; 0 for the others.
};

// One message that takes both decisions in one state at every A. Steps with a made-up Qe lead to
// each A, and then down to exactly 0x8000, so an A that is off by 1 would shift at the wrong time.
std::vector<Step> TourOf(uint32_t index, uint32_t mps, const MqState& state) {
  std::vector<Step> steps;
  const auto lower_by = [&](uint32_t amount) {
    for (uint32_t qe = 0; amount > 0; amount -= qe) {
      qe = std::min(amount, 0x5601U);
      steps.push_back({{qe << 16}, false, {0}});
    }
  };
  for (uint32_t a = kLeastA; a <= kMostA; ++a) {
    for (const bool more_probable : {true, false}) {
      lower_by(1);  // 0x7FFF is doubled to kMostA.
      lower_by(kMostA - a);
      const uint32_t part = PartOf(a, state.qe, more_probable);
      const uint32_t after = more_probable
                                 ? MqContext::Pack(part < kLeastA ? state.after_mps : index, mps)
                                 : MqContext::Pack(state.after_lps, state.swaps ? 1 - mps : mps);
      steps.push_back({{MqContext::Pack(index, mps)}, more_probable == (mps == 1), {after}});
      lower_by(Renormalised(part) - kLeastA);
    }
  }
  return steps;
}

// The names of the checks that fail, if the state is meant to be as `state` says.
std::string FaultsOf(uint32_t index, uint32_t mps, const MqState& state) {
  const std::vector<Step> steps = TourOf(index, mps, state);
  const Setting engine = MakeEngine("mq:probabilities=model");
  bool moves = true;
  const auto check_move = [&](const Step& step, MqContext context) {
    moves = moves && (step.after.word == 0 || context.word == step.after.word);
  };

  fast::EncoderStream<fast::Mq> output(engine);
  output.Run(steps.size(), [&](fast::MqEncoder& encoder) {
    for (const Step& step : steps) {
      MqContext context = step.before;
      encoder.Code(context, step.bit);
      check_move(step, context);
    }
  });
  const Bitstream expected = reference::EncodeSlices(engine, [&](const SliceSink& sink) {
    for (const Step& step : steps) {
      const uint64_t qe = step.after.word == 0 ? step.before.qe() : state.qe;
      // The bytes depend only on whether a decision is the more probable, which here is always 0.
      const uint64_t zeros = kUnitTotal - qe;
      sink(step.bit == step.before.mps() ? Slice{0, zeros, kUnitTotal}
                                         : Slice{zeros, qe, kUnitTotal});
    }
  });

  bool decodes = true;
  fast::DecoderStream<fast::Mq> input(engine, fast::InputBuffer(expected.bytes));
  input.Run(steps.size(), [&](fast::MqDecoder& decoder) {
    for (size_t i = 0; i < steps.size() && decodes; ++i) {
      MqContext context = steps[i].before;
      decodes = decoder.Code(context) == steps[i].bit;
      check_move(steps[i], context);
    }
  });
  return std::string(output.Finish() == expected ? "" : "bytes ") + (decodes ? "" : "decoding ") +
         (moves ? "" : "moves");
}

// MQ-2, MQ-4, MQ-5, MQ-7.
TEST(EveryMqState, CodesAndMovesAsSpecifiedAtEveryWidth) {
  for (uint32_t index = 0; index < kMqStates.size(); ++index) {
    for (const uint32_t mps : {0, 1})
      EXPECT_EQ(FaultsOf(index, mps, kMqStates[index]), "") << index << " " << mps;
  }
}

TEST(EveryMqState, EachCheckRejectsAWrongVersion) {
  EXPECT_TRUE(FaultsOf(1, 0, {0x3402, 2, 6, false}).starts_with("bytes decoding"));
  EXPECT_EQ(FaultsOf(1, 0, {0x3401, 3, 6, false}), "moves");
  EXPECT_EQ(FaultsOf(1, 0, {0x3401, 2, 6, true}), "moves");
}

// Decisions from the start, and the A that they leave.
struct Path {
  std::vector<Symbol> decisions;
  uint32_t a = kLeastA;
};

// Repeats a decision until the coder shifts, which is when the state moves.
Path Extended(Path path, const MqState& state, bool mps, bool more_probable) {
  do {
    path.decisions.push_back(more_probable == mps ? 1 : 0);
    path.a = PartOf(path.a, state.qe, more_probable);
  } while (path.a >= kLeastA);
  path.a = Renormalised(path.a);
  return path;
}

// MQ-2. The tours give the reference each Qe; here its own estimator takes every move.
TEST(EveryMqState, TheReferencesEstimatorMakesTheSameMoves) {
  const Table even = {1, 1};
  std::map<std::pair<int, bool>, Path> paths = {{{0, false}, {}}};
  std::vector<std::pair<int, bool>> waiting = {{0, false}};
  for (size_t i = 0; i < waiting.size(); ++i) {
    const auto [index, mps] = waiting[i];
    const MqState& state = kMqStates[index];
    for (const bool more_probable : {true, false}) {
      Path path = Extended(paths[waiting[i]], state, mps, more_probable);
      const std::pair<int, bool> next = {more_probable ? state.after_mps : state.after_lps,
                                         mps != (state.swaps && !more_probable)};
      if (paths.emplace(next, path).second) waiting.push_back(next);
      // So that the state reached shows in the bytes.
      path.decisions.insert(path.decisions.end(), {0, 1, 1, 0, 0, 0, 1, 0, 1, 1, 1, 1, 0, 1});
      const std::vector<Slice> slices = reference::SlicesOfTables({&even, 1}, {}, path.decisions);
      fast::TableEncoder encoder("mq");
      encoder.Encode(slices);
      EXPECT_TRUE(encoder.Finish() == reference::EncodeSlices(MakeEngine("mq"), SourceOf(slices)))
          << index;
    }
  }
  // Nothing leads to state 46, and state 0 is only the start.
  EXPECT_EQ(paths.size(), 2 * 47 - 3);
}

// MQ-8, in units of 2^-16, for any Qe and A. `slack` tightens the bound, to show that it can fail.
bool SharesAreBounded(uint64_t qe, uint64_t slack) {
  const uint64_t least = std::min(qe, 2 * (kLeastA - qe));
  const uint64_t most = std::min<uint64_t>(2 * qe, kLeastA) - slack;
  for (uint64_t a = kLeastA; a <= kMostA; ++a) {
    const uint64_t smaller = uint64_t{PartOf(a, qe, false)} << 16;
    if (smaller < least * a || smaller > most * a) return false;
  }
  return true;
}

TEST(EveryMqState, HasSharesWithinTheBound) {
  for (const MqState& state : kMqStates) {
    EXPECT_TRUE(SharesAreBounded(state.qe, 0)) << state.qe;
    EXPECT_FALSE(SharesAreBounded(state.qe, 1)) << state.qe;
  }
}

// MQ-1. Both coders read one table, so comparing them cannot check it.
TEST(EveryMqState, IsAsTheSpecPrintsIt) {
  std::ostringstream page;
  page << std::ifstream("spec/engines/mq.md").rdbuf();
  for (size_t index = 0; index < kMqStates.size(); ++index) {
    const MqState& state = kMqStates[index];
    const std::string row =
        fmt::format("| {}{} | 0x{:04X} | {} | {} |", index, state.swaps ? "*" : "", state.qe,
                    state.after_mps, state.after_lps);
    EXPECT_NE(page.view().find(row), std::string::npos) << row;
  }
}

}  // namespace
}  // namespace acref::exhaustive
