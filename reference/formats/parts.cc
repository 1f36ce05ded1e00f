#include "reference/formats/parts.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace acref::reference {

FormatModel::FormatModel(Format format, const Table& counts)
    : format_(format), table_(kFormatEndSymbol + 1, 1), symbols_(kFormatEndSymbol + 1) {
  std::iota(symbols_.begin(), symbols_.end(), 0);
  if (format == Format::kCacm87) std::ranges::reverse(symbols_);                   // FMT-3.
  if (format == Format::kNayukiStatic) std::ranges::copy(counts, table_.begin());  // FMT-11.
}

size_t FormatModel::EntryOf(uint32_t symbol) const {
  if (format_ != Format::kCacm87) return symbol;
  return std::ranges::find(symbols_, symbol) - symbols_.begin();
}

Slice FormatModel::SliceFor(uint32_t symbol) const {
  const auto entry = table_.begin() + static_cast<ptrdiff_t>(EntryOf(symbol));
  const uint64_t below = std::reduce(table_.begin(), entry);
  return {below, *entry, below + std::reduce(entry, table_.end())};
}

void FormatModel::Update(uint32_t symbol) {
  if (format_ == Format::kNayukiAdaptive) ++table_[symbol];  // FMT-7.
  if (format_ != Format::kCacm87) return;

  // FMT-4.
  if (std::reduce(table_.begin(), table_.end()) == kCacmMaxTotal) {
    for (uint64_t& count : table_) count = (count + 1) / 2;
  }
  const size_t entry = EntryOf(symbol);
  size_t highest = entry;
  while (highest + 1 < table_.size() && table_[highest + 1] == table_[entry]) ++highest;
  std::swap(symbols_[entry], symbols_[highest]);
  ++table_[highest];
}

FormatInterval::FormatInterval(Format format)
    : rules_(MakeEngine(format == Format::kCacm87 ? "wnc:bits=16" : "wnc:bits=32")),
      interval_(rules_.Start()) {}

uint32_t FormatInterval::SymbolAt(const FormatModel& model, uint64_t offset) const {
  std::array<uint64_t, kFormatEndSymbol + 1> ends;
  std::partial_sum(model.table().begin(), model.table().end(), ends.begin());
  const auto ends_below = [&](uint64_t end) {
    return PartOf({0, end, ends.back()}).width <= offset;
  };
  return model.SymbolOf(std::ranges::partition_point(ends, ends_below) - ends.begin());
}

int FormatInterval::Enter(Part part) {
  int doublings = 0;
  interval_ = Advance(rules_, interval_, part, [&](int bits) { doublings += bits; });
  return doublings;
}

Table CountBytes(std::span<const uint8_t> plain) {
  Table counts(kFormatEndSymbol);
  for (const uint8_t byte : plain) ++counts[byte];
  return counts;
}

}  // namespace acref::reference
