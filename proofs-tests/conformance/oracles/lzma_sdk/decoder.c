#include <lzma/LzmaDec.c>  // NOLINT(bugprone-suspicious-include)

#include "proofs-tests/conformance/oracles/lzma_sdk/bridge.h"

struct SdkDecoder SdkStartDecoder(const uint8_t* bytes) {
  CLzmaDec sdk;
  LzmaDec_InitRc(&sdk, bytes);
  return (struct SdkDecoder){sdk.range, sdk.code, bytes + RC_INIT_SIZE};
}

// The SDK's macro names these variables.
uint32_t SdkDecodeBit(struct SdkDecoder* decoder, uint16_t* probability) {
  UInt32 range = decoder->range;
  UInt32 code = decoder->code;
  const Byte* buf = decoder->next;
  UInt32 bound = 0;
  unsigned ttt = 0;
  unsigned bit = 0;
  GET_BIT(probability, bit)
  *decoder = (struct SdkDecoder){range, code, buf};
  return bit;
}

__attribute__((flatten)) void SdkDecodeAll(uint16_t* probabilities, const uint32_t* entries,
                                           uint32_t* bits, size_t count, const uint8_t* bytes) {
  struct SdkDecoder decoder = SdkStartDecoder(bytes);
  for (size_t i = 0; i < count; ++i) bits[i] = SdkDecodeBit(&decoder, &probabilities[entries[i]]);
}
