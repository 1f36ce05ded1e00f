// Steering a file compressor: by the reference if it claims a format, and otherwise blindly.
#include <fmt/core.h>

#include <algorithm>

#include "conformance/cases/course.h"
#include "conformance/cases/families.h"
#include "conformance/cases/files.h"
#include "conformance/cases/fork.h"
#include "conformance/cases/ladder.h"
#include "reference/formats/formats.h"

namespace acref::conformance {
namespace {

using reference::Resolve;

constexpr uint64_t kFirstBlindRun = 40;  // Past a count of pending bits that has 8 bits.
constexpr int kBlindAttempts = 6;

bool TrySteered(const Turn& turn, uint64_t bits, Resolve resolve) {
  reference::Steered best;
  for (int attempt = 0; attempt < 8 && best.pending < bits; ++attempt) {
    // The end symbol cuts a run short, and a long prefix makes it rare.
    Bytes prefix;
    turn.random.Append(turn.random.Scale(8) + (attempt == 0 ? 0 : bits / 4), prefix);
    reference::Steered steered = reference::SteerFormat(turn.hello.format, prefix, bits, resolve);
    if (steered.pending >= best.pending) best = std::move(steered);
  }
  TryFile(turn, {best.plain.begin(), best.plain.end()});
  turn.bench.Shown(Design::kCarrying);
  // A run that the end symbol cut short was resolved in a way that nobody chose.
  if (resolve != Resolve::kNever && best.pending >= bits)
    turn.bench.Held(bits / 8, resolve == Resolve::kUp);
  return best.pending >= bits;
}

// Both sides of a boundary are written into one of the compressor's own streams, for its own
// decoder to read. That holds a coder with an adaptive model, unless its end symbol comes up first.
bool SteerBlindly(const Turn& turn, uint64_t run, uint8_t last_bit) {
  Random& random = turn.random;
  Bytes noise;
  random.Append(2 * run + 120, noise);
  const Bytes own = turn.bench.Try({.symbols = {noise.begin(), noise.end()}});
  const uint64_t wanted = run + 8;
  if (own.size() < wanted + 30) return false;
  const uint64_t start = own.size() - random.Between(12, 24) - wanted;
  std::vector<File> sides;
  for (const bool carry : {true, false}) {
    Bytes target = own;
    target[start - 1] = carry ? target[start - 1] | last_bit : target[start - 1] & ~last_bit;
    std::fill_n(&target[start], wanted, carry ? 0x00 : 0xff);
    // Among this much noise, the decoder will all but surely meet an end symbol.
    random.Append(40 * noise.size() + 8000, target);
    std::optional<File> file = turn.bench.Ask({}, target, 4 * noise.size());
    if (!file) return false;
    sides.push_back(std::move(*file));
  }
  const uint64_t shared = std::ranges::mismatch(sides[0], sides[1]).in1 - sides[0].begin();
  if (shared >= std::min(sides[0].size(), sides[1].size())) return false;
  std::vector<Bytes> streams;
  for (File& file : sides) {
    file.resize(shared + 1);
    file.insert(file.end(), noise.begin(), noise.begin() + 20);
    streams.push_back(turn.bench.Try({.symbols = file}));
  }
  if (ForkOf(streams[0], streams[1]).depth < run + 4) return false;
  sides[0].resize(shared - 2);
  turn.bench.Try({.symbols = sides[0]});  // It is still undecided at the flush.
  turn.bench.Shown(Design::kCarrying);
  for (const bool carry : {true, false}) turn.bench.Held(run, carry);
  return true;
}

}  // namespace

void ShortPendingRuns(const Turn& turn) {
  for (const uint64_t least : {12, 70, 270}) {
    for (const Resolve resolve :
         {Resolve::kUp, turn.round % 2 == 0 ? Resolve::kDown : Resolve::kNever})
      TrySteered(turn, turn.random.Between(least, 2 * least), resolve);
  }
}

void DeepPendingRuns(const Turn& turn) {
  uint64_t reached = kDeepestRun;
  bool lost = false;
  Ladder ladder(60, [&] { return turn.bench.SecondsLeft(1.25) / 2; });
  for (const Resolve resolve : {Resolve::kUp, Resolve::kDown, Resolve::kNever}) {
    reached = ladder.Climb(reached, [&](uint64_t run) {
      const bool held = TrySteered(turn, 8 * run, resolve);
      lost = lost || !held;
      return held;
    });
  }
  if (reached == kDeepestRun) return;
  const std::string cause =
      fmt::format("The longest run of undecided bytes was {}, not {}", reached, kDeepestRun);
  if (!lost) return turn.bench.LackedTime(cause + ".");
  turn.bench.FellShort(cause + ": the format's own rounding, or its end symbol, ends such runs.",
                       "Write an adapter, whose tables hold a run for as long as is wanted.");
}

// It gives up early, since a stream with a header of counts or a checksum cannot be steered at all.
void BlindRuns(const Turn& turn) {
  // The last bit of a byte is its lowest, or in some formats its highest.
  uint8_t last_bit = 0x01;
  bool held = false;
  const auto hold = [&](uint64_t run) {
    for (int attempt = 0;
         attempt < kBlindAttempts && (attempt < 2 || turn.bench.SecondsLeft(1) > 0); ++attempt) {
      if (SteerBlindly(turn, run, last_bit)) return held = true;
      if (!held) last_bit ^= 0x81;
    }
    return false;
  };
  Ladder ladder(kFirstBlindRun, [&] { return turn.bench.SecondsLeft(1) / 2; });
  // 8,600 bytes are past a count of pending bits that has 16 bits.
  uint64_t reached = ladder.Climb(8600, hold);
  for (uint64_t run = 1; held && run < kFirstBlindRun && turn.bench.SecondsLeft(1) > 0;
       run += 1 + run / 2)
    SteerBlindly(turn, run, last_bit);
  if (reached == 8600) reached = std::max(reached, ladder.Climb(kDeepestRun, hold));
  if (reached == kDeepestRun) return;
  turn.bench.FellShort(
      held ? fmt::format("The longest run of undecided bytes was {}, not {}.", reached, kDeepestRun)
           : "No run of undecided bytes was held, so carries went unchecked.",
      "Write an adapter for the coder inside, or pass --format if it has one of ours.");
}

}  // namespace acref::conformance
