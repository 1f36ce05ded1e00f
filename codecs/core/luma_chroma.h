// Internal. The planes that the lossy codecs transform (LOSSY-1), in fixed point.
#ifndef ACREF_CODECS_CORE_LUMA_CHROMA_H_
#define ACREF_CODECS_CORE_LUMA_CHROMA_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "codecs/core/image.h"

namespace acref::codecs {

inline constexpr int kFractionBits = 12;

// In units of 2^-kFractionBits, row after row.
using FinePlane = std::vector<int32_t>;

// "y", "cb" or "cr".
std::string ComponentName(size_t component);

// Y, Cb or Cr, each in 0..255. A grey image has only Y.
FinePlane ToComponent(const Image& image, size_t component);

// Takes any values, and clamps the result.
Image FromComponents(const Shape& shape, const std::vector<FinePlane>& planes);

// value / 2^bits to the nearest, halves upward.
constexpr int64_t RoundShift(int64_t value, int bits) {
  return (value + (int64_t{1} << (bits - 1))) >> bits;
}

}  // namespace acref::codecs

#endif  // ACREF_CODECS_CORE_LUMA_CHROMA_H_
