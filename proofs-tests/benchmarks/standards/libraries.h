// Internal. What peers.cc calls in libraries that install no header for it. Each coder's state is
// passed as a block of memory.
#ifndef ACREF_PROOFS_TESTS_BENCHMARKS_STANDARDS_LIBRARIES_H_
#define ACREF_PROOFS_TESTS_BENCHMARKS_STANDARDS_LIBRARIES_H_

#include <array>
#include <cstddef>
#include <cstdint>

// The linker needs the libraries' own names. NOLINTBEGIN(readability-identifier-naming)
extern "C" {
#include <jbig_ar.h>

int VP8BitWriterInit(void*, size_t expected_size);
int VP8PutBit(void*, int bit, int probability);
uint8_t* VP8BitWriterFinish(void*);
void VP8BitWriterWipeOut(void*);
void VP8InitBitReader(void*, const uint8_t* bytes, size_t size);
int GetCoeffsFast(void*, const void* bands, int context, const int* scales, int first, void* out);

void vp8_start_encode(void*, uint8_t* first, uint8_t* end);
void vp8_encode_bool(void*, int bit, int probability);
void vp8_stop_encode(void*);

void od_ec_enc_init(void*, uint32_t size);
void od_ec_enc_reset(void*);
void od_ec_encode_bool_q15(void*, int bit, unsigned probability);
void od_ec_encode_cdf_q15(void*, int symbol, const uint16_t* cdf, int symbols);
uint8_t* od_ec_enc_done(void*, uint32_t* size);
void od_ec_dec_init(void*, const uint8_t* bytes, uint32_t size);
int od_ec_decode_bool_q15(void*, unsigned probability);
int od_ec_decode_cdf_q15(void*, const uint16_t* cdf, int symbols);

void ec_enc_init(void*, uint8_t* frame, uint32_t size);
void ec_enc_icdf(void*, int symbol, const uint8_t* cdf, unsigned total_bits);
void ec_enc_done(void*);
void ec_dec_init(void*, const uint8_t* frame, uint32_t size);
int ec_dec_icdf(void*, const uint8_t* cdf, unsigned total_bits);

void x264_8_cabac_encode_init(void*, uint8_t* first, uint8_t* end);
void x264_8_cabac_encode_decision_c(void*, int context, int bit);
void x264_8_cabac_encode_decision_asm(void*, int context, int bit);
void x264_8_cabac_encode_decision_bmi2(void*, int context, int bit);
void x264_8_cabac_encode_flush(const void* encoder, void*);

void ff_mqc_initenc(void*, uint8_t* bytes);
void ff_mqc_encode(void*, uint8_t* context, int decision);
int ff_mqc_flush_to(void*, uint8_t* last_bytes, int* count);
void ff_mqc_initdec(void*, const uint8_t* bytes, int raw, int reset);
int ff_mqc_decode(void*, uint8_t* context);

void ff_init_range_encoder(void*, uint8_t* bytes, int size);
void ff_init_range_decoder(void*, const uint8_t* bytes, int size);
void ff_build_rac_states(void*, int factor, int largest_state);
int ff_rac_terminate(void*, int with_sentinel);
void put_rac(void*, uint8_t* state, int bit);
int get_rac(void*, uint8_t* state);
}

namespace WelsCommon {
struct TagBitStringAux;
}

namespace WelsDec {
struct SWelsCabacDecEngine;
struct SWels_Cabac_Element;
int32_t InitCabacDecEngineFromBS(SWelsCabacDecEngine*, WelsCommon::TagBitStringAux*);
int32_t DecodeBinCabac(SWelsCabacDecEngine*, SWels_Cabac_Element*, uint32_t&);
}  // namespace WelsDec
// NOLINTEND(readability-identifier-naming)

namespace libgav1 {

class EntropyDecoder {
 public:
  EntropyDecoder(const uint8_t* bytes, size_t size, bool adapts);
  bool ReadSymbolWithoutCdfUpdate(uint16_t cdf);
  bool ReadSymbol(uint16_t* cdf);
  template <int kSymbols>
  int ReadSymbol(uint16_t* cdf);

 private:
  [[maybe_unused]] std::array<uint64_t, 32> state_;
};

}  // namespace libgav1

#endif  // ACREF_PROOFS_TESTS_BENCHMARKS_STANDARDS_LIBRARIES_H_
