// Every state and step of the standards' engines whose registers are small.
#include "fast/standards/standards.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <bit>
#include <map>

#include "fast/standards/qe_context.h"
#include "reference/standards/standard.h"
#include "spec/mq_states.h"
#include "spec/standards/qm_states.h"

namespace acref::exhaustive {
namespace {

struct Move {
  Table table;
  StepForm form;
  WideSymbol symbol = 0;
};

// Each move has an entry of its own, so it starts in the state that it names.
struct Message {
  void Append(const Move& move) {
    steps.indexes.push_back(move.table.empty() ? steps.Add(move.form) : steps.Add(move.table));
    symbols.push_back(move.symbol);
  }

  Steps steps;
  std::vector<WideSymbol> symbols;
};

// A shortest message that leads to each range that can occur, after the first move `repeats` times.
std::map<uint64_t, Message> PathsToEveryRange(const reference::Standard& standard,
                                              const std::vector<Move>& moves, size_t repeats) {
  Message all;
  for (const Move& move : moves) all.Append(move);
  std::vector<std::vector<uint32_t>> waiting = {std::vector<uint32_t>(repeats)};
  Message start;
  for (size_t i = 0; i < repeats; ++i) start.Append(moves[0]);
  std::map<uint64_t, Message> paths;
  for (size_t i = 0; i < waiting.size(); ++i) {
    Steps steps = all.steps;
    reference::StepEncoder encoder(standard, steps);
    for (const uint32_t at : waiting[i]) {
      const Move& move = moves[at];
      encoder.Encode(move.table.empty() ? steps.Add(move.form) : at, move.symbol);
    }
    if (i == 0) paths[encoder.range()] = start;
    for (uint32_t at = 0; at < moves.size(); ++at) {
      const uint64_t range = encoder.Try(at, moves[at].symbol).range;
      if (paths.contains(range)) continue;
      paths[range] = paths.at(encoder.range());
      paths[range].Append(moves[at]);
      waiting.push_back(std::vector(waiting[i]));
      waiting.back().push_back(at);
    }
  }
  return paths;
}

// After the path, the reference takes `move` and the fast coders take `taken`. Ten plain bits then
// put the code at one end of the part, and one more step with the entry shows where it has moved.
bool Agree(const reference::Standard& standard, std::string_view engine, const Message& path,
           const Move& move, const Move& taken) {
  const auto after = [&](const Move& step, WideSymbol plain) {
    Message message = path;
    message.Append(step);
    const uint32_t entry = message.steps.indexes.back();
    message.Append({{}, StepForm::Bits(10), plain});
    message.steps.indexes.push_back(entry);
    message.symbols.push_back(step.form.kind == StepKind::kTerminate ? 0 : plain % 2);
    return message;
  };
  return std::ranges::all_of(std::array{0, 1023}, [&](WideSymbol plain) {
    Message message = after(move, plain);
    const Bytes bytes = standard.Encode(message.steps, message.symbols);
    if (&taken != &move) message = after(taken, plain);
    return fast::EncodeSteps(engine, message.steps, message.symbols) == bytes &&
           fast::DecodeSteps(engine, message.steps, bytes, message.symbols.size()) ==
               message.symbols;
  });
}

// The moves come in pairs, so the second after any is a neighbouring probability or state.
void ExpectEveryStepToAgree(std::string_view engine, const std::vector<Move>& moves, size_t ranges,
                            size_t repeats = 0) {
  const reference::Standard standard(engine);
  const std::map<uint64_t, Message> paths = PathsToEveryRange(standard, moves, repeats);
  EXPECT_EQ(paths.size(), ranges);
  for (const auto& [range, path] : paths) {
    for (size_t at = 0; at < moves.size(); ++at)
      ASSERT_TRUE(Agree(standard, engine, path, moves[at], moves[at])) << range << " " << at;
  }
  EXPECT_FALSE(Agree(standard, engine, {}, moves[41], moves[43]));
}

// A step that shifts nothing is first tried quietly (fast/standards/binding.h). This many steps
// that shift end those attempts, so that the search can reach the other path too.
constexpr size_t kLoudSteps = 12;

// VP8-2, VP8-4: every range from 128 to 255, every probability and both decisions.
TEST(EveryStep, OfVp8IsTheReferences) {
  std::vector<Move> moves;
  for (uint64_t p = 1; p < 256; ++p) {
    for (const WideSymbol bit : {0, 1}) moves.push_back({{p, 256 - p}, {}, bit});
  }
  ExpectEveryStepToAgree("vp8", moves, 128);
  ExpectEveryStepToAgree("vp8", moves, 127, kLoudSteps);  // No step leads back to 255.
}

// CABAC-3 to CABAC-7: every range that can occur, with every state of a context, a bypass bin and
// the terminating bin. A terminating 1 ends every message.
TEST(EveryStep, OfCabacIsTheReferences) {
  std::vector<Move> moves;
  for (const uint32_t mps : {0, 1}) {
    for (uint32_t state = 0; state < 63; ++state) {
      for (const WideSymbol bit : {0, 1})
        moves.push_back({{}, StepForm::Adaptive(2, {state, mps}), bit});
    }
  }
  for (const WideSymbol bit : {0, 1}) moves.push_back({{}, StepForm::Bits(1), bit});
  moves.push_back({{}, StepForm::Terminate(), 0});
  ExpectEveryStepToAgree("cabac", moves, 255 - 4);  // No step leads to an odd range above 501.
  ExpectEveryStepToAgree("cabac", moves, 255 - 4, kLoudSteps);
}

// Whether a context steps at every A as QM-2 and QM-3, or MQ-2 and MQ-4, say of `state`.
template <const auto& kStates>
bool StepsAsSpecified(uint32_t index, uint32_t mps, const MqState& state) {
  using Context = fast::QeContext<kStates>;
  const auto word_of = [](Context context) { return std::bit_cast<uint32_t>(context); };
  const Context before(std::array{index, mps});
  const Context after_mps(std::array<uint32_t, 2>{state.after_mps, mps});
  const Context after_lps(std::array<uint32_t, 2>{state.after_lps, state.swaps ? 1 - mps : mps});
  for (uint32_t a = 0x8000; a <= 0x10000; ++a) {
    for (const uint32_t decision : {0, 1}) {
      const uint32_t has_qe = (decision == mps) == (a - state.qe < state.qe) ? 1 : 0;
      uint32_t part = has_qe == 1 ? state.qe : a - state.qe;
      int shifts = 0;
      for (; part < 0x8000; ++shifts) part *= 2;
      const Context after = decision != mps ? after_lps : shifts > 0 ? after_mps : before;

      if (decision == mps && before.IsQuiet(a) != (shifts == 0 && has_qe == 0)) return false;

      Context context = before;
      uint32_t next = a;
      if (context.Flip(a, decision) != has_qe || context.Flip(a, has_qe) != decision ||
          context.Take(next, decision, has_qe) != shifts || next != part ||
          word_of(context) != word_of(after))
        return false;
    }
  }
  return true;
}

template <const auto& kStates>
void ExpectEveryStateToStep() {
  for (uint32_t index = 0; index < kStates.size(); ++index) {
    for (const uint32_t mps : {0, 1})
      EXPECT_TRUE(StepsAsSpecified<kStates>(index, mps, kStates[index])) << index << " " << mps;
  }
  std::array<MqState, 4> wrong = {kStates[1], kStates[1], kStates[1], kStates[1]};
  ++wrong[0].qe, ++wrong[1].after_mps, ++wrong[2].after_lps, wrong[3].swaps = true;
  for (const MqState& state : wrong) EXPECT_FALSE(StepsAsSpecified<kStates>(1, 0, state));
}

TEST(EveryStep, OfQmIsAsSpecified) { ExpectEveryStateToStep<kQmStates>(); }
TEST(EveryStep, OfMqIsAsSpecified) { ExpectEveryStateToStep<kMqStates>(); }

}  // namespace
}  // namespace acref::exhaustive
