// A 32-bit range coder for every form of step. It stands in until the adapter calls yours.
#ifndef ADAPTER_PLACEHOLDER_H_
#define ADAPTER_PLACEHOLDER_H_

#include "protocol.h"

enum { kMaxAlphabet = 256, kMaxTotal = 1 << 16, kMinWidth = 1 << 24 };

typedef uint32_t Starts[kMaxAlphabet + 1];

// Every form becomes a table, as running sums.
static inline Starts* TablesOf(const Message* message) {
  Starts* const tables = (Starts*)Allocate(message->entry_count, sizeof(Starts));
  for (size_t entry = 0; entry < message->entry_count; ++entry) {
    const Step* const step = &message->entries[entry];
    if (step->alphabet > kMaxAlphabet) abort();
    for (size_t i = 0; i < step->alphabet; ++i) {
      uint32_t count = 1;  // For plain bits, and for a fresh context.
      if (step->form == kFrequencies) count = (uint32_t)step->frequencies[i];
      if (step->form == kTerminate) count = i == 0 ? 254 : 2;
      if (step->form == kProbabilities) count += (uint32_t)(step->probabilities[i] * 32768);
      tables[entry][i + 1] = tables[entry][i] + count;
    }
  }
  return tables;
}

static inline void Learn(Starts starts, const Step* step, uint32_t symbol) {
  if (step->form != kAdaptive || starts[step->alphabet] >= kMaxTotal) return;
  while (++symbol <= step->alphabet) ++starts[symbol];
}

static inline void Carry(uint8_t* last) {
  while (*last == 0xFF) *last-- = 0;
  ++*last;
}

static inline ptrdiff_t PlaceholderEncode(const Message* message, const uint32_t* symbols,
                                          uint8_t* bytes, size_t capacity) {
  if (capacity < 2 * message->count + 4) return -1;  // A step shifts out two bytes at most.
  Starts* const tables = TablesOf(message);
  uint8_t* out = bytes;
  uint32_t low = 0;
  uint32_t width = UINT32_MAX;
  for (size_t i = 0; i < message->count; ++i) {
    const Step* const step = message->steps[i];
    uint32_t* const starts = tables[step->entry];
    const uint32_t unit = width / starts[step->alphabet];
    const uint32_t offset = unit * starts[symbols[i]];
    low += offset;
    if (low < offset) Carry(out - 1);
    width = unit * starts[symbols[i] + 1] - offset;
    for (; width < kMinWidth; width <<= 8, low <<= 8) *out++ = (uint8_t)(low >> 24);
    Learn(starts, step, symbols[i]);
  }
  for (int shift = 24; shift >= 0; shift -= 8) *out++ = (uint8_t)(low >> shift);
  free(tables);
  return out - bytes;
}

static inline int PlaceholderDecode(const Message* message, const uint8_t* bytes, size_t size,
                                    uint32_t* symbols) {
  Starts* const tables = TablesOf(message);
  size_t read = 0;
  uint32_t code = 0;
  uint32_t width = UINT32_MAX;
  for (int i = 0; i < 4; ++i) code = code << 8 | (read < size ? bytes[read++] : 0);
  size_t done = 0;
  for (; done < message->count; ++done) {
    const Step* const step = message->steps[done];
    uint32_t* const starts = tables[step->entry];
    const uint32_t unit = width / starts[step->alphabet];
    if (code / unit >= starts[step->alphabet]) break;  // The code lies in no slice.
    uint32_t symbol = 0;
    while (unit * starts[symbol + 1] <= code) ++symbol;
    code -= unit * starts[symbol];
    for (width = unit * (starts[symbol + 1] - starts[symbol]); width < kMinWidth; width <<= 8)
      code = code << 8 | (read < size ? bytes[read++] : 0);
    Learn(starts, step, symbol);
    symbols[done] = symbol;
  }
  free(tables);
  return done == message->count ? 0 : -1;
}

#endif  // ADAPTER_PLACEHOLDER_H_
