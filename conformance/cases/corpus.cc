#include "conformance/cases/corpus.h"

#include <algorithm>

#include "conformance/cases/ladder.h"
#include "conformance/judge/claim.h"

namespace acref::conformance {
namespace {

constexpr uint64_t kLongestMessage = uint64_t{1} << 21;  // Symbols.
constexpr double kPieceSeconds = 6;

// A coder with a small alphabet gets each byte as digits of 4, 2 or 1 bits.
int DigitBits(const Hello& hello) {
  int bits = 8;
  while ((1U << bits) > hello.max_alphabet) bits /= 2;
  return bits;
}

Message MessageOf(const Turn& turn, std::span<const uint8_t> bytes) {
  if (turn.hello.own_model) return {.symbols = {bytes.begin(), bytes.end()}};
  const int bits = DigitBits(turn.hello);
  const uint32_t base = 1U << bits;
  // Each digit has a table for the digits before it in its byte: the nodes of a tree, level by
  // level.
  const bool tree = bits < 8 && turn.hello.changing_tables;
  Message message;
  std::vector<Table>& tables = message.steps.tables;
  tables.assign(tree ? 255 / (base - 1) : 1, Table(base));
  for (const uint8_t byte : bytes) {
    uint32_t node = 0;
    for (int shift = 8 - bits; shift >= 0; shift -= bits) {
      const Symbol digit = (byte >> shift) % base;
      ++tables[node][digit];
      message.symbols.push_back(digit);
      if (!tree) continue;
      message.steps.indexes.push_back(node);
      node = node * base + digit + 1;
    }
  }
  for (Table& table : tables) {
    if (!turn.hello.zero_frequencies) std::ranges::replace(table, 0, 1);
    table = turn.make.Fit(table, TotalOf(table));
  }
  return message;
}

}  // namespace

void TryCorpus(const Turn& turn, const Bytes& file, CorpusResult& result) {
  const auto attempt = [&](uint64_t start, uint64_t size) {
    const Message message =
        MessageOf(turn, std::span(file).subspan(start, std::min(size, file.size() - start)));
    const Bytes stream = turn.bench.Try(message, Gauge::kPerSymbol);
    if (start == 0) result = {.file = result.file};
    result.symbols += message.symbols.size();
    result.bits += static_cast<uint64_t>(std::max(0.0, CodeBits(turn.hello, stream)));
    if (const std::optional<double> ideal = IdealBits(turn.hello, message))
      result.ideal_bits = result.ideal_bits.value_or(0) + *ideal;
    return true;
  };
  // One message if the coder can afford it; otherwise pieces of a size that it can.
  const uint64_t most =
      turn.hello.own_model ? 8 * kLongestMessage : kLongestMessage * DigitBits(turn.hello) / 8;
  Ladder ladder(128, [] { return kPieceSeconds; });
  const uint64_t piece = ladder.Climb(std::clamp<uint64_t>(file.size(), 1, most),
                                      [&](uint64_t size) { return attempt(0, size); });
  for (uint64_t start = piece; start < file.size(); start += piece) attempt(start, piece);
}

}  // namespace acref::conformance
