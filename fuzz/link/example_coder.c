// A low/high coder with pending bits, ready for `acref fuzz --link`. It writes the bytes of `wnc`.
// To give the fuzzer something to find, compile it with -DPENDING=uint8_t.
#include <string.h>

#include "acref_fuzz.h"

#ifndef PENDING
#define PENDING size_t
#endif

static const uint64_t kQuarter = 1 << 30;
static const uint64_t kDone = UINT64_MAX;

typedef struct {
  uint64_t low;
  uint64_t width;
} Interval;

static uint64_t Sum(acref_fuzz_table table, size_t entries) {
  uint64_t sum = 0;
  for (size_t i = 0; i < entries; ++i) sum += table.frequencies[i];
  return sum;
}

// Returns how far low moved.
static uint64_t Narrow(Interval* interval, acref_fuzz_table table, size_t symbol) {
  const uint64_t total = Sum(table, table.size);
  const uint64_t start = Sum(table, symbol);
  const uint64_t offset = interval->width * start / total;
  interval->low += offset;
  interval->width = interval->width * (start + table.frequencies[symbol]) / total - offset;
  return offset;
}

// Doubles the interval if it fits half the window, and returns the quarter where that half starts.
static uint64_t Zoom(Interval* interval) {
  const uint64_t first = interval->low / kQuarter;
  const uint64_t last = (interval->low + interval->width - 1) / kQuarter;
  if (last - first > 1) return kDone;
  const uint64_t origin = last < 2 ? 0 : first < 2 ? 1 : 2;
  interval->low = 2 * (interval->low - origin * kQuarter);
  interval->width *= 2;
  return origin;
}

// Writes `bit`, and its opposite for each pending bit. Returns the new number of bits.
static size_t Put(uint8_t* bytes, size_t bits, int bit, size_t pending) {
  for (size_t i = 0; i <= pending; ++i, ++bits)
    bytes[bits / 8] |= (i == 0 ? bit : !bit) << (7 - bits % 8);
  return bits;
}

const char* acref_fuzz_hello(void) {
  return "{\"name\":\"example\",\"engine\":\"wnc:bits=32\",\"max_total\":1073741824,"
         "\"zero_frequencies\":true,\"past_end\":\"any\"}";
}

ptrdiff_t acref_fuzz_encode(const acref_fuzz_table* steps, const uint16_t* symbols, size_t count,
                            uint8_t* bytes, size_t capacity) {
  Interval interval = {0, 4 * kQuarter};
  PENDING pending = 0;
  size_t bits = 0;
  memset(bytes, 0, capacity);
  for (size_t i = 0; i < count; ++i) {
    Narrow(&interval, steps[i], symbols[i]);
    for (uint64_t origin; (origin = Zoom(&interval)) != kDone;) {
      if (origin != 1) bits = Put(bytes, bits, origin == 2, pending);
      pending = origin == 1 ? pending + 1 : 0;
    }
  }
  bits = Put(bytes, bits, interval.low >= kQuarter, pending + 1);
  return (ptrdiff_t)((bits + 7) / 8);
}

static uint64_t BitAt(const uint8_t* bytes, size_t size, size_t bit) {
  return bit / 8 < size ? (bytes[bit / 8] >> (7 - bit % 8)) & 1 : 0;
}

int acref_fuzz_decode(const acref_fuzz_table* steps, const uint8_t* bytes, size_t size,
                      uint16_t* symbols, size_t count) {
  Interval interval = {0, 4 * kQuarter};
  uint64_t code = 0;
  size_t bits = 0;
  while (bits < 32) code = 2 * code + BitAt(bytes, size, bits++);
  for (size_t i = 0; i < count; ++i) {
    uint64_t target = ((code + 1) * Sum(steps[i], steps[i].size) - 1) / interval.width;
    size_t symbol = 0;
    while (target >= steps[i].frequencies[symbol]) target -= steps[i].frequencies[symbol++];
    symbols[i] = (uint16_t)symbol;
    code -= Narrow(&interval, steps[i], symbol);
    while (Zoom(&interval) != kDone) code = 2 * code + BitAt(bytes, size, bits++);
  }
  return 0;
}
