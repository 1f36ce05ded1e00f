#include "codecs/ding/weight_coder.h"

#include <algorithm>
#include <utility>

#include "codecs/ding/reals.h"
#include "spec/catalog.h"
#include "spec/fail.h"

namespace acref::codecs {

uint64_t UsableTotal(const Setting& engine, uint32_t entries, uint64_t needed) {
  const Setting complete = MakeEngine(engine.ToString());
  const EngineInfo::Takes takes = FindEngine(engine.name()).takes;
  if (takes == EngineInfo::Takes::kOneTable) {
    Fail("the engine {} codes with one fixed table; pass --model static", engine.name());
  }
  if (takes == EngineInfo::Takes::kDecisions && entries > 2) {
    Fail("the engine {} is binary, and these tables are not; pass --engine range", engine.name());
  }
  if (complete.Has("probabilities") && complete.Text("probabilities") == "own") {
    Fail(
        "the engine mq would ignore the tables of improved; pass --engine mq:probabilities=model "
        "or --model mq");
  }
  if (MaxTotal(complete) < needed) {
    Fail(
        "improved needs totals up to {} here, too large for {}, which takes 1..{}; pass a wider "
        "engine",
        needed, complete.ToString(), MaxTotal(complete));
  }
  return std::min(MaxTotal(complete), uint64_t{1} << 30);
}

WeightCoder::WeightCoder(const Setting& engine, uint32_t entries)
    : total_(UsableTotal(engine, entries, uint64_t{2} * entries)) {}

const Table& WeightCoder::Frequencies(std::span<const double> weights) {
  const double scale = static_cast<double>(total_ - weights.size()) / Sum(weights);
  table_.resize(weights.size());
  for (size_t i = 0; i < weights.size(); ++i) {
    table_[i] = static_cast<int32_t>(weights[i] * scale) + (weights[i] > 0 ? 1 : 0);
  }
  return table_;
}

uint32_t WeightEncoder::Code(std::span<const double> weights, uint32_t entry) {
  slices_.Put(SliceOf(Frequencies(weights), entry));
  return entry;
}

void WeightEncoder::Finish(std::string name) {
  out_.PutSlices(std::move(name), std::move(slices_));
}

uint32_t WeightDecoder::Code(std::span<const double> weights, uint32_t /*entry*/) {
  const uint32_t entry = decoder_.Decode(Frequencies(weights));
  CheckNotPastEnd(decoder_);
  return entry;
}

}  // namespace acref::codecs
