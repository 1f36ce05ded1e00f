// The boolean encoder of libwebp, which installs no header for it.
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

}  // namespace

Oracle Libwebp() {
  return {.name = "libwebp",
          .engine = "vp8",
          .ending = "libwebp",
          .narrow = [](StepLimits& limits) { limits.max_bits = 31; },
          .encode = Encode};
}

}  // namespace acref::oracles
