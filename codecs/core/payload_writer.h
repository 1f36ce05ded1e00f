// Internal. Builds a codec's payload: fields and streams, in any order. The decoder reads them
// back in the same order with a PayloadReader (spec/codecs/payload.md).
#ifndef ACREF_CODECS_CORE_PAYLOAD_WRITER_H_
#define ACREF_CODECS_CORE_PAYLOAD_WRITER_H_

#include <cstdint>
#include <string>
#include <vector>

#include "codecs/core/image.h"
#include "codecs/core/plain_bits.h"
#include "codecs/core/recipe.h"
#include "codecs/core/streams.h"
#include "fast/container/fields.h"
#include "fast/table_coder.h"

namespace acref::codecs {

// A stream whose slices the codec works out itself. Several may be open at once.
class SliceWriter {
 public:
  void Put(Slice slice) {
    encoder_.Encode(slice);
    if (keep_) slices_.push_back(slice);
  }

 private:
  friend class PayloadWriter;
  SliceWriter(const Setting& engine, bool keep) : encoder_(engine.ToString()), keep_(keep) {}

  fast::TableEncoder encoder_;
  bool keep_;
  std::vector<Slice> slices_;
};

class PayloadWriter {
 public:
  PayloadWriter(Setting engine, Observer observer);

  // For sizes and the like, which the rate does not count.
  fast::FieldWriter& fields() { return fields_; }

  // Also sets the units to the pixels.
  void PutShape(const Shape& shape);
  // The number of pixels, vectors or decisions that the rate is taken over.
  void SetUnits(uint64_t units) { units_ = units; }

  // Codes with a model of the catalogue, and stores the number of symbols and any counts that the
  // model needs. It calls Show. A model without `order` refuses contexts.
  void PutSymbols(const SymbolStream& stream, const Plan& plan);
  // The same for side information, always under `adaptive:order=1` and `range`.
  void PutSide(const SymbolStream& stream);

  [[nodiscard]] SliceWriter OpenSlices() const { return {engine_, observer_.slices != nullptr}; }
  void PutSlices(std::string name, SliceWriter slices);

  // A stream of the MQ coder, to be read back with fields().Blob.
  void PutEstimated(std::string name, const Bitstream& coded);

  void PutBits(std::string name, const BitWriter& bits);

  // Offers symbols for export. For those that do not pass through PutSymbols.
  void Show(const SymbolStream& stream) const;
  // False if nobody wants them, so that they need not be gathered.
  [[nodiscard]] bool shows() const { return observer_.symbols != nullptr; }

  void Progress(uint64_t done, uint64_t total) const;

  [[nodiscard]] const std::vector<StreamSize>& streams() const { return streams_; }
  [[nodiscard]] const Setting& engine() const { return engine_; }
  [[nodiscard]] uint64_t units() const { return units_; }

 private:
  StreamSize& Code(const SymbolStream& stream, const Plan& plan);

  Setting engine_;
  Observer observer_;
  fast::FieldWriter fields_;
  std::vector<StreamSize> streams_;
  uint64_t units_ = 0;
};

// The plan of PutSide.
Plan SidePlan(uint32_t alphabet);

}  // namespace acref::codecs

#endif  // ACREF_CODECS_CORE_PAYLOAD_WRITER_H_
