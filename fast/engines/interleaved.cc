#include "fast/engines/interleaved.h"

#include <numeric>

#include "fast/models/models.h"

namespace acref::fast {
namespace interleaved {

std::vector<uint32_t> StartsOf(const Plan& plan) {
  const Table table = StaticTable(plan);
  std::vector<uint32_t> starts(table.size() + 1);
  std::inclusive_scan(table.begin(), table.end(), starts.begin() + 1);
  return starts;
}

std::vector<uint32_t> PackedSlices(const std::vector<uint32_t>& starts) {
  std::vector<uint32_t> slices(std::max(starts.size() - 1, kByteValues));
  for (size_t i = 0; i + 1 < starts.size(); ++i) {
    slices[i] = starts[i] | (starts[i + 1] - starts[i]) << 16;
  }
  return slices;
}

UsedSlices::UsedSlices(const std::vector<uint32_t>& all_starts)
    : symbols(all_starts.size() - 1), starts(symbols.size() + kWindow) {
  size_t used = 0;
  for (size_t symbol = 0; symbol < symbols.size(); ++symbol) {
    symbols[used] = symbol;
    starts[used] = all_starts[symbol];
    used += all_starts[symbol + 1] != all_starts[symbol] ? 1 : 0;
  }
  symbols.resize(used);
  std::fill_n(&starts[used], kWindow, all_starts.back());
  // A larger lookup would cost a large table more in the cache than it saves in searches.
  if (used > 0) lookup.Build(std::span(starts).first(used + 1), /*finer=*/used > 4096 ? 1 : 4);
}

}  // namespace interleaved

ModelCoders InterleavedCoders() {
  return {interleaved::MakeEncoder, interleaved::MakeDecoder, StaticCoders().slicer};
}

}  // namespace acref::fast
