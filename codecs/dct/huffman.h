// Internal. The typical Huffman codes of ITU-T T.81, annex K.3.
#ifndef ACREF_CODECS_DCT_HUFFMAN_H_
#define ACREF_CODECS_DCT_HUFFMAN_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "codecs/core/plain_bits.h"

namespace acref::codecs {

class HuffmanCode {
 public:
  static constexpr int kLongest = 16;

  // Its symbols are sizes.
  static HuffmanCode Dc(size_t component);
  // Its symbols are those of RunValue::symbol.
  static HuffmanCode Ac(size_t component);

  void Put(Symbol symbol, BitWriter& bits) const;
  Symbol Get(BitReader& bits) const;

 private:
  using Counts = std::array<uint8_t, kLongest>;  // Of the codewords of 1, 2, ... bits.

  struct Codeword {
    uint32_t value = 0;
    int length = 0;
  };

  HuffmanCode(const Counts& counts, std::vector<Symbol> symbols);

  Counts counts_;
  std::vector<Symbol> symbols_;  // In the order of their codewords.
  std::vector<Codeword> codewords_;
};

}  // namespace acref::codecs

#endif  // ACREF_CODECS_DCT_HUFFMAN_H_
