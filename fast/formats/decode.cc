// The decoders of the formats.
#include "fast/engines/wnc.h"
#include "fast/formats/code_input.h"
#include "fast/formats/formats.h"
#include "fast/formats/guesses.h"
#include "fast/formats/models.h"
#include "fast/stream.h"
#include "spec/plan.h"

namespace acref::fast {
namespace {

constexpr uint64_t kShortestBatch = 256;
constexpr uint64_t kLongestBatch = 4096;

// Fills `plain` and returns its size, or fewer if the end symbol comes first.
template <class Model>
ACREF_INLINE size_t DecodeBatch(Wnc::Decoder& engine, Model& model, const Guesses& guesses,
                                std::span<uint8_t> plain) {
  uint32_t guess = guesses.At(engine.code(), engine.rules().width());
  for (size_t i = 0; i < plain.size(); ++i) {
    uint32_t entry = guess;
    Slice slice = model.table().SliceOf(entry);
    const uint64_t target = engine.Target(slice.total);
    if (target - slice.start >= slice.frequency) [[unlikely]] {
      if (target == model.EndSlice().start) {
        engine.Consume(model.EndSlice());
        return i;
      }
      entry = model.table().Find(target);
      slice = model.table().SliceOf(entry);
    }
    // Renormalising hardly moves the code within the interval, so the guess need not wait for it.
    const Part<uint64_t> part = engine.rules().Narrow(slice);
    guess = guesses.At(engine.code() - part.offset, part.width);
    engine.Consume(slice);
    plain[i] = model.ByteOf(entry);
    model.Update(entry);
  }
  return plain.size();
}

// FMT-6 and FMT-10. Either, once true, stays true, so it is enough to ask after each batch.
bool IsCut(Format format, const DecoderStream<Wnc>& stream, CodeInput& input) {
  const Wnc::Decoder& engine = stream.engine();
  const uint64_t read = stream.LeastBits() + engine.rules().bits();
  if (format != Format::kCacm87) return engine.code() == 0 && input.OnlyZerosAfter(read);
  const uint64_t missing = std::min<uint64_t>(input.Missing(read), 32);
  return engine.code() + (uint64_t{1} << missing) > engine.rules().width();
}

// Decodes up to the end symbol. `check` is told the length so far, and throws past `most` bytes.
template <class Model, class Check>
void DecodeAll(std::string_view name, Model model, const ByteSource& coded, const ByteSink& plain,
               uint64_t most, Check check) {
  const Format format = FindFormat(name);
  const bool cacm = format == Format::kCacm87;
  CodeInput input(coded, cacm);
  DecoderStream<Wnc> stream(
      MakeEngine(cacm ? "wnc:bits=16" : "wnc:bits=32"),
      InputBuffer([&](std::span<uint8_t> buffer) { return input.Read(buffer); }));
  Guesses guesses;
  Bytes buffer(kLongestBatch);
  for (uint64_t length = 0;;) {
    // A table changes the more slowly the larger its total is.
    guesses.Refresh(model.table());
    const uint64_t steady = std::clamp(model.table().total() / 16, kShortestBatch, kLongestBatch);
    const std::span<uint8_t> batch =
        std::span(buffer).first(std::min(steady - 1, most - length) + 1);
    size_t size = 0;
    stream.Run<true>(batch.size(),
                     [&model, &guesses, batch, &size](auto& engine) ACREF_INLINE_LAMBDA {
                       size = DecodeBatch(engine, model, guesses, batch);
                     });
    if (IsCut(format, stream, input)) {
      Fail<InvalidStream>("the stream is cut or is not {}: it stops before its end symbol", name);
    }
    length += size;
    check(length);
    plain(batch.first(size));
    if (size < batch.size()) return;
  }
}

ByteCounts ReadCounts(const ByteSource& coded) {
  Bytes header(kNayukiHeaderBytes);
  if (const size_t size = coded(header); size < header.size()) {
    Fail<InvalidStream>("the stream is cut: it has {} bytes, and the header alone takes {}", size,
                        header.size());
  }
  ByteCounts counts{};
  for (size_t i = 0; i < header.size(); ++i) counts[i / 4] = (counts[i / 4] << 8) | header[i];
  return counts;
}

// FMT-12.
void DecodeNayukiStatic(std::string_view name, const ByteSource& coded, const ByteSink& plain,
                        uint64_t max_symbols) {
  const ByteCounts counts = ReadCounts(coded);
  const uint64_t promised = std::accumulate(counts.begin(), counts.end(), uint64_t{0});
  CheckDecodedLength(Format::kNayukiStatic, promised, max_symbols);
  const auto require = [](bool matches) {
    if (!matches)
      Fail<InvalidStream>(
          "the stream is cut or damaged: its bytes do not match the counts in its header");
  };
  ByteCounts seen{};
  const ByteSink count = [&](std::span<const uint8_t> bytes) {
    for (const uint8_t byte : bytes) ++seen[byte];
    plain(bytes);
  };
  DecodeAll(name, NayukiModel<false>(counts), coded, count, promised,
            [&](uint64_t length) { require(length <= promised); });
  require(seen == counts);
}

}  // namespace

void DecodeFormat(std::string_view format, const ByteSource& coded, const ByteSink& plain,
                  uint64_t max_symbols) {
  const Format kind = FindFormat(format);
  const uint64_t most = std::min(max_symbols, MaxFormatLength(kind));
  const auto check = [&](uint64_t length) { CheckDecodedLength(kind, length, max_symbols); };
  switch (kind) {
    case Format::kCacm87:
      return DecodeAll(format, CacmModel(), coded, plain, most, check);
    case Format::kNayukiAdaptive:
      return DecodeAll(format, NayukiModel<true>(), coded, plain, most, check);
    case Format::kNayukiStatic:
      return DecodeNayukiStatic(format, coded, plain, max_symbols);
  }
}

}  // namespace acref::fast
