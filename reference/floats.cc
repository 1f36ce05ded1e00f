#include "reference/floats.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "reference/engine.h"
#include "spec/fail.h"
#include "spec/plan.h"

namespace acref::reference {
namespace {

// The floor of each p_i 2^(bits - e). Scaling is exact unless the result is far below 1.
Table IntegerWeights(std::span<const double> weights, size_t most, int bits) {
  if (weights.empty() || weights.size() > most)
    Fail("there are {} weights, outside 1..{}", weights.size(), most);
  for (const double weight : weights) {
    if (!std::isfinite(weight) || weight < 0) Fail("{} is not a probability", weight);
  }
  const double largest = *std::ranges::max_element(weights);
  if (largest == 0) Fail("no symbol is possible");
  const int e = std::ilogb(largest) + 1;
  Table integers;
  for (const double weight : weights)
    integers.push_back(static_cast<uint64_t>(std::ldexp(weight, bits - e)));
  return integers;
}

// FLOAT-5. An encoder follows the decoder, as the two shift alike.
class FloatQuestions final : public Questions {
 public:
  FloatQuestions(const Steps& steps, uint64_t count, uint64_t bits)
      : steps_(steps), count_(count), bits_(bits) {}

  const Table* Next() override {
    if (symbols.size() == count_) return nullptr;
    table_ = FloatFrequencies(steps_.FormAt(symbols.size()).probabilities);
    return &table_;
  }

  void Answer(uint32_t entry) override {
    follower_->Encode(SliceOf(table_, entry));
    if (follower_->ShiftedBits() > bits_) Fail<InvalidStream>("the stream ends too early");
    if (!steps_.Allows(steps_.IndexAt(symbols.size()), entry))
      Fail<InvalidStream>("the stream holds symbol {}, which is not possible", entry);
    symbols.push_back(entry);
  }

  std::vector<WideSymbol> symbols;

 private:
  const Steps& steps_;
  uint64_t count_;
  uint64_t bits_;
  Table table_;
  std::unique_ptr<Encoder> follower_ = MakeEncoder(MakeEngine("range"));
};

}  // namespace

Table FloatFrequencies(std::span<const double> weights) {
  const Table w = IntegerWeights(weights, kMaxWideAlphabet, 31);
  Table c = {0};
  for (const uint64_t weight : w) c.push_back(c.back() + weight);
  uint64_t divisor = 1;
  while (c.back() / divisor >= uint64_t{1} << 31) divisor *= 2;
  Table frequencies;
  for (size_t i = 0; i < w.size(); ++i)
    frequencies.push_back((c[i + 1] / divisor + i + 1) - (c[i] / divisor + i));
  return frequencies;
}

// FLOAT-4.
Bytes EncodeFloats(const Steps& steps, std::span<const WideSymbol> symbols) {
  const std::unique_ptr<Encoder> encoder = MakeEncoder(MakeEngine("range"));
  for (size_t i = 0; i < symbols.size(); ++i) {
    const Table table = FloatFrequencies(steps.FormAt(i).probabilities);
    if (!steps.Allows(steps.IndexAt(i), symbols[i])) Fail("symbol {} is not possible", symbols[i]);
    encoder->Encode(SliceOf(table, symbols[i]));
  }
  return encoder->Finish().bytes;
}

std::vector<WideSymbol> DecodeFloats(const Steps& steps, std::span<const uint8_t> bytes,
                                     uint64_t count) {
  FloatQuestions questions(steps, count, 8 * bytes.size());
  DecodeSlices(MakeEngine("range"), bytes, questions);
  return questions.symbols;
}

Table Quantised(std::span<const double> weights, uint64_t total) {
  using Wide = __uint128_t;
  const Table w = IntegerWeights(weights, kMaxAlphabet, 47);
  Table table(w.size());
  std::vector<size_t> open;
  for (size_t i = 0; i < w.size(); ++i) {
    if (weights[i] == 0) continue;
    open.push_back(i);
    table[i] = 1;
  }
  if (total < open.size() || total > kMaxTotal) Fail("the total {} does not suit", total);
  Wide sum = 0, rest = total;
  for (size_t pinned = 1; pinned > 0; rest -= pinned) {
    sum = 0;
    for (const size_t i : open) sum += w[i];
    pinned = std::erase_if(open, [&](size_t i) { return w[i] * rest < sum; });
  }
  for (const size_t i : open) table[i] = w[i] * rest / sum;
  std::ranges::sort(open, {}, [&](size_t i) { return std::pair(sum - w[i] * rest % sum, i); });
  open.resize(total - std::reduce(table.begin(), table.end()));
  for (const size_t i : open) ++table[i];
  return table;
}

}  // namespace acref::reference
