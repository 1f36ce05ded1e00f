// Internal. The part of `encode`, `decode` and `list` that concerns codecs.
#ifndef ACREF_CLI_CODEC_IO_H_
#define ACREF_CLI_CODEC_IO_H_

#include <cstdint>
#include <string>
#include <vector>

#include "cli/input_options.h"
#include "cli/parser/command.h"
#include "codecs/core/image.h"
#include "fast/container/container.h"
#include "spec/catalog.h"

namespace acref::cli {

struct CodecEncoding {
  void Declare(Options& options);  // Adds --codec, and the options that only codecs have.
  // Throws if one of those was given without --codec.
  void CheckOptions() const;
  void Run(const std::string& in, const std::string& out, const std::string& model,
           const std::string& engine, const LayoutOptions& layout) const;

  std::string codec;  // Empty if --codec was not given.
  std::string streams;
  bool json = false;
};

struct CodecDecoding {
  void Declare(Options& options);
  void Run(fast::ContainerReader& container, const std::string& out) const;

  uint64_t max_pixels = codecs::kMaxPixels;
};

struct CodecListing {
  std::string name;
  std::string summary;
  std::vector<Parameter> parameters;
};
// Each codec; its parameters are followed by `--model` and by those of its own models.
std::vector<CodecListing> ListCodecs();

}  // namespace acref::cli

#endif  // ACREF_CLI_CODEC_IO_H_
