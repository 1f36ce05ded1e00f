// rans against the order-0 "rANS 4x8" of htscodecs: RANS-1, RANS-2, RANS-3, RANS-4. That format
// deals the symbols out to four coders with one table, and merges their bytes in the order in which
// they are read. So it cannot be an Oracle, which codes one stream with many tables.
#include <gtest/gtest.h>
#include <htscodecs/rANS_static.h>

#include <array>
#include <cstdlib>
#include <numeric>
#include <random>

#include "fast/standards/standards.h"
#include "reference/standards/standard.h"

namespace acref::oracles {
namespace {

constexpr uint64_t kTotal = 4096;
constexpr size_t kHeaderBytes = 9;

// Our four streams for `plain`, merged.
Bytes Merged(const Table& table, const Bytes& plain) {
  const reference::Standard rans("rans");
  const Steps steps = {{table}};
  std::array<std::vector<WideSymbol>, 4> symbols;
  for (size_t i = 0; i < plain.size(); ++i) symbols[i % 4].push_back(plain[i]);
  std::array<Bytes, 4> streams;
  std::vector<reference::StepDecoder> decoders;
  Bytes merged;
  for (size_t lane = 0; lane < 4; ++lane) {
    const Bytes& stream = streams[lane] = rans.Encode(steps, symbols[lane]);
    EXPECT_TRUE(fast::EncodeSteps("rans", steps, symbols[lane]) == stream);
    EXPECT_TRUE(fast::DecodeSteps("rans", steps, stream, symbols[lane].size()) == symbols[lane]);
    decoders.emplace_back(rans, steps, stream);
    merged.insert(merged.end(), stream.begin(), stream.begin() + 4);
  }
  size_t misread = 0;
  for (size_t i = 0; i < plain.size(); ++i) {
    reference::StepDecoder& decoder = decoders[i % 4];
    size_t place = decoder.BitsRead() / 8;
    misread += decoder.Decode(0) == plain[i] ? 0 : 1;
    for (; place < decoder.BitsRead() / 8; ++place) merged.push_back(streams[i % 4][place]);
  }
  EXPECT_EQ(misread, 0);
  return merged;
}

Bytes Taken(unsigned char* first, unsigned size) {
  Bytes bytes(first, first + (first == nullptr ? 0 : size));
  std::free(first);
  return bytes;
}

// The table that it chose for `plain`, and its streams.
std::pair<Table, Bytes> TheyEncode(Bytes plain) {
  unsigned size = 0;
  unsigned char* const first = rans_compress(plain.data(), plain.size(), &size, 0);
  const Bytes block = Taken(first, size);
  auto next = block.begin() + kHeaderBytes;
  Table table(257);
  for (int symbol = *next++, run = 0; table[symbol] == 0;) {
    table[symbol] = *next++;
    if (table[symbol] >= 128) table[symbol] = 256 * (table[symbol] - 128) + *next++;
    if (run > 0) {
      --run;
      ++symbol;
    } else if (const int previous = std::exchange(symbol, *next++); symbol == previous + 1) {
      run = *next++;
    } else if (symbol == 0) {
      break;
    }
  }
  table.back() = kTotal - std::reduce(table.begin(), table.end());  // It may leave 1 unused.
  return {table, Bytes(next, block.end())};
}

Bytes TheyDecode(const Table& table, const Bytes& streams, size_t count) {
  Bytes block(kHeaderBytes);
  for (size_t symbol = 0; symbol < table.size(); ++symbol) {
    if (symbol < 2) block.push_back(symbol);
    if (symbol == 1) block.push_back(table.size() - 2);
    block.push_back(128 + table[symbol] / 256);
    block.push_back(table[symbol] % 256);
  }
  block.push_back(0);
  block.insert(block.end(), streams.begin(), streams.end());
  for (size_t i = 0; i < 4; ++i) {
    block[1 + i] = (block.size() - kHeaderBytes) >> (8 * i);
    block[5 + i] = count >> (8 * i);
  }
  unsigned size = 0;
  unsigned char* const first = rans_uncompress(block.data(), block.size(), &size);
  return Taken(first, size);
}

// Low symbols are the most likely, by a margin that depends on the seed.
Bytes Skewed(size_t count, uint64_t seed) {
  std::mt19937_64 random(seed);
  const uint64_t alphabet = 2 + random() % 255;
  Bytes plain(count);
  for (uint8_t& symbol : plain) symbol = random() % alphabet >> (random() % (1 + seed % 24));
  plain[0] = 1;
  return plain;
}

TEST(Htscodecs, AgreesOnTenMillionSteps) {
  for (uint64_t seed = 0, steps = 0; steps < 10'000'000; ++seed) {
    const Bytes plain = Skewed(seed % 8 == 0 ? 200'000 + seed : 4 + seed % 97, seed);
    auto [table, theirs] = TheyEncode(plain);
    const Bytes ours = Merged(table, plain);
    ASSERT_TRUE(ours == theirs) << "seed " << seed;
    table.pop_back();
    ASSERT_TRUE(TheyDecode(table, ours, plain.size()) == plain) << "seed " << seed;
    steps += plain.size();
  }
}

// Builds a message backwards. At each step it looks for a symbol that puts x on the next step's
// limit or just below it, where a wrong comparison would show. Counts those of each kind.
Bytes SteeredToLimits(const Table& table, size_t count, std::array<int, 2>& hits) {
  std::vector<uint32_t> starts(table.size());
  std::exclusive_scan(table.begin(), table.end(), starts.begin(), 0);
  const auto after = [&](uint32_t x, size_t symbol) {
    while (x >> 19 >= table[symbol]) x >>= 8;
    return x / table[symbol] * kTotal + x % table[symbol] + starts[symbol];
  };
  std::mt19937_64 random(1);
  Bytes backwards;
  uint32_t x = 1 << 23;
  const auto take = [&](size_t symbol) {
    backwards.insert(backwards.end(), 4, symbol);
    x = after(x, symbol);
  };
  while (backwards.size() < count) {
    take(random() % table.size());
    for (size_t symbol = 0; symbol < table.size(); ++symbol) {
      const uint32_t next = after(x, symbol) + 1;
      if (next % (1 << 19) > 1 || next >> 19 >= table.size()) continue;  // Symbol f - 1 has f.
      take(symbol);
      take((next >> 19) - 1);
      ++hits[next % 2];
    }
  }
  return {backwards.rbegin(), backwards.rend()};
}

TEST(Htscodecs, ReadsStatesOnTheLimits) {
  Table table(90);
  std::iota(table.begin(), table.end(), 1);
  table.back() += kTotal - std::reduce(table.begin(), table.end());
  std::array<int, 2> hits = {};
  const Bytes plain = SteeredToLimits(table, 400'000, hits);
  EXPECT_GT(hits[0], 0);
  EXPECT_GT(hits[1], 0);
  EXPECT_TRUE(TheyDecode(table, Merged(table, plain), plain.size()) == plain);
}

TEST(Htscodecs, RejectsATableThatIsOffByOne) {
  const Bytes plain = Skewed(2000, 5);
  auto [table, theirs] = TheyEncode(plain);
  Table wrong = table;
  --wrong[0];
  ++wrong[1];
  const Bytes ours = Merged(wrong, plain);
  EXPECT_NE(ours, theirs);
  table.pop_back();
  EXPECT_NE(TheyDecode(table, ours, plain.size()), plain);
}

}  // namespace
}  // namespace acref::oracles
