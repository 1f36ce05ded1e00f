#include "reference/symbol_codes.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "reference/stepwise.h"

namespace acref::reference {
namespace {

std::vector<size_t> SymbolsInUse(const Table& table) {
  std::vector<size_t> symbols;
  for (size_t symbol = 0; symbol < table.size(); ++symbol) {
    if (table[symbol] > 0) symbols.push_back(symbol);
  }
  return symbols;
}

// Lays the symbols side by side on [0, 1), and gives each the codeword of its interval.
template <class Rule>
SymbolCode CodeOfIntervals(const Table& table, const std::vector<size_t>& order, Rule codeword) {
  SymbolCode code(table.size());
  const uint64_t total = std::accumulate(table.begin(), table.end(), uint64_t{0});
  uint64_t start = 0;
  for (const size_t symbol : order) {
    ExactInterval interval;
    interval.Narrow({start, table[symbol], total});
    code[symbol] = BitString(codeword(interval));
    start += table[symbol];
  }
  return code;
}

}  // namespace

// CODE-1.
SymbolCode ShannonCode(const Table& table) {
  std::vector<size_t> order = SymbolsInUse(table);
  std::ranges::sort(order, [&](size_t a, size_t b) {
    return table[a] != table[b] ? table[a] > table[b] : a < b;
  });
  return CodeOfIntervals(table, order, [](const ExactInterval& interval) {
    return FirstBits(interval.low, CeilMinusLog2(interval.width));
  });
}

// CODE-2.
SymbolCode GilbertMooreCode(const Table& table) {
  return CodeOfIntervals(table, SymbolsInUse(table),
                         [](const ExactInterval& interval) { return interval.Codeword(); });
}

// CODE-3. A multimap keeps equal weights in the order in which they entered.
SymbolCode HuffmanCode(const Table& table) {
  SymbolCode code(table.size());
  std::multimap<uint64_t, std::vector<size_t>> groups;
  for (const size_t symbol : SymbolsInUse(table))
    groups.emplace(table[symbol], std::vector{symbol});
  while (groups.size() > 1) {
    uint64_t weight = 0;
    std::vector<size_t> joined;
    for (const char bit : {'0', '1'}) {
      const auto lightest = groups.extract(groups.begin());
      weight += lightest.key();
      for (const size_t symbol : lightest.mapped()) {
        code[symbol].insert(code[symbol].begin(), bit);
        joined.push_back(symbol);
      }
    }
    groups.emplace(weight, std::move(joined));
  }
  return code;
}

uint64_t CodedBits(const SymbolCode& code, const Table& counts) {
  uint64_t bits = 0;
  for (size_t symbol = 0; symbol < counts.size(); ++symbol)
    bits += counts[symbol] * code.at(symbol).size();
  return bits;
}

std::string BitString(const Bitstream& stream) {
  std::string text;
  for (uint64_t i = 0; i < stream.bits; ++i)
    text += (stream.bytes[i / 8] >> (7 - i % 8)) % 2 == 1 ? '1' : '0';
  return text;
}

}  // namespace acref::reference
