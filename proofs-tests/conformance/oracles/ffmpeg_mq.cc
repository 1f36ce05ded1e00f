// The MQ coder of FFmpeg's JPEG 2000 codec, which installs no header for it.
#include <array>

#include "proofs-tests/conformance/oracles/oracle.h"

extern "C" {
void ff_mqc_initenc(void* coder, uint8_t* bytes);
void ff_mqc_encode(void* coder, uint8_t* context, int decision);
int ff_mqc_flush_to(void* coder, uint8_t* last_bytes, int* count);
void ff_mqc_initdec(void* coder, const uint8_t* bytes, int raw, int reset);
int ff_mqc_decode(void* coder, uint8_t* context);
}

namespace acref::oracles {
namespace {

using State = std::array<uint64_t, 16>;

Bytes Contexts(const Steps& steps) {
  Bytes contexts(steps.forms.size());
  for (size_t entry = 0; entry < contexts.size(); ++entry) {
    const std::vector<uint32_t>& state = steps.forms[entry].state;
    if (!state.empty()) contexts[entry] = 2 * state[0] + state[1];
  }
  return contexts;
}

Bytes Encode(const Steps& steps, std::span<const WideSymbol> symbols) {
  Bytes contexts = Contexts(steps);
  Bytes room(3 * symbols.size() + 8);  // It reads one byte before the stream.
  State coder = {};
  ff_mqc_initenc(&coder, &room[1]);
  for (size_t i = 0; i < symbols.size(); ++i) {
    ff_mqc_encode(&coder, &contexts[steps.IndexAt(i)], static_cast<int>(symbols[i]));
  }
  std::array<uint8_t, 8> last = {};
  int count = 0;
  const int size = ff_mqc_flush_to(&coder, last.data(), &count);
  Bytes bytes(&room[1], &room[1 + size - count]);
  bytes.insert(bytes.end(), last.begin(), last.begin() + count);
  return bytes;
}

std::vector<WideSymbol> Decode(const Steps& steps, std::span<const uint8_t> bytes, size_t count) {
  Bytes contexts = Contexts(steps);
  Bytes block(bytes.begin(), bytes.end());
  block.insert(block.end(), {0xFF, 0xFF});  // As FFmpeg ends each code block.
  State coder = {};
  ff_mqc_initdec(&coder, block.data(), 0, 1);
  std::vector<WideSymbol> symbols(count);
  for (size_t i = 0; i < count; ++i)
    symbols[i] = ff_mqc_decode(&coder, &contexts[steps.IndexAt(i)]);
  return symbols;
}

}  // namespace

Oracle FfmpegMq() {
  return {.name = "ffmpeg_mq",
          .engine = "mq",
          .ending = "jpeg2000",
          .encode = Encode,
          .decode = Decode};
}

}  // namespace acref::oracles
