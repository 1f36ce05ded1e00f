// The directed cases for a coder that is given its tables. Each function is one family.
#include <fmt/core.h>

#include <algorithm>

#include "conformance/cases/bench.h"
#include "conformance/cases/edges.h"
#include "conformance/cases/ladder.h"
#include "conformance/cases/steering.h"

namespace acref::conformance {
namespace {

using Test = Trial::Test;

Message Ordinary(const Turn& turn, uint64_t longest) {
  const Draw draw = turn.random.OneIn(3) ? Draw::kUniform : Draw::kTypical;
  Table table = turn.make.Any();
  return turn.make.Make(std::move(table), draw, turn.random.Scale(longest));
}

void TryWith(const Turn& turn, Table table, uint64_t longest) {
  const Draw draw = turn.random.OneIn(3) ? Draw::kTypical : Draw::kUniform;
  turn.bench.Try(turn.make.Make(std::move(table), draw, turn.random.Between(1, longest)));
}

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
    turn.bench.Try(turn.make.Make(turn.make.Plain(), Draw::kTypical, 1 + i / 2),
                   Gauge::kTermination);
  }
  for (int i = 0; i < 24; ++i) turn.bench.Try(Ordinary(turn, 12));
  // Messages that take next to no bits, or none at all.
  for (const uint64_t size : {1, 2}) {
    Table table = turn.make.Skewed(size, turn.make.AnyTotal());
    turn.bench.Try(turn.make.Make(std::move(table), Draw::kLikeliest, turn.random.Scale(20)));
  }
}

void ExtremeTotals(const Turn& turn) {
  Maker& make = turn.make;
  const uint64_t most = turn.hello.max_total;
  const uint64_t power = std::bit_floor(turn.random.Scale(most));
  const uint64_t odd_one = turn.random.Pick({most - 1, most / 2 + 1, power - 1, power, power + 1});
  for (const uint64_t total : {most, odd_one}) {
    TryWith(turn, make.Flat(make.AnySize(), total), 40);
    TryWith(turn, make.Uneven(make.AnySize(), total), 40);
    TryWith(turn, make.Skewed(2, total), 40);
    TryWith(turn, make.Skewed(make.AnySize(), total), 40);
    // Edges one unit off the middle and the quarters, where a bitwise coder's comparisons are.
    const uint64_t half = std::max<uint64_t>(total / 2, 3);
    const uint64_t first =
        turn.random.Pick({half, half / 2 + 1, half + half / 2}) - turn.random.Below(2);
    TryWith(turn, make.Fit({first, 1, 2 * half - first - 1}, 2 * half), 12);
  }
  TryWith(turn, make.Flat(1, most), 8);
  TryWith(turn, make.Flat(turn.random.Pick({2, 3, 4, 255, 256, 257}), 1), 40);
}

void ZeroFrequencies(const Turn& turn) {
  for (int i = 0; i < 6; ++i) {
    Table weights = turn.make.Uneven(turn.make.AnySize() + 1, turn.hello.max_total);
    const uint64_t kept = turn.random.Below(weights.size());
    for (size_t entry = 0; entry < weights.size(); ++entry) {
      // A hole at the start, a hole at the end, all but one entry, and then holes anywhere.
      const bool hole = i == 0   ? entry == 0
                        : i == 1 ? entry + 1 == weights.size()
                                 : entry != kept && (i == 2 || turn.random.OneIn(2));
      if (hole) weights[entry] = 0;
    }
    Message message =
        turn.make.Make(turn.make.Fit(weights, turn.make.AnyTotal()), Draw::kUniform, 12);
    // A code on a boundary is also on every empty slice there.
    turn.make.AppendBits(message, 0, turn.random.Pick({Draw::kFirst, Draw::kLast}), 70, 70);
    turn.bench.Try(std::move(message));
  }
}

void Runs(const Turn& turn) {
  for (const Draw draw : {Draw::kFirst, Draw::kLast, Draw::kRarest, Draw::kLikeliest}) {
    for (const bool alone : {true, false}) {
      Table table =
          draw == Draw::kRarest ? turn.make.Skewed(3, turn.hello.max_total) : turn.make.Any();
      Message message =
          turn.make.Make(std::move(table), Draw::kUniform, alone ? 0 : turn.random.Scale(6));
      turn.make.AppendBits(message, 0, draw, static_cast<double>(8 + turn.random.Scale(1200)), 300);
      if (!alone) turn.make.Append(message, 0, Draw::kUniform, turn.random.Below(4));
      turn.bench.Try(std::move(message));
    }
  }
  // The middle symbol of a symmetric table stays astride the middle, with no help from the decoder.
  if (turn.hello.max_alphabet < 3) return;
  const uint64_t total = std::max<uint64_t>(4, std::bit_floor(turn.make.AnyTotal()));
  Message message = {{.tables = {turn.make.Fit({total / 2 - 1, 2, total / 2 - 1}, total)}},
                     std::vector<Symbol>(turn.random.Scale(40), 1)};
  turn.make.Append(message, 0, Draw::kUniform, turn.random.Below(3));
  turn.bench.Try(std::move(message));
}

