#include "codecs/core/payload_reader.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "codecs/core/payload_writer.h"

namespace acref::codecs {

PayloadReader::PayloadReader(fast::FieldReader fields, Setting engine, DecodeOptions options)
    : fields_(fields), engine_(std::move(engine)), options_(std::move(options)) {}

Shape PayloadReader::GetShape() {
  Shape shape;
  shape.width = fields_.Number("width");
  shape.height = fields_.Number("height");
  shape.channels = fields_.Number("number of channels");
  CheckSize(shape.width, shape.height);
  if (shape.pixels() > options_.max_pixels) {
    Fail("the image is {}x{}, more than {} pixels; raise --max-pixels to decode it", shape.width,
         shape.height, options_.max_pixels);
  }
  if (shape.channels != 1 && shape.channels != 3) {
    Fail<InvalidStream>("the image has {} channels, not 1 or 3", shape.channels);
  }
  return shape;
}

uint64_t PayloadReader::GetCount(uint64_t least, uint64_t most) {
  const uint64_t count = fields_.Number("number of symbols", most);
  if (count < least) Fail<InvalidStream>("a stream has {} symbols, not {}", count, least);
  return count;
}

fast::Decoder PayloadReader::Open(const Plan& plan, uint64_t count, fast::Contexts contexts) {
  Plan complete = plan;
  if (NeedsCounts(plan)) {
    Table counts = fields_.Counts(plan.alphabet);
    if (std::accumulate(counts.begin(), counts.end(), uint64_t{0}) != count) {
      Fail<InvalidStream>("a stream's counts do not add up to its {} symbols", count);
    }
    complete = WithCounts(plan, std::move(counts));
  }
  return {complete, fields_.Blob("stream"), contexts};
}

std::vector<Symbol> PayloadReader::GetSymbols(const Plan& plan, uint64_t least, uint64_t most,
                                              std::span<const Context> contexts) {
  const uint64_t count = GetCount(least, most);
  if (!contexts.empty() && contexts.size() != count) {
    Fail<InvalidStream>("a stream has {} symbols for {} contexts", count, contexts.size());
  }
  std::vector<Symbol> symbols;
  if (count == 0) return symbols;
  fast::Decoder decoder = Open(
      plan, count, contexts.empty() ? fast::Contexts::kFromOrder : fast::Contexts::kFromCaller);
  // A false count must cost no more memory than the bytes can fill.
  constexpr uint64_t kChunk = 1 << 14;
  for (uint64_t done = 0; done < count; done += kChunk) {
    const size_t wanted = std::min(kChunk, count - done);
    symbols.resize(done + wanted);
    if (decoder.Decode(std::span(symbols).subspan(done),
                       contexts.empty() ? contexts : contexts.subspan(done, wanted)) != wanted) {
      Fail<InvalidStream>("a stream's end symbol comes before its {} symbols", count);
    }
    CheckNotPastEnd(decoder);
  }
  return symbols;
}

fast::Decoder PayloadReader::OpenSymbols(const Plan& plan, uint64_t count) {
  return Open(plan, GetCount(count, count), fast::Contexts::kFromCaller);
}

std::vector<Symbol> PayloadReader::GetSide(uint32_t alphabet, uint64_t most) {
  return GetSymbols(SidePlan(alphabet), 0, most);
}

fast::TableDecoder PayloadReader::OpenSlices() {
  return fast::TableDecoder(fields_.Blob("stream"), engine_.ToString());
}

BitReader PayloadReader::OpenBits() { return BitReader(fields_.Blob("plain bits")); }

void PayloadReader::Progress(uint64_t done, uint64_t total) const {
  if (options_.progress) options_.progress(done, total);
}

}  // namespace acref::codecs
