// Coding with floats and Quantise, fast against reference, with each instruction set. An input is
// a row, as runs of weights given by their bits, and then symbols and a stream.
#include "reference/floats.h"

#include <bit>
#include <type_traits>

#include "fast/container/fields.h"
#include "fast/probabilities.h"
#include "fast/processor.h"
#include "fast/quantise.h"
#include "fuzz/targets/input.h"

namespace acref::fuzz {
namespace {

using fast::Instructions;

constexpr size_t kMostSymbols = 8;

// Each run counts up from its first bits, so that a few bytes make a long row of unequal weights.
template <class Real>
std::vector<Real> ReadRow(Input input) {
  std::vector<Real> row;
  while (!input.empty() && row.size() < 5000) {
    std::conditional_t<sizeof(Real) == 8, uint64_t, uint32_t> bits = 0;
    for (const uint8_t byte : input.Take(sizeof bits)) bits = bits << 8 | byte;
    const uint64_t stride = input.Number();
    for (uint64_t left = 1 + input.Below(2100); left > 0; --left, bits += stride)
      row.push_back(std::bit_cast<Real>(bits));
  }
  return row;
}

template <class Real>
void Compare(Input& input) {
  const uint64_t total = input.Number();
  const std::vector<Real> row = ReadRow<Real>(Input(input.Blob()));
  std::vector<WideSymbol> symbols(1 + input.Below(kMostSymbols));
  std::vector<Real> rows;
  for (WideSymbol& symbol : symbols) {
    symbol = input.Below(row.size() + 1);
    rows.insert(rows.end(), row.begin(), row.end());
  }
  const Data stream = input.Rest();
  Steps steps;
  steps.Add(StepForm::Probabilities({row.begin(), row.end()}));

  const auto table =
      UnlessRefused([&] { return reference::Quantised(steps.FormOf(0).probabilities, total); });
  const auto bytes = UnlessRefused([&] { return reference::EncodeFloats(steps, symbols); });
  const auto read =
      UnlessRefused([&] { return reference::DecodeFloats(steps, stream, symbols.size()); });
  const auto decode = [&](Data from) {
    return UnlessRefused([&] { return fast::DecodeProbabilities(rows, row.size(), from); });
  };
  for (const auto most : {Instructions::kPortable, Instructions::kAvx2, Instructions::kAvx512}) {
    fast::LimitInstructions(most);
    Require(table == UnlessRefused([&] { return fast::Quantise(row, total).frequencies; }),
            "Quantise and the reference differ");
    Require(bytes ==
                UnlessRefused([&] { return fast::EncodeProbabilities(rows, row.size(), symbols); }),
            "the fast and the reference encoder of floats differ");
    Require(!bytes || decode(*bytes) == symbols, "floats do not round-trip");
    Require(decode(stream) == read, "the fast and the reference decoder of floats differ");
  }
}

void Run(Data data) {
  Input input(data);
  input.Below(2) == 0 ? Compare<float>(input) : Compare<double>(input);
}

std::vector<Bytes> Seeds() {
  std::vector<Bytes> seeds;
  for (const uint64_t wide : {0, 1}) {
    for (const uint8_t exponent : {0x00, 0x3F, 0x7E}) {
      for (const uint8_t more : {2, 100}) {
        Bytes run(wide == 0 ? 4 : 8, 0x55);
        run[0] = exponent;
        run.insert(run.end(), {0xC1, 0x7F, more});
        fast::FieldWriter seed;
        seed.Number(wide);
        seed.Number(4096);
        seed.Blob(run);
        for (const uint64_t number : {2, 0, 2, 1, 99, 7, 120, 3}) seed.Number(number);
        seeds.push_back(seed.bytes());
      }
    }
  }
  return seeds;
}

}  // namespace

Target FloatsTarget() { return {"floats", Run, Seeds}; }

}  // namespace acref::fuzz
