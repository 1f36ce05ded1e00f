// The range coder of libopus, which installs no header for it.
#include <algorithm>
#include <bit>
#include <numeric>

#include "proofs-tests/conformance/oracles/oracle.h"

extern "C" {
void ec_enc_init(void* coder, unsigned char* frame, uint32_t size);
void ec_encode(void* coder, unsigned start, unsigned end, unsigned total);
void ec_enc_bits(void* coder, uint32_t value, unsigned bits);
void ec_enc_done(void* coder);
void ec_dec_init(void* coder, const unsigned char* frame, uint32_t size);
unsigned ec_decode(void* coder, unsigned total);
void ec_dec_update(void* coder, unsigned start, unsigned end, unsigned total);
uint32_t ec_dec_bits(void* coder, unsigned bits);
}

namespace acref::oracles {
namespace {

struct Coder {
  unsigned char* frame;
  uint32_t size, end_offset, end_window;
  int end_bits, total_bits;
  uint32_t offset, range, value, pending;
  int last, error;
};

using Sums = std::vector<std::vector<unsigned>>;

Sums SumsOf(const Steps& steps) {
  Sums all;
  for (const Table& table : steps.tables) {
    std::vector<unsigned>& sums = all.emplace_back(table.size() + 1);
    std::partial_sum(table.begin(), table.end(), sums.begin() + 1);
  }
  return all;
}

Coder Fill(Bytes& frame, const Steps& steps, std::span<const WideSymbol> symbols) {
  const Sums all = SumsOf(steps);
  Coder coder{};
  ec_enc_init(&coder, frame.data(), frame.size());
  for (size_t i = 0; i < symbols.size(); ++i) {
    const std::vector<unsigned>& sums = all[steps.IndexAt(i)];
    if (steps.FormAt(i).kind == StepKind::kBits) {
      ec_enc_bits(&coder, symbols[i], steps.FormAt(i).size);
    } else {
      ec_encode(&coder, sums[symbols[i]], sums[symbols[i] + 1], sums.back());
    }
  }
  ec_enc_done(&coder);
  return coder;
}

// libopus must be told the size of the frame. This finds the least that it fills with no error,
// starting a byte below its own count of the bits.
Bytes Encode(const Steps& steps, std::span<const WideSymbol> symbols) {
  Bytes frame(4 * symbols.size() + 8);
  const Coder roomy = Fill(frame, steps, symbols);
  frame.resize(
      std::max(1, (roomy.total_bits - static_cast<int>(std::bit_width(roomy.range)) + 7) / 8) - 1);
  while (Fill(frame, steps, symbols).error != 0) frame.push_back(0);
  return frame;
}

std::vector<WideSymbol> Decode(const Steps& steps, std::span<const uint8_t> bytes, size_t count) {
  const Sums all = SumsOf(steps);
  Coder coder{};
  ec_dec_init(&coder, bytes.data(), bytes.size());
  std::vector<WideSymbol> symbols(count);
  for (size_t i = 0; i < count; ++i) {
    if (steps.FormAt(i).kind == StepKind::kBits) {
      symbols[i] = ec_dec_bits(&coder, steps.FormAt(i).size);
      continue;
    }
    const std::vector<unsigned>& sums = all[steps.IndexAt(i)];
    const auto end = std::ranges::upper_bound(sums, ec_decode(&coder, sums.back()));
    ec_dec_update(&coder, end[-1], end[0], sums.back());
    symbols[i] = end - sums.begin() - 1;
  }
  return symbols;
}

}  // namespace

Oracle Libopus() {
  return {.name = "libopus",
          .engine = "opus",
          .ending = "tight",
          .narrow = [](StepLimits& limits) { limits.max_bits = 25; },
          .encode = Encode,
          .decode = Decode};
}

}  // namespace acref::oracles
