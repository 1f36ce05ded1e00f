// acref decode
#include <fmt/format.h>

#include <algorithm>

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

void WriteSymbols(std::span<const Symbol> symbols, fast::Form form, int64_t lowest,
                  io::OutputFile& output) {
  if (form == fast::Form::kU16le)
    return output.Write({reinterpret_cast<const uint8_t*>(symbols.data()), 2 * symbols.size()});
  std::string bytes;
  for (const Symbol symbol : symbols) {
    if (form == fast::Form::kText) {
      bytes.append(fmt::format_int(lowest + symbol).c_str()).push_back('\n');
    } else {
      if (symbol > 255)
        Fail("symbol {} does not fit in a byte; pass --input u16le or text", symbol);
      bytes.push_back(static_cast<char>(symbol));
    }
  }
  output.Write(bytes);
}

// Any bytes decode to something. A stream could open with our signature by chance, but not with a
// whole header and its checksum.
void RefuseContainer(Transfer& files, std::string_view option) {
  try {
    const fast::ContainerReader container(files.Lookahead());
  } catch (const InvalidStream&) {
    return;
  }
  Fail("the input is an acref container, which names its own settings; drop {}", option);
}

class Decode final : public Command {
 public:
  void Declare(Options& options) override {
    coding_.Declare(options);
    options.Number("--count", count_, 0, UINT64_MAX, "the number of symbols in a bare stream");
    options.Number("--max-symbols", max_symbols_, 0, UINT64_MAX - 1,
                   "refuse a longer message (default: 2^34)");
    codec_.Declare(options);
  }

  Status Run() override {
    io::CheckNotOverwritten(coding_.message.probabilities, coding_.out);
    coding_.message.LoadTable();
    // With the wrong options these give rubbish, and cannot tell.
    if (coding_.raw || !coding_.format.empty()) io::CheckNotOverwritten(coding_.in, coding_.out);
    if (!coding_.format.empty()) {
      DecodeFormat();
    } else if (coding_.raw) {
      DecodeRaw(coding_.message.PlanFor(coding_.engine));
    } else {
      DecodeContainer();
    }
    return kFine;
  }

 private:
  void DecodeFormat() const {
    coding_.CheckFormat();
    if (count_) Fail("--format {} has an end symbol; drop --count", coding_.format);
    Transfer files("decoding", coding_.in, coding_.out);
    RefuseContainer(files, "--format");
    if (coding_.impl == "reference") {
      files.Sink()(reference::DecodeFormat(coding_.format, files.ReadAll(), max_symbols_));
    } else {
      fast::DecodeFormat(coding_.format, files.Source(), files.Sink(), max_symbols_);
    }
    files.Commit();
  }

  void DecodeRaw(const Plan& plan) const {
    CheckHasCounts(plan);
    CheckOutputName(coding_.message.form());
    if (!count_ && !HasEndSymbol(plan))
      Fail("a bare stream does not hold its length; pass --count");
    if (count_) CheckLength(plan, *count_);
    CheckLimit(count_.value_or(0));
    Transfer files("decoding", coding_.in, coding_.out);
    RefuseContainer(files, "--raw");
    const uint64_t decoded =
        coding_.UsesReference(plan) ? DecodeRawAtOnce(plan, files) : StreamRaw(plan, files);
    if (count_ && decoded < *count_)
      Fail("the end symbol came after {} symbols, before --count {}", decoded, *count_);
    files.Commit();
  }

  uint64_t DecodeRawAtOnce(const Plan& plan, Transfer& files) const {
    // The reference holds the message in memory, and would decode the zeros after a cut stream for
    // ever.
    constexpr uint64_t kMostInMemory = uint64_t{1} << 27;
    if (count_ > kMostInMemory)
      Fail("the reference decodes at most {} symbols at once; use a container", kMostInMemory);
    const uint64_t most = std::min(max_symbols_, kMostInMemory);
    const std::vector<Symbol> symbols =
        reference::Decode(plan, files.ReadAll(), count_.value_or(most + 1));
    if (symbols.size() > most)
      Fail(
          "no end symbol came within {} symbols; the stream is cut, or needs a larger "
          "--max-symbols",
          most);
    Write(symbols, files);
    return symbols.size();
  }

