#include "codecs/dct/blocks.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "codecs/core/luma_chroma.h"
#include "spec/fail.h"

namespace acref::codecs {
namespace {

constexpr size_t kSide = 8;
constexpr int kCosineBits = 24;

using Square = std::array<int64_t, kBlockSize>;  // Row after row.

// ITU-T T.81, tables K.1 and K.2.
// clang-format off
constexpr Square kLumaSteps = {
    16, 11, 10, 16,  24,  40,  51,  61,
    12, 12, 14, 19,  26,  58,  60,  55,
    14, 13, 16, 24,  40,  57,  69,  56,
    14, 17, 22, 29,  51,  87,  80,  62,
    18, 22, 37, 56,  68, 109, 103,  77,
    24, 35, 55, 64,  81, 104, 113,  92,
    49, 64, 78, 87, 103, 121, 120, 101,
    72, 92, 95, 98, 112, 100, 103,  99};
constexpr Square kChromaSteps = {
    17, 18, 24, 47, 99, 99, 99, 99,
    18, 21, 26, 66, 99, 99, 99, 99,
    24, 26, 56, 99, 99, 99, 99, 99,
    47, 66, 99, 99, 99, 99, 99, 99,
    99, 99, 99, 99, 99, 99, 99, 99,
    99, 99, 99, 99, 99, 99, 99, 99,
    99, 99, 99, 99, 99, 99, 99, 99,
    99, 99, 99, 99, 99, 99, 99, 99};
// clang-format on

// Row u, column x: c(u) cos((2x + 1) u pi / 16) / 2, with c(0) = 1 / sqrt 2 and otherwise 1.
constexpr Square kBasis = [] {
  // cos(k pi / 16) / 2 for k = 0 to 8, times 2^kCosineBits.
  constexpr std::array<int64_t, 9> kCosines = {8388608, 8227423, 7750063, 6974873, 5931642,
                                               4660461, 3210181, 1636536, 0};
  Square basis{};
  for (size_t u = 0; u < kSide; ++u) {
    for (size_t x = 0; x < kSide; ++x) {
      const size_t turn = u == 0 ? 4 : (2 * x + 1) * u % 32;
      const size_t angle = std::min(turn, 32 - turn);
      basis[u * kSide + x] = angle <= 8 ? kCosines[angle] : -kCosines[16 - angle];
    }
  }
  return basis;
}();

// Where each term of the zigzag lies in a Square.
constexpr std::array<size_t, kBlockSize> kZigzag = [] {
  std::array<size_t, kBlockSize> places{};
  size_t next = 0;
  for (size_t diagonal = 0; diagonal < 2 * kSide - 1; ++diagonal) {
    for (size_t i = 0; i <= diagonal; ++i) {
      const size_t row = diagonal % 2 == 1 ? i : diagonal - i;
      if (row < kSide && diagonal - row < kSide) places[next++] = row * kSide + diagonal - row;
    }
  }
  return places;
}();

// Transforms each row, and transposes. Done twice, it is the two-dimensional transform.
template <bool kInverse>
Square Pass(const Square& in) {
  Square out;
  for (size_t row = 0; row < kSide; ++row) {
    for (size_t to = 0; to < kSide; ++to) {
      int64_t sum = 0;
      for (size_t from = 0; from < kSide; ++from) {
        sum += in[row * kSide + from] * kBasis[kInverse ? from * kSide + to : to * kSide + from];
      }
      out[to * kSide + row] = RoundShift(sum, kCosineBits);
    }
  }
  return out;
}

// A component's samples: chroma keeps every second pixel of every second row.
struct Grid {
  Grid(const Shape& shape, size_t component)
      : spacing(component == 0 ? 1 : 2),
        width((shape.width + spacing - 1) / spacing),
        height((shape.height + spacing - 1) / spacing),
        across((width + kSide - 1) / kSide),
        blocks(across * ((height + kSide - 1) / kSide)) {}

  // The column and row of one sample of one block. They may lie past the edge.
  [[nodiscard]] std::pair<size_t, size_t> Place(size_t block, size_t sample) const {
    return {block % across * kSide + sample % kSide, block / across * kSide + sample / kSide};
  }

