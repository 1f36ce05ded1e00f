// The range coder of the LZMA SDK. Its decoder's plain bits are not apart from the format's syntax.
#include "proofs-tests/conformance/oracles/lzma_sdk/bridge.h"
#include "proofs-tests/conformance/oracles/oracle.h"

namespace acref::oracles {
namespace {

// The SDK always adapts, so a table's probability is put back before each step.
class Probabilities {
 public:
  explicit Probabilities(const Steps& steps) : steps_(steps) {
    for (uint32_t entry = 0; entry < steps.tables.size(); ++entry) {
      const StepForm& form = steps.FormOf(entry);
      values_.push_back(form.state.empty() ? 1024 : form.state[0]);
    }
  }

  uint16_t* At(size_t step) {
    uint16_t& value = values_[steps_.IndexAt(step)];
    if (!steps_.At(step).empty()) value = steps_.At(step)[0];
    return &value;
  }

 private:
  const Steps& steps_;
  std::vector<uint16_t> values_;
};

Bytes Encode(const Steps& steps, std::span<const WideSymbol> symbols) {
  Bytes bytes(5 * symbols.size() + 8);
  Probabilities probabilities(steps);
  void* const encoder = SdkStartEncoder(bytes.data());
  for (size_t i = 0; i < symbols.size(); ++i) {
    if (steps.FormAt(i).kind == StepKind::kBits) {
      SdkEncodeDirectBits(encoder, symbols[i], static_cast<int>(steps.FormAt(i).size));
    } else {
      SdkEncodeBit(encoder, probabilities.At(i), symbols[i]);
    }
  }
  bytes.resize(SdkFinishEncoder(encoder));
  return bytes;
}

std::vector<WideSymbol> Decode(const Steps& steps, std::span<const uint8_t> bytes, size_t count) {
  Bytes padded(bytes.begin(), bytes.end());
  padded.resize(bytes.size() + count + 5);
  Probabilities probabilities(steps);
  SdkDecoder decoder = SdkStartDecoder(padded.data());
  std::vector<WideSymbol> symbols(count);
  for (size_t i = 0; i < count; ++i) symbols[i] = SdkDecodeBit(&decoder, probabilities.At(i));
  return symbols;
}

}  // namespace

Oracle LzmaSdk() {
  return {.name = "lzma_sdk", .engine = "lzma", .ending = "flush", .encode = Encode};
}

Oracle LzmaSdkReader() {
  return {.name = "lzma_sdk_reader",
          .engine = "lzma",
          .ending = "",
          .narrow = [](StepLimits& limits) { std::erase(limits.kinds, StepKind::kBits); },
          .decode = Decode};
}

}  // namespace acref::oracles
