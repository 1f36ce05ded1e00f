// Internal. The range coder of the LZMA SDK, whose sources Debian installs as headers. Its steps
// are static functions and macros, so each C file here includes one source and exports them.
#ifndef ACREF_PROOFS_TESTS_CONFORMANCE_ORACLES_LZMA_SDK_BRIDGE_H_
#define ACREF_PROOFS_TESTS_CONFORMANCE_ORACLES_LZMA_SDK_BRIDGE_H_

#include <stddef.h>  // NOLINT(modernize-deprecated-headers)
#include <stdint.h>  // NOLINT(modernize-deprecated-headers)

#ifdef __cplusplus
extern "C" {
#endif

// `bytes` must have room for the whole stream.
void* SdkStartEncoder(uint8_t* bytes);
void SdkEncodeBit(void* encoder, uint16_t* probability, uint32_t bit);
void SdkEncodeDirectBits(void* encoder, uint32_t value, int bits);
// Frees the encoder, and returns the size of the stream.
size_t SdkFinishEncoder(void* encoder);

struct SdkDecoder {
  uint32_t range;
  uint32_t code;
  const uint8_t* next;
};

// `bytes` must be padded: the SDK checks for the end elsewhere.
struct SdkDecoder SdkStartDecoder(const uint8_t* bytes);
uint32_t SdkDecodeBit(struct SdkDecoder* decoder, uint16_t* probability);

// A whole stream of decisions, for the benchmark. The steps are inlined, as in the SDK's own codec.
size_t SdkEncodeAll(uint16_t* probabilities, const uint32_t* entries, const uint32_t* bits,
                    size_t count, uint8_t* bytes);
void SdkDecodeAll(uint16_t* probabilities, const uint32_t* entries, uint32_t* bits, size_t count,
                  const uint8_t* bytes);

#ifdef __cplusplus
}
#endif

#endif  // ACREF_PROOFS_TESTS_CONFORMANCE_ORACLES_LZMA_SDK_BRIDGE_H_
