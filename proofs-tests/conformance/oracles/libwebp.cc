// The boolean coder of libwebp, which installs no header for it. Its decoder is inline, except for
// plain bits.
#include <array>

#include "proofs-tests/conformance/oracles/oracle.h"

namespace acref::oracles {
namespace {

struct Writer {
  int32_t range, value;
  int run, bits;
  uint8_t* bytes;
  size_t size, capacity;
  int error;
};

}  // namespace

extern "C" {
int VP8BitWriterInit(void* writer, size_t expected_size);
int VP8PutBit(void* writer, int bit, int probability);
void VP8PutBits(void* writer, uint32_t value, int bits);
uint8_t* VP8BitWriterFinish(void* writer);
void VP8BitWriterWipeOut(void* writer);
void VP8InitBitReader(void* reader, const uint8_t* bytes, size_t size);
uint32_t VP8GetValue(void* reader, int bits);
}

namespace {

Bytes Encode(const Steps& steps, std::span<const WideSymbol> symbols) {
  Writer writer{};
  VP8BitWriterInit(&writer, 0);
  for (size_t i = 0; i < symbols.size(); ++i) {
    if (steps.FormAt(i).kind == StepKind::kBits) {
      VP8PutBits(&writer, symbols[i], static_cast<int>(steps.FormAt(i).size));
    } else {
      VP8PutBit(&writer, static_cast<int>(symbols[i]), static_cast<int>(steps.At(i)[0]));
    }
  }
  const uint8_t* const first = VP8BitWriterFinish(&writer);
  Bytes bytes(first, first + writer.size);
  VP8BitWriterWipeOut(&writer);
  return bytes;
}

std::vector<WideSymbol> Decode(const Steps& steps, std::span<const uint8_t> bytes, size_t count) {
  std::array<uint64_t, 16> reader = {};
  VP8InitBitReader(reader.data(), bytes.data(), bytes.size());
  std::vector<WideSymbol> symbols(count);
  for (size_t i = 0; i < count; ++i) {
    symbols[i] = VP8GetValue(reader.data(), static_cast<int>(steps.FormAt(i).size));
  }
  return symbols;
}

}  // namespace

Oracle LibwebpReader() {
  return {.name = "libwebp_reader",
          .engine = "vp8",
          .ending = "",
          .narrow =
              [](StepLimits& limits) {
                limits.kinds = {StepKind::kBits};
                limits.max_bits = 2;
              },
          .decode = Decode};
}

Oracle Libwebp() {
  return {.name = "libwebp",
          .engine = "vp8",
          .ending = "libwebp",
          .narrow = [](StepLimits& limits) { limits.max_bits = 31; },
          .encode = Encode};
}

}  // namespace acref::oracles
