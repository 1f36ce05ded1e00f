// The VP8 boolean encoder of libvpx. BUILD exports its step.
#include <array>

#include "proofs-tests/conformance/oracles/oracle.h"

// NOLINTBEGIN(readability-identifier-naming)
extern "C" {
void vp8_start_encode(void* writer, uint8_t* first, uint8_t* end);
void vp8_encode_bool(void* writer, int bit, int probability);
void vp8_stop_encode(void* writer);
}
// NOLINTEND(readability-identifier-naming)

namespace acref::oracles {
namespace {

struct Writer {
  uint32_t low, range;
  int count;
  uint32_t size;
  std::array<void*, 3> rest;
};

Bytes Encode(const Steps& steps, std::span<const WideSymbol> symbols) {
  Bytes bytes(5 * symbols.size() + 16);
  Writer writer{};
  vp8_start_encode(&writer, bytes.data(), bytes.data() + bytes.size());
  for (size_t i = 0; i < symbols.size(); ++i) {
    const bool plain = steps.FormAt(i).kind == StepKind::kBits;
    for (uint32_t bit = plain ? steps.FormAt(i).size : 1; bit-- > 0;) {
      vp8_encode_bool(&writer, static_cast<int>((symbols[i] >> bit) & 1),
                      plain ? 128 : static_cast<int>(steps.At(i)[0]));
    }
  }
  vp8_stop_encode(&writer);
  bytes.resize(writer.size);
  return bytes;
}

}  // namespace

Oracle Libvpx() {
  return {.name = "libvpx", .engine = "vp8", .ending = "libvpx", .encode = Encode};
}

}  // namespace acref::oracles
