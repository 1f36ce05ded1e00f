// The vectors of an engine that are found through its decoder. They do not use the kit's steering,
// which may get better, while a vector must stay as it is.
#include <fmt/format.h>

#include <algorithm>

#include "conformance/vectors/case_list.h"
#include "conformance/vectors/implementation.h"

namespace acref::conformance {
namespace {

constexpr int kAttempts = 100;
constexpr size_t kPrefixBytes = 3;
constexpr size_t kTailBytes = 12;  // More than any register holds.

// A table, and how many of its symbols surely fill a byte.
struct Fuel {
  Table table;
  size_t symbols_a_byte;
};

// A code just above a boundary (xx 00 00 ... 01), or just below it (xx ff ff ... fe).
Bytes CodeNearBoundary(CaseList& list, size_t run, bool carry) {
  Bytes code = list.RandomBytes(kPrefixBytes);
  code.back() = 1 + code.back() % 253;
  code.resize(kPrefixBytes + run, carry ? 0x00 : 0xFF);
  code.push_back(carry ? 0x01 : 0xFE);
  const Bytes tail = list.RandomBytes(kTailBytes);
  code.insert(code.end(), tail.begin(), tail.end());
  return code;
}

// The code on the other side of the boundary, for its first `run` bytes.
Bytes Opposite(Bytes code, size_t run) {
  code[kPrefixBytes - 1] += code[kPrefixBytes] == 0x00 ? -1 : 1;
  for (size_t i = 0; i < run; ++i) code[kPrefixBytes + i] ^= 0xFF;
  return code;
}

// The start of the message that `code` and its opposite decode to, so that its interval holds them
// both.
Vector Shared(const EngineCases& engine, const Fuel& fuel, const Bytes& code, size_t size) {
  Vector vector = engine.With(fuel.table);
  vector.bytes = code;
  vector.symbols = TryDecode(vector, fuel.symbols_a_byte * size).value_or(std::vector<Symbol>());
  vector.bytes = Opposite(code, size - kPrefixBytes);
  const std::vector<Symbol> others =
      TryDecode(vector, fuel.symbols_a_byte * size).value_or(std::vector<Symbol>());
  vector.symbols.erase(std::ranges::mismatch(vector.symbols, others).in1, vector.symbols.end());
  return vector;
}

// The message that `code` decodes to, if it keeps `run` bytes undecided and then writes them as in
// `code`.
std::optional<Vector> Following(const EngineCases& engine, const Fuel& fuel, const Bytes& code,
                                size_t run) {
  const Implementation reference = ReferenceImplementation();
  const size_t size = kPrefixBytes + run + 1;
  if (reference.encode(Shared(engine, fuel, code, size)).bytes.size() + 1 < size)
    return std::nullopt;
  Vector vector = engine.With(fuel.table);
  vector.bytes = code;
  vector.symbols =
      TryDecode(vector, fuel.symbols_a_byte * (size + 4)).value_or(std::vector<Symbol>());
  const Bytes written = reference.encode(vector).bytes;
  if (written.size() < size || !std::equal(code.data(), code.data() + size, written.data()))
    return std::nullopt;
  return vector;
}

// An engine that cannot be held astride a boundary, as one that stuffs bits cannot, gets no case.
void AddRun(const EngineCases& engine, const Fuel& fuel, size_t run, bool carry, CaseList& list) {
  const std::string name = fmt::format("{}-{}", carry ? "carry" : "no-carry", run);
  list.Seed(name);
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    const Bytes code = CodeNearBoundary(list, run, carry);
    const std::optional<Vector> vector = Following(engine, fuel, code, run);
    if (!vector) continue;
    Flags flags;
    if (carry && run >= 9) flags.emplace_back("carry");
    if (run >= 9) flags.emplace_back("straddle");
    if (run >= 300) flags.emplace_back("pending");
    list.Add(name,
             fmt::format("{} bytes stay undecided, and then {}", run,
                         carry ? "a carry turns them to 00" : "settle as ff"),
             flags, *vector);
    return;
  }
}

// The message stops inside the run, so the ending has to decide it.
void AddRunAtTheEnd(const EngineCases& engine, const Fuel& fuel, bool carry, CaseList& list) {
  constexpr size_t kRun = 20;
  const std::string name = carry ? "carry-in-ending" : "no-carry-in-ending";
  list.Seed(name);
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    const Bytes code = CodeNearBoundary(list, 4 * kRun, true);
    Vector vector = Shared(engine, fuel, code, 2 * kRun);
    vector.symbols.resize(
        std::min(vector.symbols.size(), fuel.symbols_a_byte * (kRun + kPrefixBytes)));
    const Bytes written = ReferenceImplementation().encode(vector).bytes;
    if (std::ranges::search_n(written, kRun - 3, carry ? 0x00 : 0xFF).empty()) continue;
    list.Add(name,
             fmt::format("the message ends with bytes undecided, and the ending {}",
                         carry ? "carries into them" : "leaves them as ff"),
             {carry ? "flush-carry" : "termination"}, vector);
    return;
  }
}

