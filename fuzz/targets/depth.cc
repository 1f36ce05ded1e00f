#include "fuzz/targets/depth.h"

#include <algorithm>
#include <array>
#include <bit>

#include "fuzz/link/wire.h"

namespace acref::fuzz {
namespace {

constexpr size_t kCoders = 16;
constexpr size_t kDepths = 64;
static_assert(kCoders * 2 * kDepths == wire::kCounters);

// libFuzzer takes each byte of this section for one more edge.
[[gnu::used, gnu::section("__libfuzzer_extra_counters")]] alignas(
    8) std::array<uint8_t, kCoders * 2 * kDepths> counters;

struct Run {
  size_t start = 0;
  size_t size = 0;
};

// Of 00 or of ff, after the first byte.
Run LongestRun(const Bytes& bytes) {
  Run longest;
  Run run;
  for (size_t i = 1; i < bytes.size(); ++i) {
    if (run.size == 0 || bytes[i] != bytes[i - 1]) run = {i, 0};
    if (bytes[i] == 0x00 || bytes[i] == 0xFF) ++run.size;
    if (run.size > longest.size) longest = run;
  }
  return longest;
}

}  // namespace

void RecordDepth(size_t coder, bool carry, uint64_t bits) {
  // Two steps for each doubling.
  const size_t digits = std::bit_width(bits);
  const size_t depth = digits < 2 ? digits : 2 * digits + (bits >> (digits - 2)) % 2;
  counters[(coder % kCoders * 2 + (carry ? 1 : 0)) * kDepths + std::min(depth, kDepths - 1)] = 1;
}

std::span<uint8_t> DepthCounters() { return counters; }

// A run in the output proves nothing, for low may simply rest on the boundary. The run was
// undecided for as long as the code on the boundary's other side decodes to the same symbols.
void MeasureDepth(size_t coder, const conformance::Vector& vector, const EncodeFunction& encode,
                  const DecodeFunction& decode) {
  const Run run = LongestRun(vector.bytes);
  if (run.size == 0) return;
  const bool carry = vector.bytes[run.start] == 0x00;
  conformance::Vector other = vector;
  other.bytes[run.start - 1] += carry ? -1 : 1;
  for (size_t i = 0; i < run.size; ++i) other.bytes[run.start + i] ^= 0xFF;
  const std::vector<Symbol> symbols = decode(other);
  other.count = std::ranges::mismatch(vector.symbols, symbols).in1 - vector.symbols.begin();
  other.symbols.resize(other.count);
  if (!other.contexts.empty()) other.contexts.resize(other.count);
  if (!other.steps.indexes.empty()) other.steps.indexes.resize(other.count);
  const size_t reached = encode(other).size();
  if (reached > run.start) RecordDepth(coder, carry, 8 * std::min(run.size, reached - run.start));
}

}  // namespace acref::fuzz
