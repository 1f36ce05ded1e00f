#include "fast/container/container.h"

#include <algorithm>
#include <utility>

#include "fast/coder.h"
#include "fast/container/fields.h"
#include "fast/container/frames.h"
#include "fast/container/in_order.h"
#include "spec/fail.h"

namespace acref::fast {
namespace {

enum Kind : uint8_t { kSymbols, kCodec };

constexpr int64_t kMaxLowest = int64_t{1} << 62;

// One worker's block, in both its forms.
class Block {
 public:
  explicit Block(const ContainerHeader& header)
      : header_(header), width_(header.form == Form::kBytes ? 1 : 2) {}

  // Both return false for the last block, which is the first that is not full (BOX-5).
  bool ReadPlain(const ByteSource& source, uint64_t position) {
    position_ = position;
    count_ = header_.block_symbols;
    const size_t read = source(Plain());
    if (read % width_ != 0) Fail("the input has an odd number of bytes, so it is not u16le");
    count_ = read / width_;
    return count_ == header_.block_symbols;
  }
  bool ReadCoded(FrameReader& frames) {
    frames.Read(coded_);
    fields_ = FieldReader(coded_);
    count_ = fields_.Number("number of symbols in a block", header_.block_symbols);
    return count_ == header_.block_symbols;
  }

  void Encode(const ContainerOptions& options) {
    head_ = {};
    head_.Number(count_);
    Plan plan = header_.plan;
    if (width_ == 2 || plan.alphabet < 256) CheckSymbols(Wide(), plan.alphabet, position_);
    if (NeedsCounts(plan)) {
      plan = WithCounts(header_.plan, width_ == 1 ? CountBytes(Plain(), plan.alphabet)
                                                  : CountSymbols(Wide(), plan.alphabet));
      head_.Counts(plan.counts);
    }
    if (options.encode) {
      coded_ = options.encode(plan, Wide());
      return;
    }
    Encoder encoder(plan);
    width_ == 1 ? encoder.EncodeBytes(Plain()) : encoder.Encode(Wide());
    coded_ = encoder.Finish().bytes;
  }

  void Decode(const ContainerOptions& options) {
    const Plan plan = NeedsCounts(header_.plan)
                          ? WithCounts(header_.plan, fields_.Counts(header_.plan.alphabet))
                          : header_.plan;
    const std::span<uint8_t> plain = Plain();
    size_t decoded = 0;
    if (options.decode) {
      const std::vector<Symbol> symbols = options.decode(plan, fields_.rest(), count_);
      decoded = std::min(symbols.size(), count_);
      width_ == 1 ? static_cast<void>(std::copy_n(symbols.begin(), decoded, plain.begin()))
                  : static_cast<void>(std::copy_n(symbols.begin(), decoded, plain_.get()));
    } else {
      Decoder decoder(plan, fields_.rest());
      decoded = width_ == 1 ? decoder.DecodeBytes(plain) : decoder.Decode({plain_.get(), count_});
      if (decoder.RanPastEnd()) decoded = 0;
    }
    if (decoded != count_)
      Fail<InvalidStream>("the container is damaged: a block does not hold its {} symbols", count_);
  }

  void WriteCoded(FrameWriter& frames) const { frames.Write(head_.bytes(), coded_); }

  std::span<uint8_t> Plain() {
    // Not cleared, so that a short input touches only the memory that it fills.
    const size_t words = (header_.block_symbols * width_ + 1) / 2;
    if (!plain_) plain_ = std::make_unique_for_overwrite<Symbol[]>(words);
    return {reinterpret_cast<uint8_t*>(plain_.get()), count_ * width_};
  }

  [[nodiscard]] size_t count() const { return count_; }

 private:
  std::span<const Symbol> Wide() {
    if (width_ == 2) return {plain_.get(), count_};
    widened_.assign(Plain().begin(), Plain().end());
    return widened_;
  }