// MQ-5: a carry that reaches ff stays in the top bit of the next byte.
void AddStuffedCarry(const EngineCases& engine, const Fuel& fuel, CaseList& list) {
  list.Seed("stuffed-carry");
  const auto holds_carry = [](uint8_t byte, uint8_t next) {
    return byte == 0xFF && next / 16 == 8;
  };
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    Vector vector = engine.With(fuel.table);
    vector.bytes = CodeNearBoundary(list, 4, true);
    vector.symbols = TryDecode(vector, 200).value_or(std::vector<Symbol>());
    const Bytes written = ReferenceImplementation().encode(vector).bytes;
    if (std::ranges::adjacent_find(written, holds_carry) == written.end()) continue;
    list.Add("stuffed-carry", "a carry stops in the bit that is stuffed after ff", {"carry"},
             vector);
    return;
  }
}

// (below + above) / 2 as big-endian numbers of one size.
Bytes Midpoint(const Bytes& below, const Bytes& above) {
  Bytes middle(below.size());
  unsigned carry = 0;
  for (size_t i = middle.size(); i-- > 0; carry /= 256) {
    carry += below[i] + above[i];
    middle[i] = carry % 256;
  }
  for (uint8_t& byte : middle) {
    const unsigned value = 256 * carry + byte;
    byte = value / 2;
    carry = value % 2;
  }
  return middle;
}

// Two codes that differ by one and decode differently, by bisection.
void AddNeighbours(const EngineCases& engine, const Table& table, size_t count, CaseList& list) {
  const std::string name = fmt::format("boundary-{}", count);
  list.Seed(name);
  Vector below = engine.With(table);
  below.result = Vector::Result::kDecodeOnly;
  Vector above = below;
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    below.bytes = list.RandomBytes(24);
    below.bytes[0] %= 0xC0;
    above.bytes = Bytes(24, 0xFE);
    const auto symbols = TryDecode(below, count);
    for (Vector middle = below;
         (middle.bytes = Midpoint(below.bytes, above.bytes)) != below.bytes;) {
      (TryDecode(middle, count) == symbols ? below : above).bytes = middle.bytes;
    }
    const auto next = TryDecode(above, count);
    if (!symbols || !next || next == symbols) continue;
    below.symbols = *symbols;
    above.symbols = *next;
    list.Add(name + "-below", "the last code of one message", {"symbol-search"}, below);
    list.Add(name + "-above", "the first code of the next message", {"symbol-search"}, above);
    return;
  }
}

}  // namespace

void AddSteeredCases(const EngineCases& engine, bool deep, CaseList& list) {
  // Odd totals keep low off the boundary itself, where there would be nothing to carry.
  const Fuel light = {engine.Fit({3, 5, 2, 7}, {3, 4}), engine.binary() ? size_t{9} : size_t{5}};
  for (const size_t count : {1, 2, 7}) AddNeighbours(engine, light.table, count, list);
  for (const bool carry : {true, false}) {
    for (const size_t run : {1, 2, 4, 9, 40, 300}) {
      // Past its first steps, an engine of many lanes shares a run out among them.
      if (run <= 9 || !engine.one_table()) AddRun(engine, light, run, carry, list);
    }
    AddRunAtTheEnd(engine, light, carry, list);
  }
  if (engine.info().name == "mq") AddStuffedCarry(engine, light, list);
  if (!deep) return;
  // More than 2^16 of what the design counts: bits in `wnc`, and bytes in `range`.
  // Many entries make a short message, but in a narrow register one soon starts on the boundary.
  const Fuel fuel = engine.max_total() < (1 << 24) ? light : Fuel{Table(257, 1), 1};
  AddRun(engine, fuel, engine.info().name == "wnc" ? 8300 : 66000, true, list);
}

}  // namespace acref::conformance
