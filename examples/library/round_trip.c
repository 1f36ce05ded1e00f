// The C interface: a round trip with a built-in model.
#include <acref.h>
#include <stdio.h>
#include <string.h>

int main(void) {
  enum { kCount = 5, kAlphabet = 3 };
  const char* const model = "static:freq=1/6/3";
  const uint16_t message[kCount] = {1, 2, 1, 0, 1};
  uint16_t decoded[kCount];
  acref_encoder* encoder = NULL;
  acref_decoder* decoder = NULL;
  const uint8_t* bytes = NULL;
  size_t size = 0;

  const int failed = acref_encoder_new(model, "range", kAlphabet, 0, &encoder) ||
                     acref_encoder_encode(encoder, message, NULL, kCount) ||
                     acref_encoder_finish(encoder, &bytes, &size, NULL) ||
                     acref_decoder_new(model, "range", kAlphabet, 0, bytes, size, &decoder) ||
                     acref_decoder_decode(decoder, decoded, NULL, kCount, NULL);
  acref_encoder_free(encoder);
  acref_decoder_free(decoder);
  if (failed) {
    fprintf(stderr, "%s\n", acref_last_error());
    return 1;
  }
  if (memcmp(message, decoded, sizeof message) != 0) return 1;
  printf("%zu bytes\nround trip ok\n", size);
  return 0;
}
