#include "conformance/cases/corpus.h"

#include <algorithm>
#include <bit>

#include "conformance/cases/ladder.h"
#include "conformance/judge/claim.h"
#include "io/file.h"
#include "spec/fail.h"
#include "spec/plan.h"

namespace acref::conformance {
namespace {

constexpr uint64_t kLongestMessage = uint64_t{1} << 21;  // Steps.
constexpr uint64_t kLongestFile = uint64_t{16} << 20;
constexpr double kPieceSeconds = 6;

// How a symbol is cut into steps, highest digit first.
struct Digits {
  int count = 1;
  int bits = 16;
  uint32_t base = 0;
};

// One digit if the coder's tables are large enough, and otherwise digits of 8, 4, 2 or 1 bits.
Digits DigitsFor(const Turn& turn, uint32_t alphabet) {
  const uint32_t largest = turn.make.shape().max_alphabet;
  if (alphabet <= largest) return {.base = alphabet};
  int bits = 8;
  while (bits > 1 && (1U << bits) > largest) bits /= 2;
  return {(static_cast<int>(std::bit_width(alphabet - 1)) + bits - 1) / bits, bits, 1U << bits};
}

WideMessage StepsOfSymbols(const Turn& turn, std::span<const Symbol> symbols, uint32_t alphabet) {
  const auto [count, bits, base] = DigitsFor(turn, alphabet);
  // In the top 8 bits, a digit has a table for the digits before it: the nodes of a tree, level by
  // level. Below them, each place has one table.
  const bool tree = count > 1 && turn.hello.changing_tables;
  const int levels = std::min(count, 8 / bits);
  const uint32_t nodes = tree ? ((1U << (levels * bits)) - 1) / (base - 1) : 0;
  WideMessage message;
  std::vector<Table> counts(tree ? nodes + count - levels : 1, Table(base));
  for (const Symbol symbol : symbols) {
    uint32_t node = 0;
    for (int place = 0; place < count; ++place) {
      const WideSymbol digit = (symbol >> ((count - 1 - place) * bits)) % base;
      ++counts[node][digit];
      message.symbols.push_back(digit);
      if (!tree) continue;
      message.steps.indexes.push_back(node);
      node = place + 1 < levels ? (node * base) + digit + 1 : nodes + place + 1 - levels;
    }
  }
  std::vector<uint32_t> entries;
  for (const Table& table : counts)
    entries.push_back(turn.make.Add(message.steps, turn.make.Fit(table, TotalOf(table))));
  for (uint32_t& index : message.steps.indexes) index = entries[index];
  return message;
}

// A compressor takes files, so a symbol that does not fit in a byte takes two, low byte first.
Bytes FileOf(std::span<const Symbol> symbols, uint32_t alphabet) {
  Bytes file;
  for (const Symbol symbol : symbols) {
    file.push_back(symbol % 256);
    if (alphabet > 256) file.push_back(symbol / 256);
  }
  return file;
}

}  // namespace

WideMessage StepsOfFile(const Turn& turn, std::span<const uint8_t> bytes) {
  return StepsOfSymbols(turn, std::vector<Symbol>(bytes.begin(), bytes.end()), 256);
}

std::vector<CorpusSymbols> ReadCorpus(const CheckOptions& options) {
  std::vector<CorpusSymbols> files;
  for (size_t i = 0; i < options.corpus.size(); ++i) {
    if (options.corpus_symbols.empty()) {
      const Bytes bytes = io::ReadFile(options.corpus[i], kMaxCorpusBytes);
      files.push_back({.symbols = {bytes.begin(), bytes.end()}});
      continue;
    }
    if (options.corpus_symbols.size() != options.corpus.size())
      Fail("corpus_symbols needs one entry for each path of corpus");
    const auto& [symbols, alphabet] = options.corpus_symbols[i];
    if (alphabet < 1 || alphabet > kMaxAlphabet)
      Fail("{}: the alphabet {} is outside 1..{}", options.corpus[i], alphabet, kMaxAlphabet);
    CheckSymbols(symbols, alphabet);
  }
  return files;
}

void TryCorpus(const Turn& turn, const Families& families, const CorpusSymbols& corpus,
               CorpusResult& result) {
  const std::span<const Symbol> file = corpus.symbols;
  const bool in_steps = families.message_of == StepsOfFile;
  const auto attempt = [&](uint64_t start, uint64_t size) {
    const auto piece = file.subspan(start, std::min(size, file.size() - start));
    const WideMessage message = in_steps
                                    ? StepsOfSymbols(turn, piece, corpus.alphabet)
                                    : families.message_of(turn, FileOf(piece, corpus.alphabet));
    const Bytes stream = turn.bench.Try(message, Gauge::kPerSymbol);
    if (start == 0) result = {.file = result.file};
    result.symbols += message.symbols.size();
    result.bits += static_cast<uint64_t>(std::max(0.0, Claim::Of(turn.hello).CodeBits(stream)));
    if (const std::optional<double> ideal = Claim::Of(turn.hello).IdealBits(message))
      result.ideal_bits = result.ideal_bits.value_or(0) + *ideal;
    return true;
  };
  // One message if the coder can afford it; otherwise pieces of a size that it can.
  const uint64_t most = in_steps ? kLongestMessage / DigitsFor(turn, corpus.alphabet).count
                                 : kLongestFile / (corpus.alphabet > 256 ? 2 : 1);
  Ladder ladder(128, [] { return kPieceSeconds; });
  const uint64_t piece = ladder.Climb(std::clamp<uint64_t>(file.size(), 1, most),
                                      [&](uint64_t size) { return attempt(0, size); });
  for (uint64_t start = piece; start < file.size(); start += piece) attempt(start, piece);
}

}  // namespace acref::conformance
