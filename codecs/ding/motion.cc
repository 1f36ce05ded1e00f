// Motion vectors and their differences (section III-D; spec/codecs/motion.md).
#include <algorithm>
#include <array>
#include <cstdlib>
#include <vector>

#include "codecs/ding/baselines.h"
#include "codecs/ding/ding.h"
#include "codecs/ding/motion_field.h"
#include "codecs/ding/techniques.h"
#include "codecs/ding/weight_coder.h"
#include "fast/models/count_tree.h"

namespace acref::codecs {
namespace {

constexpr uint32_t kSmall = 5;  // The symbols of 0, 1, -1, 2 and -2.
constexpr uint64_t kLargestFactor = 8;
constexpr uint64_t kPeak = 60;
constexpr size_t kProgressEvery = 65536;

// Equation 55: the factor for the symbol of a row, after the symbol of a column.
using Factors = std::array<std::array<uint8_t, kSmall>, kSmall>;
constexpr Factors kAcross = {
    {{6, 2, 2, 1, 1}, {1, 4, 1, 1, 1}, {1, 1, 3, 1, 1}, {1, 1, 1, 4, 1}, {1, 1, 1, 1, 4}}};
constexpr Factors kDown = {
    {{4, 1, 1, 1, 1}, {1, 8, 1, 2, 1}, {1, 2, 4, 1, 1}, {1, 1, 1, 4, 1}, {1, 1, 1, 1, 4}}};

// MOTION-4 and MOTION-5. The counts are in a tree, since one outlier makes the alphabet large.
class DifferenceModel {
 public:
  DifferenceModel(const Recipe& recipe, uint32_t alphabet, bool vertical)
      : use_(recipe.model),
        factors_(vertical ? kDown : kAcross),
        small_(std::min(kSmall, alphabet)),
        limit_(UsableTotal(recipe.engine, std::max(kSmall, alphabet),
                           kLargestFactor * (alphabet + kPeak)) /
               kLargestFactor),
        counts_(Start(alphabet), [](uint32_t count) { return count - count / 2; }) {}

  void Put(SliceWriter& slices, uint32_t symbol) {
    slices.Put(SliceOf(symbol));
    Count(symbol);
  }

  uint32_t Get(fast::TableDecoder& decoder) {
    const Slice last_small = SliceOf(small_ - 1);
    const uint64_t target = decoder.Target(last_small.total);
    uint32_t symbol = 0;
    if (target >= last_small.end()) {
      symbol = counts_.Find(root_, target - (last_small.total - counts_.Total(root_))).entry;
    }
    while (SliceOf(symbol).end() <= target) ++symbol;
    decoder.Consume(SliceOf(symbol));
    CheckNotPastEnd(decoder);
    Count(symbol);
    return symbol;
  }

 private:
  [[nodiscard]] Table Start(uint32_t alphabet) const {
    Table counts(alphabet, 1);
    if (use_.start) counts[0] = kPeak;
    return counts;
  }

  [[nodiscard]] Slice SliceOf(uint32_t symbol) const {
    Slice slice = counts_.SliceOf(root_, symbol);
    for (uint32_t small = 0; small < small_; ++small) {
      slice.start += small < symbol ? extra_[small] : 0;
      slice.frequency += small == symbol ? extra_[small] : 0;
      slice.total += extra_[small];
    }
    return slice;
  }

  void Count(uint32_t symbol) {
    counts_.Add(root_, symbol, 1);
    if (counts_.Total(root_) >= limit_) counts_.Rescale(root_);
    extra_.fill(0);
    for (uint32_t small = 0; use_.local && symbol < kSmall && small < small_; ++small) {
      extra_[small] = (factors_[small][symbol] - 1) * counts_.SliceOf(root_, small).frequency;
    }
  }

