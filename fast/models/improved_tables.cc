#include "fast/models/improved_tables.h"

#include <algorithm>

#include "spec/fail.h"

namespace acref::fast {

SpreadTables::SpreadTables(std::span<const uint64_t> start, uint32_t least)
    : entries_(start.size()), least_(least) {
  while (entries_ > kLanes << top_shift_) top_shift_ += 4;
  start_ = Plant(start, top_shift_);
}

SpreadTables::Index SpreadTables::Plant(std::span<const uint64_t> counts, int shift) {
  Node node{.shared = true};
  for (size_t lane = 0; lane < kLanes; ++lane) {
    node.sums[lane + 1] = node.sums[lane];
    if (lane << shift >= counts.size()) continue;
    const std::span<const uint64_t> rest = counts.subspan(lane << shift);
    if (shift != 0) {
      node.branches[lane] = Plant(rest.first(std::min(rest.size(), size_t{1} << shift)), shift - 4);
    }
    node.sums[lane + 1] += shift == 0 ? rest[0] : Total(node.branches[lane]);
  }
  nodes_.push_back(node);
  return nodes_.size() - 1;
}

SpreadTables::Index SpreadTables::Copy(Index index, bool shared) {
  constexpr size_t kMaxNodes = size_t{1} << 23;  // IMPROVED-13.
  if (nodes_.size() == kMaxNodes) {
    Fail("improved: the contexts need more than {} MiB; lower the order, reach or block size",
         kMaxNodes * sizeof(Node) >> 20);
  }
  Node node = nodes_[index];
  node.shared = shared;
  nodes_.push_back(node);
  return nodes_.size() - 1;
}

SpreadTables::Index SpreadTables::Halved(Index index, int shift, uint32_t entries) {
  // What has sunk to the least count is left alone, so an addition pays for 32 visits at most.
  if (Total(index) == entries * least_) return index;
  if (nodes_[index].shared) {
    if (nodes_[index].halved != 0) return nodes_[index].halved;
    const Index copy = Copy(index, /*shared=*/true);
    nodes_[index].halved = copy;
    index = copy;
  }
  Node node = nodes_[index];
  uint32_t before = 0;
  for (uint32_t lane = 0; lane < kLanes; ++lane) {
    const uint32_t width = std::min(entries, 1U << shift);
    uint32_t count = node.sums[lane + 1] - before;
    before += count;
    entries -= width;
    if (count != width * least_ && shift == 0) {
      count = std::max(count - count / 2, least_);
    } else if (count != width * least_) {
      node.branches[lane] = Halved(node.branches[lane], shift - 4, width);
      count = Total(node.branches[lane]);
    }
    node.sums[lane + 1] = node.sums[lane] + count;
  }
  nodes_[index] = node;
  return index;
}

}  // namespace acref::fast
