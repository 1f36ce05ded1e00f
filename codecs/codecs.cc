#include "codecs/codecs.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "codecs/core/payload_reader.h"
#include "codecs/core/payload_writer.h"
#include "codecs/ding/ding.h"
#include "codecs/images/image_file.h"
#include "codecs/masmoudi/masmoudi.h"
#include "codecs/zhu/zhu.h"
#include "spec/fail.h"
#include "spec/names.h"

namespace acref::codecs {
namespace {

constexpr uint64_t kPayloadVersion = 1;

Setting MakeModel(const CodecInfo& info, std::string_view text) {
  Setting model = Setting::Parse(text.empty() ? info.models.front() : text);
  if (std::ranges::count(info.models, model.name()) == 0) {
    FailUnknown(info.name + " model", model.name(), info.models);
  }
  const auto own = std::ranges::find(info.own_models, model.name(), &OwnModel::name);
  if (own != info.own_models.end()) {
    ApplyParameters(own->parameters, model);
  } else {
    Setting checked = model;
    ApplyParameters(FindModel(model.name()).parameters, checked);
  }
  return model;
}

Content DecodeVersion1(const CodecInfo& info, fast::FieldReader fields,
                       const DecodeOptions& options) {
  const std::string codec = fields.Text("codec");
  const std::string model = fields.Text("model");
  const Recipe recipe = MakeRecipe(codec, model, fields.Text("engine"));
  if (recipe.codec.name() != info.name) Fail("it was written by {}", recipe.codec.name());
  PayloadReader in(fields, recipe.engine, options);
  Content content = info.decode(recipe, in);
  in.fields().ExpectEnd();
  return content;
}

}  // namespace

const std::vector<CodecInfo>& Codecs() {
  static const std::vector<CodecInfo> kCodecs = {SortedBlocksInfo(), EdpInfo(),     JpegInfo(),
                                                 JpegLikeInfo(),     WaveletInfo(), BitplanesInfo(),
                                                 MotionInfo()};
  return kCodecs;
}

const CodecInfo& FindCodec(std::string_view name) { return FindNamed(Codecs(), "codec", name); }

Recipe MakeRecipe(std::string_view codec, std::string_view model, std::string_view engine) {
  Recipe recipe;
  recipe.codec = Setting::Parse(codec);
  const CodecInfo& info = FindCodec(recipe.codec.name());
  ApplyParameters(info.parameters, recipe.codec);
  recipe.model = MakeModel(info, model);
  recipe.engine = Setting::Parse(engine.empty() ? kDefaultEngine : engine);
  if (!FindEngine(MakeEngine(engine).name()).has_fast) {
    Fail("the engine {} exists in the reference only; a codec takes any other", engine);
  }
  if (recipe.model.name() == "huffman" && recipe.engine.name() != kDefaultEngine) {
    Fail("Huffman coding uses no engine; drop --engine {}", engine);
  }
  return recipe;
}

Content ReadContent(const Recipe& recipe, Bytes file) {
  if (!FindCodec(recipe.codec.name()).takes_image) return file;
  Image image = ReadImage(file);
  if (recipe.codec.Has("grey") && recipe.codec.Number("grey") == 1) return ToGrey(image);
  return image;
}

uint64_t Encoded::Bits() const {
  uint64_t bits = 0;
  for (const StreamSize& stream : streams) {
    if (stream.kind != StreamSize::Kind::kSide) bits += stream.bits + stream.table_bits;
  }
  return bits;
}

Encoded Encode(const Recipe& recipe, const Content& content, const Observer& observer) {
  PayloadWriter out(recipe.engine, observer);
  out.fields().Number(kPayloadVersion);
  out.fields().Text(recipe.codec.ToString());
  out.fields().Text(recipe.model.ToString());
  out.fields().Text(recipe.engine.ToString());
  FindCodec(recipe.codec.name()).encode(recipe, content, out);
  return {out.fields().bytes(), out.streams(), out.units()};
}

Content Decode(std::string_view codec, std::span<const uint8_t> payload,
               const DecodeOptions& options) {
  const CodecInfo& info = FindCodec(codec);
  fast::FieldReader fields(payload);
  const uint64_t version = fields.Number("payload version");
  if (version != kPayloadVersion) {
    Fail<InvalidStream>("the {} payload has version {}, and this acref reads {}; get a newer one",
                        codec, version, kPayloadVersion);
  }
  try {
    return DecodeVersion1(info, fields, options);
  } catch (const Error& error) {
    Fail<InvalidStream>("cannot decode the {} payload: {}", codec, error.what());
  }
}

}  // namespace acref::codecs