  Techniques use_;
  const Factors& factors_;
  uint32_t small_;
  uint64_t limit_;
  fast::CountForest counts_;
  fast::CountForest::Root root_ = fast::CountForest::kStart;
  std::array<uint64_t, kSmall> extra_{};  // What the local table adds to the first counts.
};

Grid GridOf(const Setting& codec) {
  const Grid grid{codec.Number("width"), codec.Number("height")};
  if (grid.width == 0 && grid.height != 0) {
    Fail("motion: height={} needs the width too; pass motion:width=W,height={}", grid.height,
         grid.height);
  }
  return grid;
}

int Prediction(std::span<const int16_t> values, size_t index, Grid grid) {
  return grid.width == 0 ? 0 : MedianPrediction(values, index, grid);
}

int Largest(Grid grid) { return grid.width == 0 ? kMaxDifference : kMaxRawVector; }

// MOTION-3.
void PutColumn(const Recipe& recipe, std::span<const int16_t> values, bool vertical,
               PayloadWriter& out) {
  const Grid grid = GridOf(recipe.codec);
  std::vector<Symbol> symbols;
  uint32_t alphabet = 1;
  for (size_t i = 0; i < values.size(); ++i) {
    const int difference = values[i] - Prediction(values, i, grid);
    symbols.push_back(difference > 0 ? 2 * difference - 1 : -2 * difference);
    alphabet = std::max(alphabet, symbols.back() + 1U);
  }
  out.fields().Number(alphabet - 1);
  const SymbolStream stream{vertical ? "y" : "x", alphabet, symbols};
  if (recipe.model.name() != kImproved) {
    return out.PutSymbols(stream, BaselinePlan(recipe, alphabet, symbols.size()));
  }
  DifferenceModel model(recipe, alphabet, vertical);
  SliceWriter slices = out.OpenSlices();
  for (size_t i = 0; i < symbols.size(); ++i) {
    if (i % kProgressEvery == 0) out.Progress(i, symbols.size());
    model.Put(slices, symbols[i]);
  }
  out.Show(stream);
  out.PutSlices(stream.name, std::move(slices));
}

std::vector<int16_t> GetColumn(const Recipe& recipe, uint64_t count, bool vertical,
                               PayloadReader& in) {
  const uint32_t alphabet = in.fields().Number("largest symbol", uint64_t{2} * kMaxDifference) + 1;
  std::vector<Symbol> symbols;
  if (recipe.model.name() == kImproved) {
    DifferenceModel model(recipe, alphabet, vertical);
    fast::TableDecoder decoder = in.OpenSlices();
    while (symbols.size() < count) {
      if (symbols.size() % kProgressEvery == 0) in.Progress(symbols.size(), count);
      symbols.push_back(model.Get(decoder));
    }
  } else {
    symbols = in.GetSymbols(BaselinePlan(recipe, alphabet, count), count, count);
  }
  const Grid grid = GridOf(recipe.codec);
  std::vector<int16_t> values;
  for (const int symbol : symbols) {
    const int difference = symbol % 2 == 1 ? (symbol + 1) / 2 : -symbol / 2;
    const int value = Prediction(values, values.size(), grid) + difference;
    if (std::abs(value) > Largest(grid)) Fail<InvalidStream>("a vector of {} is too long", value);
    values.push_back(static_cast<int16_t>(value));
  }
  return values;
}

void Encode(const Recipe& recipe, const Content& content, PayloadWriter& out) {
  const Grid grid = GridOf(recipe.codec);
  const MotionField field = ReadMotionCsv(std::get<Bytes>(content), Largest(grid));
  const size_t count = field.columns[0].size();
  const size_t whole = std::max<size_t>(grid.width, 1) * std::max<size_t>(grid.height, 1);
  if (count % whole != 0) {
    Fail("motion: {} vectors do not fill {} of {} blocks; check width and height", count,
         grid.height == 0 ? "rows" : "frames", whole);
  }
  out.SetUnits(count);
  out.fields().Text(field.heading);
  out.fields().Number(count);
  for (const int column : {0, 1}) {
    PutColumn(recipe, field.columns[column], (column == 0) == field.VerticalFirst(), out);
  }
}

Content Decode(const Recipe& recipe, PayloadReader& in) {
  MotionField field{in.fields().Text("heading"), {}};
  if (!IsPlainHeading(field.heading)) Fail<InvalidStream>("the heading is not two plain names");
  const uint64_t count =
      in.fields().Number("number of vectors", std::min(kMaxVectors, in.max_pixels()));
  for (const int column : {0, 1}) {
    field.columns[column] = GetColumn(recipe, count, (column == 0) == field.VerticalFirst(), in);
  }
  return WriteMotionCsv(field);
}

}  // namespace

CodecInfo MotionInfo() {
  return {
      .name = "motion",
      .summary = "Ding: motion vectors or their differences, from and to CSV, lossless",
      .parameters = {Parameter::Number(
                         "width", "0", 0, 65536,
                         "raw vectors, this many blocks a row; 0: the rows are differences"),
                     Parameter::Number("height", "0", 0, 65536,
                                       "rows of blocks in a frame; 0: one frame")},
      .own_models = {ImprovedModel("favours zero, and what tends to follow the previous difference",
                                   {"start", "local"})},
      .models = WithBaselines({"improved"}),
      .unit = "vector",
      .takes_image = false,
      .encode = Encode,
      .decode = Decode,
  };
}

}  // namespace acref::codecs