// The greatest number below `bytes`, with some more digits.
Bytes JustBelow(Bytes bytes) {
  bytes.resize(bytes.size() + 8);
  for (size_t i = bytes.size(); i > 0 && bytes[i - 1]-- == 0; --i) {
  }
  return bytes;
}

// A symbol and then a long run of the first symbol put the code on that symbol's lower boundary.
// With a run of the last, it lies just under the upper one.
void Boundaries(const Turn& turn) {
  for (int i = 0; i < 6; ++i) {
    Message message = {.steps = {.tables = {turn.make.Any()}}};
    if (turn.hello.changing_tables && i % 3 != 0)
      message.steps.tables.push_back(turn.make.Flat(16, 16));
    for (int stretch = 0; stretch <= i; ++stretch) {
      turn.make.Append(message, 0, Draw::kUniform, turn.random.Scale(4));
      const Draw end = (i + stretch) % 2 == 0 ? Draw::kFirst : Draw::kLast;
      turn.make.AppendBits(message, message.steps.tables.size() - 1, end, 80, 100);
    }
    const Bytes stream = turn.bench.Try(message);
    if (i > 0) continue;
    Message beside = Follow(turn.bench, message.steps, JustBelow(stream), message.symbols.size());
    if (!beside.symbols.empty()) turn.bench.Try(std::move(beside));
  }
}

void ChangingTables(const Turn& turn) {
  Maker& make = turn.make;
  Random& random = turn.random;
  // Tables of any shape, and tables that a cache might take for one another.
  for (const bool alike : {false, false, true}) {
    Message message;
    const uint64_t size = make.AnySize();
    const uint64_t total = make.AnyTotal();
    for (uint64_t i = random.Between(2, 6); i > 0; --i)
      message.steps.tables.push_back(alike ? make.Uneven(size, total) : make.Any());
    for (int i = 0; i < 30; ++i) {
      const uint32_t table = random.Below(message.steps.tables.size());
      make.Append(message, table, Draw::kUniform, random.Scale(3));
    }
    turn.bench.Try(std::move(message));
  }
  // A new table at every step, as an adaptive model gives.
  Message message;
  Table counts(make.Plain().size(), 1);
  for (uint32_t step = 0; step < 40; ++step) {
    message.steps.tables.push_back(make.Fit(counts, TotalOf(counts)));
    make.Append(message, step, Draw::kTypical, 1);
    counts[message.symbols.back()] += 1 + turn.round;
  }
  turn.bench.Try(message);
  if (turn.round > 0) return;
  // More tables than a byte can number. No other has the last one's symbol.
  message.steps.tables.resize(300, make.Flat(2, 2));
  message.steps.tables.back() = make.Flat(9, 9);
  make.Append(message, 299, Draw::kLast, 3);
  turn.bench.Try(std::move(message));
}

