// Coding with floats and Quantise, against the reference, with each instruction set.
#include "fast/probabilities.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cfenv>
#include <cmath>
#include <limits>
#include <numeric>
#include <optional>
#include <random>

#if defined(__x86_64__)
#include <pmmintrin.h>
#endif

#include "conformance/gtest.h"
#include "fast/processor.h"
#include "fast/quantise.h"
#include "proofs-tests/fast/generators.h"
#include "reference/floats.h"

namespace acref::testing {
namespace {

using fast::Instructions;
using Symbols = std::vector<WideSymbol>;

// The rounding modes, and tiny numbers taken as 0, as a host program may set them.
class OddProcessor {
 public:
  OddProcessor(Instructions instructions, int rounding) {
    fast::LimitInstructions(instructions);
    std::fegetenv(&saved_);
    std::fesetround(rounding);
#if defined(__x86_64__)
    if (rounding != FE_TONEAREST) _mm_setcsr(_mm_getcsr() | 0x8040);
#endif
  }
  ~OddProcessor() {
    std::fesetenv(&saved_);
    fast::LimitInstructions(Instructions::kAvx512);
  }

 private:
  std::fenv_t saved_{};
};

template <class Body>
void OnEachProcessor(Body body) {
  const int rounding =
      std::array{FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}[AnyNumber(0, 3)];
  for (const auto most : {Instructions::kPortable, Instructions::kAvx2, Instructions::kAvx512}) {
    const OddProcessor processor(most, rounding);
    body();
  }
}

// Rows of any scale and spread, with zeros, ties, and weights just below a power of two.
template <class Real>
std::vector<Real> AnyRow(size_t size) {
  using Limits = std::numeric_limits<Real>;
  constexpr int kLeast = Limits::min_exponent - Limits::digits + 1;
  const int top = std::array{0, 0, Limits::max_exponent - static_cast<int>(AnyNumber(0, 100)),
                             kLeast + static_cast<int>(AnyNumber(0, 100))}[AnyNumber(0, 3)];
  const uint64_t spread = std::array{1, 4, 20, 60, 2200}[AnyNumber(0, 4)];
  const uint64_t kinds = AnyNumber(1, 8);
  std::mt19937_64 random(AnyNumber(0, UINT32_MAX));
  std::vector<Real> row(size);
  for (Real& weight : row) {
    const Real below_one = std::nextafter(Real{1}, Real{0});
    const Real any = std::min(below_one, std::ldexp(static_cast<Real>(random()), -64));
    const Real fraction =
        std::array<Real, 8>{any, any, any, below_one, 0.5, 0, any, -0.0}[random() % kinds];
    weight = std::ldexp(fraction, top - static_cast<int>(random() % spread));
  }
  row[AnyNumber(0, size - 1)] = std::ldexp(Real{0.5}, top);
  return row;
}

size_t AnySize() { return AnyNumber(1, std::array{5, 70, 70, 600, 7000}[AnyNumber(0, 4)]); }

template <class Real>
struct FloatMessage {
  FloatMessage() {
    for (uint64_t left = AnyNumber(0, 5); left > 0; --left) {
      const std::vector<Real> row = AnyRow<Real>(alphabet);
      rows.insert(rows.end(), row.begin(), row.end());
      steps.indexes.push_back(steps.Add(StepForm::Probabilities({row.begin(), row.end()})));
      size_t symbol = AnyNumber(0, alphabet - 1);
      while (row[symbol] == 0) symbol = (symbol + 1) % alphabet;
      symbols.push_back(symbol);
    }
  }

