// `sorted-blocks`: the pixels themselves, block by block from the lightest to the darkest, so that
// each value meets its last occurrence early (spec/codecs/sorted-blocks.md).
#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <string>
#include <vector>

#include "codecs/core/payload_reader.h"
#include "codecs/core/payload_writer.h"
#include "codecs/masmoudi/masmoudi.h"

namespace acref::codecs {
namespace {

constexpr uint32_t kSampleValues = 256;

// Square blocks, numbered row after row. Those at the right and the bottom may be smaller.
class Tiling {
 public:
  Tiling(const Recipe& recipe, const Shape& shape)
      : shape_(shape),
        side_(recipe.codec.Number("block") == 0 ? kMaxSide : recipe.codec.Number("block")),
        across_((shape.width + side_ - 1) / side_) {}

  [[nodiscard]] size_t count() const { return across_ * ((shape_.height + side_ - 1) / side_); }
  [[nodiscard]] int NumberBits() const { return static_cast<int>(std::bit_width(count() - 1)); }

  // Calls `visit` with the place in the plane of each of the block's pixels.
  template <class Visit>
  void ForEachPixel(size_t block, Visit visit) const {
    const size_t left = block % across_ * side_;
    const size_t top = block / across_ * side_;
    for (size_t y = top; y < std::min(top + side_, shape_.height); ++y) {
      for (size_t x = left; x < std::min(left + side_, shape_.width); ++x) {
        visit(y * shape_.width + x);
      }
    }
  }

 private:
  Shape shape_;
  size_t side_;
  size_t across_;
};

std::vector<uint32_t> ByFallingMean(const Tiling& tiling, const Bytes& plane) {
  std::vector<uint64_t> sums(tiling.count());
  std::vector<uint64_t> sizes(tiling.count());
  for (size_t block = 0; block < tiling.count(); ++block) {
    tiling.ForEachPixel(block, [&](size_t place) {
      sums[block] += plane[place];
      ++sizes[block];
    });
  }
  std::vector<uint32_t> order(tiling.count());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](uint32_t a, uint32_t b) {
    return std::pair(sums[b] * sizes[a], a) < std::pair(sums[a] * sizes[b], b);
  });
  return order;
}

void Encode(const Recipe& recipe, const Content& content, PayloadWriter& out) {
  const auto& image = std::get<Image>(content);
  out.PutShape(image.shape);
  const Tiling tiling(recipe, image.shape);
  for (size_t channel = 0; channel < image.shape.channels; ++channel) {
    const Bytes& plane = image.planes[channel];
    const std::string name =
        image.shape.channels == 1 ? "grey" : std::array{"red", "green", "blue"}[channel];
    BitWriter order;
    std::vector<Symbol> samples;
    samples.reserve(plane.size());
    for (const uint32_t block : ByFallingMean(tiling, plane)) {
      order.Put(block, tiling.NumberBits());
      tiling.ForEachPixel(block, [&](size_t place) { samples.push_back(plane[place]); });
    }
    out.PutBits("order-" + name, order);
    out.PutSymbols({"pixels-" + name, kSampleValues, samples}, recipe.PlanFor(kSampleValues));
    out.Progress(channel + 1, image.shape.channels);
  }
}

std::vector<uint32_t> GetOrder(const Tiling& tiling, BitReader bits) {
  std::vector<uint32_t> order;
  while (order.size() < tiling.count()) order.push_back(bits.Get(tiling.NumberBits()));
  std::vector<bool> seen(order.size());
  for (const uint32_t block : order) {
    if (block >= seen.size() || seen[block]) {
      Fail<InvalidStream>("the order names block {} twice, or there is no such block", block);
    }
    seen[block] = true;
  }
  return order;
}

Content Decode(const Recipe& recipe, PayloadReader& in) {
  Image image{in.GetShape(), {}};
  const Tiling tiling(recipe, image.shape);
  const size_t pixels = image.shape.pixels();
  while (image.planes.size() < image.shape.channels) {
    const std::vector<uint32_t> order = GetOrder(tiling, in.OpenBits());
    const std::vector<Symbol> samples =
        in.GetSymbols(recipe.PlanFor(kSampleValues), pixels, pixels);
    Bytes& plane = image.planes.emplace_back(pixels);
    size_t next = 0;
    for (const uint32_t block : order) {
      tiling.ForEachPixel(block, [&](size_t place) { plane[place] = samples[next++]; });
    }
    in.Progress(image.planes.size(), image.shape.channels);
  }
  return image;
}

}  // namespace

CodecInfo SortedBlocksInfo() {
  return {
      .name = "sorted-blocks",
      .summary = "lossless: blocks of pixels, sorted by their mean (Masmoudi)",
      .parameters = {Parameter::Number("block", "32", 0, 4096,
                                       "the side of a block; 0: the whole image, unsorted"),
                     GreyParameter()},
      .own_models = {},
      .models = {"last-occurrence", "static", "adaptive", "escape", "dual-set", "improved"},
      .encode = Encode,
      .decode = Decode,
  };
}

}  // namespace acref::codecs
