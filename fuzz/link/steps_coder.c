// A binary range coder with adaptive contexts and plain bits, ready for `acref fuzz --link`.
// To give the fuzzer something to find, compile it with -DPENDING=uint8_t, or with -DRESETS=0.
#include "acref_fuzz.h"

#ifndef PENDING
#define PENDING size_t
#endif
#ifndef RESETS
#define RESETS 1
#endif

enum { kContexts = 64, kOne = 1 << 11, kRate = 5, kMinWidth = 1 << 24 };

static uint16_t zeros[kContexts];  // How likely a 0 is, out of kOne.
static uint32_t width;

static struct {
  uint64_t low;
  uint8_t held;  // It and the pending ff bytes wait for a carry.
  PENDING pending;
  uint8_t* out;
} encoder;

static void Start(int again) {
  for (int i = 0; i < kContexts; ++i) zeros[i] = kOne / 2;
  if (!again || RESETS) width = UINT32_MAX;
}

// The part of the width that a 0 takes.
static uint32_t Split(acref_fuzz_step step) {
  return step.form == ACREF_FUZZ_BITS ? width / 2 : width / kOne * zeros[step.entry];
}

static void Narrow(acref_fuzz_step step, uint32_t bit) {
  width = bit ? width - Split(step) : Split(step);
  if (step.form == ACREF_FUZZ_BITS) return;
  uint16_t* const chance = &zeros[step.entry];
  *chance = bit ? *chance - (*chance >> kRate) : *chance + ((kOne - *chance) >> kRate);
}

static size_t BitsOf(acref_fuzz_step step) { return step.form == ACREF_FUZZ_BITS ? step.size : 1; }

static void ShiftOut(void) {
  if (encoder.low >> 24 == 0xff) {
    ++encoder.pending;
  } else {
    const uint8_t carry = (uint8_t)(encoder.low >> 32);
    *encoder.out++ = (uint8_t)(encoder.held + carry);
    for (; encoder.pending > 0; --encoder.pending) *encoder.out++ = (uint8_t)(0xff + carry);
    encoder.held = (uint8_t)(encoder.low >> 24);
  }
  encoder.low = encoder.low % kMinWidth << 8;
}

const char* acref_fuzz_hello(void) {
  return "{\"name\":\"steps\",\"steps\":[\"adaptive\",\"bits\"],\"max_alphabet\":2,"
         "\"max_contexts\":32,\"max_bits\":32,\"reuse\":true}";
}

ptrdiff_t acref_fuzz_encode_steps(const acref_fuzz_step* steps, const uint32_t* symbols,
                                  size_t count, int again, uint8_t* bytes, size_t capacity) {
  (void)capacity;
  Start(again);
  encoder.low = encoder.held = encoder.pending = 0;
  encoder.out = bytes;
  for (size_t i = 0; i < count; ++i) {
    for (size_t left = BitsOf(steps[i]); left > 0; --left) {
      const uint32_t bit = symbols[i] >> (left - 1) & 1;
      encoder.low += bit ? Split(steps[i]) : 0;
      for (Narrow(steps[i], bit); width < kMinWidth; width <<= 8) ShiftOut();
    }
  }
  for (int i = 0; i < 5; ++i) ShiftOut();
  return encoder.out - bytes;
}

int acref_fuzz_decode_steps(const acref_fuzz_step* steps, const uint8_t* bytes, size_t size,
                            int again, uint32_t* symbols, size_t count) {
  Start(again);
  if (size < 5) return -1;
  uint32_t code = 0;
  size_t read = 1;
  while (read < 5) code = code << 8 | bytes[read++];
  for (size_t i = 0; i < count; ++i) {
    symbols[i] = 0;
    for (size_t left = BitsOf(steps[i]); left > 0; --left) {
      const uint32_t bit = code >= Split(steps[i]);
      code -= bit ? Split(steps[i]) : 0;
      symbols[i] = symbols[i] << 1 | bit;
      for (Narrow(steps[i], bit); width < kMinWidth; width <<= 8)
        code = code << 8 | (read < size ? bytes[read++] : 0);
    }
  }
  return 0;
}
