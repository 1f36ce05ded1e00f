#include "fast/engines/interleaved.h"

#include "fast/models/models.h"

namespace acref::fast {
namespace interleaved {

std::vector<uint32_t> StartsOf(const Plan& plan) {
  std::vector<uint32_t> starts(1);
  starts.reserve(plan.alphabet + 1);
  for (const uint64_t frequency : StaticTable(plan)) starts.push_back(starts.back() + frequency);
  return starts;
}

std::vector<uint32_t> PackedSlices(const std::vector<uint32_t>& starts) {
  std::vector<uint32_t> slices(starts.size() - 1);
  for (size_t i = 0; i < slices.size(); ++i) {
    slices[i] = starts[i] | (starts[i + 1] - starts[i]) << 16;
  }
  return slices;
}

}  // namespace interleaved

ModelCoders InterleavedCoders() {
  return {interleaved::MakeEncoder, interleaved::MakeDecoder, StaticCoders().slicer};
}

}  // namespace acref::fast
