// The worked examples of Bocharova's lecture, all with probabilities 0.1, 0.6 and 0.3.
#include <fmt/core.h>

#include <array>
#include <numeric>

#include "experiments/papers.h"
#include "reference/coder.h"
#include "reference/length.h"
#include "reference/stepwise.h"
#include "reference/symbol_codes.h"

namespace acref::experiments {
namespace {

constexpr std::array<uint64_t, 3> kTenths = {1, 6, 3};
constexpr std::array<Symbol, 5> kMessage = {1, 2, 1, 0, 1};  // bcbab

Row Word(std::string input, std::string quantity, std::string published, std::string word) {
  return {.input = std::move(input),
          .quantity = std::move(quantity),
          .published = std::move(published),
          .word = std::move(word)};
}

Row Fraction(std::string input, std::string quantity, std::string published,
             const reference::Rational& value) {
  return {.input = std::move(input),
          .quantity = std::move(quantity),
          .published = std::move(published),
          .measured = value.convert_to<double>(),
          .decimals = 5};
}

std::string Letter(Symbol symbol) { return {static_cast<char>('a' + symbol)}; }

void AddCode(PaperTable& table, const std::string& name, const Table& tenths,
             const reference::SymbolCode& code, std::string_view published) {
  const std::vector<std::string> words = Figures(published);
  for (size_t i = 0; i < tenths.size(); ++i) {
    table.rows.push_back(Word(fmt::format("p = 0.{}", tenths[i]), name, words[i], code[i]));
  }
}

void AddMeans(PaperTable& table, const Table& tenths, const reference::SymbolCode& code,
              std::string published) {
  table.rows.push_back(Fraction("all", "mean length", std::move(published),
                                reference::Rational(reference::CodedBits(code, tenths), 10)));
  table.rows.push_back({"all", "entropy", "1.3", reference::Entropy(tenths).bits() / 10});
}

void Shannon(Meter& /*meter*/, PaperTable& table) {
  const Table tenths = {6, 3, 1};
  AddCode(table, "codeword", tenths, reference::ShannonCode(tenths), "0 10 1110");
  AddMeans(table, tenths, reference::ShannonCode(tenths), "1.6");
  table.remark = "The lecture calls this code Shannon-Fano-Elias.";
}

void GilbertMoore(Meter& /*meter*/, PaperTable& table) {
  const Table tenths(kTenths.begin(), kTenths.end());
  AddCode(table, "codeword", tenths, reference::GilbertMooreCode(tenths), "00001 01 110");
  AddMeans(table, tenths, reference::GilbertMooreCode(tenths), "2.6");
  reference::SymbolCode unsorted;
  for (size_t i = 0; i < tenths.size(); ++i) {
    reference::ExactInterval interval;
    interval.Narrow(SliceOf(tenths, i));
    unsorted.push_back(reference::BitString(
        reference::FirstBits(interval.low, reference::CeilMinusLog2(interval.width))));
  }
  AddCode(table, "left end, unsorted", tenths, unsorted, "0000 0 10");
  table.remark =
      "The last three are the column ShFE. They are no prefix code, which is why Shannon's code "
      "sorts the symbols first.";
}

void Encoding(Meter& /*meter*/, PaperTable& table) {
  const std::vector<std::string> lows = Figures("0.1000 0.5200 0.5380 0.5380 0.5391");
  const std::vector<std::string> widths = Figures("0.6000 0.1800 0.1080 0.0108 0.0065");
  reference::ExactInterval interval;
  std::string message;
  for (size_t i = 0; i < kMessage.size(); ++i) {
    interval.Narrow(SliceOf(kTenths, kMessage[i]));
    message += Letter(kMessage[i]);
    table.rows.push_back(Fraction(message, "F", lows[i], interval.low));
    table.rows.push_back(Fraction(message, "G", widths[i], interval.width));
  }
  const Bitstream codeword = interval.Codeword();
  table.rows.push_back(Fraction(message, "F + G/2", "0.5423", interval.low + interval.width / 2));
  table.rows.push_back(Word(message, "codeword", "100010101", reference::BitString(codeword)));
  Row rate{message, "bits a symbol", "1.8"};
  const std::vector<Slice> slices =
      reference::Slices(MakePlan("static:freq=1/6/3", "exact"), kMessage);
  SetRate(rate, {codeword.bits, reference::IdealLength(SourceOf(slices)).bits()}, kMessage.size());
  table.rows.push_back(rate);
}

void Decoding(Meter& /*meter*/, PaperTable& table) {
  const std::array<std::string_view, kMessage.size()> printed = {
      "0.0000 0.1000 0.7000 b", "0.1000 0.1600 0.5200 c", "0.5200 0.5380 0.6460 b",
      "0.5380 0.5488 - a", "0.5380 0.5391 0.5456 b"};
  const Plan plan = MakePlan("static:freq=1/6/3", "exact");
  const Bitstream codeword = reference::Encode(plan, kMessage);
  table.rows.push_back(Word("bcbab", "codeword", "0100010101", reference::BitString(codeword)));
  table.rows.back().note = "the slide has an extra leading 0";
  const std::vector<Symbol> decoded = reference::Decode(plan, codeword.bytes, kMessage.size());
  reference::ExactInterval interval;
  for (size_t i = 0; i < decoded.size(); ++i) {
    const std::vector<std::string> figures = Figures(printed[i]);
    const std::string step = fmt::format("step {}", i + 1);
    for (size_t guess = 0; guess < kTenths.size(); ++guess) {
      reference::ExactInterval part = interval;
      part.Narrow(SliceOf(kTenths, guess));
      table.rows.push_back(Fraction(step, "S + QG for " + Letter(guess), figures[guess], part.low));
    }
    table.rows.push_back(Word(step, "symbol", figures.back(), Letter(decoded[i])));
    interval.Narrow(SliceOf(kTenths, decoded[i]));
  }
}

}  // namespace

std::vector<TableInfo> LectureTables() {
  return {{"lecture-shannon", "Shannon's code", false, Shannon},
          {"lecture-gilbert-moore", "the Gilbert-Moore code", false, GilbertMoore},
          {"lecture-encoding", "arithmetic coding of bcbab", false, Encoding},
          {"lecture-decoding", "arithmetic decoding of bcbab", false, Decoding}};
}

}  // namespace acref::experiments
