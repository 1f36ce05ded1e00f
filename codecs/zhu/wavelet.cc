// `wavelet`: the 9/7 transform, with runs of zeros and values coded apart (spec/codecs/wavelet.md).
#include <algorithm>
#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

#include "codecs/core/payload_reader.h"
#include "codecs/core/payload_writer.h"
#include "codecs/core/symbol_queue.h"
#include "codecs/zhu/lifting.h"
#include "codecs/zhu/plan.h"
#include "codecs/zhu/zhu.h"

namespace acref::codecs {
namespace {

// Runs of 0 to 15 zeros before a value stand for themselves.
constexpr int kSixteenZeros = 16;
constexpr int kEndOfBand = 17;
constexpr uint32_t kRunAlphabet = 18;

constexpr int32_t kMidGrey = 128 << kFractionBits;
// Above any coefficient of six levels, and small enough for the values to fit an alphabet.
constexpr int64_t kLargestCoefficient = 32767;

struct Layout {
  Layout(const Recipe& recipe, const Shape& image)
      : shape(image),
        levels(static_cast<int>(recipe.codec.Number("levels"))),
        step(static_cast<int32_t>((recipe.codec.Millionths("step") << kFractionBits) / 1'000'000)),
        bands(BandsOf(shape, levels)) {}

  // Where the i-th coefficient of a band lies in the plane.
  [[nodiscard]] size_t Place(const Band& band, size_t i) const {
    return (band.top + i / band.width) * shape.width + band.left + i % band.width;
  }

  Shape shape;
  int levels;
  int32_t step;
  std::vector<Band> bands;
};

// A component's quantised coefficients (WAVE-2).
FinePlane Analyse(const Layout& layout, const Image& image, size_t component) {
  FinePlane plane = ToComponent(image, component);
  for (int32_t& sample : plane) sample -= kMidGrey;
  ForwardWavelet(plane, image.shape, layout.levels);
  for (int32_t& value : plane) {
    // Rounding up only from two thirds widens the zero bin, as subband coders do.
    const int32_t magnitude = (std::abs(value) + layout.step / 3) / layout.step;
    value = value < 0 ? -magnitude : magnitude;
  }
  return plane;
}

void Synthesise(const Layout& layout, FinePlane& plane) {
  for (int32_t& value : plane) value *= layout.step;
  InverseWavelet(plane, layout.shape, layout.levels);
  for (int32_t& sample : plane) sample = std::min(sample, INT32_MAX - kMidGrey) + kMidGrey;
}

Image Approximate(const Recipe& recipe, const Image& image) {
  const Layout layout(recipe, image.shape);
  std::vector<FinePlane> planes;
  for (size_t component = 0; component < image.shape.channels; ++component) {
    Synthesise(layout, planes.emplace_back(Analyse(layout, image, component)));
  }
  return FromComponents(image.shape, planes);
}

void PutPlane(const Recipe& recipe, const Layout& layout, const std::string& name,
              const FinePlane& plane, PayloadWriter& out) {
  std::vector<Symbol> runs;
  std::vector<int16_t> values;
  for (const Band& band : layout.bands) {
    size_t zeros = 0;
    for (size_t i = 0; i < band.width * band.height; ++i) {
      const int value = plane[layout.Place(band, i)];
      if (value == 0) {
        ++zeros;
        continue;
      }
      runs.insert(runs.end(), zeros / kSixteenZeros, kSixteenZeros);
      runs.push_back(std::exchange(zeros, 0) % kSixteenZeros);
      values.push_back(static_cast<int16_t>(value));
    }
    runs.push_back(kEndOfBand);
  }
  const int lowest = values.empty() ? 0 : std::ranges::min(values);
  const uint32_t alphabet = values.empty() ? 1 : std::ranges::max(values) - lowest + 1;
  std::vector<Symbol> symbols(values.size());
  std::ranges::transform(values, symbols.begin(), [&](int value) { return value - lowest; });
  out.fields().Signed(lowest);
  out.fields().Number(alphabet);
  out.PutSymbols({"runs-" + name, kRunAlphabet, runs}, ZhuPlan(recipe, kRunAlphabet));
  out.PutSymbols({"values-" + name, alphabet, symbols}, ZhuPlan(recipe, alphabet));
}

void Encode(const Recipe& recipe, const Content& content, PayloadWriter& out) {
  const auto& image = std::get<Image>(content);
  out.PutShape(image.shape);
  const Layout layout(recipe, image.shape);
  for (size_t component = 0; component < image.shape.channels; ++component) {
    PutPlane(recipe, layout, ComponentName(component), Analyse(layout, image, component), out);
    out.Progress(component + 1, image.shape.channels);
  }
}

struct Coefficient {
  uint32_t place;
  int32_t value;
};

// Those that are not zero. No plane is allocated until the streams have proved sound.
std::vector<Coefficient> GetCoefficients(const Recipe& recipe, const Layout& layout,
                                         PayloadReader& in) {
  const int64_t lowest = in.fields().Signed("lowest value");
  const auto alphabet = static_cast<uint32_t>(in.fields().Number("alphabet", kMaxAlphabet));
  const int64_t largest = (kLargestCoefficient << kFractionBits) / layout.step + 1;
  if (lowest < -largest || lowest > largest - alphabet + 1) {
    Fail<InvalidStream>("its values reach outside -{0}..{0}", largest);
  }
  const size_t pixels = layout.shape.pixels();
  SymbolQueue runs(in.GetSymbols(ZhuPlan(recipe, kRunAlphabet), layout.bands.size(),
                                 pixels + layout.bands.size()));
  SymbolQueue values(in.GetSymbols(ZhuPlan(recipe, alphabet), 0, pixels));
  std::vector<Coefficient> coefficients;
  for (const Band& band : layout.bands) {
    size_t position = 0;
    for (int run = runs.Take(); run != kEndOfBand; run = runs.Take()) {
      position += run;
      if (position >= band.width * band.height) Fail<InvalidStream>("a run leaves its band");
      if (run == kSixteenZeros) continue;
      coefficients.push_back({static_cast<uint32_t>(layout.Place(band, position++)),
                              static_cast<int32_t>(lowest + values.Take())});
    }
  }
  runs.ExpectEnd();
  values.ExpectEnd();
  return coefficients;
}

Content Decode(const Recipe& recipe, PayloadReader& in) {
  const Layout layout(recipe, in.GetShape());
  std::vector<std::vector<Coefficient>> components(layout.shape.channels);
  for (auto& coefficients : components) coefficients = GetCoefficients(recipe, layout, in);
  std::vector<FinePlane> planes;
  for (const auto& coefficients : components) {
    FinePlane& plane = planes.emplace_back(layout.shape.pixels());
    for (const auto [place, value] : coefficients) plane[place] = value;
    Synthesise(layout, plane);
    in.Progress(planes.size(), components.size());
  }
  return FromComponents(layout.shape, planes);
}

}  // namespace

CodecInfo WaveletInfo() {
  return {
      .name = "wavelet",
      .summary = "lossy: the 9/7 wavelet, with runs and values coded apart (Zhu Table II)",
      .parameters = {Parameter::Decimal("step", "16", 1'000'000, 4'096'000'000,
                                        "the quantiser's step; a larger one loses more"),
                     Parameter::Number("levels", "5", 1, 6, "how often the low band is split"),
                     GreyParameter()},
      .own_models = {},
      .models = {"dual-set", "static", "adaptive", "escape", "last-occurrence", "improved"},
      .approximate = Approximate,
      .encode = Encode,
      .decode = Decode,
  };
}

}  // namespace acref::codecs
