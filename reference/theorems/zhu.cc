#include "reference/theorems/zhu.h"

#include <map>
#include <numeric>

#include "reference/theorems/products.h"
#include "spec/fail.h"

namespace acref::reference {
namespace {

using Member = DualSetBlock::Member;

Product OverBlocks(std::span<const DualSetBlock> blocks,
                   void (*factors)(const DualSetBlock&, const FactorSink&)) {
  return [=](const FactorSink& multiply) {
    for (const DualSetBlock& block : blocks) factors(block, multiply);
  };
}

// 1 / (|S| (|S| - 1) ... (|S| - |V| + 1)): naming the promoted symbols.
void Promotions(const DualSetBlock& block, const FactorSink& multiply) {
  for (uint64_t i = 0; i < block.promoted.size(); ++i) multiply(1, block.secondary - i);
}

// 2^-H_m, where H_m = (T + B - 1) H+ - (T - 1) H-.
void EntropyTerm(const DualSetBlock& block, const FactorSink& multiply) {
  const uint64_t before = block.Total() - 1;
  const uint64_t after = before + block.Size();
  const auto power = [&](uint64_t above, uint64_t below, uint64_t exponent) {
    for (uint64_t i = 0; i < exponent; ++i) multiply(above, below);
  };
  for (const Member& member : block.primary) {
    power(member.count + member.occurrences, after, member.count + member.occurrences);
    power(before, member.count, member.count);
  }
  for (const uint64_t occurrences : block.promoted) power(occurrences, after, occurrences);
}

}  // namespace

uint64_t DualSetBlock::Total() const {
  return std::accumulate(primary.begin(), primary.end(), uint64_t{1},
                         [](uint64_t sum, Member member) { return sum + member.count; });
}

uint64_t DualSetBlock::Size() const {
  const uint64_t of_promoted = std::accumulate(promoted.begin(), promoted.end(), uint64_t{0});
  return std::accumulate(primary.begin(), primary.end(), of_promoted,
                         [](uint64_t sum, Member member) { return sum + member.occurrences; });
}

bool ZhuTheoremsApply(const Plan& plan) {
  const Setting& model = plan.model;
  return model.name() == "dual-set" && model.Number("esc") == 1 && model.Number("age") == 0 &&
         model.Number("per-symbol") == 0 && model.Number("order") == 0 && !HasEndSymbol(plan);
}

std::vector<DualSetBlock> DualSetBlocks(const Plan& plan, std::span<const Symbol> symbols) {
  if (!ZhuTheoremsApply(plan))
    Fail("Zhu's theorems are about dual-set with esc=1 and no age, per-symbol, order or end");
  const Table start = plan.model.Has("trained")
                          ? plan.model.List("trained")
                          : Table(plan.model.Text("start") == "full" ? plan.alphabet : 0, 1);
  const uint64_t limit = plan.model.Number("limit");
  const uint64_t threshold = plan.model.Number("threshold");
  std::map<Symbol, Member> members;
  for (size_t symbol = 0; symbol < start.size(); ++symbol) {
    if (start[symbol] > 0) members[symbol].count = start[symbol];
  }
  std::vector<DualSetBlock> blocks;
  while (!symbols.empty()) {
    DualSetBlock& block = blocks.emplace_back();
    block.secondary = plan.alphabet - members.size();
    uint64_t total = 1;
    for (const auto& [symbol, member] : members) total += member.count;
    for (; total != limit && !symbols.empty(); ++total, symbols = symbols.subspan(1))
      ++members[symbols[0]].occurrences;
    for (auto& [symbol, member] : members) {
      member.count > 0 ? block.primary.push_back(member)
                       : block.promoted.push_back(member.occurrences);
      member = {(member.count + member.occurrences + 1) / 2, 0};
    }
    std::erase_if(members, [&](const auto& entry) { return entry.second.count <= threshold; });
  }
  return blocks;
}

// THM-1.
Product BlockProbability(std::span<const DualSetBlock> blocks) {
  return OverBlocks(blocks, [](const DualSetBlock& block, const FactorSink& multiply) {
    for (const Member& member : block.primary) {
      for (uint64_t i = 0; i < member.occurrences; ++i) multiply(member.count + i, 1);
    }
    for (const uint64_t occurrences : block.promoted) {
      for (uint64_t i = 1; i < occurrences; ++i) multiply(i, 1);
    }
    for (uint64_t total = block.Total(), end = total + block.Size(); total < end; ++total)
      multiply(1, total);
    Promotions(block, multiply);
  });
}

// THM-2.
Product Theorem1Saving(std::span<const DualSetBlock> blocks) {
  return OverBlocks(blocks, [](const DualSetBlock& block, const FactorSink& multiply) {
    for (uint64_t total = block.Total(), end = total + block.Size(); total < end; ++total)
      multiply(total, total + block.secondary - 1);
    for (uint64_t i = 0; i < block.promoted.size(); ++i)
      multiply(block.promoted[i] * (block.secondary - i), 1);
  });
}

// THM-3. With k symbols and a sum of n, the binomial coefficient is (n + k - 1) over (k - 1); as a
// product it is empty, and so 1, for the blocks with |F| < 3.
Product Theorem2Lower(std::span<const DualSetBlock> blocks) {
  return OverBlocks(blocks, [](const DualSetBlock& block, const FactorSink& multiply) {
    EntropyTerm(block, multiply);
    const uint64_t after = block.Total() - 1 + block.Size();
    for (uint64_t i = 1; i < block.primary.size() + block.promoted.size(); ++i)
      multiply(after + i, i);
    Promotions(block, multiply);
  });
}

Product Theorem2Upper(std::span<const DualSetBlock> blocks) {
  return OverBlocks(blocks, [](const DualSetBlock& block, const FactorSink& multiply) {
    EntropyTerm(block, multiply);
    const uint64_t before = block.Total() - 1;
    const uint64_t after = before + block.Size();
    for (uint64_t i = 1; i < block.primary.size(); ++i) multiply(i, before + i);
    const uint64_t used = block.primary.size() + block.promoted.size();
    for (uint64_t i = 0; i < used; ++i) multiply(used, after);
    Promotions(block, multiply);
  });
}

ZhuSummary SummariseZhu(const Plan& plan, std::span<const Symbol> symbols) {
  const std::vector<DualSetBlock> blocks = DualSetBlocks(plan, symbols);
  ZhuSummary summary{blocks.size(),
                     0,
                     MinusLog2(BlockProbability(blocks)),
                     MinusLog2(Theorem1Saving(blocks)),
                     MinusLog2(Theorem2Lower(blocks)),
                     MinusLog2(Theorem2Upper(blocks))};
  for (const DualSetBlock& block : blocks) {
    const std::span one(&block, 1);
    const bool within = AtMost(Theorem2Upper(one), BlockProbability(one)) &&
                        AtMost(BlockProbability(one), Theorem2Lower(one));
    summary.blocks_within_bounds += within ? 1 : 0;
  }
  return summary;
}

}  // namespace acref::reference
