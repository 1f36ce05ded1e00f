// The decisions of JPEG 2000's bit-plane coder, given their contexts (section III-C;
// spec/codecs/bitplanes.md).
#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <vector>

#include "codecs/ding/baselines.h"
#include "codecs/ding/ding.h"
#include "codecs/ding/reals.h"
#include "codecs/ding/techniques.h"
#include "codecs/ding/weight_coder.h"
#include "fast/engines/mq.h"
#include "fast/stream.h"

namespace acref::codecs {
namespace {

constexpr int kContexts = 19;
constexpr int kLastZeroContext = 8;
constexpr uint64_t kMaxPairs = uint64_t{1} << 27;

// Codes a decision in its context and returns it, as WeightCoder::Code does.
class DecisionModel {
 public:
  // PLANES-3.
  explicit DecisionModel(Techniques use) : use_(use) {
    for (int context = 0; context < kContexts; ++context) {
      for (int h = 0; h <= kHistory; ++h) {
        const int r = ((kHistory + 1) * context + h) % kContexts;
        tables_[context][0][h] = 1 + (use.start ? std::max(kHistory - r, 0) : 0);
        tables_[context][1][h] = 1;
      }
    }
    for (int i = 0; i <= 2 * kHistory; ++i) {
      const int d = std::abs(i - kHistory);
      if (use.kernel || d == 0) kernel_[i] = Exp(-d * (d + 1) / (2 * 2.9 * 2.9));
    }
  }

  uint32_t Code(WeightCoder& coder, int context, uint32_t decision) {
    const int h = use_.start || use_.kernel ? std::popcount(zeros_) : 0;
    decision = coder.Code(std::array{tables_[context][0][h], tables_[context][1][h]}, decision);
    zeros_ = (2 * zeros_ + 1 - decision) % (1U << kHistory);
    // PLANES-4.
    const auto shape = std::span(kernel_).subspan(kHistory - h, kHistory + 1);
    AddScaled(tables_[context][decision], shape, use_.kernel ? 1.7 * step_ : step_);
    if (use_.mutual && context <= kLastZeroContext) {
      if (context > 0) AddScaled(tables_[context - 1][decision], shape, step_ / 5);
      AddScaled(tables_[context + 1][decision], shape, step_ / 5);
    }
    // PLANES-5.
    if (use_.growth) step_ *= 1.031;
    if (step_ > 2) {
      step_ /= 2;
      for (auto& entries : tables_[context]) HalveRoundingUp(entries);
    }
    return decision;
  }

 private:
  static constexpr int kHistory = 12;