void TrailingBytes(const Turn& turn) {
  for (int i = 0; i < 18; ++i) {
    Trial trial = {.message = Ordinary(turn, 30)};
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
    turn.bench.Try({.test = Test::kTwice, .message = Ordinary(turn, 60)}, Gauge::kNone);
  // A restart can take a second, so there are few.
  if (turn.round % 12 != 0) return;
  turn.bench.Try(
      {.test = Test::kAfresh,
       .message = turn.make.Make(turn.make.Uneven(12, turn.hello.max_total), Draw::kUniform, 200)},
      Gauge::kNone);
}

void InvalidStreams(const Turn& turn) {
  Random& random = turn.random;
  Table table = turn.make.Any();
  if (turn.hello.zero_frequencies && random.OneIn(2)) {
    table[random.OneIn(2) ? 0 : table.size() - 1] = 0;
    table = turn.make.Fit(table, turn.make.AnyTotal());
  }
  const Message message = turn.make.Make(std::move(table), Draw::kUniform, 40);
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
    const std::optional<std::vector<Symbol>> symbols = turn.bench.Ask(message.steps, bytes, 60);
    if (!symbols || symbols->empty()) continue;
    Trial trial = {.message = {message.steps, *symbols}};
    if (IsFair(turn.hello, trial)) {
      turn.bench.Try(std::move(trial), Gauge::kNone);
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
  Table table = turn.make.Uneven(size, turn.make.AnyTotal());
  turn.bench.Ask({.tables = {std::move(table)}}, Bytes(turn.random.Pick({4, 64}), 0xff), 100);
}

void LargeAlphabets(const Turn& turn) {
  const uint64_t largest = turn.hello.max_alphabet;
  const uint64_t reached = Ladder(300, turn.bench, 0).Climb(largest, [&](uint64_t size) {
    Message message =
        turn.make.Make(turn.make.Uneven(size, turn.hello.max_total), Draw::kUniform, 12);
    for (const Draw draw : {Draw::kLast, Draw::kFirst, Draw::kLast})
      turn.make.Append(message, 0, draw, 1);
    turn.bench.Try(std::move(message));
    turn.bench.Try(turn.make.Make(turn.make.Flat(size, 1), Draw::kUniform, 12));
    return true;
  });
  if (reached < largest)
    turn.bench.Note(fmt::format(
        "Time allowed alphabets of up to {} symbols; raise --seconds for more.", reached));
}

// Long enough for a thousandth of a bit a symbol to stand out from the termination.
void TypicalWaste(const Turn& turn) {
  Maker& make = turn.make;
  const uint64_t most = turn.hello.max_total;
  for (const Table& table :
       {make.Uneven(12, most), make.Fit({1, 97, 2}, most - most / 3), make.Fit({1, 6, 3}, 1000)}) {
    const Message whole = make.Make(table, Draw::kTypical, 20'000);
    Ladder(140, [&] {
      return std::min(0.3, turn.bench.SecondsLeft(0));
    }).Climb(whole.symbols.size(), [&](uint64_t count) {
      turn.bench.Try(Prefix(whole, count), Gauge::kPerSymbol);
      return true;
    });
  }
}

// Rounding costs most for a symbol of frequency 1, by an amount that varies with the total.
void WorstWaste(const Turn& turn) {
  const uint64_t most = turn.hello.max_total;
  for (const uint64_t total : {most, most - most / 3, most / 2 + 1}) {
    const Table table = turn.make.Fit({1, std::max<uint64_t>(total - 1, 1)}, total);
    const Message whole = turn.make.Make(table, Draw::kFirst, 4000);
    Ladder(140, [&] {
      return std::min(0.1, turn.bench.SecondsLeft(0));
    }).Climb(whole.symbols.size(), [&](uint64_t count) {
      turn.bench.Try(Prefix(whole, count));
      return true;
    });
  }
}

// Past 2^16 symbols and 2^16 bytes, where the table allows.
void LongMessages(const Turn& turn) {
  Maker& make = turn.make;
  const uint64_t most = turn.hello.max_total;
  const std::vector<std::pair<Table, Draw>> kinds = {
      {make.Fit({1, 999}, 1000), Draw::kFirst},
      {make.Fit({999, 1}, 1000), Draw::kLast},
      {make.Skewed(3, most), Draw::kLikeliest},
      {make.Uneven(16, most), Draw::kUniform},
      {make.Fit({500, 1, 499}, 1000), Draw::kRarest}};
  bool complete = true;
  for (const auto& kind : kinds) {
    const Message whole = make.Make(kind.first, kind.second, 70'000);
    const auto rung = [&](uint64_t count) {
      Message message = Prefix(whole, count);
      make.Append(message, 0, Draw::kUniform, 2);
      turn.bench.Try(std::move(message));
      return true;
    };
    // A third of what is left, so that each kind gets some.
    Ladder ladder(500, [&] { return turn.bench.SecondsLeft(0) / 3; });
    complete = ladder.Climb(whole.symbols.size(), rung) == whole.symbols.size() && complete;
  }
  if (!complete)
    turn.bench.Note(
        "Some long runs of one symbol were shortened to save time; raise --seconds for all of "
        "them.");
}

}  // namespace

Families TableFamilies(const Hello& hello) {
  Families families = {.quick = {{"ordinary messages", OrdinaryMessages},
                                 {"empty messages", EmptyMessages},
                                 {"short messages", ShortMessages},
                                 {"extreme totals", ExtremeTotals}},
                       .slow = {{"large alphabets", LargeAlphabets},
                                {"typical waste", TypicalWaste},
                                {"deep carries", DeepRuns, Kind::kPending},
                                {"worst waste", WorstWaste},
                                {"long messages", LongMessages}}};
  std::vector<Family>& quick = families.quick;
  if (hello.zero_frequencies) quick.push_back({"zero frequencies", ZeroFrequencies});
  quick.push_back({"symbol boundaries", Boundaries});
  quick.push_back({"runs of one symbol", Runs});
  if (hello.changing_tables) quick.push_back({"changing tables", ChangingTables});
  quick.push_back({"steered carries", ShortRuns, Kind::kStraddle});
  quick.push_back({"narrow endings", NarrowEndings});
  if (hello.changing_tables)
    quick.push_back({"register edges", RegisterEdges, Kind::kRegisterEdge});
  if (hello.past_end == PastEnd::kAny) quick.push_back({"trailing bytes", TrailingBytes});
  quick.push_back({"repeatability", Repeats});
  quick.push_back({"invalid streams", InvalidStreams});
  quick.push_back({"codes past the top", CodesPastTheTop});
  return families;
}

}  // namespace acref::conformance
