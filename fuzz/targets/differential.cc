#include "fuzz/targets/differential.h"

#include "fast/coder.h"
#include "fast/processor.h"
#include "fuzz/targets/depth.h"
#include "fuzz/targets/sides.h"
#include "reference/engine.h"
#include "reference/formats/formats.h"
#include "reference/length.h"
#include "spec/catalog.h"

namespace acref::fuzz {
namespace {

using conformance::Vector;
using Symbols = std::vector<Symbol>;

Setting EngineOf(const Vector& vector) {
  return vector.model.empty() ? MakeEngine(vector.engine) : vector.plan().engine;
}

// The case is printed as a file for `acref vectors`.
[[noreturn]] void Report(const Vector& vector, const std::string& what,
                         const std::string& detail = "") {
  const std::string coder = vector.format.empty() ? EngineOf(vector).name() : vector.format;
  Vector shown = vector;
  shown.id = "finding";
  shown.comment = detail;
  Finding(what + ", with " + coder, conformance::WriteVectors({&shown, 1}));
}

// What the code decodes to, unless both refuse it.
std::optional<Symbols> CompareDecoders(const Sides& sides, Vector vector) {
  std::optional<Symbols> expected =
      UnlessRefused([&] { return sides.reference.decode(vector, vector.count); });
  if (!sides.has_fast ||
      UnlessRefused([&] { return sides.fast.decode(vector, vector.count); }) == expected)
    return expected;
  vector.result = expected ? Vector::Result::kDecodeOnly : Vector::Result::kInvalidStream;
  if (expected) vector.count = (vector.symbols = *expected).size();
  Report(vector, "fast and reference decode a stream differently");
}

// How a message is cut into calls must make no difference.
void CheckInPieces(const Plan& plan, const Vector& vector) {
  const auto from =
      vector.contexts.empty() ? fast::Contexts::kFromOrder : fast::Contexts::kFromCaller;
  fast::Encoder encoder(plan, from);
  fast::Decoder decoder(plan, SourceOfBytes(vector.bytes), from);
  Bytes bytes;
  Symbols symbols(vector.count);
  for (size_t done = 0, size = 0; done < vector.count; done += size) {
    size = std::min<size_t>(1 + done / 4 + vector.symbols[done] % 8, vector.count - done);
    const auto contexts = vector.contexts.empty() ? std::span<const Context>()
                                                  : std::span(vector.contexts).subspan(done, size);
    encoder.Encode(std::span(vector.symbols).subspan(done, size), contexts);
    AppendTo(bytes)(encoder.TakeSettled());
    decoder.Decode(std::span(symbols).subspan(done, size), contexts);
  }
  AppendTo(bytes)(encoder.Finish().bytes);
  if (bytes != vector.bytes || symbols != vector.symbols)
    Report(vector, "coding in pieces gives another result");
  if (decoder.RanPastEnd()) Report(vector, "a whole stream is taken for a cut one");
}

void CheckEngine(const Sides& sides, const Vector& vector, const std::vector<Slice>& slices) {
  const Setting& engine = sides.plan.engine;
  const EngineInfo& info = FindEngine(engine.name());
  if (!reference::LengthBound(engine, SourceOf(slices)).Holds(*vector.bits))
    Report(vector, "the length is outside its bound");  // CORE-8.
  if (!sides.has_fast) return;
  if (info.any_trailing_bytes) {
    Vector followed = vector;
    followed.result = Vector::Result::kDecodeOnly;
    followed.bytes.resize(vector.bytes.size() + 9, 0xFF);
    if (const auto problem = sides.ProblemWithFast(followed))
      Report(followed, "bytes after a stream change its symbols", *problem);  // CORE-7.
  }
  MeasureDepth(
      &info - Engines().data(), vector,
      [&](const Vector& part) {
        return UnlessRefused([&] { return sides.fast.encode(part).bytes; }).value_or(Bytes());
      },
      [&](const Vector& other) {
        return UnlessRefused([&] { return sides.fast.decode(other, other.count); })
            .value_or(Symbols());
      });
}

// The slices are kept, so that the reference's model need not run again to list them.
Bitstream EncodeByReference(const Sides& sides, Vector& vector) {
  if (!vector.format.empty()) return sides.reference.encode(vector);
  std::vector<Slice> slices = sides.reference.slices(vector);
  Bitstream code = reference::EncodeSlices(sides.plan.engine, SourceOf(slices));
  vector.slices = std::move(slices);
  return code;
}

void CompareEncoders(const Sides& sides, Vector vector) {
  const std::optional<Bitstream> code =
      UnlessRefused([&] { return EncodeByReference(sides, vector); });
  vector.result = code ? Vector::Result::kValid : Vector::Result::kInvalidMessage;
  if (code) {
    vector.bytes = Bytes(code->bytes);
    vector.bits = code->bits;
    if (UnlessRefused([&] { return sides.reference.decode(vector, vector.count); }) !=
        vector.symbols)
      Report(vector, "the reference fails a round trip");
  }
  if (const auto problem = sides.has_fast ? sides.ProblemWithFast(vector) : std::nullopt) {
    Report(vector,
           "fast differs from the reference (" + problem->substr(0, problem->find(':')) + ")",
           *problem);
  }
  if (!code || !vector.format.empty()) return;
  try {
    CheckEngine(sides, vector, *vector.slices);
    if (sides.has_fast && !vector.model.empty()) CheckInPieces(sides.plan, vector);
  } catch (const Error& error) {
    Report(vector, "a message that was coded once is refused", error.what());
  }
}

// A format's decoder will not stop half way, so the reference steers it: `code` is the prefix.
Symbols SteeredFile(const Case& test) {
  const Bytes& code = test.vector.bytes;
  const auto resolve = test.Has(kUnchecked)   ? reference::Resolve::kNever
                       : test.Has(kRunOfOnes) ? reference::Resolve::kDown
                                              : reference::Resolve::kUp;
  const reference::Steered steered = reference::SteerFormat(
      test.vector.format, std::span(code).first(std::min<size_t>(code.size(), test.Scaled(4096))),
      test.vector.count / 4, resolve);
  RecordDepth(static_cast<size_t>(FindFormat(test.vector.format)),
              resolve == reference::Resolve::kUp, steered.pending);
  return {steered.plain.begin(), steered.plain.end()};
}

void LimitInstructions(const Case& test) {
  using enum fast::Instructions;
  fast::LimitInstructions(test.Has(fuzz::kPortable) ? kPortable
                          : test.Has(kNoAvx512)     ? kAvx2
                                                    : kAvx512);
}

template <Subject kSubject>
void RunMessage(Data data) {
  Input input(data);
  Case test = ReadCase(kSubject, input);
  LimitInstructions(test);
  const Sides sides(test.vector, std::move(test.plan));
  if (test.Has(kFromCode)) {
    const std::optional<Symbols> symbols =
        kSubject == Subject::kFormat ? SteeredFile(test) : CompareDecoders(sides, test.vector);
    if (!symbols) return;
    test.vector.count = (test.vector.symbols = *symbols).size();
  }
  CompareEncoders(sides, std::move(test.vector));
}

void RunStream(Data data) {
  Input input(data);
  const auto subject = static_cast<Subject>(input.Below(3));
  const Case test = ReadCase(subject, input, kFromCode);
  LimitInstructions(test);
  CompareDecoders(Sides(test.vector, test.plan), test.vector);
}

std::vector<Bytes> StreamSeeds() {
  std::vector<Bytes> seeds;
  for (const Subject subject : {Subject::kModel, Subject::kTables, Subject::kFormat}) {
    for (const Bytes& seed : CaseSeeds(subject)) {
      if ((seed[0] & kFromCode) != 0)
        AppendTo(seeds.emplace_back(1, static_cast<uint8_t>(subject)))(seed);
    }
  }
  return seeds;
}

template <Subject kSubject>
Target MessageTarget(std::string_view name) {
  return {name, RunMessage<kSubject>, [] { return CaseSeeds(kSubject); },
          kSubject == Subject::kTables ? nullptr : ChooseBrevity};
}

}  // namespace

void CompareEncoders(const Vector& vector) { CompareEncoders(Sides(vector), vector); }

Target ModelsTarget() { return MessageTarget<Subject::kModel>("models"); }
Target TablesTarget() { return MessageTarget<Subject::kTables>("tables"); }
Target FormatsTarget() { return MessageTarget<Subject::kFormat>("formats"); }
Target DecodersTarget() { return {"decoders", RunStream, StreamSeeds}; }

}  // namespace acref::fuzz
