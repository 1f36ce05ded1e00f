#include "codecs/dct/huffman.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "codecs/dct/run_size.h"

namespace acref::codecs {
namespace {

// The standard writes a pair as 16 * run + size. These are the pairs whose codewords have under 16
// bits; the others follow them in rising order.
constexpr std::array<uint8_t, 37> kShortLuma = {
    0x01, 0x02, 0x03, 0x00, 0x04, 0x11, 0x05, 0x12, 0x21, 0x31, 0x41, 0x06, 0x13,
    0x51, 0x61, 0x07, 0x22, 0x71, 0x14, 0x32, 0x81, 0x91, 0xA1, 0x08, 0x23, 0x42,
    0xB1, 0xC1, 0x15, 0x52, 0xD1, 0xF0, 0x24, 0x33, 0x62, 0x72, 0x82};
constexpr std::array<uint8_t, 43> kShortChroma = {
    0x00, 0x01, 0x02, 0x03, 0x11, 0x04, 0x05, 0x21, 0x31, 0x06, 0x12, 0x41, 0x51, 0x07, 0x61,
    0x71, 0x13, 0x22, 0x32, 0x81, 0x08, 0x14, 0x42, 0x91, 0xA1, 0xB1, 0xC1, 0x09, 0x23, 0x33,
    0x52, 0xF0, 0x15, 0x62, 0x72, 0xD1, 0x0A, 0x16, 0x24, 0x34, 0xE1, 0x25, 0xF1};

std::vector<Symbol> InCodeOrder(std::span<const uint8_t> short_pairs) {
  std::vector<Symbol> symbols;
  for (const uint8_t pair : short_pairs) symbols.push_back(pair / 16 * kAcSizes + pair % 16);
  for (uint32_t symbol = 0; symbol < kRunSizeAlphabet; ++symbol) {
    if (symbol % kAcSizes != 0 && std::ranges::count(symbols, symbol) == 0) {
      symbols.push_back(symbol);
    }
  }
  return symbols;
}

}  // namespace

HuffmanCode::HuffmanCode(const Counts& counts, std::vector<Symbol> symbols)
    : counts_(counts), symbols_(std::move(symbols)), codewords_(kRunSizeAlphabet) {
  uint32_t value = 0;
  size_t next = 0;
  for (int length = 1; length <= kLongest; ++length, value *= 2) {
    for (int i = 0; i < counts_[length - 1]; ++i) codewords_[symbols_[next++]] = {value++, length};
  }
}

HuffmanCode HuffmanCode::Dc(size_t component) {
  std::vector<Symbol> sizes(kDcSizes);
  std::iota(sizes.begin(), sizes.end(), 0);
  if (component == 0) return {{0, 1, 5, 1, 1, 1, 1, 1, 1}, sizes};
  return {{0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1}, sizes};
}

HuffmanCode HuffmanCode::Ac(size_t component) {
  if (component == 0) {
    return {{0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125}, InCodeOrder(kShortLuma)};
  }
  return {{0, 2, 1, 2, 4, 4, 3, 4, 7, 5, 4, 4, 0, 1, 2, 119}, InCodeOrder(kShortChroma)};
}

void HuffmanCode::Put(Symbol symbol, BitWriter& bits) const {
  bits.Put(codewords_[symbol].value, codewords_[symbol].length);
}

Symbol HuffmanCode::Get(BitReader& bits) const {
  uint32_t rank = 0;  // Among the codewords of this length and the prefixes of longer ones.
  size_t shorter = 0;
  for (const uint8_t count : counts_) {
    rank = 2 * rank + bits.Get(1);
    if (rank < count) return symbols_[shorter + rank];
    rank -= count;
    shorter += count;
  }
  Fail<InvalidStream>("16 bits match no Huffman codeword");
}

}  // namespace acref::codecs
