#include "fuzz/targets/differential.h"

#include "conformance/vectors/verify.h"
#include "fast/coder.h"
#include "fast/processor.h"
#include "fuzz/targets/depth.h"
#include "reference/formats/formats.h"
#include "reference/length.h"
#include "selfcheck/fast_implementation.h"
#include "spec/catalog.h"

namespace acref::fuzz {
namespace {

using conformance::Vector;
using Symbols = std::vector<Symbol>;

const conformance::Implementation kReference = conformance::ReferenceImplementation();
const conformance::Implementation kFast = selfcheck::FastImplementation();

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
std::optional<Symbols> CompareDecoders(Vector vector) {
  std::optional<Symbols> expected =
      UnlessRefused([&] { return kReference.decode(vector, vector.count); });
  if (!kFast.takes(vector) ||
      UnlessRefused([&] { return kFast.decode(vector, vector.count); }) == expected)
    return expected;
  vector.result = expected ? Vector::Result::kDecodeOnly : Vector::Result::kInvalidStream;
  if (expected) vector.count = (vector.symbols = *expected).size();
  Report(vector, "fast and reference decode a stream differently");
}

// How a message is cut into calls must make no difference.
void CheckInPieces(const Vector& vector) {
  const Plan plan = vector.plan();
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

void CheckEngine(const Vector& vector, const std::vector<Slice>& slices) {
  const Setting engine = EngineOf(vector);
  const EngineInfo& info = FindEngine(engine.name());
  if (!reference::LengthBound(engine, SourceOf(slices)).Holds(*vector.bits))
    Report(vector, "the length is outside its bound");  // CORE-8.
  if (!kFast.takes(vector)) return;
  Vector followed = vector;
  followed.result = Vector::Result::kDecodeOnly;
  followed.bytes.resize(vector.bytes.size() + (info.any_trailing_bytes ? 9 : 0), 0xFF);
  if (const auto problem = ProblemWith(followed, kFast))
    Report(followed, "bytes after a stream change its symbols", *problem);  // CORE-7.
  MeasureDepth(
      &info - Engines().data(), vector,
      [](const Vector& part) {
        return UnlessRefused([&] { return kFast.encode(part).bytes; }).value_or(Bytes());
      },
      [](const Vector& other) {
        return UnlessRefused([&] { return kFast.decode(other, other.count); }).value_or(Symbols());
      });
}

// A format's decoder will not stop half way, so the reference steers it: `code` is the prefix.
Symbols SteeredFile(const Case& test) {
  const Bytes& code = test.vector.bytes;
  const auto resolve = test.Has(kUnchecked)   ? reference::Resolve::kNever
                       : test.Has(kRunOfOnes) ? reference::Resolve::kDown
                                              : reference::Resolve::kUp;
  const reference::Steered steered = reference::SteerFormat(
      test.vector.format, std::span(code).first(std::min<size_t>(code.size(), 4096)),
      test.vector.count / 4, resolve);
  RecordDepth(static_cast<size_t>(FindFormat(test.vector.format)),
              resolve == reference::Resolve::kUp, steered.pending);
  return {steered.plain.begin(), steered.plain.end()};
}

template <Subject kSubject>
void RunMessage(Data data) {
  Input input(data);
  Case test = ReadCase(kSubject, input);
  fast::UsePortableCode(test.Has(kPortable));
  if (test.Has(kFromCode)) {
    const std::optional<Symbols> symbols =
        kSubject == Subject::kFormat ? SteeredFile(test) : CompareDecoders(test.vector);
    if (!symbols) return;
    test.vector.count = (test.vector.symbols = *symbols).size();
  }
  CompareEncoders(test.vector);
}

void RunStream(Data data) {
  Input input(data);
  const auto subject = static_cast<Subject>(input.Below(3));
  const Case test = ReadCase(subject, input, kFromCode);
  fast::UsePortableCode(test.Has(kPortable));
  CompareDecoders(test.vector);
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
  return {name, RunMessage<kSubject>, [] { return CaseSeeds(kSubject); }};
}

}  // namespace

void CompareEncoders(const Vector& message) {
  Vector vector = message;
  const std::optional<Bitstream> code = UnlessRefused([&] { return kReference.encode(vector); });
  vector.result = code ? Vector::Result::kValid : Vector::Result::kInvalidMessage;
  if (code) {
    vector.bytes = Bytes(code->bytes);
    vector.bits = code->bits;
    vector.slices = kReference.slices(vector);
    if (UnlessRefused([&] { return kReference.decode(vector, vector.count); }) != vector.symbols)
      Report(vector, "the reference fails a round trip");
  }
  const bool has_fast = kFast.takes(vector);
  if (const auto problem = has_fast ? ProblemWith(vector, kFast) : std::nullopt) {
    Report(vector,
           "fast differs from the reference (" + problem->substr(0, problem->find(':')) + ")",
           *problem);
  }
  if (!code || !vector.format.empty()) return;
  try {
    CheckEngine(vector, *vector.slices);
    if (has_fast && !vector.model.empty()) CheckInPieces(vector);
  } catch (const Error& error) {
    Report(vector, "a message that was coded once is refused", error.what());
  }
}

Target ModelsTarget() { return MessageTarget<Subject::kModel>("models"); }
Target TablesTarget() { return MessageTarget<Subject::kTables>("tables"); }
Target FormatsTarget() { return MessageTarget<Subject::kFormat>("formats"); }
Target DecodersTarget() { return {"decoders", RunStream, StreamSeeds}; }

}  // namespace acref::fuzz
