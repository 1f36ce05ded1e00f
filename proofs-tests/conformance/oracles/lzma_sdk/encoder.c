#define _7ZIP_ST  // No threads. NOLINT(bugprone-reserved-identifier)
#include <stdlib.h>

#include <lzma/LzFind.c>   // NOLINT(bugprone-suspicious-include)
#include <lzma/LzmaEnc.c>  // NOLINT(bugprone-suspicious-include)

#include "proofs-tests/conformance/oracles/lzma_sdk/bridge.h"

// With no limit on its buffer, it never calls its output stream.
void* SdkStartEncoder(uint8_t* bytes) {
  CRangeEnc* encoder = calloc(1, sizeof(CRangeEnc));
  encoder->bufBase = bytes;
  RangeEnc_Init(encoder);
  return encoder;
}

void SdkEncodeBit(void* encoder, uint16_t* probability, uint32_t bit) {
  RangeEnc_EncodeBit(encoder, probability, bit);
}

void SdkEncodeDirectBits(void* encoder, uint32_t value, int bits) {
  RangeEnc_EncodeDirectBits(encoder, value, bits);
}

size_t SdkFinishEncoder(void* encoder) {
  CRangeEnc* coder = encoder;
  RangeEnc_FlushData(coder);
  const size_t size = coder->buf - coder->bufBase;
  free(coder);
  return size;
}

__attribute__((flatten)) size_t SdkEncodeAll(uint16_t* probabilities, const uint32_t* entries,
                                             const uint32_t* bits, size_t count, uint8_t* bytes) {
  CRangeEnc coder = {.bufBase = bytes};
  RangeEnc_Init(&coder);
  for (size_t i = 0; i < count; ++i)
    RangeEnc_EncodeBit(&coder, &probabilities[entries[i]], bits[i]);
  RangeEnc_FlushData(&coder);
  return coder.buf - bytes;
}
