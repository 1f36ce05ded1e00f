#include "cli/codec_io.h"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>
#include <optional>

#include "cli/input.h"
#include "codecs/codecs.h"
#include "codecs/ding/motion_field.h"
#include "codecs/images/image_file.h"
#include "codecs/stream_files.h"
#include "io/file.h"
#include "io/terminal.h"
#include "spec/fail.h"

namespace acref::cli {
namespace {

// A codec may run several loops, each counted from 0, so show how far the current one is.
codecs::ProgressSink ShowOn(io::Progress& progress, std::string label) {
  return [&progress, label = std::move(label), shown = UINT64_MAX](uint64_t done,
                                                                   uint64_t total) mutable {
    const uint64_t percent = total == 0 ? 100 : 100 * done / total;
    if (std::exchange(shown, percent) != percent) {
      progress.SetLabel(fmt::format("{} {}%", label, percent));
    }
  };
}

struct Outcome {
  [[nodiscard]] double Rate() const {
    return encoded.units == 0
               ? 0
               : static_cast<double>(encoded.Bits()) / static_cast<double>(encoded.units);
  }

  codecs::Recipe recipe;
  codecs::Encoded encoded;
  uint64_t file_bytes = 0;
  std::optional<double> psnr;  // For a lossy codec.
};

void PrintJson(const Outcome& outcome, const codecs::CodecInfo& info) {
  using Json = nlohmann::ordered_json;
  Json streams = Json::array();
  for (const codecs::StreamSize& stream : outcome.encoded.streams) {
    streams.push_back({{"name", stream.name},
                       {"bits", stream.bits},
                       {"table_bits", stream.table_bits},
                       {"counted", stream.kind != codecs::StreamSize::Kind::kSide}});
  }
  const Json report = {
      {"codec", outcome.recipe.codec.ToString()},
      {"model", outcome.recipe.model.ToString()},
      {"engine", outcome.recipe.engine.ToString()},
      {"file_bytes", outcome.file_bytes},
      {"bits", outcome.encoded.Bits()},
      {"unit", info.unit},
      {"units", outcome.encoded.units},
      {"rate", outcome.Rate()},
      {"psnr", outcome.psnr && std::isfinite(*outcome.psnr) ? Json(*outcome.psnr) : Json()},
      {"streams", streams}};
  fmt::print("{}\n", report.dump(2));
}

void PrintText(const Outcome& outcome, const codecs::CodecInfo& info) {
  Note(fmt::format("{} with {}: {} bytes, {:.4f} bits a {}{}", info.name,
                   outcome.recipe.model.name(), outcome.file_bytes, outcome.Rate(), info.unit,
                   outcome.psnr ? fmt::format(", PSNR {:.2f} dB", *outcome.psnr) : ""));
}

Bytes ReadInput(const codecs::CodecInfo& info, const std::string& path,
                const LayoutOptions& layout) {
  Bytes file = io::ReadFile(path);
  if (info.name != "motion") {
    if (layout.AnyGiven())
      Fail("--header, --no-header and --column are for text, which --codec {} does not read",
           info.name);
    return file;
  }
  RemarkOnHeader(layout, path, file, {.columns = 2});
  return layout.AnyGiven() ? codecs::PlainMotionCsv(file, ToTextOptions(layout)) : std::move(file);
}

Outcome EncodeFile(const codecs::Recipe& recipe, const std::string& in, const std::string& out,
                   const std::string& folder, const LayoutOptions& layout) {
  const codecs::CodecInfo& info = codecs::FindCodec(recipe.codec.name());
  Bytes file = ReadInput(info, in, layout);
  io::OutputFile output(out);
  io::Progress progress("encoding");
  const codecs::Content content = codecs::ReadContent(recipe, std::move(file));
  codecs::StreamFiles files;
  codecs::Observer observer;
  observer.progress = ShowOn(progress, "encoding");
  if (!folder.empty()) {
    observer.symbols = [&](const codecs::SymbolStream& stream) { files.Add(stream); };
  }
  Outcome outcome{recipe, codecs::Encode(recipe, content, observer), 0, std::nullopt};
  if (info.approximate != nullptr) {
    progress.SetLabel("measuring the loss");
    const auto& image = std::get<codecs::Image>(content);
    outcome.psnr = codecs::Psnr(image, info.approximate(recipe, image));
  }
  fast::WriteCodecContainer(info.name, outcome.encoded.payload,
                            [&](std::span<const uint8_t> bytes) {
                              output.Write(bytes);
                              outcome.file_bytes += bytes.size();
                            });
  if (!folder.empty()) files.Write(folder);
  output.Commit();
  return outcome;
}

}  // namespace

void CodecEncoding::Declare(Options& options) {
  options.Text("--codec", "C", codec,
               "code an image, motion vectors or bit planes; see 'acref list codecs'");
  options.Text("--streams", "DIR", streams, "with --codec: also write its symbol streams here");
  options.Flag("--json", json, "with --codec: print the rate and each stream's size as JSON");
}

void CodecEncoding::CheckOptions() const {
  if (codec.empty() && (json || !streams.empty())) {
    Fail("{} goes with --codec; pass one, or drop it", json ? "--json" : "--streams");
  }
}

void CodecEncoding::Run(const std::string& in, const std::string& out, const std::string& model,
                        const std::string& engine, const LayoutOptions& layout) const {
  if (json && io::NamesStandardOutput(out))
    Fail("--json and the container cannot share standard output; name a file");
  const Outcome outcome =
      EncodeFile(codecs::MakeRecipe(codec, model, engine), in, out, streams, layout);
  (json ? PrintJson : PrintText)(outcome, codecs::FindCodec(outcome.recipe.codec.name()));
}

void CodecDecoding::Declare(Options& options) {
  options.Number("--max-pixels", max_pixels, 1, codecs::kMaxPixels,
                 "refuse more pixels, bit-plane pairs or motion vectors (default: 2^27)");
}

void CodecDecoding::Run(fast::ContainerReader& container, const std::string& out) const {
  std::optional<codecs::ImageFormat> format;
  if (codecs::FindCodec(container.codec()).takes_image) format = codecs::FormatOfName(out);
  const Bytes payload = container.ReadCodecPayload();
  io::Progress progress("decoding");
  codecs::Content content =
      codecs::Decode(container.codec(), payload, {max_pixels, ShowOn(progress, "decoding")});
  if (format) content = codecs::WriteImage(std::get<codecs::Image>(content), *format);
  io::WriteFile(out, std::get<Bytes>(content));
}

std::vector<CodecListing> ListCodecs() {
  std::vector<CodecListing> listings;
  for (const codecs::CodecInfo& info : codecs::Codecs()) {
    std::vector<Parameter> parameters = info.parameters;
    parameters.push_back(Parameter::Choice("--model", info.models, "the entropy coding"));
    for (const codecs::OwnModel& model : info.own_models) {
      for (Parameter parameter : model.parameters) {
        parameter.name = fmt::format("--model {}:{}", model.name, parameter.name);
        parameters.push_back(std::move(parameter));
      }
    }
    listings.push_back({info.name, info.summary, std::move(parameters)});
  }
  return listings;
}

}  // namespace acref::cli
