// The assertions of RansDecSymbolInit allow a frequency of 65,536, but it keeps only 16 bits. The
// state then falls to 0, and the decoder reads past the end of a valid stream.
#include <cassert>
#include <cstdint>
#include <vector>

#include "rans_byte.h"

int main() {
  std::vector<uint8_t> stream(4);
  uint8_t* next = stream.data() + stream.size();
  RansState state = 0;
  RansEncInit(&state);
  RansEncPut(&state, &next, 0, 65536, 16);
  RansEncFlush(&state, &next);

  RansDecSymbol symbol;
  RansDecSymbolInit(&symbol, 0, 65536);
  RansDecInit(&state, &next);
  RansDecAdvanceSymbol(&state, &next, &symbol, 16);
}
