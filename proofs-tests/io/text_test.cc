// What the command line cannot show of io/: streams in pieces, exact numbers and fixed columns.
#include "io/text.h"

#include <gtest/gtest.h>

#include <random>

#include "io/numbers/rows.h"
#include "io/numbers/symbol_file.h"
#include "spec/error.h"

namespace acref::io {
namespace {

using Status = Number::Status;

Bytes BytesOf(std::string_view text) { return {text.begin(), text.end()}; }

template <class Unit>
Bytes Encoded(std::basic_string_view<Unit> text, bool big_endian) {
  Bytes bytes;
  for (const Unit unit : text) {
    for (size_t i = 0; i < sizeof unit; ++i)
      bytes.push_back(unit >> 8 * (big_endian ? sizeof unit - 1 - i : i));
  }
  return bytes;
}

TEST(TextDecoder, GivesEachLineAsSoonAsItEndsInAnyEncodingAndPieces) {
  constexpr std::u8string_view kUtf8 = u8"\uFEFF[\u22123]\n\uFEFF\u00E9\u010A\U0001F600\u2211\n";
  constexpr std::u16string_view kUtf16 = u"\uFEFF[\u22123]\n\uFEFF\u00E9\u010A\U0001F600\u2211\n";
  constexpr std::u32string_view kUtf32 = U"\uFEFF[\u22123]\n\uFEFF\u00E9\u010A\U0001F600\u2211\n";
  std::vector<Bytes> files;
  for (const size_t skipped : {0, 1}) {
    files.push_back(Encoded(kUtf8.substr(3 * skipped), false));
    for (const bool big_endian : {false, true}) {
      files.push_back(Encoded(kUtf16.substr(skipped), big_endian));
      files.push_back(Encoded(kUtf32.substr(skipped), big_endian));
    }
  }
  for (const Bytes& file : files) {
    for (size_t piece = 1; piece <= file.size(); ++piece) {
      TextDecoder decoder;
      std::string text;
      for (size_t at = 0; at < file.size(); at += piece) {
        decoder.Feed(std::span(file).subspan(at, std::min(piece, file.size() - at)), text);
      }
      EXPECT_EQ(text, "[-3]\n\u00E9\u010A\U0001F600\u2211\n") << piece;
    }
  }
}

TEST(TextDecoder, MarksBrokenCharacters) {
  EXPECT_EQ(ToUtf8(Bytes{'1', 0, '2'}), "1\uFFFD");
  EXPECT_EQ(ToUtf8(Bytes{'1', 0, 0x3D, 0xD8, '2', 0}), "1\uFFFD2");
  EXPECT_EQ(ToUtf8(Bytes{'7'}), "7");
  EXPECT_EQ(ToUtf8(Bytes{0xFF, 0xFE}), "");
  EXPECT_EQ(Quoted("\x1B[2J\xFF\u00E9"), "'\\x1b[2J\\xff\u00E9'");
}

TEST(Numbers, AreExact) {
  for (const char* three : {"3", "+3", "003", "3.", "3.000000000000000000e+00", "30E-1", ".3e1"}) {
    EXPECT_EQ(ParseWhole(three), 3) << three;
  }
  EXPECT_EQ(ParseWhole("-9007199254740993"), -9007199254740993);
  EXPECT_EQ(ParseWhole("9223372036854775807"), INT64_MAX);
  EXPECT_EQ(ParseWhole("-0.0e99999999999999999999"), 0);
  for (const char* other :
       {"", "-", ".", "e1", "1e", "3.0000000000000000001", "9223372036854775808",
        "1e99999999999999999999", "6/2", "300%", "--3", "0x3", "1.0.0"}) {
    EXPECT_EQ(ParseWhole(other), std::nullopt) << other;
  }
  EXPECT_EQ(ParseNumber("0.00000000023283064365386962890625").denominator, uint64_t{1} << 32);
  EXPECT_EQ(ParseNumber("-6/4").numerator, -3);
  EXPECT_EQ(ParseNumber("12.5%").denominator, 8U);
  EXPECT_EQ(ParseNumber("1/0").status, Status::kNotANumber);
  EXPECT_EQ(ParseNumber("1e-99999999999").status, Status::kTooPrecise);
}

// The values, or the message.
std::string Pairs(std::string_view text) {
  std::string values;
  try {
    ReadWholeNumbers(BytesOf(text), 2,
                     [&](int64_t value, uint64_t) { values += std::to_string(value) + " "; });
  } catch (const Error& error) {
    return error.what();
  }
  return values;
}

TEST(Rows, OfTwoColumns) {
  for (const char* text :
       {"0,-1\n1,200\n2,5", "Akiyo\nx;y\n0;-1\n\n1;200\n;\n2;5\n", "[[0,-1],[1,200],[2,5]]",
        "[\n [\n  0,\n  -1\n ],\n (1, 200), (2, 5)\n]"}) {
    EXPECT_EQ(Pairs(text), "0 -1 1 200 2 5 ") << text;
  }
  for (const char* text :
       {"x,y\n1,\n2,3", "1,2\n3\n", "t,x,y\n0,1,2", "1;2\n1,5;2", "1,2\n,3", "x;y\n1,5\n2;3"}) {
    EXPECT_TRUE(Pairs(text).starts_with("line 2: ")) << text << " gave " << Pairs(text);
  }
  EXPECT_EQ(ReadWholeNumbers(BytesOf("Title\n\"Y\", X\n1,2"), 2, [](int64_t, uint64_t) {}),
            (std::vector<std::string>{"y", "x"}));
}

// Whatever is accepted has every number of the file, in order.
TEST(Rows, NeverDropANumber) {
  constexpr const char* kGaps[] = {",",    ", ", ";", " ",  "\t",   "\n",
                                   "\r\n", "[",  "]", "\"", "\n\n", "z"};
  std::mt19937 random(1);  // NOLINT(*-msc*): a repeatable test.
  int accepted = 0;
  for (int round = 0; round < 20000; ++round) {
    std::string text;
    std::vector<Symbol> numbers(1 + (random() % 5));
    for (Symbol& number : numbers) {
      number = random() % 300;
      text += std::to_string(number);
      for (auto gaps = 1 + (random() % 2); gaps > 0; --gaps)
        text += kGaps[random() % std::size(kGaps)];
    }
    try {
      EXPECT_EQ(ParseSymbolText(BytesOf(text), 300, {}).symbols, numbers) << text;
      ++accepted;
    } catch (const Error& error) {
      EXPECT_TRUE(std::string_view(error.what()).starts_with("line ")) << error.what();
    }
  }
  EXPECT_GT(accepted, 2000);
}

}  // namespace
}  // namespace acref::io
