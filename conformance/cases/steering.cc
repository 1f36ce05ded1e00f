#include "conformance/cases/steering.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "conformance/cases/families.h"
#include "conformance/cases/holder.h"
#include "conformance/cases/ladder.h"

namespace acref::conformance {
namespace {

constexpr uint64_t kAfterRun = 8;  // Bytes that follow a run, to resolve it in any register.
constexpr int kSweepCuts = 10;
constexpr uint64_t kPastSmallCounters = 1000;  // Bytes.

void AppendRun(Random& random, uint64_t run, bool carry, Bytes& target) {
  target.insert(target.end(), run, carry ? 0x00 : 0xff);
  const uint8_t away = random.Scale(255);
  target.push_back(carry ? away : 0xff - away);
}

WideMessage ShootFrom(const Turn& turn, Course& course, Bytes target, const Aim& aim) {
  AppendRun(turn.random, aim.run, aim.carry, target);
  // An uneven table's symbols take a little more or less than their entropy, and a context's less.
  const uint64_t bytes = target.size() + kAfterRun + aim.run / (turn.make.form().learns() ? 4 : 32);
  return course.Follow(std::move(target), course.StepsIn(bytes));
}

// Tries one run, and messages that end inside it.
void Probe(const Turn& turn, const Aim& aim) {
  Random& random = turn.random;
  Course course = aim.offset + aim.run > 100 ? Course::Lasting(turn) : Course::Any(turn);
  Bytes lead = course.Lead(aim.offset);
  if (random.OneIn(3)) {
    // Round boundaries: the middle of a bitwise coder's window, or a carry that lands on fe or ff.
    const auto above = random.Pick<uint8_t>({0x80, 0x80, 0x40, 0xc0, 0x01, 0xff});
    lead.back() = aim.carry ? above : above - 1;
  }
  const WideMessage message = ShootFrom(turn, course, lead, aim);
  if (message.symbols.empty()) return;
  turn.bench.Try(message);

  // The whole message, when it stopped short, and two that end inside the run or just after it.
  const uint64_t size = message.symbols.size();
  const uint64_t bytes = aim.offset + aim.run + kAfterRun + 4;
  const uint64_t first = size * aim.offset / bytes;
  const uint64_t last = size * (aim.offset + aim.run + 4) / bytes;
  for (const uint64_t cut : {size, random.Between(first, last), random.Between(first, last)}) {
    WideTrial trial = {.message = Prefix(message, cut + 1)};
    if (cut == size || random.OneIn(3)) {
      // The narrowest slice, on an interval that may be at its narrowest.
      WideMessage& longer = trial.message;
      const uint32_t entry =
          turn.make.Add(longer.steps, turn.make.Skewed(3, turn.make.shape().max_total));
      turn.make.Append(longer, entry, Draw::kUniform, random.Between(1, 6));
    } else if (turn.hello.past_end == PastEnd::kAny && random.OneIn(2)) {
      trial.bytes.assign(16, 0xff);
    }
    turn.bench.Try(std::move(trial), Gauge::kNone);
  }
}

// Tries a stream of many runs and of bytes that sit on a register's edges.
void Wander(const Turn& turn) {
  Random& random = turn.random;
  Course course = Course::Any(turn);
  Bytes target = course.Lead(random.Between(1, 4));
  while (target.size() < 120) {
    const uint64_t run = random.Scale(12);
    AppendRun(random, run, random.OneIn(2), target);
    if (random.OneIn(2))
      target.back() = random.Pick<uint8_t>({0x00, 0xff, 0x80, 0x7f, 0x01, 0xfe, 0x40, 0xbf});
    random.Append(random.Below(3), target);
  }
  WideMessage message = course.Follow(target, course.StepsIn(target.size()));
  if (!message.symbols.empty()) turn.bench.Try(std::move(message));
}

struct Depth {
  Design design = Design::kUnknown;
  uint64_t bytes = 0;
  bool lacked_time = false;
};

Depth HoldDeep(const Turn& turn, uint64_t top) {
  Holder holder(turn);
  const Design design = holder.Open();
  if (design != Design::kCarrying) return {design, 0, holder.lacked_time()};
  turn.bench.Shown(design);
  // The deepest run is worth a wait: nothing else finds a counter of 16 bits.
  bool lost = false;
  Ladder ladder(60, turn.bench, 0.8);
  ladder.Climb(top, [&](uint64_t run) { return !(lost = !holder.Hold(run)); });
  // The same run, still undecided at the flush.
  const WideMessage& undecided = holder.undecided();
  if (!undecided.symbols.empty())
    turn.bench.Try(Prefix(undecided, undecided.symbols.size() * 63 / 64));
  return {design, holder.depth(), !lost || holder.lacked_time()};
}

void ExplainShortfall(Bench& bench, const Depth& best) {
  const std::string reached =
      fmt::format("The longest run of undecided bytes was {}, not {}", best.bytes, kDeepestRun);
  if (!bench.StillAsks()) {
    bench.FellShort(
        reached + ": steering needs the decoder, which kept breaking down on foreign bytes.",
        "Mend that, or have the adapter answer with an error.");
  } else if (best.lacked_time) {
    bench.LackedTime(reached + ".");
  } else if (best.design == Design::kCarrying) {
    bench.FellShort(
        reached +
            ": the interval kept coming to rest on the boundary, as it does in a small register.",
        "Claim the coder's `engine`, or let it take `bits` or `frequencies` in changing tables.");
  } else {
    bench.FellShort("No run of undecided bytes was held, and the coder was not shown to have none.",
                    "Have the decoder read any bytes as far as it can, with no checksum, length or "
                    "test of the stream's end; or claim the coder's `engine`.");
  }
}

}  // namespace

WideMessage Shoot(const Turn& turn, Course& course, const Aim& aim) {
  return ShootFrom(turn, course, course.Lead(aim.offset), aim);
}

void ShortRuns(const Turn& turn) {
  Random& random = turn.random;
  // The shortest first, so that the first failure is a small one.
  for (const uint64_t least : {1, 2, 4, 8, 24}) {
    for (const bool carry : {true, false})
      Probe(turn, {random.Between(least, 2 * least), carry, random.Scale(6)});
  }
  Wander(turn);
  // Runs as long as a small counter's range, and runs across the end of a small buffer.
  const uint64_t edge = uint64_t{256} >> turn.round / 2 % 3;
  const bool carry = turn.round / 6 % 2 == 0;
  if (turn.round % 2 == 0) {
    Probe(turn, {turn.round == 0 ? edge + 8 : random.Between(edge - 2, edge + 4), carry,
                 random.Scale(6)});
  } else {
    Probe(turn, {random.Between(6, 12), true, edge - random.Between(1, 4)});
  }
}

// Ends a message at each step into a run. A carry-less coder's interval shrinks there to the least
// that it allows, which is when a short flush fails.
void NarrowEndings(const Turn& turn) {
  for (const bool carry : {true, false}) {
    Course course = Course::Plain(turn);
    const Aim aim = {3, carry, turn.random.Between(1, 3)};
    const WideMessage message = Shoot(turn, course, aim);
    const uint64_t first = course.StepsIn(aim.offset);
    for (uint64_t count = first; count < first + kSweepCuts && count <= message.symbols.size();
         ++count) {
      WideTrial trial = {.message = Prefix(message, count)};
      if (turn.hello.past_end == PastEnd::kAny) trial.bytes.assign(16, 0xff);
      turn.bench.Try(std::move(trial), Gauge::kNone);
    }
  }
}

// The forms of one coder write through the same carry, so one of them goes to the full depth.
void DeepRuns(const Turn& turn) {
  Depth best;
  bool carryless = true;
  for (const StepKind kind : CodingForms(turn.hello)) {
    Maker make = turn.make.As(kind);
    const Depth depth =
        HoldDeep(turn.With(make), best.bytes < kDeepestRun ? kDeepestRun : kPastSmallCounters);
    carryless = carryless && depth.design == Design::kCarryless;
    if (depth.bytes > best.bytes || best.design != Design::kCarrying) best = depth;
  }
  if (carryless) return turn.bench.Shown(Design::kCarryless);
  if (best.bytes < kDeepestRun) ExplainShortfall(turn.bench, best);
}

}  // namespace acref::conformance
