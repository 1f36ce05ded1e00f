// Internal. An image as JPEG's quantised DCT coefficients (spec/codecs/jpeg.md). Every entropy
// coding of `jpeg` and `jpeg-like` starts and ends here.
#ifndef ACREF_CODECS_DCT_BLOCKS_H_
#define ACREF_CODECS_DCT_BLOCKS_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "codecs/core/image.h"

namespace acref::codecs {

inline constexpr int kBlockSize = 64;

// In zigzag order. Entry 0 is the DC term itself, with no level shift, and not its difference.
using Block = std::array<int16_t, kBlockSize>;

struct Component {
  std::string name;  // "y", "cb" or "cr".
  size_t count = 0;  // How many blocks it has.
  int max_dc = 0;    // DC terms lie in 0..max_dc: 128 for "y" at quality 50, and at most 2,040.
  int max_ac = 0;    // AC terms lie in -max_ac..max_ac, and max_ac is at most 1,023.
  std::vector<Block> blocks;  // Row after row.
};

// A component's quantiser steps, in zigzag order.
using Steps = std::array<int, kBlockSize>;
Steps StepsOf(size_t component, int quality);

// For a decoder: adds a block of zeros with this DC term, which it refuses if out of range.
Block& AppendBlock(Component& component, int dc);

// The one or three components of an image of this shape, still without blocks.
std::vector<Component> EmptyComponents(const Shape& shape, int quality);

std::vector<Component> ToBlocks(const Image& image, int quality);

// Each component must have its `count` blocks. Their values may be any.
Image FromBlocks(const Shape& shape, int quality, const std::vector<Component>& components);

}  // namespace acref::codecs

#endif  // ACREF_CODECS_DCT_BLOCKS_H_
