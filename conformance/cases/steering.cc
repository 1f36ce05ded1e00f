#include "conformance/cases/steering.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "conformance/cases/ladder.h"

namespace acref::conformance {
namespace {

constexpr uint64_t kTrialRun = 48;  // Long enough to show whether a course holds.
constexpr uint64_t kAfterRun = 12;  // Bytes that follow a run, to resolve it in any register.
constexpr uint64_t kWordSlack = 8;  // A coder that writes words moves a run's ends by this much.
constexpr int kCourses = 24;        // Tried before a coder counts as one that cannot be held.
constexpr int kLongAttempts = 8;
constexpr int kSweepCuts = 10;

// A run is lost if the boundary becomes an end of the interval itself. From there on, the decoder
// reads the first or the last symbol for ever.
bool SticksToAnEnd(const Message& message) {
  const Table& table = message.steps.tables[0];
  for (const Draw end : {Draw::kFirst, Draw::kLast}) {
    const Symbol symbol = Extreme(table, end);
    const double each = RoughBits(table, symbol);
    double bits = 0;
    for (const Symbol next : message.symbols) {
      bits = next == symbol ? bits + each : 0;
      if (bits > 128) return true;
    }
  }
  return false;
}

void AppendRun(Random& random, uint64_t run, bool carry, Bytes& target) {
  target.insert(target.end(), run, carry ? 0x00 : 0xff);
  const uint8_t away = random.Scale(255);
  target.push_back(carry ? away : 0xff - away);
}

Steps WithCount(Steps steps, uint64_t count) {
  if (!steps.indexes.empty()) steps.indexes.resize(count);
  return steps;
}

}  // namespace

Message Follow(Bench& bench, const Steps& steps, const Bytes& bytes, uint64_t count) {
  const auto ask = [&](uint64_t some) { return bench.Ask(WithCount(steps, some), bytes, some); };
  std::optional<std::vector<Symbol>> symbols = ask(count);
  if (!symbols) {
    // The code fell into a gap, or a carry-less coder cut its interval short. The state just
    // before that is as rare as any, so find it.
    uint64_t good = 0;
    for (uint64_t bad = std::min<uint64_t>(count, 256); bad - good > 1;) {
      const uint64_t middle = (good + bad) / 2;
      std::optional<std::vector<Symbol>> some = ask(middle);
      (some ? good : bad) = middle;
      if (some) symbols = std::move(some);
    }
  }
  Message message = {WithCount(steps, count), symbols.value_or(std::vector<Symbol>())};
  uint64_t valid = 0;
  for (; valid < std::min<uint64_t>(count, message.symbols.size()); ++valid) {
    const Table& table = message.steps.At(valid);
    if (message.symbols[valid] >= table.size() || table[message.symbols[valid]] == 0) break;
  }
  return Prefix(message, valid);
}

// With any other table, a register of b bits loses a run within some 2^b steps, or falls into the
// gap that rounding leaves. A few uneven steps give the width an odd factor m. Equal shares that
// number a power of two then divide it exactly, and multiply the distance to the boundary by a
// power of two modulo m, which never gives 0. So even a 12-bit coder is held for as long as we
// like.
Steps Steerer::LastingSteps() {
  Random& random = turn_.random;
  // Sixteen entries balance the steps of a long message against the search that each step takes.
  const uint64_t size = std::bit_floor(std::min<uint64_t>(16, turn_.hello.max_alphabet));
  Table nearly_flat(size);
  for (uint64_t& weight : nearly_flat) weight = random.Between(1000, 3000);
  const Table opening = turn_.make.Fit(nearly_flat, random.Between(100, 4000));
  // Many registers start at 2^b - 1, which has its odd factor already.
  if (!turn_.hello.changing_tables && random.OneIn(2))
    return {.tables = {turn_.make.Flat(size, size)}};
  if (!turn_.hello.changing_tables || random.OneIn(6)) return {.tables = {opening}};
  return {.tables = {turn_.make.Flat(size, size), opening},
          .indexes = std::vector<uint32_t>(random.Between(1, 4), 1)};
}

Steps Steerer::AnySteps() {
  Random& random = turn_.random;
  if (random.OneIn(3)) return LastingSteps();
  Steps steps;
  for (uint64_t tables = turn_.hello.changing_tables && random.OneIn(3) ? 3 : 1; tables > 0;
       --tables) {
    const uint64_t size = turn_.make.AnySize();
    const uint64_t total = random.OneIn(2) ? turn_.make.AnyTotal() : random.Between(size, 4 * size);
    const Table table = turn_.make.Uneven(size, total);
    steps.tables.push_back(RoughEntropy(table) < 0.5 ? turn_.make.Flat(size, total) : table);
  }
  if (steps.tables.size() == 1) return steps;
  steps.indexes.resize(64);
  for (uint32_t& index : steps.indexes) index = random.Below(steps.tables.size());
  return steps;
}

// The prefix is the coder's own, so a header, a leading zero byte or stuffing is as it expects.
Steerer::Course Steerer::Plot(Steps steps, uint64_t offset) {
  Message lead = {.steps = {.tables = steps.tables}};
  for (size_t i = 0; i < std::min<uint64_t>(steps.indexes.size(), 8 * offset + 8); ++i) {
    turn_.make.Append(lead, steps.indexes[i], Draw::kTypical, 1);
  }
  turn_.make.AppendBits(lead, 0, Draw::kTypical, 8.0 * static_cast<double>(offset + 2),
                        16 * offset + 32);
  Bytes prefix = turn_.bench.Try(std::move(lead));
  prefix.resize(offset);
  return {std::move(steps), std::move(prefix)};
}

Message Steerer::FollowTo(const Course& course, const Bytes& target) {
  const uint64_t bytes = target.size() - kAfterRun / 3;
  double bits = 8.0 * static_cast<double>(bytes);
  uint64_t count = 0;
  for (; count < course.steps.indexes.size() && bits > 0; ++count)
    bits -= RoughEntropy(course.steps.At(count));
  count += static_cast<uint64_t>(std::max(0.0, bits) /
                                 std::max(0.5, RoughEntropy(course.steps.tables[0])));
  return Follow(turn_.bench, course.steps, target, count + 1);
}

Steerer::Shot Steerer::Shoot(const Course& course, const Aim& aim) {
  Bytes target = course.prefix;
  AppendRun(turn_.random, aim.run, aim.carry, target);
  // An uneven table's symbols take a little more or less than their entropy.
  const bool uneven = course.steps.indexes.empty();
  turn_.random.Append(kAfterRun + (uneven ? aim.run / 32 : 0), target);
  return {FollowTo(course, target), target};
}

std::optional<Message> Steerer::HoldOn(const Course& course, const Aim& aim) {
  auto [message, target] = Shoot(course, aim);
  if (message.symbols.empty()) return std::nullopt;
  const uint64_t end = course.prefix.size() + aim.run;
  target.resize(end + 1);
  const Bytes stream = turn_.bench.Try(
      {.message = message, .source = aim.run > 1000 ? target : Bytes()}, Gauge::kNone);
  const uint64_t agreed = std::ranges::mismatch(target, stream).in1 - target.begin();
  if (agreed + kWordSlack < end || SticksToAnEnd(message)) return std::nullopt;
  turn_.bench.Held(aim.run);
  return std::move(message);
}

std::optional<Message> Steerer::Hold(const Aim& aim) {
  std::optional<Course>& course = proven_.at(aim.carry ? 1 : 0);
  for (int attempt = 0, courses = 0; attempt < kLongAttempts; ++attempt) {
    while (!course) {
      if (++courses > kCourses || (courses > 4 && turn_.bench.SecondsLeft(0) < 0))
        return std::nullopt;
      // A boundary that is not straddled at one offset may be at the next.
      course = Plot(LastingSteps(), aim.offset + courses / 4);
      if (!HoldOn(*course, {kTrialRun, aim.carry})) course.reset();
    }
    if (std::optional<Message> message = HoldOn(*course, aim)) return message;
    course.reset();
    if (turn_.bench.SecondsLeft(0) < 0) break;
  }
  return std::nullopt;
}

void Steerer::Probe(const Aim& aim) {
  Random& random = turn_.random;
  Course course = Plot(aim.offset + aim.run > 100 ? LastingSteps() : AnySteps(), aim.offset);
  if (!course.prefix.empty() && random.OneIn(3)) {
    // Round boundaries: the middle of a bitwise coder's window, or a carry that lands on fe or ff.
    const auto above = random.Pick<uint8_t>({0x80, 0x80, 0x40, 0xc0, 0x01, 0xff});
    course.prefix.back() = aim.carry ? above : above - 1;
  }
  const Message message = Shoot(course, aim).message;
  if (message.symbols.empty()) return;
  turn_.bench.Try(message);

  // The whole message, when it stopped short, and two that end inside the run or just after it.
  const uint64_t size = message.symbols.size();
  const uint64_t bytes = aim.offset + aim.run + kAfterRun;
  const uint64_t first = size * aim.offset / bytes;
  const uint64_t last = size * (aim.offset + aim.run + 4) / bytes;
  for (const uint64_t cut : {size, random.Between(first, last), random.Between(first, last)}) {
    Trial trial = {.message = Prefix(message, cut + 1)};
    if (cut == size || random.OneIn(3)) {
      // The narrowest slice, on an interval that may be at its narrowest.
      Message& longer = trial.message;
      if (turn_.hello.changing_tables)
        longer.steps.tables.push_back(turn_.make.Skewed(3, turn_.hello.max_total));
      turn_.make.Append(longer, longer.steps.tables.size() - 1, Draw::kUniform,
                        random.Between(1, 6));
    } else if (turn_.hello.past_end == PastEnd::kAny && random.OneIn(2)) {
      trial.bytes.assign(16, 0xff);
    }
    turn_.bench.Try(std::move(trial), Gauge::kNone);
  }
}

void Steerer::Sweep(const Aim& aim) {
  const Course course = Plot({.tables = {turn_.make.Plain()}}, aim.offset);
  const Message message = Shoot(course, aim).message;
  double bits = 0;
  int left = kSweepCuts;
  for (uint64_t count = 1; count <= message.symbols.size() && left > 0; ++count) {
    bits += RoughBits(message.steps.At(count - 1), message.symbols[count - 1]);
    if (bits < 8.0 * static_cast<double>(aim.offset)) continue;
    --left;
    Trial trial = {.message = Prefix(message, count)};
    if (turn_.hello.past_end == PastEnd::kAny) trial.bytes.assign(16, 0xff);
    turn_.bench.Try(std::move(trial), Gauge::kNone);
  }
}

void Steerer::Wander() {
  Random& random = turn_.random;
  const Course course = Plot(AnySteps(), random.Between(1, 4));
  Bytes target = course.prefix;
  while (target.size() < 120) {
    const uint64_t run = random.Scale(12);
    AppendRun(random, run, random.OneIn(2), target);
    if (random.OneIn(2))
      target.back() = random.Pick<uint8_t>({0x00, 0xff, 0x80, 0x7f, 0x01, 0xfe, 0x40, 0xbf});
    random.Append(random.Below(3), target);
  }
  Message message = FollowTo(course, target);
  if (!message.symbols.empty()) turn_.bench.Try(std::move(message));
}

void ShortRuns(const Turn& turn) {
  Steerer steerer(turn);
  Random& random = turn.random;
  // The shortest first, so that the first failure is a small one.
  for (const uint64_t least : {1, 2, 4, 8, 24}) {
    for (const bool carry : {true, false}) {
      steerer.Probe({random.Between(least, 2 * least), carry, random.Scale(6)});
    }
  }
  steerer.Wander();
  // Runs as long as a small counter's range, and runs across the end of a small buffer.
  const uint64_t edge = uint64_t{256} >> turn.round / 2 % 3;
  const bool carry = turn.round / 6 % 2 == 0;
  if (turn.round % 2 == 0) {
    steerer.Probe(
        {turn.round == 0 ? edge + 8 : random.Between(edge - 2, edge + 4), carry, random.Scale(6)});
  } else {
    steerer.Probe({random.Between(6, 12), true, edge - random.Between(1, 4)});
  }
}

void NarrowEndings(const Turn& turn) {
  for (const bool carry : {true, false}) Steerer(turn).Sweep({3, carry, turn.random.Between(1, 3)});
}

void DeepRuns(const Turn& turn) {
  Steerer steerer(turn);
  const uint64_t offset = turn.random.Between(3, 12);
  std::optional<Message> deepest;
  bool lost = false;
  const auto hold = [&](uint64_t run, bool carry) {
    std::optional<Message> message = steerer.Hold({run, carry, offset});
    lost = !message;
    if (message) deepest = std::move(message);
    return !lost;
  };

  // The deepest carry is worth a wait: nothing else finds a counter of 16 bits.
  Ladder ladder(60, turn.bench, 1);
  uint64_t reached = ladder.Climb(kDeepestRun, [&](uint64_t run) { return hold(run, true); });
  const bool carry_lost = lost;
  if (deepest) {
    // The same run, still undecided at the flush.
    ladder.set_seconds_left([&] { return turn.bench.SecondsLeft(0.25); });
    const Message& whole = *deepest;
    ladder.Climb(reached - reached / 32, [&](uint64_t run) {
      turn.bench.Try(Prefix(whole, whole.symbols.size() * run / reached));
      return true;
    });
  }
  ladder.set_seconds_left([&] { return turn.bench.SecondsLeft(0.15); });
  const uint64_t without_carry =
      ladder.Climb(kDeepestRun, [&](uint64_t run) { return hold(run, false); });

  if (reached < kDeepestRun && !turn.bench.StillAsks()) {
    turn.bench.Note(
        "Long carries went unchecked: steering needs the decoder, which kept breaking down on "
        "foreign bytes. Mend that, or have the adapter answer with an error.");
  } else if (reached == 0 && without_carry == 0) {
    turn.bench.Note(
        "Steering could not hold the encoder astride a boundary. That is to be expected of a "
        "carry-less or stack-like coder. In any other, long carries went unchecked: does its "
        "decoder refuse all foreign bytes?");
  } else if (reached < kDeepestRun) {
    turn.bench.Note(fmt::format(
        "The longest carry checked was through {} bytes, not {}: {}.", reached, kDeepestRun,
        carry_lost ? "steering lost its hold" : "the coder is slow, so raise --seconds for more"));
  }
}

}  // namespace acref::conformance
