// The exact coder, the ideal length and the lecture's codes.
#include <gtest/gtest.h>

#include <algorithm>

#include "proofs-tests/fast/generators.h"
#include "reference/coder.h"
#include "reference/length.h"
#include "reference/stepwise.h"
#include "reference/symbol_codes.h"

namespace acref::testing {
namespace {

using reference::BitString;
using reference::Rational;
using reference::SymbolCode;

class FixedTable final : public reference::Questions {
 public:
  FixedTable(Table table, size_t count) : table_(std::move(table)), count_(count) {}
  const Table* Next() override { return symbols.size() < count_ ? &table_ : nullptr; }
  void Answer(uint32_t entry) override { symbols.push_back(entry); }

  std::vector<Symbol> symbols;

 private:
  Table table_;
  size_t count_;
};

std::vector<Symbol> DecodeStepwise(const Table& table, const Bytes& bytes, size_t count) {
  FixedTable questions(table, count);
  reference::DecodeStepwise(bytes, questions);
  return questions.symbols;
}

std::vector<Slice> SlicesOf(const Table& table, const std::vector<Symbol>& symbols) {
  return reference::SlicesOfTables({&table, 1}, {}, symbols);
}

bool PrefixFree(SymbolCode code) {
  std::ranges::sort(code);
  return std::ranges::adjacent_find(
             code, [](const auto& a, const auto& b) { return b.starts_with(a); }) == code.end();
}

// EXACT-1, EXACT-2, EXACT-3, CORE-4, CORE-5.
TEST(Lecture, BcbabGivesThePrintedCodeword) {
  const std::vector<Symbol> bcbab = {1, 2, 1, 0, 1};
  const std::vector<Slice> slices = SlicesOf({1, 6, 3}, bcbab);
  reference::ExactInterval interval;
  for (const Slice slice : slices) interval.Narrow(slice);
  EXPECT_TRUE(interval.low == Rational(13477) / 25000 && interval.width == Rational(81) / 12500);
  EXPECT_EQ(BitString(interval.Codeword()), "100010101");
  EXPECT_EQ(reference::Encode(MakePlan("static:freq=1/6/3", "exact"), bcbab),
            (Bitstream{{0x8A, 0x80}, 9}));
  EXPECT_EQ(reference::IdealLength(SourceOf(slices)).ToString(), "7.269790");
  EXPECT_EQ(DecodeStepwise({1, 6, 3}, {0x8A, 0x80}, 5), bcbab);
}

TEST(Lecture, TheCodewordWithTheExtraZeroIsAnotherMessage) {
  EXPECT_NE(DecodeStepwise({1, 6, 3}, {0x45, 0x40}, 5), (std::vector<Symbol>{1, 2, 1, 0, 1}));
}

TEST(Lecture, ACodeOnABoundaryBelongsToTheUpperSymbol) {
  EXPECT_EQ(DecodeStepwise({1, 1}, {0x80}, 2), (std::vector<Symbol>{1, 0}));
}

// CODE-1, CODE-2, CODE-3.
TEST(Lecture, BothCodeTables) {
  EXPECT_EQ(reference::ShannonCode({6, 3, 1}), (SymbolCode{"0", "10", "1110"}));
  EXPECT_EQ(reference::CodedBits(reference::ShannonCode({6, 3, 1}), {6, 3, 1}), 16U);
  EXPECT_EQ(reference::GilbertMooreCode({1, 6, 3}), (SymbolCode{"00001", "01", "110"}));
  EXPECT_EQ(reference::CodedBits(reference::GilbertMooreCode({1, 6, 3}), {1, 6, 3}), 26U);
  EXPECT_EQ(reference::HuffmanCode({1, 6, 0, 3}), (SymbolCode{"00", "1", "", "01"}));
}

// The second table's last column: left ends without sorting, which is why Shannon's code sorts.
TEST(Lecture, UnsortedLeftEndsAreNoPrefixCode) {
  SymbolCode code;
  for (const Slice slice : SlicesOf({1, 6, 3}, {0, 1, 2})) {
    code.push_back(BitString(reference::FirstBits(
        Rational(slice.start) / 10, reference::CeilMinusLog2(Rational(slice.frequency) / 10))));
  }
  EXPECT_EQ(code, (SymbolCode{"0000", "0", "10"}));
  EXPECT_FALSE(PrefixFree(code));
}

// CODE-4: H <= L < H + 1 and H + 1 <= L < H + 2, all multiplied by the total.
TEST(Lecture, RedundancyOfTheSymbolCodes) {
  Property(100, [] {
    Table table = AnyTable(12, 3000);
    std::erase(table, 0);
    int64_t total = 0;
    for (const uint64_t frequency : table) total += static_cast<int64_t>(frequency);
    const reference::Length entropy = reference::Entropy(table);
    const auto bits = [&](const SymbolCode& code, int64_t extra) {
      const auto length = static_cast<int64_t>(reference::CodedBits(code, table)) - extra * total;
      Require(PrefixFree(code) && entropy.ceiling <= length && length - total < entropy.ceiling,
              "within one bit a symbol");
      return length;
    };
    Require(bits(reference::HuffmanCode(table), 0) <= bits(reference::ShannonCode(table), 0),
            "Huffman is never longer");
    bits(reference::GilbertMooreCode(table), 1);
  });
}

// EXACT-4: over all messages of n symbols, the codewords are prefix-free and R < H + 2 / n.
TEST(Lecture, ExactCodewordsArePrefixFreeAndWithinTwoBits) {
  Property(20, [] {
    const Table table = {AnyNumber(1, 4), AnyNumber(1, 4), AnyNumber(1, 4)};
    const size_t length = AnyNumber(1, 4);
    SymbolCode code;
    Table weights;
    for (std::vector<Symbol> message(length + 1); message[length] == 0;) {
      const std::vector<Slice> slices = SlicesOf(table, {message.begin(), message.end() - 1});
      code.push_back(BitString(reference::EncodeSlices(MakeEngine("exact"), SourceOf(slices))));
      weights.push_back(1);
      for (const Slice slice : slices) weights.back() *= slice.frequency;
      for (size_t i = 0; ++message[i] == table.size(); ++i) message[i] = 0;
    }
    Require(PrefixFree(code), "prefix-free");
    uint64_t total = 0;
    for (const uint64_t weight : weights) total += weight;
    Require(static_cast<int64_t>(reference::CodedBits(code, weights) - 2 * total) <
                reference::Entropy(weights).ceiling,
            "within two bits");
  });
}

TEST(Exact, TheTreeEqualsTheDefinition) {
  Property(60, [] {
    const Table table = AnyTable(6, kMaxTotal);
    const std::vector<Symbol> symbols = AnySymbolsOf(table, 300);
    const std::vector<Slice> slices = SlicesOf(table, symbols);
    const Bitstream stream = reference::EncodeSlices(MakeEngine("exact"), SourceOf(slices));
    Require(stream == reference::EncodeStepwise(slices), "the same codeword");
    Require(stream.bits == reference::CodewordBits(reference::IdealLength(SourceOf(slices))),
            "the length from logarithms");
    Require(reference::DecodeWithTables(MakeEngine("exact"), {&table, 1}, {}, stream.bytes,
                                        symbols.size()) == symbols,
            "a round trip");
  });
}

// Runs of 00 and ff put the code on and beside boundaries, where truncated digits cannot decide.
TEST(Exact, TheRecursiveDecoderEqualsTheDefinitionOnAnyBytes) {
  Property(60, [] {
    const Table table = AnyNumber(0, 1) == 0 ? Table{64, 0, 128, 1, 63} : AnyTable(5, 1000);
    const Bytes bytes = AnyBytes(400);
    const size_t count = AnyNumber(0, 900);
    Require(reference::DecodeWithTables(MakeEngine("exact"), {&table, 1}, {}, bytes, count) ==
                DecodeStepwise(table, bytes, count),
            "the same symbols");
  });
}

// CORE-4, where rounding errors would show.
TEST(IdealLength, IsExactOnAndBesideWholeNumbers) {
  std::vector<Slice> slices(1000, Slice{0, 3, 6});
  reference::Length length = reference::IdealLength(SourceOf(slices));
  EXPECT_EQ(length.ToString(), "1000.000000");
  EXPECT_EQ(length.ceiling, 1000);
  // (n - 1)(n + 1) / n^2 is 1 - 2^-62.
  constexpr uint64_t kN = uint64_t{1} << 31;
  slices.insert(slices.end(), {{0, kN - 1, 2 * kN}, {0, kN + 1, 2 * kN}});
  length = reference::IdealLength(SourceOf(slices));
  EXPECT_EQ(length.ToString(), "1002.000000");
  EXPECT_EQ(length.floor, 1002);
  EXPECT_EQ(length.ceiling, 1003);
  EXPECT_EQ(reference::IdealLength(SourceOf({})).ToString(), "0.000000");
}

// m millionths is the nearest exactly when 2^(2m - 1) < (1 / P)^(2 10^6) < 2^(2m + 1).
TEST(IdealLength, IsCorrectlyRounded) {
  for (const Slice slice : {Slice{0, 1, 3}, Slice{0, 6, 7}, Slice{0, 2, 5}}) {
    const auto twice =
        2 * static_cast<uint64_t>(reference::IdealLength(SourceOf({&slice, 1})).millionths);
    const reference::Integer above = pow(reference::Integer(slice.total), 2'000'000);
    const reference::Integer below = pow(reference::Integer(slice.frequency), 2'000'000);
    EXPECT_TRUE((below << (twice - 1)) < above && above < (below << (twice + 1)));
  }
}

}  // namespace
}  // namespace acref::testing