  size_t alphabet = AnySize();
  std::vector<Real> rows;
  Steps steps;
  Symbols symbols;
};

template <class Decode>
std::optional<Symbols> UnlessInvalid(Decode decode) {
  try {
    return decode();
  } catch (const InvalidStream&) {
    return std::nullopt;
  }
}

template <class Real>
class Floats : public ::testing::Test {};
using Reals = ::testing::Types<float, double>;
TYPED_TEST_SUITE(Floats, Reals, );

// FLOAT-2, FLOAT-3 and FLOAT-4.
TYPED_TEST(Floats, GiveTheBytesOfTheReference) {
  Property(300, [] {
    const FloatMessage<TypeParam> m;
    const Bytes bytes = reference::EncodeFloats(m.steps, m.symbols);
    OnEachProcessor([&] {
      Require(fast::EncodeProbabilities(m.rows, m.alphabet, m.symbols) == bytes, "the bytes");
      Require(fast::DecodeProbabilities(m.rows, m.alphabet, bytes) == m.symbols, "the symbols");
    });
  });
}

// FLOAT-5.
TYPED_TEST(Floats, ReadAnyBytesAsTheReferenceDoes) {
  Property(300, [] {
    const FloatMessage<TypeParam> m;
    const Bytes bytes = AnyBytes(12);
    const auto expected =
        UnlessInvalid([&] { return reference::DecodeFloats(m.steps, bytes, m.symbols.size()); });
    OnEachProcessor([&] {
      Require(expected == UnlessInvalid(
                              [&] { return fast::DecodeProbabilities(m.rows, m.alphabet, bytes); }),
              "the same symbols, or both refuse");
    });
  });
}

// FLOAT-6. A long double holds these products to about 2^-60, and the slack is above 2^-32.
TYPED_TEST(Floats, GiveEachSymbolNearlyItsShare) {
  Property(300, [] {
    const std::vector<TypeParam> row = AnyRow<TypeParam>(AnySize());
    const Table table = reference::FloatFrequencies(std::vector<double>(row.begin(), row.end()));
    const long double sum = std::accumulate(row.begin(), row.end(), 0.0L);
    const long double total = std::accumulate(table.begin(), table.end(), 0.0L);
    for (size_t i = 0; i < row.size(); ++i)
      Require(table[i] / total * (1 + row.size() * 0x1p-30L) > row[i] / sum, "the bound");
  });
}

TYPED_TEST(Floats, QuantiseAsTheReferenceDoes) {
  Property(600, [] {
    const std::vector<TypeParam> row = AnyRow<TypeParam>(AnySize());
    const uint64_t possible = row.size() - std::ranges::count(row, 0);
    const uint64_t total = AnyNumber(possible, AnyNumber(0, 1) == 0 ? 4 * possible : kMaxTotal);
    const Table table = reference::Quantised(std::vector<double>(row.begin(), row.end()), total);
    OnEachProcessor([&] { Require(fast::QuantiseTable(row, total) == table, "the table"); });

    const long double sum = std::accumulate(row.begin(), row.end(), 0.0L);
    long double cost = 0;
    for (size_t i = 0; i < row.size(); ++i)
      cost += row[i] > 0 ? row[i] / sum * std::log2(row[i] / sum * total / table[i]) : 0;
    Require(std::abs(fast::Quantise(row, total).cost_bits - cost) < 1e-13, "the cost");
  });
}

// The largest sums, in every lane and over all groups.
TYPED_TEST(Floats, TakeTheLargestRow) {
  const std::vector<TypeParam> row(fast::kMaxProbabilities,
                                   std::nextafter(TypeParam{1}, TypeParam{0}));
  Steps steps;
  steps.Add(StepForm::Probabilities({row.begin(), row.end()}));
  const Symbols symbols = {fast::kMaxProbabilities - 1, 65536};
  fast::ProbabilityEncoder encoder;
  for (const WideSymbol symbol : symbols) encoder.Encode(row, symbol);
  const Bytes bytes = encoder.Finish();
  EXPECT_EQ(bytes, reference::EncodeFloats(steps, symbols));
  fast::ProbabilityDecoder decoder(bytes);
  for (const WideSymbol symbol : symbols) EXPECT_EQ(decoder.Decode(row), symbol);
}

template <class Action>
std::string Refusal(Action action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

// FLOAT-1, with the bad weight in every lane and at every alignment.
TYPED_TEST(Floats, NameTheRowAndTheSymbolOfABadWeight) {
  using Limits = std::numeric_limits<TypeParam>;
  Property(300, [] {
    const size_t alphabet = AnyNumber(1, 100), row = AnyNumber(0, 3);
    const size_t symbol = AnyNumber(0, alphabet - 1);
    std::vector<TypeParam> rows(4 * alphabet, 1);
    rows[row * alphabet + symbol] =
        std::array<TypeParam, 5>{Limits::quiet_NaN(), -Limits::quiet_NaN(), Limits::infinity(), -1,
                                 -Limits::denorm_min()}[AnyNumber(0, 4)];
    const std::string start =
        "row " + std::to_string(row) + ": symbol " + std::to_string(symbol) + " has the weight";
    OnEachProcessor([&] {
      const auto encode = [&] { fast::EncodeProbabilities(rows, alphabet, Symbols(4)); };
      const auto decode = [&] { fast::DecodeProbabilities(rows, alphabet, Bytes(9)); };
      Require(Refusal(encode).starts_with(start) && Refusal(decode).starts_with(start), start);
    });
  });
}

TEST(FloatErrors, CountRowsOverTheWholeMessage) {
  const auto after_two_rows = [](const std::vector<float>& rows, size_t alphabet, Symbols symbols) {
    fast::ProbabilityEncoder encoder;
    encoder.Encode(std::vector<double>(6, 1), 3, Symbols{0, 2});
    std::string refusal = Refusal([&] { encoder.Encode(rows, alphabet, symbols); });
    EXPECT_NE(Refusal([&] { encoder.Finish(); }), "");
    return refusal;
  };
  EXPECT_TRUE(after_two_rows({1, 1, 1, 0}, 2, {1, 1}).starts_with("row 3: symbol 1 has the prob"));
  EXPECT_TRUE(after_two_rows({1, 1}, 2, {2}).starts_with("row 2: symbol 2 is outside"));
  EXPECT_TRUE(after_two_rows({0, -0.0}, 2, {0}).starts_with("row 2: no weight is above 0"));
  EXPECT_TRUE(after_two_rows({1, 1, 1}, 2, {0, 0}).starts_with("row 3: there are 3 weights"));
  EXPECT_TRUE(after_two_rows({}, 0, {0}).starts_with("row 2: a row has 0 weights"));
  EXPECT_TRUE(after_two_rows({}, (1 << 20) + 1, {}).starts_with("row 2: a row has 1048577"));
}

TEST(FloatRule, GivesTheExamplesOfTheSpecification) {
  const auto of = [](std::vector<double> row) { return reference::FloatFrequencies(row); };
  EXPECT_EQ(of({0.5, 0.25, 0.25}), (Table{536870913, 268435457, 268435457}));
  EXPECT_EQ(of({3, 0, 1e-30}), (Table{1610612737, 1, 1}));
  EXPECT_EQ(of({1, 1, 1}), Table(3, 536870913));
}

class FloatCoder final : public conformance::WideCoder {
 public:
  [[nodiscard]] conformance::Hello hello() const override {
    return {.max_alphabet = 1 << 20,
            .zero_frequencies = true,
            .past_end = conformance::PastEnd::kAny,
            .steps = {StepKind::kProbabilities},
            .float_bits = 64};
  }
  Bytes EncodeWide(const Steps& steps, std::span<const WideSymbol> symbols) override {
    fast::ProbabilityEncoder encoder;
    for (size_t i = 0; i < symbols.size(); ++i)
      encoder.Encode(steps.FormAt(i).probabilities, symbols[i]);
    return encoder.Finish();
  }
  Symbols DecodeWide(const Steps& steps, std::span<const uint8_t> bytes, uint64_t count) override {
    fast::ProbabilityDecoder decoder(bytes);
    Symbols symbols(count);
    for (size_t i = 0; i < count; ++i) symbols[i] = decoder.Decode(steps.FormAt(i).probabilities);
    return symbols;
  }
};

TEST(FloatRule, PassesTheCheck) {
  FloatCoder coder;
  EXPECT_TRUE(conformance::Conforms(coder, {.seconds = 60, .rounds = 3}));
}

}  // namespace
}  // namespace acref::testing
