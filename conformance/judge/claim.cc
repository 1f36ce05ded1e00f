#include "conformance/judge/claim.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "conformance/forms/form.h"
#include "reference/coder.h"
#include "reference/engine.h"
#include "reference/formats/formats.h"

namespace acref::conformance {
namespace {

template <class Number>
std::vector<Number> SymbolsAs(const WideMessage& message) {
  return {message.symbols.begin(), message.symbols.end()};
}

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
std::vector<Slice> SlicesOfSteps(const WideMessage& message) {
  std::vector<Table> ends = message.steps.tables;
  for (Table& table : ends) std::partial_sum(table.begin(), table.end(), table.begin());
  std::vector<Slice> slices;
  slices.reserve(message.symbols.size());
  for (const WideSymbol symbol : message.symbols) {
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

// Nothing if the model is the coder's secret, or a step is no table of frequencies.
std::optional<std::vector<Slice>> SlicesOf(const Hello& hello, const WideMessage& message) {
  if (!hello.model.empty()) return reference::Slices(PlanOf(hello), SymbolsAs<Symbol>(message));
  if (!hello.format.empty()) {
    std::vector<Slice> slices;
    const Bytes plain = SymbolsAs<uint8_t>(message);
    reference::FormatSlices(hello.format, plain)([&](Slice slice) { slices.push_back(slice); });
    return slices;
  }
  const std::vector<Table>& tables = message.steps.tables;
  if (tables.empty() || std::ranges::any_of(tables, &Table::empty)) return std::nullopt;
  return SlicesOfSteps(message);
}

// -log2 of a product of fractions. Ten million of them leave it right to a millionth of a bit.
class BitCount {
 public:
  void Multiply(double part, double whole) {
    int exponent = 0;
    if (part < kSmall) part = std::frexp(part, &exponent);
    bits_ -= exponent;
    fraction_ *= part / whole;
    if (fraction_ >= kSmall) return;
    fraction_ = std::frexp(fraction_, &exponent);
    bits_ -= exponent;
  }

  [[nodiscard]] double bits() const { return static_cast<double>(bits_) - std::log2(fraction_); }

 private:
  static constexpr double kSmall = 0x1p-400;

  double fraction_ = 1;
  int64_t bits_ = 0;
};

std::optional<double> IdealBitsOfSteps(const WideMessage& message) {
  const auto& [steps, symbols] = message;
  std::vector<std::pair<const Form*, double>> wholes;
  for (uint32_t entry = 0; entry < steps.tables.size(); ++entry) {
    const Form& form = Form::Of(steps, entry);
    wholes.emplace_back(&form, form.Whole(steps, entry));
  }
  BitCount count;
  for (size_t i = 0; i < symbols.size(); ++i) {
    const auto [form, whole] = wholes[steps.IndexAt(i)];
    if (whole == 0) return std::nullopt;
    count.Multiply(form->Part(steps, steps.IndexAt(i), symbols[i]), whole);
  }
  return count.bits();
}

}  // namespace

std::optional<double> IdealBits(const Hello& hello, const WideMessage& message) {
  if (!message.steps.tables.empty()) return IdealBitsOfSteps(message);
  const std::optional<std::vector<Slice>> slices = SlicesOf(hello, message);
  if (!slices) return std::nullopt;
  BitCount count;
  for (const Slice& slice : *slices)
    count.Multiply(static_cast<double>(slice.frequency), static_cast<double>(slice.total));
  return count.bits();
}

double CodeBits(const Hello& hello, const Bytes& stream) {
  return 8 * (static_cast<double>(stream.size()) - static_cast<double>(HeaderBytes(hello)));
}

std::string ClaimOf(const Hello& hello) {
  return hello.format.empty() ? hello.engine : hello.format;
}

std::optional<Bytes> ClaimedBytes(const Hello& hello, const WideMessage& message) {
  if (!hello.format.empty())
    return reference::EncodeFormat(hello.format, SymbolsAs<uint8_t>(message));
  if (hello.engine.empty()) return std::nullopt;
  if (!hello.model.empty())
    return reference::Encode(PlanOf(hello), SymbolsAs<Symbol>(message)).bytes;
  const std::optional<std::vector<Slice>> slices = SlicesOf(hello, message);
  if (!slices) return std::nullopt;
  return reference::EncodeSlices(EngineOf(hello), SourceOf(*slices)).bytes;
}

std::optional<Difference> DifferenceFromClaim(const Hello& hello, const WideMessage& message,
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

std::vector<TraceStep> TraceOf(const Hello& hello, const WideMessage& message, uint64_t first,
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
