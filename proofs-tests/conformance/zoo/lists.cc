// The coders that `check` is scored on.
#include "proofs-tests/conformance/zoo/specimen.h"

namespace acref::zoo {
namespace {

using conformance::Hello;
using conformance::Kind;
using conformance::PastEnd;
using enum Fault;

Hello Takes(int total_bits, PastEnd past_end = PastEnd::kAny, const std::string& engine = "") {
  return {.max_total = uint64_t{1} << total_bits,
          .max_alphabet = 4096,
          .zero_frequencies = true,
          .past_end = past_end,
          .engine = engine};
}

Hello Binary(int total_bits) {
  return {.max_total = uint64_t{1} << total_bits,
          .max_alphabet = 2,
          .power_of_two_totals = true,
          .past_end = PastEnd::kAny};
}

Design Bytewise() { return CarryBack(32, 1, false); }

std::vector<Specimen> Joined(std::vector<Specimen> first, const std::vector<Specimen>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace

std::vector<Specimen> CorrectSpecimens() {
  const Hello one_table = {
      .min_total = 4096, .max_total = 4096, .power_of_two_totals = true, .changing_tables = false};
  const std::vector<Specimen> table_coders = {
      {"bitwise 10 bits", Bitwise(10), Takes(8)},
      {"bitwise 12 bits, claiming wnc", Bitwise(12), Takes(10, PastEnd::kAny, "wnc:bits=12")},
      {.name = "bitwise 16 bits, lowest bit first, reversed",
       .design = LowestBitFirst(Bitwise(16)),
       .hello = Takes(14),
       .reversed = true},
      {"bitwise 32 bits, trimming zeros", TrimmingZeros(Bitwise(32)), Takes(30, PastEnd::kZeros)},
      {"bytewise 32 bits", Bytewise(), Takes(16)},
      {"bytewise 32 bits, last takes the rest", CarryBack(32, 1, true), Takes(24)},
      {"bytewise 32 bits, one table of 4096", Bytewise(), one_table},
      {"bytewise 64 bits, claiming range", CarryBack(64, 1, false),
       Takes(32, PastEnd::kAny, "range")},
      {"bytewise 64 bits, totals to 2^48", CarryBack(64, 1, false), Takes(48)},
      {"16-bit words", CarryBack(32, 2, false), Takes(16)},
      {"32-bit words", CarryBack(64, 4, true), Takes(24)},
      {"counted carries, leading zero", CarryCounted(), Takes(16)},
      {"counted carries, binary", CarryCounted(), Binary(11)},
      {"carry-less 32 bits", Carryless(), Takes(16)},
      {"carry-less, binary", BinaryCarryless(), Binary(12)},
      {"bytewise rANS", Stack(), {.max_total = 1 << 15, .power_of_two_totals = true}},
  };
  return Joined(table_coders, CorrectShippedSpecimens());
}

std::vector<Specimen> FaultySpecimens() {
  using enum Kind;
  const Hello zeros_16 = Takes(16, PastEnd::kZeros);
  const std::vector<Specimen> table_coders = {
      {"bitwise: 8-bit pending counter", Bitwise(32), Takes(16), kCounterOf8Bits, {kPending}},
      {"bitwise: 16-bit pending counter", Bitwise(32), Takes(16), kCounterOf16Bits, {kPending}},
      {"bitwise: 16-bit pending counter, 12-bit registers",
       Bitwise(12),
       Takes(10),
       kCounterOf16Bits,
       {kPending}},
      {"bitwise: 16-bit pending counter, lowest bit first",
       LowestBitFirst(Bitwise(16)),
       Takes(14),
       kCounterOf16Bits,
       {kPending}},
      {"bitwise: pending bits from one word",
       Bitwise(32),
       Takes(16),
       kPendingInOneWord,
       {kPending, kCarry, kFlushCarry}},
      {"bitwise: no middle case", Bitwise(32), Takes(12), kNoStraddle, {kStraddle}},
      {"bitwise: middle case off by one, 16 bits",
       Bitwise(16),
       Takes(14),
       kStraddleOffByOne,
       {kStraddle, kRegisterEdge}},
      {"bitwise: middle case off by one, 32 bits",
       Bitwise(32),
       Takes(16),
       kStraddleOffByOne,
       {kStraddle, kRegisterEdge}},
      {"bitwise: flush drops a long pending run",
       Bitwise(32),
       Takes(16),
       kFlushDropsPending,
       {kFlushCarry}},
      {"bitwise: flush one bit short", Bitwise(32), zeros_16, kFlushTooShort, {kTermination}},
      {"bitwise: flush needs zeros after it", Bitwise(32), Takes(16), kFlushNeedsZeros, {kPastEnd}},
      {"bitwise: flushes twice",
       Bitwise(32),
       Takes(16, PastEnd::kAny, "wnc"),
       kFlushesTwice,
       {kDoubleFlush}},
      {"bitwise: 32-bit product", Bitwise(17), Takes(15), kProductIn32Bits, {kOverflow}},
      {"bitwise: search off by one", Bitwise(32), Takes(16), kSearchOffByOne, {kSymbolSearch}},
      {"bitwise: eight shifts at most", Bitwise(32), Takes(16), kOneShift, {kRenormalisation}},
      {"bitwise: max_total too large",
       Bitwise(16),
       Takes(15),
       kNone,
       {kProbabilitiesToCounts, kRenormalisation}},
      {"bitwise: search stops at an empty entry",
       Bitwise(32),
       Takes(16),
       kSearchStopsAtZeros,
       {kZeroFrequencies}},
      {"bitwise: 8-bit symbols", Bitwise(32), Takes(16), kSymbolsIn8Bits, {kAlphabet}},
      {"bytewise: carry into one byte",
       Bytewise(),
       Takes(16),
       kCarryOneByte,
       {kCarry, kFlushCarry}},
      {"bytewise: carry into four bytes",
       Bytewise(),
       Takes(16),
       kCarryFourBytes,
       {kCarry, kFlushCarry}},
      {"bytewise: carry into 1,024 bytes", Bytewise(), Takes(16), kCarry1024Bytes, {kPending}},
      {"bytewise: carry leaves ff bytes",
       CarryBack(64, 1, true),
       Takes(32),
       kCarrySkipsZeroing,
       {kCarry, kFlushCarry}},
      {"bytewise: carry stops at a 4 KiB block",
       Bytewise(),
       Takes(16),
       kCarryStopsAtBlock,
       {kPending}},
      {"bytewise: no carry at exactly 2^32",
       Bytewise(),
       Takes(16),
       kCarryOffByOne,
       {kCarry, kFlushCarry, kRegisterEdge}},
      {"bytewise: carry into one word",
       CarryBack(64, 4, false),
       Takes(24),
       kCarryOneByte,
       {kCarry, kFlushCarry}},
      {"bytewise: flush drops a long carry",
       Bytewise(),
       Takes(16),
       kFlushDropsCarry,
       {kFlushCarry}},
      {"bytewise: 8-bit ff counter", CarryCounted(), Takes(16), kCounterOf8Bits, {kPending}},
      {"bytewise: 16-bit ff counter", CarryCounted(), Takes(16), kCounterOf16Bits, {kPending}},
      {"bytewise: 16-bit ff counter, binary",
       CarryCounted(),
       Binary(11),
       kCounterOf16Bits,
       {kPending}},
      {"bytewise: one shift", Bytewise(), Takes(16), kOneShift, {kRenormalisation}},
      {"bytewise: flush two bits short", Bytewise(), zeros_16, kFlushTooShort, {kTermination}},
      {"bytewise: search off by one", Bytewise(), Takes(16), kSearchOffByOne, {kSymbolSearch}},
      {"bytewise: search in floats", Bytewise(), Takes(16), kSearchInFloat, {kSymbolSearch}},
      {"bytewise: refuses short streams",
       Bytewise(),
       Takes(16),
       kRefusesShortStreams,
       {kShortestStream, kEmptyMessage}},
      {"bytewise: divides by the count", Bytewise(), Takes(16), kDividesByCount, {kEmptyMessage}},
      {"bytewise: 16-bit sums", Bytewise(), Takes(16), kSumsIn16Bits, {kOverflow}},
      {"bytewise: rounds shares to 12 bits",
       Bytewise(),
       Takes(16),
       kRoundsTo12Bits,
       {kProbabilitiesToCounts}},
      {"bytewise: crashes in the gap", Bytewise(), Takes(16), kCrashesInGap, {kInvalidStream}},
      {"bytewise: padding varies", Bytewise(), Takes(16), kRandomPadding, {kNotRepeatable}},
      {"bytewise: keeps the last request's table",
       Bytewise(),
       Takes(16),
       kKeepsTableOfLastRequest,
       {kNotRepeatable}},
      {"bytewise: caches tables by size",
       Bytewise(),
       Takes(16),
       kCachesTableBySize,
       {kChangingTables, kWaste},
       false,
       0.05},
      {"bytewise: 64 KiB output buffer",
       Bytewise(),
       Takes(16),
       kOutputBufferOf64KiB,
       {kLongMessage, kPending}},
      {"bytewise: coarse rounding", Bytewise(), Takes(16), kCoarseUnit, {kWaste}, false, 0.01},
      {"carry-less: never cuts", Carryless(), Takes(16), kNoStraddle, {kStraddle}},
      {"carry-less: only the encoder cuts",
       Carryless(),
       Takes(12),
       kDecoderSkipsStraddle,
       {kStraddle}},
      {"carry-less: cuts too late", Carryless(), Takes(16), kStraddleTooLate, {kStraddle}},
      {"carry-less: one shift", Carryless(), Takes(16), kOneShift, {kRenormalisation}},
      {"carry-less: one-byte flush", Carryless(), zeros_16, kFlushTooShort, {kTermination}},
      {"carry-less: flush needs zeros after it",
       Carryless(),
       Takes(16),
       kFlushNeedsZeros,
       {kPastEnd}},
      {"carry-less: refuses a last frequency of 0",
       Carryless(),
       Takes(16),
       kRefusesZeros,
       {kZeroFrequencies}},
      {"carry-less: 8-bit table indexes",
       Carryless(),
       Takes(16),
       kIndexesIn8Bits,
       {kChangingTables}},
  };
  return Joined(table_coders, FaultyShippedSpecimens());
}

}  // namespace acref::zoo
