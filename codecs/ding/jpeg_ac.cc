#include "codecs/ding/jpeg_ac.h"

#include <algorithm>
#include <cstdlib>

namespace acref::codecs {
namespace {

constexpr int kEnd = 0;
constexpr int kZeros = (kRuns - 1) * kAcSizes;

// Equations 49 and 50.
double Closeness(int a, int b, int power) {
  double product = 1;
  for (int i = 0; i < power; ++i) product *= std::abs(a - b) + 1;
  return 1 / product;
}

}  // namespace

AcModel::AcModel(Techniques use, const std::vector<int>& sizes)
    : use_(use), largest_step_(sizes.size() == 1 ? 1000 : 100) {
  for (const int size : sizes) components_.push_back(Start(size, sizes.size() == 1 ? 50 : 5));
}

// JPEGI-6.
AcModel::Tables AcModel::Start(int largest_size, double peak) const {
  Tables tables{Weights(kRunSizeAlphabet), std::vector<Weights>(largest_size + 1)};
  tables.pairs[kEnd] = use_.start ? 20 : 1;
  tables.pairs[kZeros] = 1;
  for (int size = 1; size <= largest_size; ++size) {
    for (int run = 0; run < kRuns; ++run) {
      tables.pairs[run * kAcSizes + size] = use_.start ? peak / (1 << (run + size)) : 1;
    }
    for (int index = 0; index < 1 << size; ++index) {
      const int excess = std::abs(ValueOf(size, index)) - (1 << (size - 1));
      const double shape = use_.start ? 10 * Exp(-excess * excess / (2 * 1.2 * 1.2)) : 0;
      tables.indexes[size].push_back(std::max(shape, 1.0));
    }
  }
  return tables;
}

// JPEGI-8.
void AcModel::LearnPair(Tables& tables, int run, int size) const {
  tables.pairs[run * kAcSizes + size] += step_;
  if (!use_.kernel || size == 0) return;
  for (int other = 0; other < kRuns; ++other) {
    if (other != run) tables.pairs[other * kAcSizes + size] += step_ * Closeness(other, run, 6);
  }
  for (int other = 1; other < std::ssize(tables.indexes); ++other) {
    if (other != size) tables.pairs[run * kAcSizes + other] += step_ * Closeness(other, size, 9);
  }
}

void AcModel::LearnIndex(Weights& table, int index, int power) const {
  for (int other = 0; other < std::ssize(table); ++other) {
    if (use_.kernel || other == index) table[other] += step_ * Closeness(other, index, power);
  }
}

RunValue AcModel::Code(WeightCoder& coder, size_t component, int passed, RunValue pair) {
  // JPEGI-7.
  Tables& tables = components_[component];
  const double end = tables.pairs[kEnd];
  if (use_.local) tables.pairs[kEnd] *= tables.after_zeros ? 0 : passed / 16.0 + 1;
  const int symbol = static_cast<int>(coder.Code(tables.pairs, pair.symbol()));
  tables.pairs[kEnd] = end;
  tables.after_zeros = symbol == kZeros;
  const int run = symbol / kAcSizes;
  const int size = symbol % kAcSizes;
  LearnPair(tables, run, size);

  int index = 0;
  if (size > 0) {
    index = static_cast<int>(coder.Code(tables.indexes[size], IndexOf(pair.value)));
    LearnIndex(tables.indexes[size], index, 3);
    if (use_.mutual && components_.size() == 2) {
      std::vector<Weights>& others = components_[1 - component].indexes;
      if (size < std::ssize(others)) LearnIndex(others[size], index, 5);
    }
  }
  // JPEGI-9.
  if (use_.growth) step_ *= 1.0006;
  if (step_ > largest_step_) {
    HalveRoundingUp(tables.pairs);
    step_ /= 2;
  }
  return {run, ValueOf(size, index)};
}

}  // namespace acref::codecs
