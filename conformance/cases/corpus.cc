#include "conformance/cases/corpus.h"

#include <algorithm>

#include "conformance/cases/ladder.h"
#include "conformance/judge/claim.h"

namespace acref::conformance {
namespace {

constexpr uint64_t kLongestMessage = uint64_t{1} << 21;  // Steps.
constexpr uint64_t kLongestFile = uint64_t{16} << 20;
constexpr double kPieceSeconds = 6;

// A coder with a small alphabet gets each byte as digits of 4, 2 or 1 bits.
int DigitBits(const Turn& turn) {
  int bits = 8;
  while ((1U << bits) > turn.make.shape().max_alphabet) bits /= 2;
  return bits;
}

}  // namespace

WideMessage StepsOfFile(const Turn& turn, std::span<const uint8_t> bytes) {
  const int bits = DigitBits(turn);
  const uint32_t base = 1U << bits;
  // Each digit has a table for the digits before it in its byte: the nodes of a tree, level by
  // level.
  const bool tree = bits < 8 && turn.hello.changing_tables;
  WideMessage message;
  std::vector<Table> counts(tree ? 255 / (base - 1) : 1, Table(base));
  for (const uint8_t byte : bytes) {
    uint32_t node = 0;
    for (int shift = 8 - bits; shift >= 0; shift -= bits) {
      const WideSymbol digit = (byte >> shift) % base;
      ++counts[node][digit];
      message.symbols.push_back(digit);
      if (!tree) continue;
      message.steps.indexes.push_back(node);
      node = node * base + digit + 1;
    }
  }
  std::vector<uint32_t> entries;
  for (const Table& table : counts)
    entries.push_back(turn.make.Add(message.steps, turn.make.Fit(table, TotalOf(table))));
  for (uint32_t& index : message.steps.indexes) index = entries[index];
  return message;
}

void TryCorpus(const Turn& turn, const Families& families, const Bytes& file,
               CorpusResult& result) {
  const auto attempt = [&](uint64_t start, uint64_t size) {
    const WideMessage message = families.message_of(
        turn, std::span(file).subspan(start, std::min(size, file.size() - start)));
    const Bytes stream = turn.bench.Try(message, Gauge::kPerSymbol);
    if (start == 0) result = {.file = result.file};
    result.symbols += message.symbols.size();
    result.bits += static_cast<uint64_t>(std::max(0.0, Claim::Of(turn.hello).CodeBits(stream)));
    if (const std::optional<double> ideal = Claim::Of(turn.hello).IdealBits(message))
      result.ideal_bits = result.ideal_bits.value_or(0) + *ideal;
    return true;
  };
  // One message if the coder can afford it; otherwise pieces of a size that it can.
  const bool in_steps = families.message_of == StepsOfFile;
  const uint64_t most = in_steps ? kLongestMessage * DigitBits(turn) / 8 : kLongestFile;
  Ladder ladder(128, [] { return kPieceSeconds; });
  const uint64_t piece = ladder.Climb(std::clamp<uint64_t>(file.size(), 1, most),
                                      [&](uint64_t size) { return attempt(0, size); });
  for (uint64_t start = piece; start < file.size(); start += piece) attempt(start, piece);
}

}  // namespace acref::conformance
