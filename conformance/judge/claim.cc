#include "conformance/judge/claim.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "reference/coder.h"
#include "reference/engine.h"
#include "reference/formats/formats.h"
#include "reference/length.h"

namespace acref::conformance {
namespace {

Bytes Plain(const Message& message) { return {message.symbols.begin(), message.symbols.end()}; }

Plan PlanOf(const Hello& hello) { return MakePlan(hello.model, hello.engine, hello.max_alphabet); }

bool IsCacm(const Hello& hello) {
  return !hello.format.empty() && FindFormat(hello.format) == Format::kCacm87;
}

uint64_t HeaderBytes(const Hello& hello) {
  return hello.format.empty() ? 0 : reference::FormatHeaderBytes(hello.format);
}

// The formats differ from `wnc` in their ending alone (FMT-2).
Setting EngineOf(const Hello& hello) {
  if (!hello.format.empty()) return MakeEngine(IsCacm(hello) ? "wnc:bits=16" : "wnc:bits=32");
  return hello.model.empty() ? MakeEngine(hello.engine) : PlanOf(hello).engine;
}

// reference::SlicesOfTables adds the table up at every step, and stops at totals of 2^32.
std::vector<Slice> SlicesOfSteps(const Message& message) {
  std::vector<Table> ends = message.steps.tables;
  for (Table& table : ends) std::partial_sum(table.begin(), table.end(), table.begin());
  std::vector<Slice> slices;
  slices.reserve(message.symbols.size());
  for (const Symbol symbol : message.symbols) {
    const Table& end = ends[message.steps.IndexAt(slices.size())];
    const uint64_t start = symbol == 0 ? 0 : end[symbol - 1];
    slices.push_back({start, end[symbol] - start, end.back()});
  }
  return slices;
}

uint64_t FirstDifferentBit(const Bytes& a, const Bytes& b, bool lowest_first) {
  const auto [in_a, in_b] = std::ranges::mismatch(a, b);
  const uint64_t bits = 8 * (in_a - a.begin());
  if (in_a == a.end() || in_b == b.end()) return bits;
  const uint8_t flipped = *in_a ^ *in_b;
  return bits + (lowest_first ? std::countr_zero(flipped) : std::countl_zero(flipped));
}

Registers RegistersOf(const reference::Encoder& encoder) {
  Registers registers;
  for (const auto& [name, value] : encoder.Registers()) registers.emplace_back(name, value);
  return registers;
}

}  // namespace

std::optional<std::vector<Slice>> SlicesOf(const Hello& hello, const Message& message) {
  if (!hello.own_model) return SlicesOfSteps(message);
  if (!hello.model.empty()) return reference::Slices(PlanOf(hello), message.symbols);
  if (hello.format.empty()) return std::nullopt;
  std::vector<Slice> slices;
  const Bytes plain = Plain(message);
  reference::FormatSlices(hello.format, plain)([&](Slice slice) { slices.push_back(slice); });
  return slices;
}

std::optional<double> IdealBits(const Hello& hello, const Message& message) {
  const std::optional<std::vector<Slice>> slices = SlicesOf(hello, message);
  if (!slices) return std::nullopt;
  const auto product = [&](const reference::FactorSink& multiply) {
    for (const Slice& slice : *slices) multiply(slice.frequency, slice.total);
  };
  return reference::MinusLog2(product).bits();
}

double CodeBits(const Hello& hello, const Bytes& stream) {
  return 8 * (static_cast<double>(stream.size()) - static_cast<double>(HeaderBytes(hello)));
}

std::string ClaimOf(const Hello& hello) {
  return hello.format.empty() ? hello.engine : hello.format;
}

std::optional<Bytes> ClaimedBytes(const Hello& hello, const Message& message) {
  if (!hello.format.empty()) return reference::EncodeFormat(hello.format, Plain(message));
  if (hello.engine.empty()) return std::nullopt;
  if (hello.own_model) return reference::Encode(PlanOf(hello), message.symbols).bytes;
  const std::vector<Slice> slices = SlicesOfSteps(message);
  return reference::EncodeSlices(EngineOf(hello), SourceOf(slices)).bytes;
}

std::optional<Difference> DifferenceFromClaim(const Hello& hello, const Message& message,
                                              const Bytes& stream) {
  const std::optional<Bytes> expected = ClaimedBytes(hello, message);
  if (!expected || *expected == stream) return std::nullopt;
  Difference difference = {.expected = *expected,
                           .bit = FirstDifferentBit(*expected, stream, IsCacm(hello))};
  const uint64_t header_bits = 8 * HeaderBytes(hello);
  if (difference.bit < header_bits) {
    difference.place = Difference::Place::kHeader;
    return difference;
  }
  const std::unique_ptr<reference::Encoder> encoder = reference::MakeEncoder(EngineOf(hello));
  for (const Slice& slice : SlicesOf(hello, message).value_or(std::vector<Slice>())) {
    difference.registers = RegistersOf(*encoder);
    difference.slice = slice;
    encoder->Encode(slice);
    if (header_bits + encoder->ShiftedBits() > difference.bit) return difference;
    ++difference.step;
  }
  difference.place = Difference::Place::kEnding;
  difference.registers = RegistersOf(*encoder);
  return difference;
}

std::vector<TraceStep> TraceOf(const Hello& hello, const Message& message, uint64_t first,
                               uint64_t last) {
  const std::vector<Slice> slices = SlicesOf(hello, message).value_or(std::vector<Slice>());
  const std::unique_ptr<reference::Encoder> encoder =
      ClaimOf(hello).empty() ? nullptr : reference::MakeEncoder(EngineOf(hello));
  std::vector<TraceStep> trace;
  double bits = 0;  // For display only, so floating point will do.
  for (uint64_t step = 0; step < slices.size() && step <= last; ++step) {
    const Slice& slice = slices[step];
    bits += std::log2(static_cast<double>(slice.total) / static_cast<double>(slice.frequency));
    if (encoder) encoder->Encode(slice);
    if (step >= first)
      trace.push_back({step, slice, bits, encoder ? RegistersOf(*encoder) : Registers()});
  }
  return trace;
}

}  // namespace acref::conformance
