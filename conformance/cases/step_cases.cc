// The short cases that suit every form of step. Each function is one family.
#include <algorithm>

#include "conformance/cases/course.h"
#include "conformance/cases/families.h"
#include "conformance/cases/fork.h"

namespace acref::conformance {
namespace {

WideMessage Ordinary(const Turn& turn, uint64_t longest) {
  const Draw draw = turn.random.OneIn(3) ? Draw::kUniform : Draw::kTypical;
  Table table = turn.make.Any();
  return turn.make.Make(std::move(table), draw, turn.random.Scale(longest));
}

// The greatest number below `bytes`, with some more digits.
Bytes JustBelow(Bytes bytes) {
  bytes.resize(bytes.size() + 8);
  for (size_t i = bytes.size(); i > 0 && bytes[i - 1]-- == 0; --i) {
  }
  return bytes;
}

void AppendFromAll(const Turn& turn, WideMessage& message, int stretches) {
  for (int i = 0; i < stretches; ++i) {
    const uint32_t entry = turn.random.Below(message.steps.tables.size());
    turn.make.Append(message, entry, Draw::kUniform, turn.random.Scale(3));
  }
}

}  // namespace

void OrdinaryMessages(const Turn& turn) {
  turn.bench.Try(turn.make.Make(turn.make.Plain(), Draw::kTypical, 20));
  for (int i = 0; i < 4; ++i) turn.bench.Try(Ordinary(turn, 400));
}

void EmptyMessages(const Turn& turn) {
  turn.bench.Try(
      turn.make.Make(turn.round == 0 ? turn.make.Plain() : turn.make.Any(), Draw::kFirst, 0));
}

// Each ends in another state, and a flush may be wrong in only one state of hundreds.
void ShortMessages(const Turn& turn) {
  for (int i = 0; i < 24; ++i) {
    turn.bench.Try(
        turn.make.Make(turn.make.Plain(), Draw::kTypical, turn.hello.min_symbols + 1 + i / 2),
        Gauge::kTermination);
  }
  for (int i = 0; i < 24; ++i) turn.bench.Try(Ordinary(turn, 12));
  // Messages that take next to no bits, or none at all.
  for (const uint64_t size : {1, 2}) {
    Table table = turn.make.Skewed(size, turn.make.AnyTotal());
    turn.bench.Try(turn.make.Make(std::move(table), Draw::kLikeliest, turn.random.Scale(20)));
  }
}

void Runs(const Turn& turn) {
  Maker& make = turn.make;
  for (const Draw draw : {Draw::kFirst, Draw::kLast, Draw::kRarest, Draw::kLikeliest}) {
    for (const bool alone : {true, false}) {
      Table table = draw == Draw::kRarest ? make.Skewed(3, make.shape().max_total) : make.Any();
      WideMessage message =
          make.Make(std::move(table), Draw::kUniform, alone ? 0 : turn.random.Scale(6));
      make.AppendBits(message, 0, draw, static_cast<double>(8 + turn.random.Scale(1200)), 300);
      if (!alone) make.Append(message, 0, Draw::kUniform, turn.random.Below(4));
      turn.bench.Try(std::move(message));
    }
  }
  // The middle symbol of a symmetric table stays astride the middle, with no help from the decoder.
  if (make.shape().max_alphabet < 3) return;
  const uint64_t total = std::max<uint64_t>(4, std::bit_floor(make.AnyTotal()));
  WideMessage message =
      make.Make(make.Fit({total / 2 - 1, 2, total / 2 - 1}, total), Draw::kFirst, 0);
  message.symbols.assign(turn.random.Scale(40), 1);
  make.Append(message, 0, Draw::kUniform, turn.random.Below(3));
  turn.bench.Try(std::move(message));
}

// A symbol and then a long run of the first symbol put the code on that symbol's lower boundary.
// With a run of the last, it lies just under the upper one.
void Boundaries(const Turn& turn) {
  Maker& make = turn.make;
  for (int i = 0; i < 6; ++i) {
    WideMessage message = make.Make(make.Any(), Draw::kFirst, 0);
    const uint32_t pressing = i % 3 == 0 ? 0 : make.Add(message.steps, make.Flat(16, 16));
    for (int stretch = 0; stretch <= i; ++stretch) {
      make.Append(message, 0, Draw::kUniform, turn.random.Scale(4));
      const Draw end = (i + stretch) % 2 == 0 ? Draw::kFirst : Draw::kLast;
      if (make.form().learns()) {
        make.Push(message, end, 80);
      } else {
        make.AppendBits(message, pressing, end, 80, 100);
      }
    }
    const Bytes stream = turn.bench.Try(message);
    if (i > 0) continue;
    WideMessage beside =
        Follow(turn.bench, message.steps, JustBelow(stream), message.symbols.size());
    if (!beside.symbols.empty()) turn.bench.Try(std::move(beside));
  }
}

void ChangingTables(const Turn& turn) {
  Maker& make = turn.make;
  // Tables of any shape, and tables that a cache might take for one another.
  for (const bool alike : {false, false, true}) {
    WideMessage message;
    const uint64_t size = make.AnySize();
    const uint64_t total = make.AnyTotal();
    for (uint64_t i = turn.random.Between(2, 6); i > 0; --i)
      make.Add(message.steps, alike ? make.Uneven(size, total) : make.Any());
    AppendFromAll(turn, message, 30);
    turn.bench.Try(std::move(message));
  }
  // A new table at every step, as an adaptive model gives.
  WideMessage message;
  Table counts(make.Plain().size(), 1);
  for (uint32_t step = 0; step < 40; ++step) {
    make.Append(message, make.Add(message.steps, make.Fit(counts, TotalOf(counts))), Draw::kTypical,
                1);
    counts[message.symbols.back() % counts.size()] += 1 + turn.round;
  }
  turn.bench.Try(message);
  if (turn.round > 0) return;
  // More tables than a byte can number. No other has the last one's symbol.
  for (int i = 40; i < 299; ++i) make.Add(message.steps, make.Flat(2, 2));
  make.Append(message, make.Add(message.steps, make.Flat(9, 9)), Draw::kLast, 3);
  turn.bench.Try(std::move(message));
}

// Each form leaves the registers in states that the others never would.
void MixedSteps(const Turn& turn) {
  for (int i = 0; i < 8; ++i) {
    WideMessage message;
    for (uint64_t copies = turn.random.Scale(3); copies > 0; --copies) {
      for (const StepKind kind : turn.hello.steps) {
        Maker make = turn.make.As(kind);
        make.Add(message.steps, make.Any());
      }
    }
    if (i % 2 == 1) {
      const uint32_t entry = turn.random.Below(message.steps.tables.size());
      turn.make.Append(message, entry,
                       turn.random.Pick({Draw::kFirst, Draw::kLast, Draw::kLikeliest}),
                       turn.random.Scale(200));
    }
    AppendFromAll(turn, message, static_cast<int>(turn.random.Scale(80)));
    turn.bench.Try(std::move(message));
  }
}

void TrailingBytes(const Turn& turn) {
  for (int i = 0; i < 18; ++i) {
    WideTrial trial = {.message = Ordinary(turn, 30)};
    if (i % 3 == 2) {
      turn.random.Append(turn.random.Scale(24), trial.bytes);
    } else {
      trial.bytes.assign(16, i == 1 ? 0x00 : 0xff);
    }
    turn.bench.Try(std::move(trial), Gauge::kNone);
  }
}

void Repeats(const Turn& turn) {
  for (int i = 0; i < 4; ++i)
    turn.bench.Try({.test = TrialTest::kTwice, .message = Ordinary(turn, 60)}, Gauge::kNone);
  // A restart can take a second, so there are few.
  if (turn.round % 12 != 0) return;
  Table table = turn.make.Uneven(12, turn.make.shape().max_total);
  turn.bench.Try({.test = TrialTest::kAfresh,
                  .message = turn.make.Make(std::move(table), Draw::kUniform, 200)},
                 Gauge::kNone);
}

void SeveralMessages(const Turn& turn) {
  Random& random = turn.random;
  const uint64_t least = turn.hello.min_symbols;
  for (int i = 0; i < 8; ++i) {
    WideTrial trial = {.test = TrialTest::kReused};
    if (i < 6) {
      trial.message = turn.make.Make(turn.make.Any(), Draw::kFirst, 0);
    } else {
      // The first flush comes while bytes are undecided, which the next message must not inherit.
      Course course = Course::Any(turn);
      const Side side = {course.Lead(random.Scale(4)), {random.Pick<uint8_t>({0x00, 0xff})}};
      trial.message =
          course.Follow(side.Target(24), course.StepsIn(side.head.size() + random.Between(4, 16)));
      turn.make.Append(trial.message, 0, Draw::kUniform,
                       least - std::min<uint64_t>(least, trial.steps()));
      trial.lengths.push_back(trial.steps());
    }
    for (uint64_t left = random.Between(2, 5); left > 0; --left) {
      trial.lengths.push_back(least + (i > 2 && random.OneIn(4) ? 0 : random.Scale(40)));
      turn.make.Append(trial.message, 0, Draw::kUniform, trial.lengths.back());
    }
    turn.bench.Try(std::move(trial), Gauge::kNone);
  }
}

void InvalidStreams(const Turn& turn) {
  Random& random = turn.random;
  Table table = turn.make.Any();
  if (turn.make.shape().zero_frequencies && random.OneIn(2)) {
    table[random.OneIn(2) ? 0 : table.size() - 1] = 0;
    table = turn.make.Fit(table, turn.make.AnyTotal());
  }
  const uint64_t count = turn.hello.min_symbols + 40;
  const WideMessage message = turn.make.Make(std::move(table), Draw::kUniform, count);
  const Bytes stream = turn.bench.Try(message);
  Bytes cut = stream;
  cut.resize(random.Below(stream.size() + 1));
  Bytes damaged = stream;
  if (!damaged.empty()) damaged[random.Below(damaged.size())] ^= 0x10;
  Bytes noise;
  random.Append(random.Scale(40), noise);
  for (const Bytes& bytes :
       {Bytes(), cut, damaged, noise, Bytes(24, 0xff), Bytes(24, 0x00), stream}) {
    // Whatever symbols come back are a message like any other, and often an unusual one.
    const std::optional<std::vector<WideSymbol>> symbols =
        turn.bench.Ask(message.steps, bytes, count + 20);
    if (!symbols || symbols->empty()) continue;
    WideMessage decoded = {message.steps, *symbols};
    if (AllowedSteps(decoded) == symbols->size()) {
      turn.bench.Try(std::move(decoded));
    } else {
      turn.bench.Note(
          "On bytes that it did not write, the decoder can give a symbol that the table does not "
          "allow. That is no failure, but a caller must not use one as an index.");
    }
  }
}

// A code above the top of the interval drifts further out with every symbol. Decoders that look the
// symbol up in a table, as many do for larger alphabets only, then read past its end.
void CodesPastTheTop(const Turn& turn) {
  const uint64_t size = turn.random.Between(17, 300);
  Steps steps;
  turn.make.Add(steps, turn.make.Uneven(size, turn.make.AnyTotal()));
  turn.bench.Ask(std::move(steps), Bytes(turn.random.Pick({4, 64}), 0xff),
                 turn.hello.min_symbols + 100);
}

}  // namespace acref::conformance