  const ContainerHeader& header_;
  size_t width_;
  size_t count_ = 0;
  uint64_t position_ = 0;
  std::unique_ptr<Symbol[]> plain_;
  std::vector<Symbol> widened_;
  FieldWriter head_;
  Bytes coded_;
  FieldReader fields_{{}};
};

std::vector<Block> MakeBlocks(const ContainerHeader& header, int threads) {
  if (threads < 1 || threads > kMaxThreads)
    Fail("{} threads are outside 1..{}", threads, kMaxThreads);
  std::vector<Block> blocks;
  while (std::ssize(blocks) < threads) blocks.emplace_back(header);
  return blocks;
}

void CheckHeader(const ContainerHeader& header) {
  if (header.block_symbols < 1 || header.block_symbols > kMaxBlockSymbols) {
    Fail("a block of {} symbols is outside 1..{}", header.block_symbols, kMaxBlockSymbols);
  }
  if (header.lowest < -kMaxLowest || header.lowest > kMaxLowest)
    Fail("the lowest value, {}, is beyond 2^62", header.lowest);
}

}  // namespace

void WriteContainer(const ContainerHeader& header, const ByteSource& symbols, const ByteSink& sink,
                    const ContainerOptions& options) {
  CheckHeader(header);
  // The reader makes its plan from the text, so counts from WithCounts must be in it.
  ContainerHeader stored = header;
  if (!header.plan.counts.empty()) stored.plan.model.Set("freq", header.plan.counts);
  std::vector<Block> blocks = MakeBlocks(stored, options.threads);
  FieldWriter fields;
  fields.Number(kSymbols);
  fields.Text(stored.plan.model.ToString());
  fields.Text(stored.plan.engine.ToString());
  fields.Number(stored.plan.alphabet);
  fields.Number(static_cast<uint8_t>(stored.form));
  fields.Signed(stored.lowest);
  fields.Number(stored.block_symbols);
  FrameWriter frames(sink);
  frames.Write(fields.bytes());
  uint64_t position = 0;
  RunInOrder(
      options.threads,
      [&](int i) {
        return blocks[i].ReadPlain(symbols,
                                   std::exchange(position, position + header.block_symbols));
      },
      [&](int i) { blocks[i].Encode(options); }, [&](int i) { blocks[i].WriteCoded(frames); });
}

void WriteCodecContainer(std::string_view codec, std::span<const uint8_t> payload,
                         const ByteSink& sink) {
  FieldWriter fields;
  fields.Number(kCodec);
  fields.Text(codec);
  FrameWriter frames(sink);
  frames.Write(fields.bytes());
  frames.Write(payload);
}

ContainerReader::ContainerReader(ByteSource source)
    : frames_(std::make_unique<FrameReader>(std::move(source))) {
  Bytes payload;
  frames_->Read(payload);
  FieldReader fields(payload);
  if (fields.Number("kind", kCodec) == kCodec) {
    codec_ = fields.Text("codec");
    if (codec_.empty()) Fail<InvalidStream>("the container is damaged: its codec has no name");
  } else {
    const std::string model = fields.Text("model");
    const std::string engine = fields.Text("engine");
    header_.plan = MakePlan(model, engine, fields.Number("alphabet", kMaxAlphabet));
    header_.form = static_cast<Form>(fields.Number("form", static_cast<uint8_t>(Form::kText)));
    header_.lowest = fields.Signed("lowest value");
    header_.block_symbols = fields.Number("block size", kMaxBlockSymbols);
    CheckHeader(header_);
  }
  fields.ExpectEnd();
}

ContainerReader::~ContainerReader() = default;

Bytes ContainerReader::ReadCodecPayload() {
  if (codec_.empty()) Fail("the container holds symbols, not the output of a codec");
  Bytes payload;
  frames_->Read(payload);
  frames_->ExpectEnd();
  return payload;
}

void ContainerReader::ReadSymbols(const ByteSink& sink, const ContainerOptions& options) {
  if (!codec_.empty()) Fail("the container holds the output of the codec {}, not symbols", codec_);
  std::vector<Block> blocks = MakeBlocks(header_, options.threads);
  uint64_t total = 0;
  const auto read = [&](int i) {
    const bool more = blocks[i].ReadCoded(*frames_);
    total += blocks[i].count();
    if (total > options.max_symbols)
      Fail("the container holds more than {} symbols; raise --max-symbols to decode it",
           options.max_symbols);
    if (!more) frames_->ExpectEnd();
    return more;
  };
  RunInOrder(
      options.threads, read, [&](int i) { blocks[i].Decode(options); },
      [&](int i) { sink(blocks[i].Plain()); });
}

}  // namespace acref::fast
