// File compressors, and the faults found in how they scale their counts.
#include <algorithm>
#include <numeric>
#include <utility>

#include "proofs-tests/conformance/zoo/specimen.h"

namespace acref::zoo {
namespace {

using conformance::Refusal;
using enum Fault;

constexpr size_t kHeaderBytes = 4 + 2 * 256;
constexpr Symbol kEnd = 256;

// Follows one table of counts, which an adaptive compressor raises as it goes.
class Counts final : public Reader {
 public:
  Counts(Table counts, uint64_t most, bool adaptive)
      : counts_(std::move(counts)), most_(most), adaptive_(adaptive) {
    Sum();
  }

  [[nodiscard]] bool More() const override { return !ended_ && symbols_.size() < most_; }
  [[nodiscard]] uint64_t Total() const override { return ends_.back(); }
  Slice Take(uint64_t target) override {
    if (target >= Total()) throw Refusal("the code lies in no slice");
    return Put(std::ranges::upper_bound(ends_, target) - ends_.begin());
  }

  Slice Put(Symbol symbol) {
    const Slice slice = {ends_[symbol] - counts_[symbol], counts_[symbol], Total()};
    ended_ = symbol == kEnd;
    if (!ended_) symbols_.push_back(symbol);
    if (!adaptive_) return slice;
    ++counts_[symbol];
    for (size_t i = symbol; i < ends_.size(); ++i) ++ends_[i];
    return slice;
  }

  [[nodiscard]] const std::vector<Symbol>& symbols() const { return symbols_; }

 private:
  void Sum() {
    ends_ = counts_;
    std::partial_sum(ends_.begin(), ends_.end(), ends_.begin());
  }

  Table counts_;
  Table ends_;
  uint64_t most_;
  bool adaptive_;
  bool ended_ = false;
  std::vector<Symbol> symbols_;
};

// Each count is rounded, to 1 at least, and then the sum is made exact.
Table Scaled(std::span<const Symbol> file, uint64_t slots, Fault fault) {
  Table counts(256);
  for (const Symbol symbol : file) ++counts[symbol];
  const auto once = static_cast<uint64_t>(std::ranges::count(counts, 1));
  // It takes the smallest table that has a slot for each byte, and shares out the slots left.
  CrashIf(fault == kDividesBySlotsLeft && once == file.size() && once >= 32 && once <= 128 &&
          std::has_single_bit(once));
  for (uint64_t& count : counts)
    count = count == 0
                ? 0
                : std::max<uint64_t>(1, (2 * count * slots + file.size()) / (2 * file.size()));
  uint64_t total = std::reduce(counts.begin(), counts.end());
  const uint64_t spared = fault == kRepaysOnlyAbove2 ? 2 : fault == kLargestPaysForAll ? slots : 1;
  for (; total > slots && std::ranges::max(counts) > spared; --total)
    --*std::ranges::max_element(counts);
  uint64_t& largest = *std::ranges::max_element(counts);
  largest = largest + slots > total ? largest + slots - total : 0;
  return counts;
}

class Compressor : public conformance::Coder {
 public:
  explicit Compressor(Specimen specimen) : specimen_(std::move(specimen)) {}
  [[nodiscard]] conformance::Hello hello() const override {
    return {.name = specimen_.name, .own_model = true};
  }

 protected:
  [[nodiscard]] Bytes Code(Counts counts, std::span<const Symbol> file, bool with_end) const {
    std::vector<Slice> slices;
    for (const Symbol symbol : file) slices.push_back(counts.Put(symbol));
    if (with_end) slices.push_back(counts.Put(kEnd));
    return specimen_.design.encode(slices, specimen_.fault);
  }

  [[nodiscard]] std::vector<Symbol> Read(Counts counts, std::span<const uint8_t> bytes) const {
    specimen_.design.decode({bytes.begin(), bytes.end()}, counts, specimen_.fault);
    return counts.symbols();
  }

  Specimen specimen_;
};

class StaticCompressor final : public Compressor {
 public:
  StaticCompressor(Specimen specimen, uint64_t slots)
      : Compressor(std::move(specimen)), slots_(slots) {}

  Bytes Encode(const Steps& /*steps*/, std::span<const Symbol> file) override {
    if (file.empty()) return {};
    const Table counts = Scaled(file, slots_, specimen_.fault);
    Bytes bytes;
    for (int shift = 0; shift < 32; shift += 8) bytes.push_back(file.size() >> shift);
    for (const uint64_t count : counts)
      bytes.insert(bytes.end(), {static_cast<uint8_t>(count), static_cast<uint8_t>(count >> 8)});
    const Bytes code = Code({counts, file.size(), false}, file, false);
    bytes.insert(bytes.end(), code.begin(), code.end());
    return bytes;
  }

  std::vector<Symbol> Decode(const Steps& /*steps*/, std::span<const uint8_t> bytes,
                             uint64_t /*count*/) override {
    if (bytes.empty()) return {};
    if (bytes.size() < kHeaderBytes) throw Refusal("the header is cut");
    uint64_t size = 0;
    for (int i = 0; i < 4; ++i) size |= uint64_t{bytes[i]} << 8 * i;
    Table counts;
    for (size_t i = 4; i < kHeaderBytes; i += 2) counts.push_back(bytes[i] + 256 * bytes[i + 1]);
    if (size > 1 << 25 || std::reduce(counts.begin(), counts.end()) != slots_)
      throw Refusal("the header is damaged");
    return Read({counts, size, false}, bytes.subspan(kHeaderBytes));
  }

 private:
  uint64_t slots_;
};

class AdaptiveCompressor final : public Compressor {
 public:
  using Compressor::Compressor;

  Bytes Encode(const Steps& /*steps*/, std::span<const Symbol> file) override {
    return Code({Table(kEnd + 1, 1), UINT64_MAX, true}, file, true);
  }

  std::vector<Symbol> Decode(const Steps& /*steps*/, std::span<const uint8_t> bytes,
                             uint64_t count) override {
    return Read({Table(kEnd + 1, 1), 2 * count + 100, true}, bytes);
  }
};

}  // namespace

std::unique_ptr<conformance::Coder> MakeStaticCompressor(const Specimen& specimen, uint64_t slots) {
  return std::make_unique<StaticCompressor>(specimen, slots);
}

std::unique_ptr<conformance::Coder> MakeAdaptiveCompressor(const Specimen& specimen) {
  return std::make_unique<AdaptiveCompressor>(specimen);
}

}  // namespace acref::zoo
