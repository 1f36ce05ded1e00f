// Every engine on the caller's own tables, up to its largest total.
#include <gtest/gtest.h>

#include <algorithm>

#include "fast/table_coder.h"
#include "proofs-tests/fast/generators.h"
#include "reference/coder.h"
#include "reference/engine.h"
#include "reference/length.h"
#include "spec/catalog.h"

namespace acref::testing {
namespace {

std::vector<std::string> SliceEngines() {
  std::vector<std::string> engines = {"wnc:bits=4", "wnc:bits=9", "chevion:bits=21"};
  for (const EngineInfo& engine : Engines()) {
    if (!engine.has_fast || engine.takes == EngineInfo::Takes::kOneTable) continue;
    engines.insert(engines.end(), engine.examples.begin(), engine.examples.end());
  }
  return engines;
}

class EveryEngine : public ::testing::TestWithParam<std::string> {
 protected:
  static bool Binary() {
    return FindEngine(Engine().name()).takes == EngineInfo::Takes::kDecisions;
  }
  static Setting Engine() { return MakeEngine(GetParam()); }

  // Both coders write the same bits, within the bound, and read them back.
  static Bitstream CheckRoundTrip(const std::vector<Table>& tables,
                                  const std::vector<uint32_t>& indexes,
                                  const std::vector<Symbol>& symbols) {
    const std::vector<Slice> slices = reference::SlicesOfTables(tables, indexes, symbols);
    Bitstream stream = reference::EncodeSlices(Engine(), SourceOf(slices));
    Require(reference::LengthBound(Engine(), SourceOf(slices)).Holds(stream.bits),
            "within the bound");
    fast::TableEncoder encoder(GetParam());
    Bytes bytes;
    for (const Slice slice : slices) {
      encoder.Encode(slice);
      for (const uint8_t byte : encoder.TakeSettled()) bytes.push_back(byte);
    }
    for (const uint8_t byte : encoder.Finish().bytes) bytes.push_back(byte);
    Require(bytes == stream.bytes, "the same bytes");
    bytes.resize(bytes.size() + 9, AnyNumber(0, 255));
    Require(
        reference::DecodeWithTables(Engine(), tables, indexes, bytes, symbols.size()) == symbols,
        "the reference round-trips");
    fast::TableDecoder decoder(bytes, GetParam());
    for (size_t i = 0; i < symbols.size(); ++i) {
      Require(decoder.Decode(tables[indexes.empty() ? 0 : indexes[i]]) == symbols[i],
              "fast round-trips");
    }
    return stream;
  }
};

// CORE-2, CORE-3, CORE-14, MACH-1, MACH-2, MACH-3, MACH-4, MACH-6, RANGE-6, WNC-6, CHEV-7, RM-3,
// SKEW-4, MQ-8.
TEST_P(EveryEngine, ChangingTablesWithExtremeTotals) {
  Property(100, [] {
    std::vector<Table> tables(AnyNumber(1, 3));
    std::vector<uint32_t> indexes;
    std::vector<Symbol> symbols;
    for (size_t i = 0; i < tables.size(); ++i) {
      tables[i] = AnyTable(Binary() ? 2 : 9, MaxTotal(Engine()));
      for (const Symbol symbol : AnySymbolsOf(tables[i], 60)) symbols.push_back(symbol);
      indexes.resize(symbols.size(), i);
    }
    CheckRoundTrip(tables, indexes, symbols);
  });
}

// Decoding a prefix and a long run, then encoding the result, carries through the whole run.
TEST_P(EveryEngine, SteeredCarries) {
  int steered = 0;
  Property(40, [&] {
    const std::vector<Table> tables = {Binary() ? Table{3, 4} : Table{1, 1, 1}};
    const size_t run = AnyNumber(1, 40);
    const bool zeros = AnyNumber(0, 1) == 0;
    Bytes target = {static_cast<uint8_t>(AnyNumber(1, 254))};
    target.resize(1 + run, zeros ? 0x00 : 0xFF);
    target.insert(target.end(), 9, 0x55);
    try {
      CheckRoundTrip(tables, {},
                     reference::DecodeWithTables(Engine(), tables, {}, target, 9 * (run + 3)));
      ++steered;
    } catch (const InvalidStream&) {
      return;  // The target fell between two slices.
    }
  });
  EXPECT_GT(steered, 10);
}

// The bound can fail: a stream that is half as long again, or half as long, is outside it.
TEST_P(EveryEngine, TheBoundRejectsAWrongLength) {
  std::vector<Slice> slices;
  const uint64_t total = std::min<uint64_t>(64, MaxTotal(Engine()));
  for (uint64_t i = 0; i < 2000; ++i)
    slices.push_back(i % 3 == 0 ? Slice{0, total / 2, total} : Slice{total / 2, total / 2, total});
  const uint64_t bits = reference::EncodeSlices(Engine(), SourceOf(slices)).bits;
  const reference::Bound bound = reference::LengthBound(Engine(), SourceOf(slices));
  EXPECT_TRUE(bound.Holds(bits));
  EXPECT_FALSE(bound.Holds(2 * bits + 8));
  EXPECT_FALSE(bound.Holds(bits / 3));
}

// CORE-2, RM-1, SKEW-1.
TEST_P(EveryEngine, RefusesBadSlices) {
  std::vector<Slice> bad = {
      {0, 0, 2}, {2, 1, 2}, {UINT64_MAX, 2, 2}, {0, 1, MaxTotal(Engine()) + 1}};
  if (Binary()) bad.push_back({1, 1, 3});
  for (const Slice slice : bad) {
    fast::TableEncoder encoder(GetParam());
    EXPECT_THROW(encoder.Encode(slice), Error);
    EXPECT_THROW(encoder.Finish(), Error);
    EXPECT_THROW(reference::MakeEncoder(Engine())->Encode(slice), Error);
  }
  const Bytes bytes = {0x12, 0x34};
  EXPECT_THROW(fast::TableDecoder(bytes, GetParam()).Decode(Table{0, 0}), InvalidStream);
  EXPECT_THROW(fast::TableDecoder(bytes, GetParam()).Consume({0, 1, 2}), Error);
  EXPECT_THROW(fast::TableDecoder(bytes, GetParam()).Decide(3, 2), Error);
  if (Binary()) {
    EXPECT_THROW(fast::TableDecoder(bytes, GetParam()).Decode(Table{1, 1, 1}), Error);
  }
}

INSTANTIATE_TEST_SUITE_P(Catalog, EveryEngine, ::testing::ValuesIn(SliceEngines()),
                         [](const auto& engine) {
                           std::string name = engine.param;
                           std::ranges::replace_if(
                               name, [](char c) { return std::isalnum(c) == 0; }, '_');
                           return name;
                         });

// MQ-1, MQ-2, MQ-4, MQ-5, MQ-6, MQ-7: the test sequence of ITU-T T.88, Annex H.2.
TEST(Mq, GivesTheStandardsTestSequence) {
  const Bytes plain = {0x00, 0x02, 0x00, 0x51, 0x00, 0x00, 0x00, 0xC0, 0x03, 0x52, 0x87,
                       0x2A, 0xAA, 0xAA, 0xAA, 0xAA, 0x82, 0xC0, 0x20, 0x00, 0xFC, 0xD7,
                       0x9E, 0xF6, 0xBF, 0x7F, 0xED, 0x90, 0x4F, 0x46, 0xA3, 0xBF};
  const Bytes coded = {0x84, 0xC7, 0x3B, 0xFC, 0xE1, 0xA1, 0x43, 0x04, 0x02, 0x20,
                       0x00, 0x00, 0x41, 0x0D, 0xBB, 0x86, 0xF4, 0x31, 0x7F, 0xFF,
                       0x88, 0xFF, 0x37, 0x47, 0x1A, 0xDB, 0x6A, 0xDF, 0xFF, 0xAC};
  std::vector<Symbol> decisions;
  for (size_t i = 0; i < 8 * plain.size(); ++i)
    decisions.push_back((plain[i / 8] >> (7 - i % 8)) & 1);
  const Plan plan = MakePlan("", "mq");
  EXPECT_EQ(reference::Encode(plan, decisions).bytes, coded);
  EXPECT_EQ(reference::Decode(plan, coded, decisions.size()), decisions);
  fast::TableEncoder encoder("mq");
  for (const Symbol decision : decisions) encoder.Encode(Table{1, 1}, decision);
  EXPECT_EQ(encoder.Finish().bytes, coded);
}

}  // namespace
}  // namespace acref::testing
