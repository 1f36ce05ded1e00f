// Internal. The papers' applications as codecs: images and motion vectors to a payload and back
// (docs/codecs.md). fast::WriteCodecContainer makes a file of a payload.
#ifndef ACREF_CODECS_CODECS_H_
#define ACREF_CODECS_CODECS_H_

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "codecs/core/codec_info.h"
#include "codecs/core/streams.h"

namespace acref::codecs {

const std::vector<CodecInfo>& Codecs();
const CodecInfo& FindCodec(std::string_view name);

// An empty model is the one that the codec's paper proposes, and an empty engine is `range`.
Recipe MakeRecipe(std::string_view codec, std::string_view model = "",
                  std::string_view engine = "");

// The content of a file for this codec: its image, made grey if the recipe says so, or its bytes.
Content ReadContent(const Recipe& recipe, Bytes file);

struct Encoded {
  Bytes payload;
  std::vector<StreamSize> streams;
  uint64_t units = 0;  // See CodecInfo::unit.

  // What the rate counts: all streams but side information, with their tables.
  [[nodiscard]] uint64_t Bits() const;
};

Encoded Encode(const Recipe& recipe, const Content& content, const Observer& observer = {});

// Throws InvalidStream for a payload that is malformed.
Content Decode(std::string_view codec, std::span<const uint8_t> payload,
               const DecodeOptions& options = {});

}  // namespace acref::codecs

#endif  // ACREF_CODECS_CODECS_H_