  uint64_t StreamRaw(const Plan& plan, Transfer& files) const {
    fast::Decoder decoder(plan, files.Source());
    std::vector<Symbol> chunk(kChunkSymbols);
    uint64_t done = 0;
    for (size_t size = kChunkSymbols; size == kChunkSymbols;) {
      size = decoder.Decode(
          std::span(chunk).first(std::min(kChunkSymbols, count_.value_or(UINT64_MAX) - done)));
      done += size;
      if (decoder.RanPastEnd()) {
        Fail<InvalidStream>(
            "the stream is too short for {} symbols: it is cut, or the count, model or engine is "
            "wrong",
            count_.value_or(done));
      }
      CheckLimit(done);
      Write(std::span(chunk).first(size), files);
    }
    return done;
  }

  void Write(std::span<const Symbol> symbols, Transfer& files) const {
    WriteSymbols(symbols, coding_.message.form(), coding_.message.lowest.value_or(0),
                 files.output());
  }

  void CheckOutputName(fast::Form form) const {
    if (form == fast::Form::kText && coding_.out.ends_with(".npy"))
      Fail("the symbols come back as text, one on a line, not as .npy; name a .txt file");
  }

  void CheckLimit(uint64_t count) const {
    if (count > max_symbols_)
      Fail("the stream holds more than {} symbols; raise --max-symbols to decode it", max_symbols_);
  }

  void DecodeContainer() const {
    Transfer files("decoding", coding_.in, coding_.out);
    fast::ContainerReader container(files.Source());
    if (!container.codec().empty()) return codec_.Run(container, coding_.out);
    const fast::ContainerHeader& header = container.header();
    CheckAgainst(header);
    CheckOutputName(header.form);
    fast::ContainerOptions options = coding_.ContainerOptionsFor(header.plan);
    options.max_symbols = max_symbols_;
    const ByteSink text = [&](std::span<const uint8_t> bytes) {
      WriteSymbols({reinterpret_cast<const Symbol*>(bytes.data()), bytes.size() / 2}, header.form,
                   header.lowest, files.output());
    };
    container.ReadSymbols(header.form == fast::Form::kText ? text : files.Sink(), options);
    files.Commit();
  }

  // A container needs no options. Those given must not be silently overruled.
  void CheckAgainst(const fast::ContainerHeader& header) const {
    const MessageOptions& given = coding_.message;
    const auto agrees = [](const std::string& text, const Setting& stored) {
      if (text.empty()) return true;
      const Setting setting = Setting::Parse(text);
      return setting.name() == stored.name() &&
             std::ranges::includes(stored.values(), setting.values());
    };
    if (agrees(given.model, header.plan.model) && agrees(coding_.engine, header.plan.engine) &&
        given.alphabet.value_or(header.plan.alphabet) == header.plan.alphabet &&
        (given.input.empty() || given.form() == header.form) &&
        given.lowest.value_or(header.lowest) == header.lowest && !count_) {
      return;
    }
    Fail(
        "the container names its own settings ({} with {}) and length; drop the options that set "
        "them, or pass --raw for a bare stream",
        header.plan.model.name(), header.plan.engine.ToString());
  }

  CodingOptions coding_;
  CodecDecoding codec_;
  std::optional<uint64_t> count_;
  uint64_t max_symbols_ = fast::kDefaultMaxSymbols;
};

}  // namespace

CommandInfo DecodeCommand() {
  return {"decode",
          "Restore a file from a container, a format or a bare stream",
          {"acref decode notes.acr notes.txt", "acref decode notes.cacm notes.txt --format cacm87",
           "acref decode bits.bin - --input text --model static:freq=1/6/3 --raw --count 5"},
          Make<Decode>};
}

}  // namespace acref::cli
