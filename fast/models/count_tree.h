// Internal. Tables of changing counts, for any alphabet and any number of contexts.
//
// A table is a tree with 16 branches a node, so a step costs log16 of the alphabet. Tables share
// the nodes of their starting counts until they change them, so a new context costs nothing, and
// halving visits only the counts that it may alter.
#ifndef ACREF_FAST_MODELS_COUNT_TREE_H_
#define ACREF_FAST_MODELS_COUNT_TREE_H_

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "fast/models/lanes.h"
#include "fast/pairing.h"

namespace acref::fast {

// The nodes of every table that has the same starting counts.
class CountForest {
 public:
  // Names one table. kStart names the starting counts, and changes when it is first written to.
  using Root = uint32_t;
  static constexpr Root kStart = 0;

  // The sum is below 2^32. `rescale` is the rule that Rescale will apply to each count.
  CountForest(std::span<const uint64_t> start, std::function<uint32_t(uint32_t)> rescale);

  [[nodiscard]] ACREF_INLINE uint64_t Total(Root root) const { return nodes_[root].bounds[kLanes]; }

  // Its frequency may be 0.
  [[nodiscard]] ACREF_INLINE Slice SliceOf(Root root, uint32_t entry) const {
    const Node* node = &nodes_[root];
    uint32_t start = 0;
    for (int shift = top_shift_; shift > 0; shift -= 4) {
      const uint32_t lane = (entry >> shift) % kLanes;
      start += node->bounds[lane];
      node = &nodes_[node->children[lane]];
    }
    return {start + node->bounds[entry % kLanes], node->Count(entry % kLanes), Total(root)};
  }

  // `target` is below the total.
  [[nodiscard]] ACREF_INLINE Found Find(Root root, uint64_t target) const {
    const Node* node = &nodes_[root];
    auto rest = static_cast<uint32_t>(target);
    uint32_t entry = 0;
    for (int shift = top_shift_;; shift -= 4) {
      const uint32_t lane = CountAtMost(&node->bounds[1], rest);
      entry = entry * kLanes + lane;
      rest -= node->bounds[lane];
      if (shift == 0) return {entry, {target - rest, node->Count(lane), Total(root)}};
      node = &nodes_[node->children[lane]];
    }
  }

  // `amount` wraps, so 0 - n takes n away.
  ACREF_INLINE void Add(Root& root, uint32_t entry, uint32_t amount) {
    if (root < shared_) [[unlikely]]
      root = Copy(root);
    uint32_t index = root;
    for (int shift = top_shift_;; shift -= 4) {
      const uint32_t lane = (entry >> shift) % kLanes;
      AddFrom(&nodes_[index].bounds[1], lane, amount);
      nodes_[index].unsettled |= 1U << lane;
      if (shift == 0) return;
      index = OwnChild(index, lane);
    }
  }

  // Applies the rule to every count. `emptied`, if given, is told of each that becomes 0.
  void Rescale(Root& root, const std::function<void(uint32_t entry)>& emptied = nullptr);

  // One table, as Pick takes it.
  struct View {
    [[nodiscard]] ACREF_INLINE uint64_t total() const { return forest.Total(root); }
    [[nodiscard]] ACREF_INLINE uint64_t Frequency(uint32_t entry) const {
      return forest.SliceOf(root, entry).frequency;
    }
    [[nodiscard]] ACREF_INLINE Found Find(uint64_t target) const {
      return forest.Find(root, target);
    }

    const CountForest& forest;
    Root root;
  };

 private:
  struct alignas(32) Node {
    [[nodiscard]] ACREF_INLINE uint32_t Count(uint32_t lane) const {
      return bounds[lane + 1] - bounds[lane];
    }

    std::array<uint32_t, 6> padding{};  // Aligns bounds[1..16], which change together.
    uint32_t unsettled = 0;             // A bit for each lane that rescaling may change.
    std::array<uint32_t, kLanes + 1> bounds{};
    std::array<uint32_t, kLanes> children{};
  };

  ACREF_INLINE uint32_t OwnChild(uint32_t index, uint32_t lane) {
    if (nodes_[index].children[lane] < shared_) [[unlikely]] {
      const uint32_t copy = Copy(nodes_[index].children[lane]);
      nodes_[index].children[lane] = copy;
    }
    return nodes_[index].children[lane];
  }

  uint32_t Build(std::span<const uint64_t> counts, int shift);
  uint32_t Copy(uint32_t index);
  void RescaleNode(uint32_t index, int shift, uint32_t first_entry,
                   const std::function<void(uint32_t)>& emptied);

  std::function<uint32_t(uint32_t)> rescale_;
  std::vector<Node> nodes_;
  uint32_t shared_ = 0;  // Nodes before this hold the starting counts, and never change.
  int top_shift_ = 0;    // The bits of an entry below the root's lane.
};

}  // namespace acref::fast

#endif  // ACREF_FAST_MODELS_COUNT_TREE_H_
