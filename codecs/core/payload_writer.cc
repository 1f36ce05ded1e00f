#include "codecs/core/payload_writer.h"

#include <utility>

#include "fast/coder.h"

namespace acref::codecs {

using Kind = StreamSize::Kind;

Plan SidePlan(uint32_t alphabet) { return MakePlan("adaptive:order=1", "range", alphabet); }

PayloadWriter::PayloadWriter(Setting engine, Observer observer)
    : engine_(std::move(engine)), observer_(std::move(observer)) {}

void PayloadWriter::PutShape(const Shape& shape) {
  fields_.Number(shape.width);
  fields_.Number(shape.height);
  fields_.Number(shape.channels);
  SetUnits(shape.pixels());
}

StreamSize& PayloadWriter::Code(const SymbolStream& stream, const Plan& plan) {
  StreamSize& size = streams_.emplace_back(StreamSize{.name = stream.name});
  fields_.Number(stream.symbols.size());
  if (stream.symbols.empty()) return size;
  const Plan complete = ForMessage(plan, stream.symbols);
  if (NeedsCounts(plan)) {
    fields_.Counts(complete.counts);
    size.table_bits = fast::CountHeaderBits(complete.counts);
  }
  const Bitstream coded = fast::Encode(complete, stream.symbols, stream.contexts);
  fields_.Blob(coded.bytes);
  size.bits = coded.bits;
  return size;
}

void PayloadWriter::PutSymbols(const SymbolStream& stream, const Plan& plan) {
  Show(stream);
  StreamSize& size = Code(stream, plan);
  if (plan.engine.name() == "mq" && plan.engine.Text("probabilities") == "own") {
    size.kind = Kind::kEstimated;
  } else if (observer_.slices) {
    observer_.slices(stream.name, [&](const SliceSink& sink) {
      if (!stream.symbols.empty()) fast::ForEachSlice(plan, stream.symbols, sink, stream.contexts);
    });
  }
}

void PayloadWriter::PutSide(const SymbolStream& stream) {
  Code(stream, SidePlan(stream.alphabet)).kind = Kind::kSide;
}

void PayloadWriter::PutSlices(std::string name, SliceWriter slices) {
  const Bitstream coded = slices.encoder_.Finish();
  fields_.Blob(coded.bytes);
  if (observer_.slices) observer_.slices(name, SourceOf(slices.slices_));
  streams_.push_back({.name = std::move(name), .bits = coded.bits});
}

void PayloadWriter::PutEstimated(std::string name, const Bitstream& coded) {
  fields_.Blob(coded.bytes);
  streams_.push_back({.name = std::move(name), .kind = Kind::kEstimated, .bits = coded.bits});
}

void PayloadWriter::PutBits(std::string name, const BitWriter& bits) {
  fields_.Blob(bits.stream().bytes);
  streams_.push_back({.name = std::move(name), .kind = Kind::kPlain, .bits = bits.stream().bits});
}

void PayloadWriter::Show(const SymbolStream& stream) const {
  if (observer_.symbols) observer_.symbols(stream);
}

void PayloadWriter::Progress(uint64_t done, uint64_t total) const {
  if (observer_.progress) observer_.progress(done, total);
}

}  // namespace acref::codecs
