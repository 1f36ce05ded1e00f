// Internal. The codes of Bocharova's lecture that give each symbol a whole codeword
// (spec/symbol-codes.md).
#ifndef ACREF_REFERENCE_SYMBOL_CODES_H_
#define ACREF_REFERENCE_SYMBOL_CODES_H_

#include <string>
#include <vector>

#include "spec/slice.h"

namespace acref::reference {

// The codeword of each symbol, in '0' and '1'. It is empty for a symbol of frequency 0, and for a
// certain symbol under Shannon's and Huffman's codes.
using SymbolCode = std::vector<std::string>;

SymbolCode ShannonCode(const Table& table);
SymbolCode GilbertMooreCode(const Table& table);
SymbolCode HuffmanCode(const Table& table);

// The bits that a message with these counts takes.
uint64_t CodedBits(const SymbolCode& code, const Table& counts);

// The stream in '0' and '1'.
std::string BitString(const Bitstream& stream);

}  // namespace acref::reference

#endif  // ACREF_REFERENCE_SYMBOL_CODES_H_
