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

// The reply to `hello` (spec/adapter.md): what the coder supports, as one JSON object.
const char* acref_fuzz_hello(void);

// Returns the size of the stream, or -1 to refuse. `capacity` is at least 8 bytes a symbol and
// 1,024 more.
ptrdiff_t acref_fuzz_encode(const acref_fuzz_table* steps, const uint16_t* symbols, size_t count,
                            uint8_t* bytes, size_t capacity);

// Returns 0, or -1 to refuse. The bytes may be any at all, and nothing may be read past `size`.
int acref_fuzz_decode(const acref_fuzz_table* steps, const uint8_t* bytes, size_t size,
                      uint16_t* symbols, size_t count);

#ifdef __cplusplus
}
#endif

#endif  // ACREF_FUZZ_LINK_ACREF_FUZZ_H_
