// Lossless images by edge-directed prediction (section III-A; spec/codecs/edp.md).
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "codecs/ding/baselines.h"
#include "codecs/ding/ding.h"
#include "codecs/ding/edp_model.h"

namespace acref::codecs {
namespace {

constexpr uint32_t kValues = 256;

// Codes a pixel, given its place, its prediction and its context, and returns its value.
using PixelCoder = std::function<int(const Place&, int prediction, int context)>;

// The plane grows row by row, so that a false size costs no memory.
template <class Payload>
Bytes ScanPlane(const Shape& shape, size_t channel, const Payload& payload,
                const PixelCoder& code) {
  const auto width = static_cast<ptrdiff_t>(shape.width);
  EdpPredictor predictor;
  EdpContexts contexts(width);
  Bytes plane;
  for (size_t y = 0; y < shape.height; ++y) {
    plane.resize(plane.size() + shape.width);
    for (ptrdiff_t x = 0; x < width; ++x) {
      const Place place{plane.data(), width, static_cast<ptrdiff_t>(y), x};
      const int prediction = predictor.Predict(place);
      const int pixel = code(place, prediction, contexts.Of(place, prediction));
      plane[y * shape.width + x] = pixel;
      contexts.Record(place, pixel - prediction);
    }
    payload.Progress(channel * shape.height + y + 1, shape.channels * shape.height);
  }
  return plane;
}

void EncodePlane(const Recipe& recipe, const Image& image, size_t channel, PayloadWriter& out) {
  const std::string name =
      image.shape.channels == 1 ? "residuals" : std::string("residuals-") + "rgb"[channel];
  std::optional<WeightEncoder> coder;
  std::optional<EdpModel> model;
  if (recipe.model.name() == kImproved) {
    coder.emplace(out, kValues);
    model.emplace(Techniques(recipe.model));
  } else {
    BaselinePlan(recipe, kValues, image.shape.pixels());  // Refuses before the slow part.
  }
  const bool keep = !model || out.shows();
  std::vector<Symbol> residuals;
  std::vector<Context> contexts;
  ScanPlane(image.shape, channel, out, [&](const Place& place, int prediction, int context) {
    const int pixel = image.planes[channel][place.y * place.width + place.x];
    if (keep) {
      residuals.push_back(static_cast<uint8_t>(pixel - prediction + 128));  // EDP-14.
      contexts.push_back(context);
    }
    return model ? model->Code(*coder, place, prediction, context, pixel) : pixel;
  });
  const SymbolStream stream{name, kValues, residuals, contexts};
  if (!coder) return PutInContexts(recipe, stream, kEdpContexts, out);
  out.Show(stream);
  coder->Finish(name);
}

Bytes DecodePlane(const Recipe& recipe, const Shape& shape, size_t channel, PayloadReader& in) {
  if (recipe.model.name() != kImproved) {
    ContextReader residuals(recipe, kValues, shape.pixels(), kEdpContexts, in);
    return ScanPlane(shape, channel, in, [&](const Place&, int prediction, int context) {
      return static_cast<uint8_t>(prediction + residuals.Next(context) - 128);
    });
  }
  WeightDecoder coder(in, kValues);
  EdpModel model(Techniques(recipe.model));
  return ScanPlane(shape, channel, in, [&](const Place& place, int prediction, int context) {
    return model.Code(coder, place, prediction, context, 0);
  });
}

// EDP-1.
void Encode(const Recipe& recipe, const Content& content, PayloadWriter& out) {
  const auto& image = std::get<Image>(content);
  out.PutShape(image.shape);
  for (size_t channel = 0; channel < image.shape.channels; ++channel) {
    EncodePlane(recipe, image, channel, out);
  }
}

Content Decode(const Recipe& recipe, PayloadReader& in) {
  Image image{in.GetShape(), {}};
  for (size_t channel = 0; channel < image.shape.channels; ++channel) {
    image.planes.push_back(DecodePlane(recipe, image.shape, channel, in));
  }
  return image;
}

}  // namespace

CodecInfo EdpInfo() {
  return {
      .name = "edp",
      .summary = "Ding: lossless images by edge-directed prediction, in 126 contexts",
      .parameters = {GreyParameter()},
      .own_models = {ImprovedModel("the five techniques, as set for these residuals",
                                   {"start", "kernel", "growth", "mutual", "local"})},
      .models = WithBaselines({"improved"}),
      .encode = Encode,
      .decode = Decode,
  };
}

}  // namespace acref::codecs
