#include "fast/models/count_tree.h"

#include <algorithm>
#include <utility>

#include "spec/fail.h"

namespace acref::fast {
namespace {

constexpr size_t kMaxNodes = size_t{1} << 23;  // 1.25 GiB (CORE-13).

}  // namespace

CountForest::CountForest(std::span<const uint64_t> start, std::function<uint32_t(uint32_t)> rescale)
    : rescale_(std::move(rescale)) {
  while ((size_t{kLanes} << top_shift_) < start.size()) top_shift_ += 4;
  Build(start, top_shift_);
  shared_ = nodes_.size();
}

uint32_t CountForest::Build(std::span<const uint64_t> counts, int shift) {
  const uint32_t index = nodes_.size();
  nodes_.emplace_back();
  Node node;
  for (uint32_t lane = 0; lane < kLanes; ++lane) {
    const std::span<const uint64_t> part =
        counts.first(std::min(counts.size(), size_t{1} << shift));
    counts = counts.subspan(part.size());
    uint32_t count = 0;
    bool unsettled = false;
    if (!part.empty() && shift == 0) {
      count = part[0];
      unsettled = rescale_(count) != count;
    } else if (!part.empty()) {
      node.children[lane] = Build(part, shift - 4);
      count = Total(node.children[lane]);
      unsettled = nodes_[node.children[lane]].unsettled != 0;
    }
    node.bounds[lane + 1] = node.bounds[lane] + count;
    node.unsettled |= (unsettled ? 1U : 0U) << lane;
  }
  nodes_[index] = node;
  return index;
}

uint32_t CountForest::Copy(uint32_t index) {
  if (nodes_.size() == kMaxNodes) {
    Fail("the contexts need more than {} MiB of counts; lower the order or the block size",
         kMaxNodes * sizeof(Node) >> 20);
  }
  nodes_.push_back(nodes_[index]);
  return nodes_.size() - 1;
}

void CountForest::Rescale(Root& root, const std::function<void(uint32_t)>& emptied) {
  if (root < shared_) root = Copy(root);
  RescaleNode(root, top_shift_, 0, emptied);
}

void CountForest::RescaleNode(uint32_t index, int shift, uint32_t first_entry,
                              const std::function<void(uint32_t)>& emptied) {
  const Node before = nodes_[index];
  uint32_t unsettled = 0;
  for (uint32_t lane = 0; lane < kLanes; ++lane) {
    uint32_t count = before.Count(lane);
    const bool visit = (before.unsettled >> lane) % 2 == 1;
    if (visit && shift == 0) {
      count = rescale_(count);
      if (count == 0 && before.Count(lane) != 0 && emptied) emptied(first_entry + lane);
      unsettled |= (rescale_(count) != count ? 1U : 0U) << lane;
    } else if (visit) {
      const uint32_t child = OwnChild(index, lane);
      RescaleNode(child, shift - 4, first_entry + (lane << shift), emptied);
      count = Total(child);
      unsettled |= (nodes_[child].unsettled != 0 ? 1U : 0U) << lane;
    }
    nodes_[index].bounds[lane + 1] = nodes_[index].bounds[lane] + count;
  }
  nodes_[index].unsettled = unsettled;
}

}  // namespace acref::fast
