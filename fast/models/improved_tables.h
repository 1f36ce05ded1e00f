// Internal. The tables of `improved`: trees of running sums, 16 branches a node.
//
// Unlike count_tree.h, they take a whole kernel 16 entries at a time, and their starting counts
// change when they are halved. So tables share the starting nodes and also each halving of those:
// neither a new context nor its scale-down does work in proportion to the alphabet.
#ifndef ACREF_FAST_MODELS_IMPROVED_TABLES_H_
#define ACREF_FAST_MODELS_IMPROVED_TABLES_H_

#include <array>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "fast/models/improved_kernel.h"
#include "fast/models/lanes.h"
#include "spec/slice.h"

namespace acref::fast {

class SpreadTables {
 public:
  // Names a node. As a table's name, it changes when the table does.
  using Index = uint32_t;

  // No count is below `least`, and their sum is below 2^32.
  SpreadTables(std::span<const uint64_t> start, uint32_t least);

  [[nodiscard]] Index start() const { return start_; }
  [[nodiscard]] ACREF_INLINE uint32_t Total(Index table) const {
    return nodes_[table].sums[kLanes];
  }

  [[nodiscard]] ACREF_INLINE Slice SliceOf(Index table, uint32_t entry) const {
    return Descend(table, [&](const Node&, int shift, uint32_t)
                              ACREF_INLINE_LAMBDA { return (entry >> shift) % kLanes; });
  }

  // The slice that holds `target`, which is below the total, and its entry.
  [[nodiscard]] ACREF_INLINE Slice Find(Index table, uint32_t target, uint32_t& entry) const {
    entry = 0;
    return Descend(table, [&](const Node& node, int shift, uint32_t below) ACREF_INLINE_LAMBDA {
      const uint32_t lane = CountAtMost(&node.sums[1], target - below);
      entry |= lane << shift;
      return lane;
    });
  }

  // IMPROVED-8. The total must stay below 2^32.
  ACREF_INLINE void Spread(Index& table, Shares shares, uint32_t amount, uint64_t offset) {
    table = Own(table);
    uint32_t given = 0;
    for (uint32_t at = 0; given != amount; at += kLanes) {
      Lanes running;
      std::memcpy(&running, &shares.running[at], sizeof running);
      const WideLanes product = __builtin_convertvector(running, WideLanes) * uint64_t{amount};
      const Lanes due = __builtin_convertvector((product + offset) >> 31, Lanes) - given;
      if (due[kLanes - 1] == 0) continue;
      uint32_t* const sums = &nodes_[AddAbove(table, shares.first + at, due[kLanes - 1])].sums[1];
      Lanes values;
      std::memcpy(&values, sums, sizeof values);
      values += due;
      std::memcpy(sums, &values, sizeof values);
      given += due[kLanes - 1];
    }
  }

  // Adds to one entry.
  ACREF_INLINE void Add(Index& table, uint32_t entry, uint32_t amount) {
    table = Own(table);
    AddFrom(&nodes_[AddAbove(table, entry, amount)].sums[1], entry % kLanes, amount);
  }

  // One round of IMPROVED-10.
  void Halve(Index& table) { table = Halved(table, top_shift_, entries_); }

 private:
  using Lanes [[gnu::vector_size(4 * kLanes)]] = uint32_t;
  using WideLanes [[gnu::vector_size(8 * kLanes)]] = uint64_t;

  struct alignas(32) Node {
    std::array<Index, kLanes> branches{};
    std::array<uint32_t, 5> padding{};  // Aligns sums[1..16].
    Index halved = 0;                   // Of a shared node, once it is known.
    bool shared = false;                // Then its counts never change.
    std::array<uint32_t, kLanes + 1> sums{};
  };

  // `choose(node, shift, below)` gives the lane to follow.
  template <class Choose>
  [[nodiscard]] ACREF_INLINE Slice Descend(Index table, Choose choose) const {
    uint32_t below = 0;
    const Node* node = &nodes_[table];
    for (int shift = top_shift_;; shift -= 4) {
      const uint32_t lane = choose(*node, shift, below);
      below += node->sums[lane];
      if (shift == 0) return {below, node->sums[lane + 1] - node->sums[lane], Total(table)};
      node = &nodes_[node->branches[lane]];
    }
  }

  ACREF_INLINE Index Own(Index index) {
    if (!nodes_[index].shared) [[likely]] {
      return index;
    }
    return Copy(index, /*shared=*/false);
  }

  // Adds to the sums on the way to an entry, and returns its leaf, which is then the table's own.
  ACREF_INLINE Index AddAbove(Index index, uint32_t entry, uint32_t amount) {
    for (int shift = top_shift_; shift != 0; shift -= 4) {
      const uint32_t lane = (entry >> shift) % kLanes;
      AddFrom(&nodes_[index].sums[1], lane, amount);
      const Index branch = Own(nodes_[index].branches[lane]);
      nodes_[index].branches[lane] = branch;
      index = branch;
    }
    return index;
  }

  Index Plant(std::span<const uint64_t> counts, int shift);
  Index Copy(Index index, bool shared);
  Index Halved(Index index, int shift, uint32_t entries);

  std::vector<Node> nodes_{1};  // Index 0 names no node.
  uint32_t entries_;
  uint32_t least_;
  int top_shift_ = 0;
  Index start_;
};

}  // namespace acref::fast

#endif  // ACREF_FAST_MODELS_IMPROVED_TABLES_H_
