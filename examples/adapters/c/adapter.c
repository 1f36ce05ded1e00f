// An acref adapter. Without the sanitizers, a read past the end of a stream goes unnoticed.
//   cc -O2 -g -fsanitize=address,undefined adapter.c -o adapter && acref check -- ./adapter
// clang-format off
#include "protocol.h"
#include "placeholder.h"

// What your coder takes. acref goes right up to these limits, and never past them.
static const char kHello[] = JSON_TEXT({
  "name": "example range coder",
  "steps": ["frequencies", "adaptive", "bits", "terminate", "probabilities"],
  "max_alphabet": 256,
  "max_total": 65536,
  "zero_frequencies": true,
  "reuse": true,
  "past_end": "any"
});
// clang-format on

static ptrdiff_t Encode(const Message* message, const uint32_t* symbols, uint8_t* bytes,
                        size_t capacity) {
  // Call your encoder here. message->steps[i] says how to code symbols[i]; see Step in protocol.h.
  return PlaceholderEncode(message, symbols, bytes, capacity);
}

static int Decode(const Message* message, const uint8_t* bytes, size_t size, uint32_t* symbols) {
  // Call your decoder here, for message->count symbols. The bytes may be any; -1 refuses them.
  return PlaceholderDecode(message, bytes, size, symbols);
}

int main(void) {
  Serve(kHello, Encode, Decode);
  return 0;
}
