// The calls of a Coder that stand in for one another.
#include "conformance/coder.h"

#include <algorithm>

#include "spec/fail.h"

namespace acref::conformance {
namespace {

[[noreturn]] void FailNotOverridden(std::string_view function) {
  Fail<CannotRun>("the coder must override {}, or leave that half out of its `directions`",
                  function);
}

}  // namespace

Bytes Coder::Encode(const Steps& /*steps*/, std::span<const Symbol> /*symbols*/) {
  FailNotOverridden("Encode");
}

std::vector<Symbol> Coder::Decode(const Steps& /*steps*/, std::span<const uint8_t> /*bytes*/,
                                  uint64_t /*count*/) {
  FailNotOverridden("Decode");
}

Bytes WideCoder::EncodeWide(const Steps& /*steps*/, std::span<const WideSymbol> /*symbols*/) {
  FailNotOverridden("EncodeWide");
}

std::vector<WideSymbol> WideCoder::DecodeWide(const Steps& /*steps*/,
                                              std::span<const uint8_t> /*bytes*/,
                                              uint64_t /*count*/) {
  FailNotOverridden("DecodeWide");
}

Bytes Coder::EncodeWide(const Steps& steps, std::span<const WideSymbol> symbols) {
  return Encode(steps, std::vector<Symbol>(symbols.begin(), symbols.end()));
}

std::vector<WideSymbol> Coder::DecodeWide(const Steps& steps, std::span<const uint8_t> bytes,
                                          uint64_t count) {
  const std::vector<Symbol> symbols = Decode(steps, bytes, count);
  return {symbols.begin(), symbols.end()};
}

std::vector<Bytes> Coder::EncodeSeveral(const Steps& /*steps*/,
                                        std::span<const WideSymbol> /*symbols*/,
                                        std::span<const uint64_t> /*lengths*/) {
  Fail<CannotRun>("the coder declares `reuse`, so it must override EncodeSeveral");
}

std::vector<WideSymbol> Coder::DecodeSeveral(const Steps& /*steps*/,
                                             std::span<const Bytes> /*streams*/,
                                             std::span<const uint64_t> /*lengths*/) {
  Fail<CannotRun>("the coder declares `reuse`, so it must override DecodeSeveral");
}

Bytes WideCoder::Encode(const Steps& steps, std::span<const Symbol> symbols) {
  return EncodeWide(steps, std::vector<WideSymbol>(symbols.begin(), symbols.end()));
}

std::vector<Symbol> WideCoder::Decode(const Steps& steps, std::span<const uint8_t> bytes,
                                      uint64_t count) {
  const std::vector<WideSymbol> symbols = DecodeWide(steps, bytes, count);
  const auto large =
      std::ranges::find_if(symbols, [](WideSymbol symbol) { return symbol >= kMaxAlphabet; });
  if (large != symbols.end()) {
    throw Refusal(
        fmt::format("symbols[{}] is {}, which is no symbol", large - symbols.begin(), *large));
  }
  return {symbols.begin(), symbols.end()};
}

}  // namespace acref::conformance
