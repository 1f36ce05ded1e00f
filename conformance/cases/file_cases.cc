// The directed cases for a coder with its own model, such as a file compressor.
#include <fmt/core.h>

#include <algorithm>

#include "conformance/cases/bench.h"
#include "conformance/cases/ladder.h"
#include "conformance/cases/steering.h"
#include "reference/formats/formats.h"

namespace acref::conformance {
namespace {

using reference::Resolve;

// Symbols that follow a random table, on a random part of the alphabet.
std::vector<Symbol> Drawn(const Turn& turn, uint64_t count) {
  const uint32_t alphabet = turn.hello.max_alphabet;
  const uint64_t used = turn.random.OneIn(3) ? alphabet : turn.random.Scale(alphabet);
  Table table = turn.make.Uneven(used, turn.hello.max_total);
  const uint64_t first = turn.random.Below(alphabet - table.size() + 1);
  std::vector<Symbol> symbols = turn.make.Make(std::move(table), Draw::kTypical, count).symbols;
  for (Symbol& symbol : symbols) symbol += first;
  return symbols;
}

// A model with fixed counts or a narrow engine takes only some messages.
std::optional<Bytes> TryIfFair(const Turn& turn, std::vector<Symbol> symbols,
                               Gauge gauge = Gauge::kNone,
                               Trial::Test test = Trial::Test::kRoundTrip) {
  Trial trial = {.test = test, .message = {.symbols = std::move(symbols)}};
  if (!IsFair(turn.hello, trial)) return std::nullopt;
  return turn.bench.Try(std::move(trial), gauge);
}

void OrdinaryFiles(const Turn& turn) {
  for (const uint64_t least : {20, 200})
    TryIfFair(turn, Drawn(turn, turn.random.Between(least, 3 * least)));
}

void EmptyFile(const Turn& turn) {
  if (turn.round == 0) TryIfFair(turn, {});
}

void ShortFiles(const Turn& turn) {
  for (const uint64_t count : {1, 1, 2, 3, 4, 6, 9, 14})
    TryIfFair(turn, Drawn(turn, count), Gauge::kTermination);
}

void RunsOfOneByte(const Turn& turn) {
  const Symbol last = turn.hello.max_alphabet - 1;
  for (const Symbol symbol : {Symbol{0}, last}) {
    std::vector<Symbol> symbols(turn.random.Scale(600), symbol);
    if (turn.round % 2 == 1) symbols.push_back(turn.random.Below(last + 1));
    TryIfFair(turn, std::move(symbols));
  }
  // Every symbol, the line ends and Ctrl-Z among them.
  std::vector<Symbol> all(std::min(turn.hello.max_alphabet, 256U));
  for (size_t i = 0; i < all.size(); ++i) all[i] = turn.round % 2 == 0 ? i : last - i;
  if (turn.round < 2) TryIfFair(turn, std::move(all));
}

bool TrySteered(const Turn& turn, uint64_t bits, Resolve resolve) {
  reference::Steered best;
  for (int attempt = 0; attempt < 8 && best.pending < bits; ++attempt) {
    // The end symbol cuts a run short, and a long prefix makes it rare.
    Bytes prefix;
    turn.random.Append(turn.random.Scale(8) + (attempt == 0 ? 0 : bits / 4), prefix);
    reference::Steered steered = reference::SteerFormat(turn.hello.format, prefix, bits, resolve);
    if (steered.pending >= best.pending) best = std::move(steered);
  }
  TryIfFair(turn, {best.plain.begin(), best.plain.end()});
  turn.bench.Held(best.pending / 8);
  return best.pending >= bits;
}

void ShortPendingRuns(const Turn& turn) {
  for (const uint64_t least : {12, 70, 270}) {
    for (const Resolve resolve :
         {Resolve::kUp, turn.round % 2 == 0 ? Resolve::kNever : Resolve::kDown}) {
      TrySteered(turn, turn.random.Between(least, 2 * least), resolve);
    }
  }
}

void DeepPendingRuns(const Turn& turn) {
  Ladder ladder(60, turn.bench, 0.5);
  const uint64_t reached = ladder.Climb(
      kDeepestRun, [&](uint64_t run) { return TrySteered(turn, 8 * run, Resolve::kUp); });
  ladder.set_seconds_left([&] { return turn.bench.SecondsLeft(0) / 2; });
  for (const Resolve resolve : {Resolve::kNever, Resolve::kDown}) {
    ladder.Climb(reached, [&](uint64_t run) { return TrySteered(turn, 8 * run, resolve); });
  }
  if (reached < kDeepestRun) {
    turn.bench.Note(fmt::format(
        "Steering stopped short of {} undecided bytes: time ran out, or the format's own rounding "
        "ends such runs, as that of cacm87 does.",
        kDeepestRun));
  }
}

// With no format, a run is written into one of the compressor's own streams, for its own decoder to
// read. That holds a coder with an adaptive model, unless its end symbol comes up first.
bool SteerBlindly(const Turn& turn, uint64_t run, bool carry) {
  Bytes noise;
  turn.random.Append(2 * run + 60, noise);
  Bytes target = turn.bench.Try({.symbols = {noise.begin(), noise.end()}});
  if (target.size() < run + 30) return false;
  const uint64_t end = target.size() - turn.random.Between(12, 24);
  std::fill_n(&target[end - run], run, carry ? 0x00 : 0xff);
  // Among this much noise, the decoder will all but surely meet an end symbol.
  turn.random.Append(40 * noise.size() + 8000, target);
  std::optional<std::vector<Symbol>> symbols = turn.bench.Ask({}, target, 4 * noise.size());
  if (!symbols || symbols->empty()) return false;
  symbols->resize(std::min(symbols->size(), noise.size() + 20));
  const Bytes stream = turn.bench.Try({.symbols = std::move(*symbols)});
  const bool held =
      static_cast<uint64_t>(std::ranges::mismatch(target, stream).in1 - target.begin()) > end;
  if (held) turn.bench.Held(run);
  return held;
}

void ShortBlindRuns(const Turn& turn) {
  const uint64_t least = turn.round % 2 == 0 ? 34 : 5;
  for (const bool carry : {false, true})
    SteerBlindly(turn, turn.random.Between(least, 2 * least), carry);
}

// Past a counter of 16 bits.
void DeepBlindRuns(const Turn& turn) {
  Ladder(60, turn.bench, 0).Climb(8600, [&](uint64_t run) {
    for (int attempt = 0; attempt < 4; ++attempt) {
      if (SteerBlindly(turn, run, attempt % 2 == 0)) return true;
      if (turn.bench.SecondsLeft(0) < 0) break;
    }
    return false;
  });
}

void RepeatedFiles(const Turn& turn) {
  TryIfFair(turn, Drawn(turn, 100), Gauge::kNone, Trial::Test::kTwice);
}

void CutFiles(const Turn& turn) {
  std::optional<Bytes> stream = TryIfFair(turn, Drawn(turn, 60));
  if (!stream || (turn.hello.model.empty() && turn.round > 1)) return;  // Each may end in a wait.
  stream->resize(turn.round == 0 ? 0
                                 : stream->size() -
                                       turn.random.Below(std::min<size_t>(stream->size(), 40) + 1));
  if (turn.round % 2 == 1) turn.random.Append(20, *stream);
  turn.bench.Ask({}, *stream, 60);
}

// Long enough to halve the counts, and to take one count past 2^16.
void LongFiles(const Turn& turn) {
  std::vector<Symbol> lopsided(70'000, turn.random.Below(turn.hello.max_alphabet));
  for (size_t i = 9; i < lopsided.size(); i += i / 2)
    lopsided[i] = turn.random.Below(turn.hello.max_alphabet);
  for (const std::vector<Symbol>& whole : {Drawn(turn, 70'000), lopsided}) {
    const uint64_t reached =
        Ladder(1500, turn.bench, -0.3).Climb(whole.size(), [&](uint64_t count) {
          TryIfFair(turn, Prefix({.symbols = whole}, count).symbols, Gauge::kPerSymbol);
          return true;
        });
    if (reached < whole.size())
      turn.bench.Note(
          "Some long files were shortened to save time; raise --seconds for all of them.");
  }
}

// An unknown model may never halve its counts, and then its total outgrows a 32-bit range.
void HugeFiles(const Turn& turn) {
  constexpr uint64_t kHuge = uint64_t{1} << 24;
  const uint64_t reached = Ladder(1500, turn.bench, -0.2).Climb(kHuge, [&](uint64_t count) {
    return TryIfFair(turn, Drawn(turn, count)).has_value();
  });
  if (reached < kHuge) {
    turn.bench.Note(
        "Time did not allow a file of 16 MiB, in which counts that are never halved can overflow; "
        "raise --seconds, or pass a large --corpus.");
  }
}

}  // namespace

Families FileFamilies(const Hello& hello) {
  Families families = {.quick = {{"ordinary files", OrdinaryFiles},
                                 {"the empty file", EmptyFile},
                                 {"short files", ShortFiles, Kind::kTermination},
                                 {"runs of one byte", RunsOfOneByte},
                                 {"repeatability", RepeatedFiles}},
                       .slow = {{"long files", LongFiles, Kind::kLongMessage}}};
  // One of our own models has its engine steered where that is given tables.
  if (hello.model.empty()) {
    const bool blind = hello.format.empty();
    families.quick.push_back(
        {"steered pending runs", blind ? ShortBlindRuns : ShortPendingRuns, Kind::kPending});
    families.slow.push_back(
        {"deep pending runs", blind ? DeepBlindRuns : DeepPendingRuns, Kind::kPending});
    if (blind) families.slow.push_back({"huge files", HugeFiles, Kind::kLongMessage});
  }
  families.quick.push_back({"invalid streams", CutFiles});
  return families;
}

}  // namespace acref::conformance
