// What surrounds the arithmetic in any coder, tables and buffers, and the faults found there.
#include "proofs-tests/conformance/zoo/specimen.h"

#include <algorithm>
#include <numeric>

namespace acref::zoo {
namespace {

using conformance::Refusal;
using conformance::Steps;
using enum Fault;

class Tables final : public Reader {
 public:
  Tables(const Specimen& specimen, const Steps& steps, uint64_t count)
      : specimen_(specimen), steps_(steps), count_(count) {
    CrashIf(count == 0 && Has(kDividesByCount));
    for (const Table& table : steps.tables) starts_.push_back(StartsOf(table));
    for (size_t i = 1; i < starts_.size() && Has(kCachesTableBySize); ++i) {
      if (starts_[i].size() == starts_[i - 1].size() && starts_[i].back() == starts_[i - 1].back())
        starts_[i] = starts_[i - 1];
    }
  }

  [[nodiscard]] bool More() const override { return symbols_.size() < count_; }
  [[nodiscard]] uint64_t Total() const override { return Starts().back(); }

  Slice Put(Symbol symbol) { return Step(Mirror(Has(kSymbolsIn8Bits) ? symbol % 256 : symbol)); }

  Slice Take(uint64_t target) override {
    const Table& starts = Starts();
    CrashIf(target >= starts.back() && Has(kCrashesInGap));
    if (target >= starts.back()) throw Refusal("the code lies in no slice");
    size_t entry = std::ranges::upper_bound(starts, target) - starts.begin() - 1;
    while (Has(kSearchStopsAtZeros) && entry > 0 && starts[entry - 1] == target) --entry;
    return Step(entry);
  }

  [[nodiscard]] const std::vector<Symbol>& symbols() const { return symbols_; }

 private:
  [[nodiscard]] bool Has(Fault fault) const { return specimen_.fault == fault; }

  [[nodiscard]] Table StartsOf(Table table) const {
    if (Has(kRefusesZeros) && table.back() == 0) throw Refusal("the last frequency is 0");
    if (specimen_.reversed) std::ranges::reverse(table);
    Table starts(table.size() + 1);
    std::partial_sum(table.begin(), table.end(), starts.begin() + 1);
    const uint64_t total = starts.back();
    for (uint64_t& start : starts) {
      if (Has(kSumsIn16Bits)) start %= 65536;
      if (Has(kRoundsTo12Bits)) start = start * 4096 / total;
    }
    CrashIf(starts.back() == 0);
    return starts;
  }

  [[nodiscard]] const Table& Starts() const {
    return starts_[steps_.IndexAt(symbols_.size()) % (Has(kIndexesIn8Bits) ? 256 : UINT32_MAX)];
  }

  [[nodiscard]] size_t Mirror(size_t entry) const {
    return specimen_.reversed ? Starts().size() - 2 - entry : entry;
  }

  Slice Step(size_t entry) {
    const Table& starts = Starts();
    CrashIf(entry + 1 >= starts.size());
    symbols_.push_back(Mirror(entry));
    return {starts[entry], starts[entry + 1] - starts[entry], starts.back()};
  }

  const Specimen& specimen_;
  const Steps& steps_;
  uint64_t count_;
  std::vector<Table> starts_;
  std::vector<Symbol> symbols_;
};

class SpecimenCoder final : public conformance::Coder {
 public:
  explicit SpecimenCoder(Specimen specimen) : specimen_(std::move(specimen)) {
    specimen_.hello.name = specimen_.name;
  }

  [[nodiscard]] conformance::Hello hello() const override { return specimen_.hello; }
  void Restart() override { last_ = {}; }

  Bytes Encode(const Steps& steps, std::span<const Symbol> symbols) override {
    // The encoder takes a table of the same size and total for the one that it had.
    const bool stale =
        specimen_.fault == kKeepsTableOfLastRequest && steps.tables.size() == 1 &&
        last_.tables.size() == 1 && steps.tables[0].size() == last_.tables[0].size() &&
        conformance::TotalOf(steps.tables[0]) == conformance::TotalOf(last_.tables[0]);
    if (!stale) last_ = {steps.tables};
    Tables tables(specimen_, stale ? last_ : steps, symbols.size());
    std::vector<Slice> slices;
    for (const Symbol symbol : symbols) slices.push_back(tables.Put(symbol));
    Bytes bytes = specimen_.design.encode(slices, specimen_.fault);
    if (specimen_.fault == kRandomPadding) bytes.push_back(++calls_ / 3);
    if (specimen_.fault == kOutputBufferOf64KiB)
      bytes.resize(std::min<size_t>(bytes.size(), 65536));
    return bytes;
  }

  std::vector<Symbol> Decode(const Steps& steps, std::span<const uint8_t> bytes,
                             uint64_t count) override {
    if (specimen_.fault == kRefusesShortStreams && bytes.size() < 4)
      throw Refusal("the stream is too short");
    Tables tables(specimen_, steps, count);
    specimen_.design.decode({bytes.begin(), bytes.end()}, tables, specimen_.fault);
    return tables.symbols();
  }

 private:
  Specimen specimen_;
  Steps last_;
  uint64_t calls_ = 0;
};

Bytes Mirrored(Bytes bytes) {
  for (uint8_t& byte : bytes) {
    const uint8_t old = std::exchange(byte, 0);
    for (int bit = 0; bit < 8; ++bit) byte |= (old >> bit & 1) << (7 - bit);
  }
  return bytes;
}

}  // namespace

std::unique_ptr<conformance::Coder> MakeCoder(const Specimen& specimen) {
  return std::make_unique<SpecimenCoder>(specimen);
}

Design LowestBitFirst(const Design& design) {
  return {[design](const std::vector<Slice>& slices, Fault fault) {
            return Mirrored(design.encode(slices, fault));
          },
          [design](const Bytes& bytes, Reader& reader, Fault fault) {
            design.decode(Mirrored(bytes), reader, fault);
          }};
}

Design TrimmingZeros(const Design& design) {
  return {[design](const std::vector<Slice>& slices, Fault fault) {
            Bytes bytes = design.encode(slices, fault);
            while (!bytes.empty() && bytes.back() == 0) bytes.pop_back();
            return bytes;
          },
          design.decode};
}

}  // namespace acref::zoo
