// The cases for a coder with its own model, such as a file compressor. Many are shaped by their
// counts, since scaling those to a table is where a compressor most often goes wrong.
#include <algorithm>
#include <numeric>

#include "conformance/cases/families.h"
#include "conformance/cases/files.h"
#include "conformance/cases/ladder.h"
#include "conformance/check.h"

namespace acref::conformance {
namespace {

constexpr uint64_t kLongestFlatFile = 640;

// Symbols that follow a random table, on a random part of the alphabet.
File Drawn(const Turn& turn, uint64_t count) {
  const uint32_t alphabet = turn.hello.max_alphabet;
  const uint64_t used = turn.random.OneIn(3) ? alphabet : turn.random.Scale(alphabet);
  Table table = turn.make.Uneven(used, turn.hello.max_total);
  const uint64_t first = turn.random.Below(alphabet - table.size() + 1);
  File file = turn.make.Make(std::move(table), Draw::kTypical, count).symbols;
  for (WideSymbol& symbol : file) symbol += first;
  return file;
}

// All the rounds together give every size up to `most`. The first gives the powers of two, and any
// few rounds are spread evenly.
std::vector<uint64_t> SizesOf(const Turn& turn, uint64_t most) {
  std::vector<uint64_t> sizes;
  for (uint64_t size = turn.round * 13 % kFullRounds; size <= most; size += kFullRounds) {
    if (size > 0) sizes.push_back(size);
  }
  return sizes;
}

// The alphabet, in a random order or in its own.
File Symbols(const Turn& turn, bool shuffled) {
  File all(turn.hello.max_alphabet);
  std::iota(all.begin(), all.end(), 0);
  if (shuffled) Shuffle(turn.random, all);
  return all;
}

bool Climb(const Turn& turn, double seconds, const File& whole) {
  Ladder ladder(1500, [&] { return std::min(seconds, turn.bench.SecondsLeft(1.25)); });
  return whole.size() == ladder.Climb(whole.size(), [&](uint64_t count) {
    TryFile(turn, {whole.begin(), whole.begin() + static_cast<int64_t>(count)}, Gauge::kPerSymbol);
    return true;
  });
}

}  // namespace

void OrdinaryFiles(const Turn& turn) {
  for (const uint64_t least : {20, 200})
    TryFile(turn, Drawn(turn, turn.random.Between(least, 3 * least)));
}

void EmptyFile(const Turn& turn) {
  if (turn.round == 0) TryFile(turn, {});
}

void ShortFiles(const Turn& turn) {
  for (const uint64_t count : {1, 1, 2, 3, 4, 6, 9, 14})
    TryFile(turn, Drawn(turn, count), Gauge::kTermination);
}

// The usual byte costs less than a bit, and so at times none.
void MostlyOneByte(const Turn& turn) {
  Random& random = turn.random;
  for (int i = 0; i < 14; ++i) {
    const File symbols = Symbols(turn, random.OneIn(2));
    File file(2 + random.Scale(i < 10 ? 24 : 300),
              symbols[random.Below(std::min<size_t>(symbols.size(), 3))]);
    for (uint64_t others = random.Scale(1 + file.size() / 6); others > 0; --others)
      file[random.Below(file.size())] = symbols[random.Scale(symbols.size()) - 1];
    TryFile(turn, std::move(file));
  }
}

// Each byte once. Scaled up, all the counts round the same way, and none can make up for the rest.
void Ramps(const Turn& turn) {
  for (const uint64_t size : SizesOf(turn, std::min(turn.hello.max_alphabet, 256U))) {
    File ramp = Symbols(turn, turn.round >= kFullRounds);
    ramp.resize(size);
    TryFile(turn, std::move(ramp));
  }
}

// Every size, with counts that are equal but for chance or for the remainder.
void FlatFiles(const Turn& turn) {
  Random& random = turn.random;
  for (const uint64_t size : SizesOf(turn, kLongestFlatFile)) {
    const uint64_t alphabet = turn.hello.max_alphabet;
    const uint64_t used = random.OneIn(3) ? random.Between(1, alphabet) : alphabet;
    const bool exact = random.OneIn(4);
    File file(size);
    for (uint64_t i = 0; i < size; ++i) file[i] = exact ? i % used : random.Below(used);
    TryFile(turn, std::move(file));
  }
}

// Each rare count is raised to the least that the table has. The common ones must pay for that, and
// none of them has enough by itself.
void RareBesideCommon(const Turn& turn) {
  Random& random = turn.random;
  for (int i = 0; i < 10; ++i) {
    const File symbols = Symbols(turn, random.OneIn(2));
    const uint64_t common = i % 2 == 0 ? random.Between(symbols.size() / 8, symbols.size() / 2) + 1
                                       : random.Scale(symbols.size());
    const uint64_t rare = random.Between((symbols.size() - common) / 2, symbols.size() - common);
    // Tables have 2^5 to 2^16 slots, and a count is rare only in a file that is longer.
    const uint64_t size =
        (uint64_t{256} << random.Below(i < 8 ? 7 : 10)) * random.Between(16, 31) / 16;
    const uint64_t each = std::max<uint64_t>(2, size / common);
    const uint64_t spread = random.OneIn(2) ? 1 : random.Scale(each);
    const uint64_t rarest = random.Scale(4);
    File file;
    for (uint64_t j = 0; j < common + rare; ++j)
      file.insert(file.end(), j < common ? each - random.Below(spread) : random.Between(1, rarest),
                  symbols[j]);
    Shuffle(random, file);
    TryFile(turn, std::move(file));
  }
}

// A header stores which bytes are absent, and takes the most room when they alternate with rare
// ones.
void SparseAlphabets(const Turn& turn) {
  Random& random = turn.random;
  const uint64_t alphabet = turn.hello.max_alphabet;
  for (int i = 0; i < 8; ++i) {
    // A bound on the header is tightest for a few bytes, with one absent between each two.
    const bool few = i < 6;
    const uint64_t stride = few ? 2 : random.Pick({2, 3, 4, 5, 25});
    File file;
    for (uint64_t left = few ? random.Between(3, 12) : 1 + random.Scale(127),
                  symbol = random.Below(stride);
         left > 0 && symbol < alphabet; --left, symbol += stride)
      file.push_back(symbol);
    if (file.empty()) continue;
    // One of them is common, and so decides the size of the table.
    const WideSymbol common = random.OneIn(4) ? file.front() : file.back();
    file.insert(file.end(), random.Between(8, 16) * random.Scale(64), common);
    TryFile(turn, std::move(file));
  }
}

// To a model with contexts these are certain, so that a frequency is the whole total and the stream
// has next to no bits. The odd sizes leave a remainder to a coder that works in lanes or blocks.
void PredictableFiles(const Turn& turn) {
  Random& random = turn.random;
  for (int i = 0; i < 6; ++i) {
    File pattern = Symbols(turn, random.OneIn(2));
    const File others(
        pattern.end() - std::min<int64_t>(std::ssize(pattern), random.Pick({2, 2, 3})),
        pattern.end());
    if (i > 0) pattern.resize(i == 1 ? random.Scale(pattern.size()) : 1);
    File file((uint64_t{256} << random.Below(9)) + random.Below(64) - 32);
    for (size_t j = 0; j < file.size(); ++j) file[j] = pattern[j % pattern.size()];
    // The run ends in a few other bytes, each of which is then rare.
    for (uint64_t left = i < 2 ? 0 : random.Between(2, 12); left > 0; --left)
      file.push_back(others[random.Scale(others.size() + 2) % others.size()]);
    if (i >= 2 && random.OneIn(2)) file.push_back(pattern[0]);
    TryFile(turn, std::move(file));
  }
}

void RunsOfOneByte(const Turn& turn) {
  const WideSymbol last = turn.hello.max_alphabet - 1;
  for (const WideSymbol symbol : {WideSymbol{0}, last}) {
    File file(turn.random.Scale(600), symbol);
    if (turn.round % 2 == 1) file.push_back(turn.random.Below(last + 1));
    TryFile(turn, std::move(file));
  }
}

void RepeatedFiles(const Turn& turn) {
  TryFile(turn, Drawn(turn, 100), Gauge::kNone, TrialTest::kTwice);
}

void CutFiles(const Turn& turn) {
  if (turn.hello.model.empty() && turn.round > 1) return;  // Each may end in a wait.
  std::optional<Bytes> stream = TryFile(turn, Drawn(turn, 60));
  if (!stream) return;
  stream->resize(turn.round == 0 ? 0
                                 : stream->size() -
                                       turn.random.Below(std::min<size_t>(stream->size(), 40) + 1));
  if (turn.round % 2 == 1) turn.random.Append(20, *stream);
  turn.bench.Ask({}, *stream, 60);
}

// Long enough to halve the counts, and to take one count past 2^16.
void LongFiles(const Turn& turn) {
  File lopsided(70'000, turn.random.Below(turn.hello.max_alphabet));
  for (size_t i = 9; i < lopsided.size(); i += i / 2)
    lopsided[i] = turn.random.Below(turn.hello.max_alphabet);
  for (const File& whole : {Drawn(turn, 70'000), lopsided}) {
    if (!Climb(turn, turn.bench.SecondsLeft(1.25) / 6, whole))
      turn.bench.LackedTime("Some long files had fewer than 70,000 bytes.");
  }
}

// An unknown model may never halve its counts, and then its total outgrows a 32-bit range.
void HugeFiles(const Turn& turn) {
  constexpr uint64_t kHuge = uint64_t{1} << 24;
  const File piece = Drawn(turn, 100'003);  // Drawing it all would take longer than coding it.
  Ladder ladder(1500, [&] { return turn.bench.SecondsLeft(1.25) / 4; });
  const uint64_t reached = ladder.Climb(kHuge, [&](uint64_t count) {
    File file;
    file.reserve(count + piece.size());
    while (file.size() < count)
      file.insert(file.end(), piece.begin() + static_cast<int64_t>(turn.random.Below(piece.size())),
                  piece.end());
    file.resize(count);
    return TryFile(turn, std::move(file)).has_value();
  });
  if (reached < kHuge)
    turn.bench.LackedTime(
        "No file had 16 MiB, in which counts that are never halved can overflow.");
}

}  // namespace acref::conformance
