#include "fast/core.h"

#include <algorithm>
#include <array>

namespace acref::fast {
namespace {

constexpr size_t kChunk = 2048;

}  // namespace

void EncoderCore::EncodeBytes(std::span<const uint8_t> symbols) {
  std::array<Symbol, kChunk> wide;
  for (size_t done = 0; done < symbols.size(); done += kChunk) {
    const size_t size = std::min(kChunk, symbols.size() - done);
    std::copy_n(&symbols[done], size, wide.begin());
    Encode(std::span(wide).first(size), nullptr);
  }
}

size_t DecoderCore::DecodeBytes(std::span<uint8_t> symbols) {
  std::array<Symbol, kChunk> wide;
  size_t done = 0;
  while (done < symbols.size()) {
    const size_t wanted = std::min(kChunk, symbols.size() - done);
    const size_t size = Decode(std::span(wide).first(wanted), nullptr);
    std::copy_n(wide.begin(), size, &symbols[done]);
    done += size;
    if (size < wanted) break;
  }
  return done;
}

}  // namespace acref::fast
