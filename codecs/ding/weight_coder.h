// Internal. Codes entries of real-valued tables (spec/codecs/weights.md). Both directions have one
// interface, so that a model is written once and its decoder cannot drift from its encoder.
#ifndef ACREF_CODECS_DING_WEIGHT_CODER_H_
#define ACREF_CODECS_DING_WEIGHT_CODER_H_

#include <cstdint>
#include <span>
#include <string>

#include "codecs/core/payload_reader.h"
#include "codecs/core/payload_writer.h"

namespace acref::codecs {

// The total that tables may have with this engine (WEIGHTS-3). Refuses an engine that cannot code
// tables of `entries`, would ignore them, or has no room for a total of `needed`.
uint64_t UsableTotal(const Setting& engine, uint32_t entries, uint64_t needed);

class WeightCoder {
 public:
  virtual ~WeightCoder() = default;

  // Returns the entry: the encoder is given it, and the decoder ignores the argument. An entry of
  // weight 0 is impossible.
  virtual uint32_t Code(std::span<const double> weights, uint32_t entry) = 0;

 protected:
  // No table has more than `entries`.
  WeightCoder(const Setting& engine, uint32_t entries);

  // WEIGHTS-3. Valid until the next call.
  const Table& Frequencies(std::span<const double> weights);

 private:
  uint64_t total_;
  Table table_;
};

class WeightEncoder final : public WeightCoder {
 public:
  WeightEncoder(PayloadWriter& out, uint32_t entries)
      : WeightCoder(out.engine(), entries), out_(out), slices_(out.OpenSlices()) {}

  uint32_t Code(std::span<const double> weights, uint32_t entry) override;
  void Finish(std::string name);

 private:
  PayloadWriter& out_;
  SliceWriter slices_;
};

class WeightDecoder final : public WeightCoder {
 public:
  WeightDecoder(PayloadReader& in, uint32_t entries)
      : WeightCoder(in.engine(), entries), decoder_(in.OpenSlices()) {}

  uint32_t Code(std::span<const double> weights, uint32_t entry) override;

 private:
  fast::TableDecoder decoder_;
};

}  // namespace acref::codecs

#endif  // ACREF_CODECS_DING_WEIGHT_CODER_H_
