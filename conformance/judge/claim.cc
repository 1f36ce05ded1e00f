#include "conformance/judge/claim.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>

#include "conformance/forms/form.h"
#include "conformance/judge/bit_count.h"

namespace acref::conformance {
namespace {

// `mq` is both an engine of slices and a standard's. Only the second has contexts (MQ-9).
bool ClaimsStandard(const Hello& hello) {
  if (hello.engine.empty() || hello.own_model) return false;
  const Setting engine = Setting::Parse(hello.engine);
  if (engine.name() != "mq") return IsStandard(engine.name());
  return hello.Takes(StepKind::kAdaptive) && engine.ToString() == "mq";
}

std::unique_ptr<Claim> NewClaim(const Hello& hello) {
  if (!hello.format.empty()) return NewFormatClaim(hello.format);
  if (!hello.model.empty()) return NewModelClaim(hello);
  if (hello.engine.empty()) return std::make_unique<Claim>();
  return ClaimsStandard(hello) ? NewStandardClaim(hello.engine) : NewEngineClaim(hello.engine);
}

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

const Claim& Claim::Of(const Hello& hello) {
  using Key = std::tuple<std::string, std::string, std::string, uint32_t, bool>;
  thread_local std::map<Key, std::unique_ptr<Claim>> claims;
  const Key key = {hello.engine, hello.format, hello.model,
                   hello.model.empty() ? 0 : hello.max_alphabet, hello.Takes(StepKind::kAdaptive)};
  const auto known = claims.find(key);
  return *(known != claims.end() ? known : claims.emplace(key, NewClaim(hello)).first)->second;
}

const Ending* Claim::FindEnding(std::string_view name) const {
  for (const Ending& ending : endings()) {
    if (name.empty() || ending.name == name) return &ending;
  }
  return nullptr;
}

std::string Claim::Objection(const WideMessage& message, const Bytes& stream) const {
  const std::optional<Bytes> expected = Write(message, {});
  return !expected || expected == stream ? "" : "the bytes are not those of " + name();
}

std::optional<double> Claim::IdealBits(const WideMessage& message) const {
  if (!message.steps.tables.empty()) return IdealBitsOfSteps(message);
  const std::optional<std::vector<Slice>> slices = SlicesOf(message);
  if (!slices) return std::nullopt;
  BitCount count;
  for (const Slice& slice : *slices)
    count.Multiply(static_cast<double>(slice.frequency), static_cast<double>(slice.total));
  return count.bits();
}

double Claim::CodeBits(const Bytes& stream) const { return 8 * static_cast<double>(stream.size()); }

std::vector<TraceStep> Claim::Trace(const WideMessage& message, uint64_t first,
                                    uint64_t last) const {
  const std::vector<Slice> slices = SlicesOf(message).value_or(std::vector<Slice>());
  std::vector<TraceStep> trace;
  double bits = 0;  // For display only, so floating point will do.
  for (uint64_t step = 0; step < slices.size() && step <= last; ++step) {
    const Slice& slice = slices[step];
    bits += std::log2(static_cast<double>(slice.total) / static_cast<double>(slice.frequency));
    if (step >= first) trace.push_back({step, slice, bits, {}});
  }
  return trace;
}

// reference::SlicesOfTables adds the table up at every step, and stops at totals of 2^32.
std::optional<std::vector<Slice>> Claim::SlicesOf(const WideMessage& message) const {
  std::vector<Table> ends = message.steps.tables;
  if (ends.empty() || std::ranges::any_of(ends, &Table::empty)) return std::nullopt;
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

uint64_t Claim::FirstDifferentBit(const Bytes& a, const Bytes& b, bool lowest_first) {
  const auto [in_a, in_b] = std::ranges::mismatch(a, b);
  const uint64_t bits = 8 * (in_a - a.begin());
  if (in_a == a.end() || in_b == b.end()) return bits;
  const uint8_t flipped = *in_a ^ *in_b;
  return bits + (lowest_first ? std::countr_zero(flipped) : std::countl_zero(flipped));
}

bool MayFollow(const Ending& ending, const Bytes& bytes) {
  if (bytes.empty() || ending.follows == Ending::Follows::kAnyBytes) return true;
  return ending.follows == Ending::Follows::kZeros && std::ranges::max(bytes) == 0;
}

}  // namespace acref::conformance
