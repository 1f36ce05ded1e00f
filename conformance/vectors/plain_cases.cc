// The vectors of an engine that are built from boundary values.
#include <fmt/format.h>

#include <algorithm>

#include "conformance/vectors/case_list.h"
#include "conformance/vectors/implementation.h"

namespace acref::conformance {
namespace {

using Result = Vector::Result;
using Symbols = std::vector<Symbol>;

Table SmallTable(const EngineCases& engine) { return engine.Fit({1, 6, 3}, {7, 3}); }

void AddShortMessages(const EngineCases& engine, CaseList& list) {
  const Table table = SmallTable(engine);
  list.Add("empty", "no symbols", {"empty-message"}, engine.With(table));
  list.Add("certain", "a table of one entry, so no information", {"empty-message"},
           engine.With(engine.Fit({1}, {1}), Symbols(5, 0)));
  if (!engine.binary()) {
    list.Add("bcbab", "the example of Bocharova's lecture", {},
             engine.With(table, {1, 2, 1, 0, 1}));
  }
  for (size_t count = 1; count <= 16; ++count) {
    const std::string name = fmt::format("short-{}", count);
    list.Seed(name);
    Flags flags = {"termination", "double-flush"};
    if (count <= 3) flags.emplace_back("shortest-stream");
    list.Add(name, "the ending is much of the stream", flags,
             engine.With(table, list.Typical(table, count)));
  }
}

void AddEndings(const EngineCases& engine, CaseList& list) {
  const Table table = SmallTable(engine);
  list.Seed("ends-in-zero");
  for (int attempt = 0; attempt < 200; ++attempt) {
    const Vector vector = engine.With(table, list.Typical(table, 8 + attempt % 16));
    const Bytes bytes = ReferenceImplementation().encode(vector).bytes;
    if (bytes.empty() || bytes.back() != 0) continue;
    list.Add("ends-in-zero", "the last byte is 00, and may not be left out", {"past-end"}, vector);
    break;
  }
  if (!engine.info().any_trailing_bytes) return;
  for (const uint8_t filler : {0x00, 0xFF}) {
    const std::string name = fmt::format("followed-by-{:02x}", filler);
    list.Seed(name);
    Vector vector = engine.With(table, list.Typical(table, 12));
    vector.bytes = ReferenceImplementation().encode(vector).bytes;
    vector.bytes.resize(vector.bytes.size() + 12, filler);
    vector.result = Result::kDecodeOnly;
    vector.rules = {"CORE-7"};
    list.Add(name, "a whole stream, then twelve bytes of other data", {"past-end"}, vector);
  }
}

void AddRuns(const EngineCases& engine, CaseList& list) {
  const Table table = engine.Fit({3, 5, 2, 7}, {3, 7});
  const Symbol last = table.size() - 1;
  list.Add("first-symbol", "the interval keeps to one end", {},
           engine.With(table, Symbols(200, 0)));
  list.Add("last-symbol", "the interval keeps to the other end", {},
           engine.With(table, Symbols(200, last)));
  for (Symbol symbol = 1; symbol <= std::min<Symbol>(last, 2); ++symbol) {
    Symbols symbols(120, 0);
    symbols[0] = symbol;
    list.Add(fmt::format("start-of-{}", symbol),
             "the code is as near to the start of the first symbol's part as an encoder gets",
             {"symbol-search"}, engine.With(table, symbols));
  }
}

void AddExtremeTables(const EngineCases& engine, CaseList& list) {
  const uint64_t most = engine.max_total();
  const Table lopsided = engine.Fit({1, most - 2, 1}, {1, most - 1});
  list.Add("rarest-symbol", "frequency 1 in the largest total, again and again",
           {"renormalisation", "probabilities-to-counts"}, engine.With(lopsided, Symbols(24, 0)));
  list.Seed("rare-among-common");
  Symbols mixed(120, 1);
  for (size_t i = 7; i < mixed.size(); i += 10) mixed[i] = list.Below(2) * (lopsided.size() - 1);
  mixed[3] = 0;
  list.Add("rare-among-common", "steps that shift nothing, between steps that shift the most",
           {"renormalisation", "probabilities-to-counts"}, engine.With(lopsided, mixed));

  for (const uint64_t less : {0, 1}) {
    if (less == 1 && engine.one_table()) continue;
    const std::string name = less == 0 ? "largest-total" : "largest-odd-total";
    list.Seed(name);
    const uint64_t first = most / 4 + list.Below(most / 8);
    const uint64_t second = most / 4 + list.Below(most / 8);
    const Table table =
        engine.Fit({first, second, most - less - first - second}, {first, most - less - first});
    list.Add(name, "sums and products at their widest, and more digits than a float has",
             {"overflow", "not-repeatable"}, engine.With(table, list.Typical(table, 300)));
  }

  list.Seed("zero-frequencies");
  const Table holes = engine.Fit({0, 0, 3, 0, 0, 0, 5, 1, 0}, {0, 5});
  list.Add("zero-frequencies", "empty entries before and among the others", {"zero-frequencies"},
           engine.With(holes, list.Typical(holes, 60)));
}

void AddLongMessages(const EngineCases& engine, CaseList& list) {
  list.Seed("long");
  const Table skewed = engine.Fit({937, 41, 13, 6}, {937, 60});
  list.Add("long", "long enough for coarse rounding to show in the length", {"waste"},
           engine.With(skewed, list.Typical(skewed, 2500)));
  if (engine.one_table()) {
    list.Seed("longer");
    list.Add("longer", "every lane in use, for many rows", {"waste"},
             engine.With(skewed, list.Typical(skewed, 34000)));
  }
  if (engine.binary()) return;
  list.Seed("wide-alphabet");
  Table wide(300);
  for (uint64_t& frequency : wide) frequency = 1 + list.Below(5);
  wide = engine.Fit(wide, {});
  Symbols symbols = list.Typical(wide, 100);
  symbols.insert(symbols.end(), {0, 255, 256, 299});
  list.Add("wide-alphabet", "symbols that do not fit in a byte", {}, engine.With(wide, symbols));
}

void AddChangingTables(const EngineCases& engine, CaseList& list) {
  if (engine.one_table()) return;
  list.Seed("changing-tables");
  Vector vector = engine.With({1, 1});
  for (uint64_t most = engine.max_total() / 4; most > 1; most /= 3) {
    Table table(engine.binary() ? 2 : 2 + list.Below(3));
    for (uint64_t& frequency : table) frequency = 1 + list.Below(most);
    vector.steps.tables.push_back(table);
  }
  for (int step = 0; step < 300; ++step) {
    vector.steps.indexes.push_back(list.Below(vector.steps.tables.size()));
    vector.symbols.push_back(list.Below(vector.steps.At(step).size()));
  }
  list.Add("changing-tables", "another table at each step, with totals of every size",
           {"changing-tables"}, vector);
}

void AddRefusals(const EngineCases& engine, CaseList& list) {
  const auto refuse = [&](const std::string& name, const std::string& comment, const Flags& flags,
                          Vector vector, const std::string& rule) {
    vector.result = Result::kInvalidMessage;
    vector.rules = {rule};
    list.Add(name, comment, flags, vector);
  };
  refuse("impossible-symbol", "a symbol with frequency 0", {"zero-frequencies"},
         engine.With(engine.Fit({4, 0, 3}, {4, 0}), {0, 1}), "CORE-3");
  refuse("missing-symbol", "a symbol outside the table", {},
         engine.With(SmallTable(engine), {0, 3}), "CORE-3");
  refuse("total-too-large", "one more than the largest total", {"overflow"},
         engine.With({engine.max_total(), 1}, {0, 1}), "CORE-2");

  // Some engines give every code to some slice, and so have no invalid stream.
  list.Seed("outside-slices");
  Vector vector = engine.With(engine.Fit({3, 5, 2, 7}, {3, 7}));
  vector.result = Result::kInvalidStream;
  vector.count = 40;
  vector.rules = {"CORE-7"};
  for (int attempt = 0, found = 0; attempt < 200 && found < 2; ++attempt) {
    vector.bytes = attempt == 0 ? Bytes(16, 0xFF) : list.RandomBytes(16);
    if (TryDecode(vector, vector.count)) continue;
    list.Add(fmt::format("outside-slices-{}", ++found), "the code lies in no slice", {}, vector);
  }
}

}  // namespace

void AddPlainCases(const EngineCases& engine, CaseList& list) {
  AddShortMessages(engine, list);
  AddEndings(engine, list);
  AddRuns(engine, list);
  AddExtremeTables(engine, list);
  AddLongMessages(engine, list);
  AddChangingTables(engine, list);
  AddRefusals(engine, list);
}

}  // namespace acref::conformance
