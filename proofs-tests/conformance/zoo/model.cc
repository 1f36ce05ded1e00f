#include "proofs-tests/conformance/zoo/model.h"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <numeric>
#include <utility>

namespace acref::zoo {
namespace {

using conformance::Refusal;
using enum Fault;

constexpr uint64_t kBinaryTotal = 2048;
constexpr uint64_t kIncrement = 24;
constexpr uint64_t kFloatTotal = 1 << 22;

}  // namespace

Model::Model(const Specimen& specimen, const Steps& steps, bool decoding)
    : specimen_(specimen), steps_(steps), decoding_(decoding) {}

void Model::Begin(uint64_t count, bool keep) {
  CrashIf(count == 0 && Has(kDividesByCount));
  HangIf(count == 0 && decoding_ && Has(kHangsOnEmpty));
  if (count == 0 && Has(kRefusesEmptyAndCertain)) throw Refusal("there are no symbols");
  if (steps_.tables.size() > 1024 && Has(kRefusesOver1024Contexts))
    throw Refusal("there are too many contexts");
  end_ += count;
  if (keep && !starts_.empty()) return;
  starts_.clear();
  for (uint32_t entry = 0; entry < steps_.tables.size(); ++entry)
    starts_.push_back(StartsOf(entry));
  for (size_t i = 1; i < starts_.size(); ++i) {
    const bool same_size = starts_[i].size() == starts_[i - 1].size();
    if (Has(kRefusesMixedAlphabets) && !same_size) throw Refusal("the rows differ in length");
    if (Has(kCachesTableBySize) && same_size && starts_[i].back() == starts_[i - 1].back())
      starts_[i] = starts_[i - 1];
  }
}

Table Model::CountsOf(const std::vector<double>& probabilities) const {
  const uint64_t size = probabilities.size();
  // The faulty ones trust the sum to be 1, or forget what raising the rare ones to 1 has cost.
  const double sum =
      Has(kLastTakesWhatIsLeft) ? 1 : std::reduce(probabilities.begin(), probabilities.end());
  const uint64_t reserve = Has(kFloorsNotPaidFor)      ? 512
                           : Has(kLastTakesWhatIsLeft) ? size
                                                       : size + 1;
  Table counts;
  for (const double probability : probabilities) {
    CrashIf(probability == 0 && Has(kLogOfZero));
    const bool possible = probability >= (Has(kSubnormalsFlushed) ? FLT_MIN : DBL_TRUE_MIN) &&
                          !Has(kTinyRoundsToZero);
    const double share = probability / sum * static_cast<double>(kFloatTotal - reserve);
    counts.push_back(static_cast<uint64_t>(Has(kLastTakesWhatIsLeft) ? std::round(share) : share) +
                     (possible ? 1 : 0));
  }
  const uint64_t total = std::reduce(counts.begin(), counts.end());
  if (total > kFloatTotal && Has(kFloorsNotPaidFor)) throw Refusal("the counts overflow");
  uint64_t& last = Has(kLastTakesWhatIsLeft) ? counts.back() : *std::ranges::max_element(counts);
  last = last + kFloatTotal > total ? last + kFloatTotal - total : 0;
  return counts;
}

Table Model::StartsOf(uint32_t entry) const {
  const StepForm& form = steps_.FormOf(entry);
  if (form.kind == StepKind::kBits) return {0, 1, 2};
  if (form.kind == StepKind::kTerminate)
    return {0, decoding_ && Has(kBinWiderInDecoder) ? 65279U : 65280U, 65536};
  Table table = steps_.tables[entry];
  if (form.kind == StepKind::kAdaptive)
    table.assign(form.size, form.size == 2 ? kBinaryTotal / 2 : 1);
  if (form.kind == StepKind::kProbabilities) table = CountsOf(form.probabilities);

  if (Has(kRefusesZeros) && table.back() == 0) throw Refusal("the last frequency is 0");
  if (Has(kRefusesRare) && std::ranges::min(table) < 31)
    throw Refusal("a probability is out of range");
  if (specimen_.reversed) std::ranges::reverse(table);
  Table starts(table.size() + 1);
  std::partial_sum(table.begin(), table.end(), starts.begin() + 1);
  const uint64_t total = starts.back();
  if ((Has(kRefusesCertain) || Has(kRefusesEmptyAndCertain)) && std::ranges::max(table) == total)
    throw Refusal("one symbol is certain");
  for (uint64_t& start : starts) {
    if (Has(kSumsIn16Bits)) start %= 65536;
    if (Has(kRoundsTo12Bits)) start = start * 4096 / total;
  }
  CrashIf(starts.back() == 0);
  return starts;
}

uint32_t Model::Entry() const {
  const uint32_t entry = steps_.IndexAt(symbols_.size());
  return Has(kIndexesIn8Bits) || (Has(kDecoderContextsIn8Bits) && decoding_) ? entry % 256 : entry;
}

size_t Model::Mirror(size_t entry) const {
  return specimen_.reversed ? Starts().size() - 2 - entry : entry;
}

// Two symbols adapt by shifts, as in LZMA, and more by counting.
void Model::Adapt(Table& starts, size_t entry) const {
  if (starts.size() == 3) {
    const uint64_t fall =
        (starts[1] >> 5) + (Has(kProbabilityReachesZero) && starts[1] > 0 ? 1 : 0);
    starts[1] = entry == 0 ? starts[1] + ((kBinaryTotal - starts[1]) >> 5) : starts[1] - fall;
    return;
  }
  for (size_t i = entry + 1; i < starts.size(); ++i) starts[i] += kIncrement;
  if (Has(kCountsNeverHalved)) {
    for (uint64_t& start : starts) start %= 65536;
    CrashIf(!std::ranges::is_sorted(starts) || starts.back() == 0);
  } else if (starts.back() > 65000) {
    std::adjacent_difference(starts.begin(), starts.end(), starts.begin());
    for (uint64_t& count : starts) count = (count + (Has(kHalvingReachesZero) ? 0 : 1)) / 2;
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
  }
}

Slice Model::Step(size_t entry) {
  Table& starts = starts_[Entry()];
  CrashIf(entry + 1 >= starts.size());
  const Slice slice = {starts[entry], starts[entry + 1] - starts[entry], starts.back()};
  const StepForm& form = steps_.FormAt(symbols_.size());
  if (form.kind == StepKind::kBits) {
    plain_ = 2 * plain_ + entry;
    if (++plain_count_ < form.size) return slice;
    plain_count_ = 0;
    symbols_.push_back(std::exchange(plain_, 0));
    return slice;
  }
  symbols_.push_back(Mirror(entry));
  if (form.kind == StepKind::kAdaptive) Adapt(starts, entry);
  return slice;
}

void Model::Put(WideSymbol symbol, std::vector<Slice>& slices) {
  const StepForm& form = steps_.FormAt(symbols_.size());
  if (Has(kSymbolsIn8Bits)) symbol %= 1 << 8;
  if (Has(kSymbolsIn16Bits)) symbol %= 1 << 16;
  if (Has(kBitsIn24)) symbol %= 1 << 24;
  if (form.kind == StepKind::kBits) {
    for (uint32_t left = form.size; left > 0; --left)
      slices.push_back(Step(symbol >> (left - 1) & 1));
  } else if (form.kind != StepKind::kTerminate || symbol == 0 || !Has(kFinalBinNotCoded)) {
    slices.push_back(Step(Mirror(symbol)));
  }
}

Slice Model::Take(uint64_t target) {
  const Table& starts = Starts();
  CrashIf(target >= starts.back() && Has(kCrashesInGap));
  if (target >= starts.back()) throw Refusal("the code lies in no slice");
  size_t entry = std::ranges::upper_bound(starts, target) - starts.begin() - 1;
  while (Has(kSearchStopsAtZeros) && entry > 0 && starts[entry - 1] == target) --entry;
  return Step(entry);
}

}  // namespace acref::zoo
