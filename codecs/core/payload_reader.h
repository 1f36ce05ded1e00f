// Internal. Reads what a PayloadWriter wrote, in the same order. The payload may be hostile: grow
// results as they are decoded, and check RanPastEnd now and then.
#ifndef ACREF_CODECS_CORE_PAYLOAD_READER_H_
#define ACREF_CODECS_CORE_PAYLOAD_READER_H_

#include <cstdint>
#include <span>
#include <vector>

#include "codecs/core/image.h"
#include "codecs/core/plain_bits.h"
#include "codecs/core/streams.h"
#include "fast/coder.h"
#include "fast/container/fields.h"
#include "fast/table_coder.h"
#include "spec/setting.h"

namespace acref::codecs {

// Throws InvalidStream if a fast::Decoder or fast::TableDecoder has run out of bytes.
template <class Decoder>
void CheckNotPastEnd(const Decoder& decoder) {
  if (decoder.RanPastEnd()) Fail<InvalidStream>("a stream ends before its symbols do");
}

class PayloadReader {
 public:
  // The bytes of `fields` must outlive the reader and the decoders that it opens.
  PayloadReader(fast::FieldReader fields, Setting engine, DecodeOptions options);

  fast::FieldReader& fields() { return fields_; }
  [[nodiscard]] const Setting& engine() const { return engine_; }
  // It also limits pairs and vectors.
  [[nodiscard]] uint64_t max_pixels() const { return options_.max_pixels; }

  // Within the limits of codecs/core/image.h and of the options.
  Shape GetShape();

  // A stream of PutSymbols with from `least` to `most` symbols. If it was written with contexts,
  // they must be given.
  std::vector<Symbol> GetSymbols(const Plan& plan, uint64_t least, uint64_t most,
                                 std::span<const Context> contexts = {});
  // The same for exactly `count` > 0 symbols whose contexts become known only while decoding.
  fast::Decoder OpenSymbols(const Plan& plan, uint64_t count);
  std::vector<Symbol> GetSide(uint32_t alphabet, uint64_t most);

  fast::TableDecoder OpenSlices();
  BitReader OpenBits();

  void Progress(uint64_t done, uint64_t total) const;

 private:
  uint64_t GetCount(uint64_t least, uint64_t most);
  fast::Decoder Open(const Plan& plan, uint64_t count, fast::Contexts contexts);

  fast::FieldReader fields_;
  Setting engine_;
  DecodeOptions options_;
};

}  // namespace acref::codecs

#endif  // ACREF_CODECS_CORE_PAYLOAD_READER_H_
