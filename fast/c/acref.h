// The stable C interface to the fast coders (docs/library.md). Link with -lacref.
//
// A function that can fail returns ACREF_OK or an error code, and acref_last_error then has the
// cause. No exception crosses this interface. After a call on a coder fails, or after its finish,
// only freeing it works. One coder belongs to one thread at a time; different coders share nothing.
#ifndef ACREF_FAST_C_ACREF_H_
#define ACREF_FAST_C_ACREF_H_

#include <stddef.h>  // NOLINT(modernize-deprecated-headers)
#include <stdint.h>  // NOLINT(modernize-deprecated-headers)

#ifdef __cplusplus
extern "C" {
#endif

// NOLINTBEGIN(modernize-use-using,readability-identifier-naming,performance-enum-size): this is C.

enum {
  ACREF_OK = 0,
  ACREF_BAD_ARGUMENT = 1,
  ACREF_INVALID_STREAM = 2,  // Bytes that no encoder wrote.
  ACREF_OUT_OF_MEMORY = 3,
  ACREF_INTERNAL_ERROR = 4,
};

const char* acref_version(void);

// The message of this thread's latest failure, valid until its next one.
const char* acref_last_error(void);

// Coding with a built-in model. `model` and `engine` are as on the command line, or null for the
// defaults. `flags` is 0, or ACREF_OWN_CONTEXTS to give a context with each symbol.

enum { ACREF_OWN_CONTEXTS = 1 };

typedef struct acref_encoder acref_encoder;
typedef struct acref_decoder acref_decoder;

int acref_encoder_new(const char* model, const char* engine, uint32_t alphabet, uint32_t flags,
                      acref_encoder** encoder);
// `contexts` is null without ACREF_OWN_CONTEXTS. How a message is cut into calls does not matter.
int acref_encoder_encode(acref_encoder* encoder, const uint16_t* symbols, const uint64_t* contexts,
                         size_t count);
// The encoder owns `*bytes` until it is freed. `bits`, the length before padding, may be null.
int acref_encoder_finish(acref_encoder* encoder, const uint8_t** bytes, size_t* size,
                         uint64_t* bits);
void acref_encoder_free(acref_encoder* encoder);

// Copies `bytes`.
int acref_decoder_new(const char* model, const char* engine, uint32_t alphabet, uint32_t flags,
                      const uint8_t* bytes, size_t size, acref_decoder** decoder);
// `*decoded` is less than `count` only if the model's end symbol came first. If `decoded` is null,
// that is an error.
int acref_decoder_decode(acref_decoder* decoder, uint16_t* symbols, const uint64_t* contexts,
                         size_t count, size_t* decoded);
void acref_decoder_free(acref_decoder* decoder);

// Coding with a table for each symbol. `tables` has `count` rows of `alphabet` frequencies. Zeros
// are allowed, except for the symbol coded. The alphabet may change from call to call.

typedef struct acref_table_encoder acref_table_encoder;
typedef struct acref_table_decoder acref_table_decoder;

int acref_table_encoder_new(const char* engine, acref_table_encoder** encoder);
int acref_table_encoder_encode(acref_table_encoder* encoder, const uint64_t* tables,
                               uint32_t alphabet, const uint16_t* symbols, size_t count);
int acref_table_encoder_finish(acref_table_encoder* encoder, const uint8_t** bytes, size_t* size,
                               uint64_t* bits);
void acref_table_encoder_free(acref_table_encoder* encoder);

// Copies `bytes`.
int acref_table_decoder_new(const char* engine, const uint8_t* bytes, size_t size,
                            acref_table_decoder** decoder);
int acref_table_decoder_decode(acref_table_decoder* decoder, const uint64_t* tables,
                               uint32_t alphabet, uint16_t* symbols, size_t count);
void acref_table_decoder_free(acref_table_decoder* decoder);

// Coding straight from floats (spec/probabilities.md). `weights` has `count` rows of `alphabet`
// probabilities, which need not sum to 1. The alphabet is at most 2^20, and may change from call to
// call. An error names its row, counted from 0 over the whole message.

typedef struct acref_probability_encoder acref_probability_encoder;
typedef struct acref_probability_decoder acref_probability_decoder;

int acref_probability_encoder_new(acref_probability_encoder** encoder);
int acref_probability_encoder_encode(acref_probability_encoder* encoder, const double* weights,
                                     uint32_t alphabet, const uint32_t* symbols, size_t count);
int acref_probability_encoder_encode_float(acref_probability_encoder* encoder, const float* weights,
                                           uint32_t alphabet, const uint32_t* symbols,
                                           size_t count);
// The encoder owns `*bytes` until it is freed.
int acref_probability_encoder_finish(acref_probability_encoder* encoder, const uint8_t** bytes,
                                     size_t* size);
void acref_probability_encoder_free(acref_probability_encoder* encoder);

// Copies `bytes`.
int acref_probability_decoder_new(const uint8_t* bytes, size_t size,
                                  acref_probability_decoder** decoder);
int acref_probability_decoder_decode(acref_probability_decoder* decoder, const double* weights,
                                     uint32_t alphabet, uint32_t* symbols, size_t count);
int acref_probability_decoder_decode_float(acref_probability_decoder* decoder, const float* weights,
                                           uint32_t alphabet, uint32_t* symbols, size_t count);
void acref_probability_decoder_free(acref_probability_decoder* decoder);

// Coding with a standard's engine, such as "cabac" or "lzma" (docs/standards.md). Entries are added
// first, and are numbered from 0. Each step then names one.

enum {
  ACREF_STEP_FREQUENCIES = 0,  // `numbers` is the table.
  ACREF_STEP_ADAPTIVE = 1,     // A context of `size` symbols. `numbers` is its state, or is empty.
  ACREF_STEP_BITS = 2,         // `size` plain bits.
  ACREF_STEP_TERMINATE = 3,
};

typedef struct acref_step_encoder acref_step_encoder;
typedef struct acref_step_decoder acref_step_decoder;

int acref_step_encoder_new(const char* engine, acref_step_encoder** encoder);
// `entry` receives the new entry's number, and may be null.
int acref_step_encoder_add(acref_step_encoder* encoder, uint32_t form, uint32_t size,
                           const uint64_t* numbers, size_t count, uint32_t* entry);
// If `entries` is null, entry 0 serves throughout.
int acref_step_encoder_encode(acref_step_encoder* encoder, const uint32_t* entries,
                              const uint32_t* symbols, size_t count);
// With `count` rows of `alphabet` frequencies, each of which is used once.
int acref_step_encoder_encode_with(acref_step_encoder* encoder, const uint64_t* tables,
                                   uint32_t alphabet, const uint32_t* symbols, size_t count);
// This encoder goes on to another stream, with fresh contexts. It owns `*bytes` until it finishes
// again or is freed.
int acref_step_encoder_finish(acref_step_encoder* encoder, const uint8_t** bytes, size_t* size);
void acref_step_encoder_free(acref_step_encoder* encoder);

// Copies `bytes`.
int acref_step_decoder_new(const char* engine, const uint8_t* bytes, size_t size,
                           acref_step_decoder** decoder);
int acref_step_decoder_add(acref_step_decoder* decoder, uint32_t form, uint32_t size,
                           const uint64_t* numbers, size_t count, uint32_t* entry);
int acref_step_decoder_decode(acref_step_decoder* decoder, const uint32_t* entries,
                              uint32_t* symbols, size_t count);
int acref_step_decoder_decode_with(acref_step_decoder* decoder, const uint64_t* tables,
                                   uint32_t alphabet, uint32_t* symbols, size_t count);
// The bits that the standard's decoder has taken. Past the end, they are more than there are.
int acref_step_decoder_bits_read(acref_step_decoder* decoder, uint64_t* bits);
void acref_step_decoder_free(acref_step_decoder* decoder);

// The largest sum of a table that the engine takes.
int acref_max_total(const char* engine, uint64_t* total);

// Turns `count` rows of `alphabet` probabilities into tables that each sum to `total`, alike on
// every machine (spec/quantise.md). A positive weight never gets 0. `cost_bits` receives the bits
// that rounding is expected to add, over all rows; null saves the time of computing it.
int acref_quantise(const double* weights, uint32_t alphabet, size_t count, uint64_t total,
                   uint64_t* tables, double* cost_bits);
int acref_quantise_float(const float* weights, uint32_t alphabet, size_t count, uint64_t total,
                         uint64_t* tables, double* cost_bits);

// NOLINTEND(modernize-use-using,readability-identifier-naming,performance-enum-size)

#ifdef __cplusplus
}
#endif

#endif  // ACREF_FAST_C_ACREF_H_
