// The encoders of the formats.
#include <vector>

#include "fast/engines/wnc.h"
#include "fast/formats/code_input.h"
#include "fast/formats/formats.h"
#include "fast/formats/models.h"
#include "fast/stream.h"
#include "spec/plan.h"

namespace acref::fast {
namespace {

constexpr size_t kChunk = 1 << 16;

// FMT-9: the code is the middle of the window.
struct MiddleEnding : WncRules {
  using WncRules::WncRules;
  [[nodiscard]] Ending Finish(uint64_t /*low*/) const {
    return {(uint64_t{1} << (bits() - 1)) - low(), bits() - 1};
  }
};

// Calls `take` with each piece of the input, and refuses one that the format cannot hold.
void ForEachChunk(Format format, const ByteSource& plain, const ByteSink& take) {
  Bytes chunk(kChunk);
  uint64_t length = 0;
  for (size_t size = kChunk; size == kChunk;) {
    size = plain(chunk);
    length += size;
    CheckFormatLength(format, length);
    take(std::span(chunk).first(size));
  }
}

template <class Rules, class Model>
class FormatEncoder {
 public:
  FormatEncoder(std::string_view engine, const Model& model)
      : model_(model), stream_(MakeEngine(engine)) {}

  // Returns the bytes that have become final.
  Bytes Encode(std::span<const uint8_t> plain) {
    stream_.template Run<true>(plain.size(),
                               [&model = model_, plain](auto& engine) ACREF_INLINE_LAMBDA {
                                 for (const uint8_t byte : plain) {
                                   const uint32_t entry = model.EntryOf(byte);
                                   engine.Encode(model.table().SliceOf(entry));
                                   model.Update(entry);
                                 }
                               });
    return stream_.TakeSettled();
  }

  Bitstream Finish() {
    stream_.Run(1, [this](auto& engine) { engine.Encode(model_.EndSlice()); });
    return stream_.Finish();
  }

 private:
  Model model_;
  EncoderStream<Machine<Rules>> stream_;
};

// FMT-9. The last 1 is a carry's work, so it is never among the settled bytes.
Bytes UpToLastOne(Bytes bytes) {
  while (bytes.back() == 0) bytes.pop_back();
  return bytes;
}

void EncodeCacm(const ByteSource& plain, const ByteSink& coded) {
  FormatEncoder<WncRules, CacmModel> encoder("wnc:bits=16", {});
  const auto write = [&](Bytes bytes) {
    Mirror(bytes);
    coded(bytes);
  };
  ForEachChunk(Format::kCacm87, plain, [&](auto chunk) { write(encoder.Encode(chunk)); });
  Bitstream rest = encoder.Finish();
  if (rest.bits % 8 == 0) rest.bytes.push_back(0);  // FMT-5.
  write(std::move(rest.bytes));
}

void EncodeNayukiAdaptive(const ByteSource& plain, const ByteSink& coded) {
  FormatEncoder<MiddleEnding, NayukiModel<true>> encoder("wnc:bits=32", NayukiModel<true>());
  ForEachChunk(Format::kNayukiAdaptive, plain, [&](auto chunk) { coded(encoder.Encode(chunk)); });
  coded(UpToLastOne(encoder.Finish().bytes));
}

void EncodeNayukiStatic(const ByteSource& plain, const ByteSink& coded) {
  std::vector<Bytes> chunks;
  ByteCounts counts{};
  ForEachChunk(Format::kNayukiStatic, plain, [&](auto chunk) {
    for (const uint8_t byte : chunk) ++counts[byte];
    chunks.emplace_back(chunk.begin(), chunk.end());
  });
  Bytes header(kNayukiHeaderBytes);
  for (size_t i = 0; i < header.size(); ++i) header[i] = counts[i / 4] >> (24 - 8 * (i % 4));
  coded(header);
  FormatEncoder<MiddleEnding, NayukiModel<false>> encoder("wnc:bits=32",
                                                          NayukiModel<false>(counts));
  for (const Bytes& chunk : chunks) coded(encoder.Encode(chunk));
  coded(UpToLastOne(encoder.Finish().bytes));
}

}  // namespace

void EncodeFormat(std::string_view format, const ByteSource& plain, const ByteSink& coded) {
  switch (FindFormat(format)) {
    case Format::kCacm87:
      return EncodeCacm(plain, coded);
    case Format::kNayukiAdaptive:
      return EncodeNayukiAdaptive(plain, coded);
    case Format::kNayukiStatic:
      return EncodeNayukiStatic(plain, coded);
  }
}

}  // namespace acref::fast
