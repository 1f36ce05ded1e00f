#include "spec/slice.h"

#include <algorithm>

#include "spec/fail.h"

namespace acref {

ByteSource SourceOfBytes(std::span<const uint8_t> bytes) {
  return [bytes](std::span<uint8_t> buffer) mutable {
    const size_t size = std::min(buffer.size(), bytes.size());
    std::copy_n(bytes.begin(), size, buffer.begin());
    bytes = bytes.subspan(size);
    return size;
  };
}

SliceSource SourceOf(std::span<const Slice> slices) {
  return [slices](const SliceSink& sink) {
    for (const Slice slice : slices) sink(slice);
  };
}

Slice SliceOf(std::span<const uint64_t> table, uint64_t entry) {
  if (entry >= table.size()) {
    Fail("symbol {} is outside its table of {} entries", entry, table.size());
  }
  if (table[entry] == 0) Fail("symbol {} has frequency 0, so it cannot be coded", entry);
  uint64_t below = 0;
  uint64_t rest = 0;
  uint64_t all_bits = 0;  // Shows an entry so large that the sums could have wrapped.
  for (const uint64_t frequency : table.first(entry)) {
    below += frequency;
    all_bits |= frequency;
  }
  for (const uint64_t frequency : table.subspan(entry)) {
    rest += frequency;
    all_bits |= frequency;
  }
  if (all_bits >= 2 * kMaxTotal) Fail("a frequency is above the largest total, {}", kMaxTotal);
  return {below, table[entry], below + rest};
}

void CheckSlice(Slice slice, uint64_t max_total) {
  if (slice.frequency == 0) Fail("a slice has frequency 0, so it cannot be coded");
  if (slice.frequency > slice.total || slice.start > slice.total - slice.frequency) {
    Fail("the slice at {} with frequency {} does not fit in its total, {}", slice.start,
         slice.frequency, slice.total);
  }
  if (slice.total > max_total) {
    Fail("the total {} is too large for the engine, which takes 1..{}", slice.total, max_total);
  }
}

void CheckSymbols(std::span<const Symbol> symbols, uint32_t alphabet, uint64_t position) {
  Symbol all_bits = 0;  // At least the largest symbol, and quicker to find.
  for (const Symbol symbol : symbols) all_bits |= symbol;
  if (all_bits < alphabet) return;
  const auto bad = std::ranges::find_if(symbols, [=](Symbol s) { return s >= alphabet; });
  if (bad == symbols.end()) return;
  Fail(
      "symbol {} at position {} is outside the alphabet 0..{}; pass a larger --alphabet, or "
      "--input if the file holds text or a NumPy array",
      *bad, position + (bad - symbols.begin()), alphabet - 1);
}

Table CountSymbols(std::span<const Symbol> symbols, uint32_t alphabet) {
  CheckSymbols(symbols, alphabet);
  Table counts(alphabet);
  for (const Symbol symbol : symbols) ++counts[symbol];
  return counts;
}

}  // namespace acref