  Techniques use_;
  // By context, by decision, and by the number of zeros among the latest decisions.
  std::array<std::array<std::array<double, kHistory + 1>, 2>, kContexts> tables_{};
  std::array<double, 2 * kHistory + 1> kernel_{};
  uint32_t zeros_ = 0;  // A bit for each of the latest decisions, set if it was 0.
  double step_ = 1;
};

// PLANES-6: the starting states of ITU-T T.800, table D.7.
std::array<fast::MqContext, kContexts> MqStart(const Setting& engine) {
  if (engine.name() != "mq" && engine.name() != kDefaultEngine) {
    Fail("the model mq is its own engine; drop --engine {}", engine.ToString());
  }
  std::array<fast::MqContext, kContexts> states;
  states[0].word = fast::MqContext::Pack(4, 0);
  states[17].word = fast::MqContext::Pack(3, 0);
  states[18].word = fast::MqContext::Pack(46, 0);
  return states;
}

// Calls `code(i)` for each pair, and tells the payload of the progress.
template <class Payload, class Code>
void ForEachIndex(size_t count, const Payload& payload, Code code) {
  for (size_t i = 0; i < count; ++i) {
    if (i % 65536 == 0) payload.Progress(i, count);
    code(i);
  }
}

void PutDecisions(const Recipe& recipe, const SymbolStream& stream, PayloadWriter& out) {
  const size_t count = stream.symbols.size();
  if (recipe.model.name() == kImproved) {
    WeightEncoder coder(out, 2);
    DecisionModel model(Techniques(recipe.model));
    ForEachIndex(count, out, [&](size_t i) {
      model.Code(coder, static_cast<int>(stream.contexts[i]), stream.symbols[i]);
    });
    coder.Finish(stream.name);
  } else if (recipe.model.name() == "mq") {
    auto states = MqStart(recipe.engine);
    fast::EncoderStream<fast::Mq> coder(MakeEngine("mq"));
    ForEachIndex(count, out, [&](size_t i) {
      coder.Run(1, [&](auto& mq) { mq.Code(states[stream.contexts[i]], stream.symbols[i] != 0); });
    });
    out.PutEstimated(stream.name, coder.Finish());
  } else {
    return PutInContexts(recipe, stream, kContexts, out);
  }
  out.Show(stream);
}

// PLANES-1 and PLANES-2.
void Encode(const Recipe& recipe, const Content& content, PayloadWriter& out) {
  const auto& pairs = std::get<Bytes>(content);
  if (pairs.size() > kMaxPairs) {
    Fail("bitplanes takes at most {} pairs, not {}; split the file", kMaxPairs, pairs.size());
  }
  std::vector<Symbol> side;
  std::vector<Symbol> decisions;
  for (const int pair : pairs) {
    if (pair >= 2 * kContexts) {
      Fail("byte {} is {}, outside 0..{}; bitplanes reads one byte a pair, 2 * context + decision",
           side.size(), pair, 2 * kContexts - 1);
    }
    side.push_back(pair / 2);
    decisions.push_back(pair % 2);
  }
  out.SetUnits(pairs.size());
  out.PutSide({"contexts", kContexts, side});
  const std::vector<Context> contexts(side.begin(), side.end());
  PutDecisions(recipe, {"decisions", 2, decisions, contexts}, out);
}

Content Decode(const Recipe& recipe, PayloadReader& in) {
  const std::vector<Symbol> contexts = in.GetSide(kContexts, std::min(kMaxPairs, in.max_pixels()));
  Bytes pairs;
  const auto fill = [&](auto decide) {
    ForEachIndex(contexts.size(), in,
                 [&](size_t i) { pairs.push_back(2 * contexts[i] + decide(contexts[i])); });
  };
  if (recipe.model.name() == kImproved) {
    WeightDecoder coder(in, 2);
    DecisionModel model(Techniques(recipe.model));
    fill([&](int context) { return model.Code(coder, context, 0); });
  } else if (recipe.model.name() == "mq") {
    auto states = MqStart(recipe.engine);
    fast::DecoderStream<fast::Mq> coder(MakeEngine("mq"),
                                        fast::InputBuffer(in.fields().Blob("stream")));
    fill([&](int context) {
      bool decision = false;
      coder.Run(1, [&](auto& mq) { decision = mq.Code(states[context]); });
      return decision ? 1 : 0;
    });
  } else {
    ContextReader decisions(recipe, 2, contexts.size(), kContexts, in);
    fill([&](int context) { return decisions.Next(context); });
  }
  return pairs;
}

}  // namespace

CodecInfo BitplanesInfo() {
  return {
      .name = "bitplanes",
      .summary = "Ding: JPEG 2000's (context, decision) pairs; the rate leaves the contexts out",
      .parameters = {},
      .own_models = {ImprovedModel("tables for each context and each count of recent zeros",
                                   {"start", "kernel", "growth", "mutual"}),
                     {"mq", "the MQ coder, with JPEG 2000's starting states", {}}},
      .models = WithBaselines({"improved", "mq"}),
      .unit = "decision",
      .takes_image = false,
      .encode = Encode,
      .decode = Decode,
  };
}

}  // namespace acref::codecs