  size_t spacing;
  size_t width;
  size_t height;
  size_t across;
  size_t blocks;
};

Block Quantise(const Square& terms, const Steps& steps) {
  Block block;
  for (size_t i = 0; i < kBlockSize; ++i) {
    const int64_t term = terms[kZigzag[i]];
    const int64_t step = int64_t{steps[i]} << kFractionBits;
    const int64_t magnitude = (std::abs(term) + step / 2) / step;
    block[i] = static_cast<int16_t>(term < 0 ? -magnitude : magnitude);
  }
  return block;
}

FinePlane Restore(const Grid& grid, const Steps& steps, const std::vector<Block>& blocks) {
  FinePlane samples(grid.width * grid.height);
  for (size_t block = 0; block < grid.blocks; ++block) {
    Square terms;
    for (size_t i = 0; i < kBlockSize; ++i) {
      // No image has a larger term, and the limit keeps a false one from overflowing.
      const int64_t term = std::clamp(blocks[block][i] * steps[i], -4096, 4096);
      terms[kZigzag[i]] = term * (1 << kFractionBits);
    }
    const Square square = Pass<true>(Pass<true>(terms));
    for (size_t i = 0; i < kBlockSize; ++i) {
      const auto [x, y] = grid.Place(block, i);
      if (x < grid.width && y < grid.height) {
        samples[y * grid.width + x] = static_cast<int32_t>(square[i]);
      }
    }
  }
  return samples;
}

// Each pixel between kept ones is the mean of its neighbours.
FinePlane Enlarge(const FinePlane& samples, const Grid& grid, const Shape& shape) {
  FinePlane plane(shape.pixels());
  for (size_t y = 0; y < shape.height; ++y) {
    for (size_t x = 0; x < shape.width; ++x) {
      int64_t sum = 0;
      for (const size_t row : {y / 2, std::min((y + 1) / 2, grid.height - 1)}) {
        for (const size_t column : {x / 2, std::min((x + 1) / 2, grid.width - 1)}) {
          sum += samples[row * grid.width + column];
        }
      }
      plane[y * shape.width + x] = static_cast<int32_t>(RoundShift(sum, 2));
    }
  }
  return plane;
}

}  // namespace

Steps StepsOf(size_t component, int quality) {
  const int percent = quality < 50 ? 5000 / quality : 200 - 2 * quality;
  const Square& standard = component == 0 ? kLumaSteps : kChromaSteps;
  Steps steps;
  for (size_t i = 0; i < kBlockSize; ++i) {
    steps[i] = std::clamp((static_cast<int>(standard[kZigzag[i]]) * percent + 50) / 100, 1, 255);
  }
  return steps;
}

Block& AppendBlock(Component& component, int dc) {
  if (dc < 0 || dc > component.max_dc) {
    Fail<InvalidStream>("a DC term is {}, outside 0..{}", dc, component.max_dc);
  }
  return component.blocks.emplace_back(Block{static_cast<int16_t>(dc)});
}

std::vector<Component> EmptyComponents(const Shape& shape, int quality) {
  std::vector<Component> components;
  for (size_t index = 0; index < shape.channels; ++index) {
    const Steps steps = StepsOf(index, quality);
    const int finest = *std::min_element(steps.begin() + 1, steps.end());
    components.push_back({.name = ComponentName(index),
                          .count = Grid(shape, index).blocks,
                          .max_dc = (8 * 255 + steps[0] / 2) / steps[0],
                          .max_ac = (1023 + finest - 1) / finest,
                          .blocks = {}});
  }
  return components;
}

std::vector<Component> ToBlocks(const Image& image, int quality) {
  std::vector<Component> components = EmptyComponents(image.shape, quality);
  for (size_t index = 0; index < components.size(); ++index) {
    const FinePlane plane = ToComponent(image, index);
    const Grid grid(image.shape, index);
    const Steps steps = StepsOf(index, quality);
    Component& component = components[index];
    component.blocks.reserve(grid.blocks);
    for (size_t block = 0; block < grid.blocks; ++block) {
      Square square;
      for (size_t i = 0; i < kBlockSize; ++i) {
        const auto [x, y] = grid.Place(block, i);
        square[i] = plane[grid.spacing * (std::min(y, grid.height - 1) * image.shape.width +
                                          std::min(x, grid.width - 1))];
      }
      component.blocks.push_back(Quantise(Pass<false>(Pass<false>(square)), steps));
    }
  }
  return components;
}

Image FromBlocks(const Shape& shape, int quality, const std::vector<Component>& components) {
  std::vector<FinePlane> planes;
  for (size_t index = 0; index < components.size(); ++index) {
    const Grid grid(shape, index);
    FinePlane samples = Restore(grid, StepsOf(index, quality), components[index].blocks);
    planes.push_back(index == 0 ? std::move(samples) : Enlarge(samples, grid, shape));
  }
  return FromComponents(shape, planes);
}

}  // namespace acref::codecs
