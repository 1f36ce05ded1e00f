// Internal. What a codec declares. codecs/codecs.cc lists them all.
#ifndef ACREF_CODECS_CORE_CODEC_INFO_H_
#define ACREF_CODECS_CORE_CODEC_INFO_H_

#include <string>
#include <variant>
#include <vector>

#include "codecs/core/image.h"
#include "codecs/core/recipe.h"
#include "spec/catalog.h"

namespace acref::codecs {

class PayloadReader;
class PayloadWriter;

// What goes into a codec and comes out: an image, or else the whole of a file.
using Content = std::variant<Image, Bytes>;

// A model that only this codec has. It hides the catalogue's model of the same name.
struct OwnModel {
  std::string name;
  std::string summary;
  std::vector<Parameter> parameters;
};

struct CodecInfo {
  std::string name;
  std::string summary;
  std::vector<Parameter> parameters;
  std::vector<OwnModel> own_models;
  // Every model that it takes, its own and the catalogue's. The first is the default.
  std::vector<std::string> models;
  std::string unit = "pixel";  // The rate is in bits for each of these.
  bool takes_image = true;
  // For a lossy codec: the image that decoding must give, found without any entropy coding.
  Image (*approximate)(const Recipe& recipe, const Image& image) = nullptr;
  void (*encode)(const Recipe& recipe, const Content& content, PayloadWriter& out) = nullptr;
  // Any Error that it throws reaches the user as a damaged payload.
  Content (*decode)(const Recipe& recipe, PayloadReader& in) = nullptr;
};

// A codec that has this parameter is handed ToGrey(image) when it is 1.
inline Parameter GreyParameter() {
  return Parameter::Number("grey", "0", 0, 1, "1: make a colour image grey first");
}

}  // namespace acref::codecs

#endif  // ACREF_CODECS_CORE_CODEC_INFO_H_
