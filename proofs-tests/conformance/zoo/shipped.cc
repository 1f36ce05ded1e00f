// The coders that take contexts, plain bits, floats or files, or have limits, as shipped ones do.
#include <utility>

#include "proofs-tests/conformance/zoo/specimen.h"

namespace acref::zoo {
namespace {

using conformance::Hello;
using conformance::Kind;
using enum Fault;
using enum StepKind;

Design Lzma() { return CarryCounted(/*last_takes_rest=*/true, /*strict=*/true); }
Design Strict() { return CarryCounted(/*last_takes_rest=*/false, /*strict=*/true); }
Design Wide() { return CarryBack(64, 4, true); }

Hello Contexts(uint32_t alphabet) { return {.max_alphabet = alphabet, .steps = {kAdaptive}}; }
Hello Video() {
  return {.max_alphabet = 2, .steps = {kAdaptive, kBits, kTerminate}, .max_bits = 32};
}
Hello Floats(uint32_t bits = 32) {
  return {.max_alphabet = 50'257, .steps = {kProbabilities}, .float_bits = bits};
}
Hello Tokens() { return {.max_total = 1 << 24, .max_alphabet = 262'144}; }
Hello Reused() { return {.max_total = 65536, .steps = {kFrequencies, kAdaptive}, .reuse = true}; }
Hello Rans(int bits) { return {.max_total = uint64_t{1} << bits, .power_of_two_totals = true}; }
Hello Xz(uint64_t least) {
  return {.min_total = 2048, .max_total = 2048, .max_alphabet = 2, .min_frequency = least};
}
Hello Tables() { return {.max_total = 65536, .zero_frequencies = true}; }

template <class Change>
Hello With(Hello hello, Change change) {
  change(hello);
  return hello;
}

Specimen Static(std::string name, uint64_t slots, Fault fault = kNone,
                std::vector<Kind> kinds = {}) {
  return {
      .name = std::move(name),
      .design = Stack(),
      .hello = {.own_model = true},
      .fault = fault,
      .kinds = std::move(kinds),
      .make = [slots](const Specimen& specimen) { return MakeStaticCompressor(specimen, slots); }};
}

Specimen Adaptive(std::string name, Fault fault = kNone, std::vector<Kind> kinds = {}) {
  return {.name = std::move(name),
          .design = Bitwise(32),
          .hello = {.own_model = true},
          .fault = fault,
          .kinds = std::move(kinds),
          .make = MakeAdaptiveCompressor};
}

Specimen Forgetful(const std::string& key, Hello hello, Fault fault,
                   Kind kind = Kind::kUndeclaredLimit) {
  return {.name = "limits: leaves out " + key,
          .design = Lzma(),
          .hello = std::move(hello),
          .fault = fault,
          .kinds = {kind},
          .missing_key = key};
}

}  // namespace

std::vector<Specimen> CorrectShippedSpecimens() {
  return {
      {"strict decoder", Strict(), Tables()},
      ClaimingCabac("CABAC, claiming cabac"),
      {"binary contexts, strict decoder", Lzma(), Contexts(2)},
      {"counting contexts, strict decoder", Strict(), Contexts(256)},
      {"contexts, plain bits and a terminating bin", Lzma(), Video()},
      {"contexts, carry-less", BinaryCarryless(), Contexts(2)},
      {"32-bit floats", Wide(), Floats()},
      {"16-bit floats", Wide(), Floats(16)},
      {"64-bit floats, rANS", Stack(40), Floats(64)},
      {"floats from 2^-20", Wide(),
       With(Floats(), [](Hello& hello) { hello.min_probability = 0x1p-20; }), kTinyRoundsToZero},
      {"every form",
       Wide(),
       {.max_total = 65536, .steps = {kFrequencies, kAdaptive, kBits, kTerminate, kProbabilities}}},
      {"262,144 symbols", Wide(), Tokens()},
      {"reuse", Lzma(), Reused()},
      {"probabilities from 31 of 2,048", Lzma(), Xz(31), kRefusesRare},
      {"one alphabet a message", Lzma(),
       With(Tables(), [](Hello& hello) { hello.same_alphabet = true; }), kRefusesMixedAlphabets},
      {"no empty message, no certain symbol", Lzma(),
       With(Tables(),
            [](Hello& hello) {
              hello.min_symbols = 1;
              hello.certain_symbols = false;
            }),
       kRefusesEmptyAndCertain},
      Static("files: rANS with a header", 4096),
      Adaptive("files: adaptive"),
  };
}

std::vector<Specimen> FaultyShippedSpecimens() {
  using enum Kind;
  return {
      ClaimingCabac("CABAC: a wrong table entry in both halves", kWrongTableEntry, {kTableEntry}),
      {"strict: 8-bit ff counter", Strict(), Tables(), kCounterOf8Bits, {kPending}},
      {"strict: 16-bit ff counter", Strict(), Tables(), kCounterOf16Bits, {kPending}},
      {"contexts: 16-bit ff counter, binary", Lzma(), Contexts(2), kCounterOf16Bits, {kPending}},
      {"contexts: 16-bit ff counter, counting",
       Strict(),
       Contexts(256),
       kCounterOf16Bits,
       {kPending}},
      {"contexts: carry into four bytes",
       CarryBack(32, 1, true),
       Contexts(2),
       kCarryFourBytes,
       {kCarry, kFlushCarry}},
      {"contexts: probability reaches 0",
       Lzma(),
       Contexts(2),
       kProbabilityReachesZero,
       {kAdaptation}},
      {"contexts: halving reaches 0", Strict(), Contexts(256), kHalvingReachesZero, {kAdaptation}},
      {"contexts: counts never halved", Strict(), Contexts(256), kCountsNeverHalved, {kAdaptation}},
      {"contexts: 8-bit index in the decoder",
       Lzma(),
       Contexts(2),
       kDecoderContextsIn8Bits,
       {kChangingTables, kUndeclaredLimit}},
      {"bits: the middle goes down", Lzma(), Video(), kMiddleGoesDown, {kPlainBits}},
      {"bits: 24 at most", Lzma(), Video(), kBitsIn24, {kPlainBits}},
      {"terminate: the last bin is not coded",
       Lzma(),
       Video(),
       kFinalBinNotCoded,
       {kTerminatingBin}},
      {"terminate: wider in the decoder", Lzma(), Video(), kBinWiderInDecoder, {kTerminatingBin}},
      {"floats: tiny ones round to 0",
       Wide(),
       Floats(),
       kTinyRoundsToZero,
       {kProbabilitiesToCounts}},
      {"floats: the last takes what is left",
       Wide(),
       Floats(),
       kLastTakesWhatIsLeft,
       {kProbabilitiesToCounts}},
      {"floats: subnormals flushed",
       Wide(),
       Floats(),
       kSubnormalsFlushed,
       {kProbabilitiesToCounts}},
      {"floats: floors not paid for",
       Wide(),
       Floats(),
       kFloorsNotPaidFor,
       {kProbabilitiesToCounts, kAlphabet}},
      {"floats: logarithm of 0", Wide(), Floats(), kLogOfZero, {kProbabilitiesToCounts}},
      {"floats: no middle case", Bitwise(32), Floats(), kNoStraddle, {kStraddle}},
      {"tokens: 16-bit symbols", Wide(), Tokens(), kSymbolsIn16Bits, {kAlphabet}},
      {"reuse: keeps the width", Lzma(), Reused(), kReuseKeepsWidth, {kReuse}},
      {"reuse: keeps pending bytes", Lzma(), Reused(), kReuseKeepsPending, {kReuse}},
      {"reuse: the decoder keeps its contexts", Lzma(), Reused(), kReuseKeepsContexts, {kReuse}},
      {"rANS: short reciprocal", Stack(), Rans(16), kShortReciprocal, {kReciprocal}},
      {"rANS: short reciprocal, unusual state",
       Stack(21),
       Rans(15),
       kShortReciprocal,
       {kReciprocal}},
      {"rANS: stops when the bits run out",
       Stack(),
       Rans(12),
       kStopsWhenBitsRunOut,
       {kCheapSymbols}},
      {"memory: writes past the room of a short message",
       Lzma(),
       Tables(),
       kWritesPastRoomOfShortMessage,
       {kSanitizer}},
      {"memory: reads past a valid stream", Lzma(), Tables(), kReadsPastValidStream, {kSanitizer}},
      {"hangs on the empty message", Lzma(), Tables(), kHangsOnEmpty, {kEmptyMessage}},
      Forgetful("min_frequency", Xz(1), kRefusesRare),
      Forgetful("same_alphabet", Tables(), kRefusesMixedAlphabets),
      Forgetful("certain_symbols", Tables(), kRefusesCertain),
      Forgetful("max_contexts", Contexts(2), kRefusesOver1024Contexts),
      Forgetful("min_symbols", With(Tables(), [](Hello& hello) { hello.certain_symbols = false; }),
                kRefusesEmptyAndCertain, kEmptyMessage),
      Static("files: repays only from counts above 2", 256, kRepaysOnlyAbove2, {kScalingCounts}),
      Static("files: divides by the slots left", 4096, kDividesBySlotsLeft, {kScalingCounts}),
      Static("files: the largest count pays for all", 4096, kLargestPaysForAll, {kScalingCounts}),
      Static("files: stops when the bits run out", 4096, kStopsWhenBitsRunOut, {kCheapSymbols}),
      Adaptive("files: 8-bit pending counter", kCounterOf8Bits, {kPending}),
      Adaptive("files: flush one bit short", kFlushTooShort, {kTermination}),
  };
}

}  // namespace acref::zoo
