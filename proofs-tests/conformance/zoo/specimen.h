// Internal. Coders of several designs, each of which can be given one deliberate fault. They share
// no code with the product, so they stand in for strangers' coders.
#ifndef ACREF_PROOFS_TESTS_CONFORMANCE_ZOO_SPECIMEN_H_
#define ACREF_PROOFS_TESTS_CONFORMANCE_ZOO_SPECIMEN_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "conformance/coder.h"
#include "conformance/kind.h"

namespace acref::zoo {

enum class Fault : uint8_t {
  kNone,
  // Around any design.
  kDividesByCount,
  kRefusesZeros,
  kSearchStopsAtZeros,
  kSumsIn16Bits,
  kRoundsTo12Bits,
  kSymbolsIn8Bits,
  kCachesTableBySize,
  kIndexesIn8Bits,
  kRefusesShortStreams,
  kRandomPadding,
  kKeepsTableOfLastRequest,
  kOutputBufferOf64KiB,
  kCrashesInGap,
  kHangsOnEmpty,
  kSymbolsIn16Bits,
  kWritesPastRoomOfShortMessage,
  kReadsPastValidStream,
  // Limits, which are faults only if the hello leaves them out.
  kRefusesRare,
  kRefusesMixedAlphabets,
  kRefusesEmptyAndCertain,
  kRefusesCertain,
  kRefusesOver1024Contexts,
  // In contexts, plain bits and the terminating bin.
  kProbabilityReachesZero,
  kHalvingReachesZero,
  kCountsNeverHalved,
  kDecoderContextsIn8Bits,
  kMiddleGoesDown,
  kBitsIn24,
  kFinalBinNotCoded,
  kBinWiderInDecoder,
  // In turning floats into counts.
  kTinyRoundsToZero,
  kLastTakesWhatIsLeft,
  kSubnormalsFlushed,
  kFloorsNotPaidFor,
  kLogOfZero,
  // In going on after a flush.
  kReuseRefused,
  kReuseKeepsWidth,
  kReuseKeepsPending,
  kReuseKeepsContexts,
  // In a file compressor.
  kRepaysOnlyAbove2,
  kDividesBySlotsLeft,
  kLargestPaysForAll,
  // In the arithmetic.
  kShortReciprocal,
  kStopsWhenBitsRunOut,
  kCounterOf8Bits,
  kCounterOf16Bits,
  kPendingInOneWord,
  kNoStraddle,
  kStraddleOffByOne,
  kDecoderSkipsStraddle,
  kStraddleTooLate,
  kFlushDropsPending,
  kFlushTooShort,
  kFlushNeedsZeros,
  kFlushesTwice,
  kProductIn32Bits,
  kSearchOffByOne,
  kSearchInFloat,
  kOneShift,
  kCarryOneByte,
  kCarryFourBytes,
  kCarry1024Bytes,
  kCarrySkipsZeroing,
  kCarryStopsAtBlock,
  kFlushDropsCarry,
  kCoarseUnit,
  kCarryOffByOne,
  // In a standard's coder, in both halves.
  kWrongTableEntry,
};

// What a design's decoder sees of the tables.
class Reader {
 public:
  virtual ~Reader() = default;
  [[nodiscard]] virtual bool More() const = 0;
  [[nodiscard]] virtual uint64_t Total() const = 0;
  [[nodiscard]] virtual bool Plain() const { return false; }  // The step is a plain bit.
  // Takes the symbol whose slice holds `target`.
  virtual Slice Take(uint64_t target) = 0;
};

struct Design {
  std::function<Bytes(const std::vector<Slice>&, Fault)> encode;
  std::function<void(const Bytes&, Reader&, Fault)> decode;
};

// Low and high, with pending bits.
Design Bitwise(int bits);
// Low and width. A carry runs back through the output.
Design CarryBack(int bits, int digit_bytes, bool last_takes_rest);
// Low and width. The ff bytes are counted and held back, after a leading zero byte as in LZMA.
// A strict decoder refuses to read past the end.
Design CarryCounted(bool last_takes_rest = false, bool strict = false);
// Subbotin's: an interval astride a boundary is cut short.
Design Carryless();
// As in lpaq: binary, and an interval astride a boundary is left to shrink.
Design BinaryCarryless();
// rANS: the decoder reads from the end of the stream.
Design Stack(int floor_bits = 23);

// Changes to a design that keep it correct.
Design LowestBitFirst(const Design& design);
Design TrimmingZeros(const Design& design);

struct Specimen {
  std::string name;
  Design design;
  conformance::Hello hello;
  Fault fault = Fault::kNone;
  std::vector<conformance::Kind> kinds = {};  // Fair names for the fault.
  bool reversed = false;                      // Symbol 0 takes the top of the interval.
  std::optional<double> max_overhead = {};
  std::string missing_key = {};  // Of a limit that its hello leaves out.
  // For one that is no table coder with a Design.
  std::function<std::unique_ptr<conformance::Coder>(const Specimen&)> make = {};
};

// File compressors: with counts in a header, scaled to `slots`; and adaptive, with an end symbol.
std::unique_ptr<conformance::Coder> MakeStaticCompressor(const Specimen& specimen, uint64_t slots);
std::unique_ptr<conformance::Coder> MakeAdaptiveCompressor(const Specimen& specimen);

// H.264's coder, which claims the engine `cabac` and takes no `state`.
Specimen ClaimingCabac(const std::string& name, Fault fault = Fault::kNone,
                       std::vector<conformance::Kind> kinds = {});

std::unique_ptr<conformance::Coder> MakeCoder(const Specimen& specimen);

std::vector<Specimen> CorrectSpecimens();
std::vector<Specimen> FaultySpecimens();

// Part of those lists: coders as they ship, with contexts, plain bits, floats, limits or files.
std::vector<Specimen> CorrectShippedSpecimens();
std::vector<Specimen> FaultyShippedSpecimens();

// A byte of the stream, or 0 past its end.
inline uint8_t At(const Bytes& bytes, size_t position) {
  return position < bytes.size() ? bytes[position] : 0;
}

// Where real code would loop for ever, or divide by zero.
inline void HangIf(bool stuck) {
  if (stuck)
    throw conformance::Breakdown(conformance::Breakdown::How::kHang,
                                 "its interval is empty, and it loops for ever");
}
inline void CrashIf(bool doomed) {
  if (doomed) throw conformance::Breakdown(conformance::Breakdown::How::kCrash, "it crashed");
}

}  // namespace acref::zoo

#endif  // ACREF_PROOFS_TESTS_CONFORMANCE_ZOO_SPECIMEN_H_
