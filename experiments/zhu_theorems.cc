// Section III of Zhu, Yang and Tewfik: the worked example, and both theorems against real streams.
#include <fmt/core.h>

#include <random>

#include "codecs/dct/run_size.h"
#include "experiments/papers.h"
#include "reference/theorems/zhu.h"

namespace acref::experiments {
namespace {

// The artificial source of the worked example.
constexpr uint32_t kAlphabet = 500;
constexpr uint32_t kLocalSet = 50;
constexpr uint32_t kSymbols = 30'000;
constexpr uint32_t kBlock = 512;
constexpr uint32_t kNewInBlock = 5;

constexpr std::string_view kRemark =
    "Counts have 10 bits (limit=1024). Theorem 1 is an identity for a WNCAC that is handed DSAC's "
    "counts and blocks; the actual saving is against an independent run. The error is (actual - "
    "predicted) / actual. The paper plots these figures and prints none.";

void Example(Meter& /*meter*/, PaperTable& table) {
  for (const uint64_t occurrences : {1, 10}) {
    reference::DualSetBlock block;
    block.secondary = kAlphabet - kLocalSet;
    block.promoted.assign(kNewInBlock, occurrences);
    // Theorem 1 does not depend on how the counts are spread over the primary set.
    block.primary = {{kBlock - 1, kBlock - kNewInBlock * occurrences}};
    const double saving =
        reference::MinusLog2(reference::Theorem1Saving(std::span(&block, 1))).bits() / kBlock;
    const double per_pixel = saving * kSymbols / (256 * 256);
    const std::string input = fmt::format("c = {}", occurrences);
    table.rows.push_back({input, "saving, bits a symbol", "0.64", saving});
    table.rows.push_back({input, "saving, bits a pixel", "0.30", per_pixel});
    table.rows.push_back({input, "saving, % of 1.5", "20", 100 * per_pixel / 1.5});
  }
  table.remark =
      "Theorem 1 with T = B = 512, 450 secondary symbols, and five of them promoted in each block. "
      "The paper does not say how often (c) a promoted symbol occurs.";
}

void AddTheorems(PaperTable& table, const std::string& input, std::span<const Symbol> symbols,
                 uint32_t alphabet) {
  const Plan plan = MakePlan("dual-set:limit=1024", "", alphabet);
  const Size dual = MeasureSymbols(plan, symbols);
  const Size plain = MeasureSymbols(MakePlan("adaptive:limit=1024", "", alphabet), symbols);
  const reference::ZhuSummary theory = reference::SummariseZhu(plan, symbols);
  const auto add = [&](std::string quantity, double value) -> Row& {
    return table.rows.emplace_back(
        Row{.input = input, .quantity = std::move(quantity), .measured = value, .decimals = 1});
  };
  add("Theorem 2, lower bound", theory.lower.bits());
  SetRate(add("DSAC, bits", 0), dual, 1);
  add("Theorem 2, upper bound", theory.upper.bits()).note =
      fmt::format("both hold in {} of {} blocks", theory.blocks_within_bounds, theory.blocks);
  const double actual = static_cast<double>(plain.bits) - static_cast<double>(dual.bits);
  add("actual saving, bits", actual).ideal = plain.ideal.value_or(0) - dual.ideal.value_or(0);
  add("Theorem 1, saving", theory.saving.bits());
  if (actual != 0) add("Theorem 1, error in %", 100 * (1 - theory.saving.bits() / actual));
}

void Artificial(Meter& /*meter*/, PaperTable& table) {
  std::mt19937 random(1);
  for (const uint32_t drift : {0U, kNewInBlock}) {
    std::vector<Symbol> symbols;
    for (uint32_t i = 0; i < kSymbols; ++i) {
      symbols.push_back((i * drift / kBlock + random() % kLocalSet) % kAlphabet);
    }
    AddTheorems(table, drift == 0 ? "fixed set" : "drifting set", symbols, kAlphabet);
  }
  table.remark = fmt::format(
      "30,000 symbols, drawn evenly from 50 of 500; the drifting set moves on by five a block. {}",
      kRemark);
}

std::vector<Symbol> AcSymbols(const codecs::Image& image, int quality) {
  std::vector<Symbol> symbols;
  const std::vector<codecs::Component> components = codecs::ToBlocks(image, quality);
  for (const codecs::Block& block : components.front().blocks) {
    codecs::ForEachPair(block,
                        [&](codecs::RunValue pair, int) { symbols.push_back(pair.symbol()); });
  }
  return symbols;
}

void Cases(Meter& meter, PaperTable& table) {
  int number = 0;
  for (const char* name : {"Airplane", "Barbara", "Boat", "Lena", "Mandrill", "Peppers", "Zelda"}) {
    const Input input = GreyInput(name);
    for (const int quality : {90, 80, 60, 40}) {
      const std::string label = fmt::format("{}: {}, quality {}", ++number, name, quality);
      if (const auto lack = meter.Lacks(input)) {
        table.rows.push_back({.input = label, .quantity = "both theorems", .note = *lack});
      } else {
        AddTheorems(table, label, AcSymbols(meter.GreyImage(input), quality),
                    codecs::kRunSizeAlphabet);
      }
    }
  }
  table.remark = kRemark;
}

}  // namespace

std::vector<TableInfo> ZhuTheoremTables() {
  return {{"zhu-example", "the worked example of Theorem 1", false, Example},
          {"zhu-theorems", "Theorems 1 and 2 on artificial sources", false, Artificial},
          {"zhu-1", "Table I, Figures 3 and 4: both theorems on JPEG's AC symbols", true, Cases}};
}

}  // namespace acref::experiments
