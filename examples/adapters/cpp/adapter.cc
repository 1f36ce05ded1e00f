// An acref adapter. Without the sanitizers, a read past the end of a stream goes unnoticed.
//   c++ -std=c++17 -O1 -g -fsanitize=address,undefined adapter.cc -o adapter
//   acref check -- ./adapter
#include "placeholder.h"
#include "protocol.h"

// What your coder takes. acref goes right up to these limits, and never past them.
constexpr const char* kHello = R"({
  "name": "example range coder",
  "steps": ["frequencies", "adaptive", "bits", "terminate", "probabilities"],
  "max_alphabet": 256,
  "max_total": 65536,
  "zero_frequencies": true,
  "reuse": true,
  "past_end": "any"
})";

protocol::Bytes Encode(const protocol::Message& message, const protocol::Symbols& symbols) {
  // Call your encoder here. message.steps[i] says how to code symbols[i]; see Step in protocol.h.
  return placeholder::Encode(message, symbols);
}

protocol::Symbols Decode(const protocol::Message& message, const protocol::Bytes& bytes) {
  // Call your decoder here, for one symbol a step. The bytes may be any; to refuse them, throw.
  return placeholder::Decode(message, bytes);
}

int main() { protocol::Serve(kHello, Encode, Decode); }
