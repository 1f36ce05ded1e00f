// What to define so that `acref fuzz --link` can fuzz your C or C++ coder with coverage guidance
// (docs/fuzzing.md). It is the adapter protocol as three functions. example_coder.c is an example.
#ifndef ACREF_FUZZ_LINK_ACREF_FUZZ_H_
#define ACREF_FUZZ_LINK_ACREF_FUZZ_H_

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// The table of one step. Steps with the same table have the same pointer.
typedef struct {
  const uint64_t* frequencies;
  size_t size;
} acref_fuzz_table;

// The reply to `hello` (spec/adapter.md): what the coder supports, as one JSON object. If its
// `directions` has one alone, the other's function need not be defined. No `state` is ever given.
const char* acref_fuzz_hello(void);

// Returns the size of the stream, or -1 to refuse. `capacity` is at least 8 bytes a symbol and
// 1,024 more.
ptrdiff_t acref_fuzz_encode(const acref_fuzz_table* steps, const uint16_t* symbols, size_t count,
                            uint8_t* bytes, size_t capacity);

// Returns 0, or -1 to refuse. The bytes may be any at all, and nothing may be read past `size`.
int acref_fuzz_decode(const acref_fuzz_table* steps, const uint8_t* bytes, size_t size,
                      uint16_t* symbols, size_t count);

// For any other form of step, or for `reuse`, define the two functions below in place of the two
// above. steps_coder.c is an example.

enum {
  ACREF_FUZZ_FREQUENCIES = 0,
  ACREF_FUZZ_ADAPTIVE = 1,
  ACREF_FUZZ_BITS = 2,
  ACREF_FUZZ_TERMINATE = 3,
  ACREF_FUZZ_PROBABILITIES = 4,
};

typedef struct {
  int form;
  uint32_t entry;  // Its index in `tables`. Adaptive steps with the same one share a context.
  size_t size;     // The alphabet, or the number of plain bits.
  const uint64_t* frequencies;  // Each is null for any other form.
  const double* probabilities;
} acref_fuzz_step;

// `again` is 1 only with `reuse`, and means: go on with the encoder or decoder of the last call.
// `capacity` is at least 16 bytes a symbol and 1,024 more.
ptrdiff_t acref_fuzz_encode_steps(const acref_fuzz_step* steps, const uint32_t* symbols,
                                  size_t count, int again, uint8_t* bytes, size_t capacity);
int acref_fuzz_decode_steps(const acref_fuzz_step* steps, const uint8_t* bytes, size_t size,
                            int again, uint32_t* symbols, size_t count);

#ifdef __cplusplus
}
#endif

#endif  // ACREF_FUZZ_LINK_ACREF_FUZZ_H_
