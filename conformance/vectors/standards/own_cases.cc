// The cases that only one or two engines have.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "conformance/subject/protocol.h"
#include "conformance/vectors/standards/cases.h"

namespace acref::conformance {
namespace {

// Decisions, and their contexts, are the bits of these bytes, the top of each first.
void AddPublished(StandardCases& cases, const std::string& name, const std::string& source,
                  std::string_view decisions, std::string_view contexts = "") {
  Walk walk = cases.Start(name);
  const Bytes values = FromHex(decisions).value_or(Bytes());
  Bytes entries = FromHex(contexts).value_or(Bytes());
  entries.resize(values.size());
  for (size_t i = 0; i < 8 * values.size(); ++i) {
    walk.Take((entries[i / 8] >> (7 - i % 8)) & 1, (values[i / 8] >> (7 - i % 8)) & 1);
  }
  cases.Add(name, "the test sequence of " + source, {}, walk.Message());
}

void AddBytes(StandardCases& cases, const std::string& name, const std::string& comment,
              const Bytes& bytes) {
  Walk walk = cases.Start(name);
  walk.Wander(60);
  cases.AddStream(name, comment, {}, walk.Message(), bytes);
}

// `count` steps with the first of `entries`. One step is best for a stream that is invalid, as a
// decoder that misses the fault cannot then fail later for another reason.
void AddSteps(StandardCases& cases, const std::string& name, const std::string& comment,
              const std::string& rule, Steps entries, std::string_view hex, int count = 1) {
  Walk walk = cases.Start(name, std::move(entries));
  walk.TakeAny(0, count);
  Vector message = walk.Message();
  message.rules = {rule};
  cases.AddStream(name, comment, {}, message, FromHex(hex).value_or(Bytes()));
}

// One case for each form, since a decoder may test its start in only some of them.
void AddStart(StandardCases& cases, const std::string& name, const std::string& comment,
              const std::string& rule, std::string_view hex) {
  for (const StepKind kind : cases.limits().kinds) {
    AddSteps(cases, fmt::format("start-{}-{}", name, NameOf(kind)), comment, rule,
             cases.Usual(kind), hex);
  }
}

// Each pair is a table and its symbol.
void AddListed(StandardCases& cases, const std::string& name, const std::string& comment,
               const std::vector<std::pair<Table, WideSymbol>>& steps) {
  Walk walk = cases.Start(name);
  for (const auto& [table, symbol] : steps) walk.Take(walk.Add(table), symbol);
  walk.Wander(60);
  cases.Add(name, comment, {"renormalisation"}, walk.Message());
}

void AddBinaryTables(StandardCases& cases, uint64_t stride) {
  const StepLimits& limits = cases.limits();
  Walk walk = cases.Start("probabilities");
  for (uint64_t p = limits.min_frequency; p + limits.min_frequency <= limits.max_total;
       p += stride) {
    const uint32_t entry = walk.Add(Table{p, limits.max_total - p});
    for (const WideSymbol symbol : {0, 1, 1, 0}) walk.Take(entry, symbol);
  }
  cases.Add("probabilities", "tables from the least probability to the greatest, with both symbols",
            {"changing-tables"}, walk.Message());
}

void AddLzma(StandardCases& cases) {
  AddBinaryTables(cases, 331);  // 31 to 2,017 in six strides.
  AddListed(cases, "least-range", "step 2 leaves the least range that needs no shift",
            {{{31, 2017}, 0}, {{1335, 713}, 1}, {{530, 1518}, 1}});
  Walk walk = cases.Start("below-least-range");
  walk.TakeAny(walk.Add(StepForm::Bits(8)));
  walk.Wander(60);
  cases.Add("below-least-range", "step 0 leaves the greatest range that needs a shift",
            {"renormalisation"}, walk.Message());
  AddBytes(cases, "code-equals-range", "the code starts outside the interval",
           {0x00, 0xFF, 0xFF, 0xFF, 0xFF});
  cases.AddStream("between-plain-bits", "the last code of an odd range belongs to neither bit", {},
                  walk.Message(), {0x00, 0xFF, 0xFF, 0xFF, 0xFE});
  AddStart(cases, "01", "the first byte is 01", "LZMA-7", "0100000000");
  AddStart(cases, "80", "the first byte is 80", "LZMA-7", "8000000000");
  AddStart(cases, "on-range", "the code starts equal to the range", "LZMA-7", "00ffffffff");
  AddSteps(cases, "start-below-range", "the greatest code that may start a stream", "LZMA-7",
           cases.Usual(StepKind::kAdaptive), "00fffffffe");
}

// Nothing follows a terminating 1, so the code cannot be held on its boundary. It lies there if
// the last bit of `low` is a stop bit already, which it is after every other walk.
void AddTerminatingBoundary(StandardCases& cases) {
  const std::string name = "on-boundary-terminate";
  for (int attempt = 0;; ++attempt) {
    Walk walk = cases.Start(fmt::format("{}-{}", name, attempt), cases.Usual(StepKind::kAdaptive));
    walk.Wander(12);
    walk.Take(walk.Add(StepForm::Terminate()), 1);
    const Vector message = walk.Message();
    const Bytes stream = walk.encoder().Finish();
    reference::StepDecoder decoder(cases.standard(), message.steps, stream);
    for (size_t i = 0; i <= 12; ++i) decoder.Decode(message.steps.IndexAt(i));
    if (decoder.Registers()[0].value != 0) continue;
    cases.Add(name, "at step 12, counting from 0, the code is the first of a terminating 1",
              {"symbol-search"}, message);
    return;
  }
}

void AddCabac(StandardCases& cases) {
  AddTerminatingBoundary(cases);
  for (int count = 0; count <= 16; ++count) {
    const std::string name = fmt::format("terminated-{}", count);
    Walk walk = cases.Start(name, cases.Usual(StepKind::kAdaptive));
    walk.Wander(count);
    walk.Take(walk.Add(StepForm::Terminate()), 1);
    Vector vector =
        cases.Add(name, "the message has its own terminating 1", {"termination"}, walk.Message());
    if (count != 4) continue;
    vector.steps.indexes.push_back(0);
    vector.wide_symbols.push_back(0);
    vector.rules = {"CABAC-8"};
    cases.AddStream("read-after-terminating", "a step follows a terminating 1", {}, vector,
                    vector.bytes);
    vector.endings.clear();
    cases.AddRefused("after-terminating", "a step follows a terminating 1", vector);
  }
  AddStart(cases, "509", "the greatest first 9 bits that are valid", "CABAC-8", "fe8000");
  AddStart(cases, "510", "the first 9 bits are 510", "CABAC-8", "ff0000");
  AddStart(cases, "511", "the first 9 bits are 511", "CABAC-8", "ff8000");
}

void AddAv1(StandardCases& cases) {
  for (uint32_t alphabet = 2; alphabet <= 16; ++alphabet) {
    const std::string name = fmt::format("alphabet-{}", alphabet);
    Walk walk = cases.Start(name);
    const uint32_t table = walk.Add(DrawTable(walk, alphabet, 32768));
    const uint32_t context = walk.Add(StepForm::Adaptive(alphabet));
    for (WideSymbol symbol = 0; symbol < alphabet; ++symbol) walk.Take(table, symbol);
    for (uint32_t i = 0; i < 40 + alphabet; ++i) walk.Take(context, i % alphabet);
    cases.Add(name, "each symbol of a table, and of a context while its count goes from 0 to 32",
              {"symbol-search"}, walk.Message());
  }
  Walk walk = cases.Start("least-counts");
  for (const WideSymbol likely : {0, 7, 15}) {
    Table table(16, 1);
    table[likely] = 32768 - 15;
    std::vector<uint32_t> state(16, 32768);
    std::fill_n(state.begin(), likely, 1);
    state.push_back(2 * likely + 1);  // Counts of 1, 15 and 31.
    for (const uint32_t entry : {walk.Add(table), walk.Add(StepForm::Adaptive(16, state))}) {
      for (WideSymbol symbol = 0; symbol < 16; ++symbol) walk.Take(entry, symbol);
    }
  }
  cases.Add("least-counts", "symbols whose counts are 1, or 0 in a context, and round to nothing",
            {"probabilities-to-counts"}, walk.Message());
}

// For opus and rans.
void AddWideTables(StandardCases& cases) {
  const uint64_t most = cases.limits().max_total;
  Walk totals = cases.Start("totals");
  for (uint64_t total = 2; total <= most; total *= 2) {
    for (const Table& table : {Table{1, total - 1}, Table{total - 1, 1}, Table{1, total - 2}}) {
      if (!cases.standard().engine().Objection(table, {}).empty() || table[1] == 0) continue;
      const uint32_t entry = totals.Add(table);
      for (const WideSymbol symbol : {0, 1, 1, 0}) totals.Take(entry, symbol);
    }
  }
  cases.Add("totals", "the rarest and the likeliest symbols, with totals up to the largest",
            {"overflow", "renormalisation"}, totals.Message());
  Walk zeros = cases.Start("zero-entries", {{{0, 0, 3, 0, 1, 4, 0}, {0, 16, 0}, {1}, {most}}});
  zeros.Wander(80);
  cases.Add("zero-entries", "entries of 0, and symbols that are certain", {"zero-frequencies"},
            zeros.Message());
  Walk wide = cases.Start("alphabet-256");
  wide.TakeAny(wide.Add(DrawTable(wide, 256, 32768)), 100);
  cases.Add("alphabet-256", "a table for bytes", {"symbol-search"}, wide.Message());
}

void AddOpus(StandardCases& cases) {
  AddWideTables(cases);
  AddListed(cases, "least-range",
            "step 1 leaves the least range that needs no shift, and step 2 shifts three bytes",
            {{{24, 1}, 1}, {{262, 2421}, 0}, {{65535, 1}, 1}});
  AddListed(cases, "below-least-range", "step 0 leaves the greatest range that needs a shift",
            {{{1, 255}, 0}});
  Walk leftover = cases.Start("leftover", {{{0, 1, 2}, {0, 0, 5, 0, 2}, {0, 30000, 35521}}});
  leftover.Wander(120);
  cases.Add("leftover", "what the division leaves over goes to a symbol that is not symbol 0",
            {"zero-frequencies"}, leftover.Message());
  for (uint32_t bits = 1; bits <= 8; ++bits) {
    const std::string name = fmt::format("meeting-{}", bits);
    Walk walk = cases.Start(name, {{{5, 6, 5}}});
    walk.Take(0, 1);
    walk.Take(walk.Add(StepForm::Bits(bits)), (1 << bits) - 1);
    cases.Add(name, "symbols and plain bits share a byte for as long as both fit", {"termination"},
              walk.Message());
  }
}

// The last steps come first, as the encoder takes them. One of them has a frequency of 1, which
// copies its start into the low bits of x. The step before it gets the frequency whose limit, times
// `scale`, is then x + `gap`. Nothing if that is no whole number.
std::optional<Vector> RansAtLimit(StandardCases& cases, const std::string& seed, uint64_t gap,
                                  uint64_t scale) {
  const uint64_t total = cases.limits().max_total;
  const bool wide = total > 1 << 16;
  Walk tail = cases.Start(seed);
  const uint32_t setter = tail.Add(gap == 0 ? Table{1, total - 1} : Table{total - 1, 1});
  tail.Take(setter, gap);
  tail.Wander(12);
  Vector message = tail.Message();
  const Bytes bytes = tail.encoder().Finish();
  uint64_t x = 0;
  for (int i = wide ? 8 : 4; i-- > 0;) x = 256 * x + bytes[i];
  const uint64_t unit = (uint64_t{1} << (wide ? 63 : 31)) / total * scale;
  if ((x + gap) % unit != 0) return std::nullopt;
  const uint64_t frequency = (x + gap) / unit;
  const Table table = {frequency, total - frequency};
  const uint32_t entry = message.steps.Add(gap == 0 ? table : Table{table[1], table[0]});
  message.steps.indexes.insert(message.steps.indexes.begin(), {1, entry});
  message.wide_symbols.insert(message.wide_symbols.begin(), {0, static_cast<WideSymbol>(gap)});
  return message;
}

// A step with the table [1] reads nothing, and one with [1, 1] needs a digit if x is L.
void AddCutRans(StandardCases& cases, bool wide) {
  const auto add = [&](const std::string& name, const std::string& comment, const Table& table,
                       const std::string& hex, int count = 1) {
    AddSteps(cases, name, comment, "RANS-5", {.tables = {table}}, hex, count);
  };
  const std::string least = wide ? "0000008000000000" : "00008000";
  for (size_t bytes = wide ? 4 : 3; 2 * bytes < least.size(); ++bytes) {
    add(fmt::format("cut-state-{}", bytes), "the state is cut, and zeros would make it L", {1},
        least.substr(0, 2 * bytes));
  }
  for (size_t bytes = 0; bytes < (wide ? 4 : 1); ++bytes) {
    add(fmt::format("cut-digit-{}", bytes), "the step needs a digit that is not wholly there",
        {1, 1}, least + std::string(2 * bytes, '1'));
  }
  if (!wide) {
    add("cut-second-digit", "the step needs two digits, and has one", {1, 65535}, least + "11");
  }
  add("no-steps-cut", "no step finds that the state is cut", {1}, "00", 0);
  add("no-steps-low", "no step finds that the state is 0", {1}, std::string(least.size(), '0'), 0);
}

void AddRans(StandardCases& cases) {
  AddWideTables(cases);
  const bool wide = cases.limits().max_total > 1 << 16;
  for (int digits = 1; digits <= (wide ? 1 : 2); ++digits) {
    for (const uint64_t gap : {0, 1}) {
      const std::string name = fmt::format("{}-limit-{}", gap == 0 ? "on" : "below", digits);
      std::optional<Vector> message;
      for (int attempt = 0; !message; ++attempt) {
        message =
            RansAtLimit(cases, fmt::format("{}-{}", name, attempt), gap, digits == 1 ? 1 : 256);
      }
      cases.Add(name,
                fmt::format("step 1 has the {} x that writes {} digits, and a remainder of {}",
                            gap == 0 ? "least" : "greatest", digits - gap,
                            gap == 0 ? "0" : "the frequency less 1"),
                {"renormalisation", "symbol-search"}, *message);
    }
  }
  Bytes low = wide ? Bytes{0xFF, 0xFF, 0xFF, 0x7F, 0, 0, 0, 0} : Bytes{0xFF, 0xFF, 0x7F, 0};
  Bytes high(low.size());
  high.back() = 0x80;
  low.resize(40, 0x55);
  high.resize(40, 0x55);
  AddBytes(cases, "state-too-low", "the first state is L - 1", low);
  AddBytes(cases, "state-too-high", "the first state is B L", high);
  AddCutRans(cases, wide);
}

}  // namespace

void AddOwnCases(StandardCases& cases) {
  const std::string& name = cases.name();
  if (name == "vp8") {
    AddBinaryTables(cases, 1);
    AddStart(cases, "fe", "the greatest first byte that is valid", "VP8-6", "feff");
    AddStart(cases, "ff", "the first byte is ff", "VP8-6", "ff00");
  }
  if (name == "lzma") AddLzma(cases);
  if (name == "cabac") AddCabac(cases);
  if (name == "av1") AddAv1(cases);
  if (name == "opus") AddOpus(cases);
  if (name == "rans") AddRans(cases);
  if (name == "qm") {
    AddPublished(cases, "t81-k4", "ITU-T T.81, K.4.1",
                 "00020051 000000c0 0352872a aaaaaaaa 82c02000 fcd79ef6 74eaabf7 697ee74c");
    AddPublished(cases, "t82-7.1", "ITU-T T.82, 7.1",
                 "05e00000 8b0001c4 17000034 7fff1a3f 951b05d8 1d17e770 00000000 06560e6a",
                 "0fe00000 0f0000f0 ff000000");
    AddBytes(cases, "early-marker", "the data stop at the marker",
             {0x9D, 0xFF, 0x00, 0x6B, 0xFF, 0x01, 0xC3, 0xA5});
    AddSteps(cases, "lone-ff", "an ff with no 00 after it is not data", "QM-7", cases.Usual(), "ff",
             4);
    AddSteps(cases, "last-ff", "the same after other data", "QM-7", cases.Usual(), "9dff006bff",
             60);
    AddSteps(cases, "ff-ff", "the data stop at the first ff of two", "QM-7", cases.Usual(),
             "9dffff006b", 60);
  }
  if (name == "mq") {
    AddPublished(cases, "t88-h2", "ITU-T T.88, H.2",
                 "00020051 000000c0 0352872a aaaaaaaa 82c02000 fcd79ef6 bf7fed90 4f46a3bf");
    AddBytes(cases, "largest-after-ff", "8f after ff is data",
             {0x9D, 0xFF, 0x8F, 0x6B, 0x13, 0xA5});
    AddBytes(cases, "least-marker", "90 after ff is a marker",
             {0x9D, 0xFF, 0x90, 0x6B, 0x13, 0xA5});
    AddStart(cases, "ff7f", "the code starts at the top of the interval", "MQ-7", "ff7fffac");
    AddStart(cases, "ff80", "the code starts just above the interval", "MQ-7", "ff80");
    AddStart(cases, "ff8f", "the code starts above the interval", "MQ-7", "ff8f");
    Steps even;  // State 46 never adapts, so the steps soon reach the second ff.
    even.Add(StepForm::Adaptive(2, {46, 0}));
    AddSteps(cases, "late-carry",
             "a stuffed bit carries the code above the interval at a later step", "MQ-7", even,
             "ff7fff8f", 24);
  }
}

}  // namespace acref::conformance
