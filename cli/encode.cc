// acref encode
#include "cli/codec_io.h"
#include "cli/coding.h"
#include "cli/commands.h"
#include "fast/coder.h"
#include "fast/formats/formats.h"
#include "reference/coder.h"
#include "reference/formats/formats.h"
#include "spec/fail.h"

namespace acref::cli {
namespace {

class Encode final : public Command {
 public:
  void Declare(Options& options) override {
    coding_.Declare(options);
    options.Number("--block-size", block_size_, 1, fast::kMaxBlockSymbols,
                   "symbols in each block of a container (default: 1048576)");
    codec_.Declare(options);
  }

  Status Run() override {
    codec_.CheckOptions();
    io::CheckNotOverwritten(coding_.message.probabilities, coding_.out);
    if (codec_.codec.empty()) coding_.message.LoadTable();
    // A file may replace itself only if decoding gives it back byte for byte, with no options.
    if (!codec_.codec.empty() || coding_.raw || coding_.message.form() == fast::Form::kText)
      io::CheckNotOverwritten(coding_.in, coding_.out);
    if (!codec_.codec.empty()) {
      EncodeWithCodec();
    } else if (!coding_.format.empty()) {
      EncodeFormat();
    } else if (coding_.raw) {
      EncodeRaw(coding_.message.PlanFor(coding_.engine));
    } else {
      EncodeContainer(coding_.message.PlanFor(coding_.engine));
    }
    return kFine;
  }

 private:
  void EncodeWithCodec() const {
    MessageOptions others = coding_.message;
    others.model.clear();
    others.layout = {};
    if (others.AnyGiven() || coding_.raw || !coding_.format.empty() ||
        coding_.impl == "reference" || block_size_) {
      Fail(
          "--codec reads its own input and writes a container; beside its own options it takes "
          "only --model and --engine");
    }
    codec_.Run(coding_.in, coding_.out, coding_.message.model, coding_.engine,
               coding_.message.layout);
  }

  void EncodeFormat() const {
    coding_.CheckFormat();
    Transfer files("encoding", coding_.in, coding_.out);
    if (coding_.impl == "reference") {
      files.Sink()(reference::EncodeFormat(coding_.format, files.ReadAll()));
    } else {
      fast::EncodeFormat(coding_.format, files.Source(), files.Sink());
    }
    files.Commit();
  }

  void EncodeRaw(const Plan& plan) {
    if (coding_.UsesReference(plan) || NeedsCounts(plan) ||
        coding_.message.form() == fast::Form::kText) {
      return EncodeRawAtOnce(plan);
    }
    Transfer files("encoding", coding_.in, coding_.out);
    const size_t width = coding_.message.form() == fast::Form::kBytes ? 1 : 2;
    fast::Encoder encoder(plan);
    std::vector<Symbol> chunk(kChunkSymbols);
    const std::span<uint8_t> bytes(reinterpret_cast<uint8_t*>(chunk.data()), width * chunk.size());
    for (size_t size = bytes.size(); size == bytes.size();) {
      size = files.Source()(bytes);
      if (size % width != 0) Fail("the input has an odd number of bytes, so it is not u16le");
      width == 1 ? encoder.EncodeBytes(bytes.first(size))
                 : encoder.Encode(std::span(chunk).first(size / 2));
      files.Sink()(encoder.TakeSettled());
    }
    files.Sink()(encoder.Finish().bytes);
    files.Commit();
  }

  void EncodeRawAtOnce(const Plan& plan) {
    const io::Progress progress("encoding");
    if (coding_.message.input.empty()) coding_.message.input = "bytes";
    const io::SymbolList list = coding_.message.Read(coding_.in, plan);
    const auto encode = coding_.UsesReference(plan) ? reference::Encode : fast::Encode;
    io::WriteFile(coding_.out, encode(plan, list.symbols, {}).bytes);
    if (list.lowest != 0 && !coding_.message.lowest)
      Note(fmt::format("symbol 0 stands for {0}; decode with --lowest={0}", list.lowest));
  }

  void EncodeContainer(const Plan& plan) const {
    fast::ContainerHeader header{plan, coding_.message.form(), 0,
                                 block_size_.value_or(fast::kDefaultBlockSymbols)};
    if (header.form != fast::Form::kText) {
      Transfer files("encoding", coding_.in, coding_.out);
      fast::WriteContainer(header, files.Source(), files.Sink(), coding_.ContainerOptionsFor(plan));
      return files.Commit();
    }
    const io::Progress progress("encoding");
    const io::SymbolList list = coding_.message.Read(coding_.in, plan);
    header.lowest = list.lowest;
    io::OutputFile output(coding_.out);
    fast::WriteContainer(
        header,
        SourceOfBytes(
            {reinterpret_cast<const uint8_t*>(list.symbols.data()), 2 * list.symbols.size()}),
        [&](std::span<const uint8_t> bytes) { output.Write(bytes); },
        coding_.ContainerOptionsFor(plan));
    output.Commit();
  }

  CodingOptions coding_;
  CodecEncoding codec_;
  std::optional<uint32_t> block_size_;
};

}  // namespace

CommandInfo EncodeCommand() {
  return {"encode",
          "Compress a file with a model and an engine, a format or a codec",
          {"acref encode notes.txt notes.acr",
           "acref encode notes.txt notes.acr --model adaptive:order=1 --threads 2",
           "acref encode symbols.txt bits.bin --input text --model static:freq=1/6/3 --raw",
           "acref encode notes.txt notes.cacm --format cacm87",
           "acref encode photo.png photo.acr --codec edp"},
          Make<Encode>};
}

}  // namespace acref::cli
