#include "conformance/run/whole_coder.h"

#include <utility>

#include "conformance/forms/message.h"
#include "conformance/judge/claim.h"
#include "spec/fail.h"

namespace acref::conformance {

WholeCoder::WholeCoder(Coder& coder, std::string ending)
    : coder_(coder), hello_(coder.hello()), ending_(std::move(ending)) {
  if (hello_.directions != Directions::kBoth || !ending_.empty()) hello_ = HelloOf(coder);
}

Bytes WholeCoder::EncodeWide(const Steps& steps, std::span<const WideSymbol> symbols) {
  if (!reference_encodes()) return coder_.EncodeWide(steps, symbols);
  std::optional<Bytes> stream =
      Claim::Of(hello_).Write({steps, {symbols.begin(), symbols.end()}}, ending_);
  if (!stream) Fail<CannotRun>("the coder claims no engine that can encode these steps for it");
  return std::move(*stream);
}

std::vector<WideSymbol> WholeCoder::DecodeWide(const Steps& steps, std::span<const uint8_t> bytes,
                                               uint64_t count) {
  if (hello_.directions != Directions::kEncode) return coder_.DecodeWide(steps, bytes, count);
  std::optional<std::vector<WideSymbol>> symbols = Claim::Of(hello_).Read(steps, bytes, count);
  if (!symbols) Fail<CannotRun>("the coder claims no engine that can decode these steps for it");
  if (symbols->size() < count)
    throw Refusal(fmt::format("the stream is invalid at position {}", symbols->size()));
  return std::move(*symbols);
}

std::vector<Bytes> WholeCoder::EncodeSeveral(const Steps& steps,
                                             std::span<const WideSymbol> symbols,
                                             std::span<const uint64_t> lengths) {
  if (!reference_encodes()) return coder_.EncodeSeveral(steps, symbols, lengths);
  const WideMessage all = {steps, {symbols.begin(), symbols.end()}};
  std::vector<Bytes> streams;
  for (size_t i = 0, start = 0; i < lengths.size(); start += lengths[i++]) {
    const WideMessage one = Stretch(all, start, lengths[i]);
    streams.push_back(EncodeWide(one.steps, one.symbols));
  }
  return streams;
}

std::vector<WideSymbol> WholeCoder::DecodeSeveral(const Steps& steps,
                                                  std::span<const Bytes> streams,
                                                  std::span<const uint64_t> lengths) {
  if (hello_.directions != Directions::kEncode)
    return coder_.DecodeSeveral(steps, streams, lengths);
  std::vector<WideSymbol> all;
  for (size_t i = 0; i < lengths.size(); ++i) {
    const std::vector<WideSymbol> symbols =
        DecodeWide(Stretch({steps}, all.size(), lengths[i]).steps, streams[i], lengths[i]);
    all.insert(all.end(), symbols.begin(), symbols.end());
  }
  return all;
}

}  // namespace acref::conformance
