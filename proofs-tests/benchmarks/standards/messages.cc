#include "proofs-tests/benchmarks/standards/messages.h"

#include <array>
#include <cstring>
#include <random>

namespace acref::benchmarks {
namespace {

// Far more than a processor's branch predictor can learn by heart.
constexpr size_t kSteps = 1 << 19;

// The chance of a 1, in 256ths, is spread over the entries from `least` to `most`. The rare
// decision is always 1, which is the best case for a peer that branches on it.
struct Skew {
  const char* name;
  uint64_t least;
  uint64_t most;
};
constexpr std::array<Skew, 3> kSkews = {{{"even", 112, 144}, {"skewed", 4, 28}, {"rare", 1, 3}}};

std::vector<Table> DecisionTables(const Skew& skew) {
  std::vector<Table> tables;
  for (uint32_t entry = 0; entry < kEntries; ++entry) {
    const uint64_t ones = skew.least + entry % (skew.most - skew.least + 1);
    tables.push_back({256 - ones, ones});
  }
  return tables;
}

std::vector<Table> SymbolTables() {
  std::vector<Table> tables;
  for (uint64_t entry = 0; entry < kEntries; ++entry) {
    tables.push_back({112 + entry % 32, 80 - entry % 32, 32, 16, 8, 4, 2, 2});
  }
  return tables;
}

// Each table has a total of 256, which is scaled to `total`.
Message Draw(Message message, const std::vector<Table>& tables, uint64_t total = 256) {
  const bool adapts =
      message.shape == Shape::kAdaptiveDecisions || message.shape == Shape::kAdaptiveSymbols;
  std::vector<WideSymbol> symbol_at;
  for (Table table : tables) {
    for (WideSymbol symbol = 0; symbol < table.size(); ++symbol) {
      symbol_at.insert(symbol_at.end(), table[symbol], symbol);
      table[symbol] *= total / 256;
    }
    adapts ? message.steps.Add(StepForm::Adaptive(table.size())) : message.steps.Add(table);
  }
  std::mt19937 random(1);
  for (size_t i = 0; i < kSteps; ++i) {
    const size_t at = random() % symbol_at.size();
    message.steps.indexes.push_back(at / 256);
    message.symbols.push_back(symbol_at[at]);
  }
  return message;
}

// Blocks of VP8's coefficients (RFC 6386, section 13), of which none is larger than 1.
Message DrawTokens(const Skew& skew) {
  enum Entry : uint8_t { kMore, kNotZero, kLarge, kSign };
  constexpr std::array<int, 16> kZigzag = {0, 1, 4, 8, 5, 2, 3, 6, 9, 12, 13, 10, 7, 11, 14, 15};
  const uint64_t rare = (skew.least + skew.most) / 2;
  Message message = {"vp8", std::string(skew.name) + " tokens", Shape::kTokens};
  for (const uint64_t zeros : Table{rare, 256 - rare, 255, 128}) {
    message.steps.Add(Table{zeros, 256 - zeros});
  }
  std::mt19937 random(1);
  const auto decide = [&](Entry entry) {
    const bool bit = entry != kLarge && random() % 256 >= message.steps.tables[entry][0];
    message.steps.indexes.push_back(entry);
    message.symbols.push_back(bit ? 1 : 0);
    return bit;
  };
  while (message.symbols.size() < kSteps) {
    std::array<int16_t, 2 * kBlockWords> block = {};
    int16_t& coded = block[16];
    while (coded < 16 && decide(kMore)) {
      while (coded < 16 && !decide(kNotZero)) ++coded;
      if (coded == 16) break;
      decide(kLarge);
      block[kZigzag[coded++]] = decide(kSign) ? -1 : 1;
    }
    message.blocks.resize(message.blocks.size() + kBlockWords);
    std::memcpy(&message.blocks.end()[-ptrdiff_t{kBlockWords}], block.data(), sizeof block);
  }
  return message;
}

}  // namespace

std::vector<Message> DrawMessages() {
  std::vector<Message> messages;
  const auto decisions = [&](const char* engine, Shape shape, uint64_t total = 256) {
    for (const Skew& skew : kSkews) {
      messages.push_back(Draw({engine, skew.name, shape}, DecisionTables(skew), total));
    }
  };
  const auto tables = [&](const char* engine, uint64_t total) {
    decisions(engine, Shape::kDecisions, total);
    messages.push_back(Draw({engine, "8 symbols", Shape::kSymbols}, SymbolTables(), total));
  };
  decisions("vp8", Shape::kDecisions);
  for (const Skew& skew : kSkews) messages.push_back(DrawTokens(skew));
  tables("av1", 32768);
  messages.push_back(
      Draw({"av1", "skewed, adaptive", Shape::kAdaptiveDecisions}, DecisionTables(kSkews[1])));
  messages.push_back(Draw({"av1", "8 symbols, adaptive", Shape::kAdaptiveSymbols}, SymbolTables()));
  tables("opus", 256);
  for (const char* engine : {"lzma", "cabac", "qm", "mq", "ffv1"}) {
    decisions(engine, Shape::kAdaptiveDecisions);
  }
  tables("rans", 4096);
  tables("rans:bits=64", 4096);
  return messages;
}

}  // namespace acref::benchmarks
