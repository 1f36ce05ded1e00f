#include "selfcheck/fast_implementation.h"

#include <algorithm>
#include <limits>

#include "fast/coder.h"
#include "fast/formats/formats.h"
#include "fast/probabilities.h"
#include "fast/standards/standards.h"
#include "fast/table_coder.h"
#include "spec/catalog.h"

namespace acref::selfcheck {
namespace {

using conformance::Vector;

const EngineInfo& EngineOf(const Vector& vector) {
  return FindEngine(MakeEngine(vector.engine).name());
}

bool HasOneTable(const Vector& vector) {
  return EngineOf(vector).takes == EngineInfo::Takes::kOneTable;
}

// Such an engine has no coder for the caller's tables: its one table is the model `static`.
Plan PlanOfTable(const Vector& vector) {
  const Table& table = vector.steps.tables[0];
  return WithCounts(MakePlan("static", vector.engine, table.size()), table);
}

bool Takes(const Vector& vector) {
  if (!vector.format.empty() || vector.wide()) return true;
  if (!vector.model.empty() || !HasOneTable(vector)) return EngineOf(vector).has_fast;
  return vector.steps.tables.size() == 1 &&
         conformance::TotalOf(vector.steps.tables[0]) == MaxTotal(MakeEngine(vector.engine));
}

std::vector<Slice> Slices(const Vector& vector) {
  std::vector<Slice> slices;
  fast::ForEachSlice(
      vector.plan(), vector.symbols, [&](Slice slice) { slices.push_back(slice); },
      vector.contexts);
  return slices;
}

Bitstream Encode(const Vector& vector) {
  if (!vector.format.empty()) {
    const Bytes plain(vector.symbols.begin(), vector.symbols.end());
    Bytes coded;
    fast::EncodeFormat(vector.format, SourceOfBytes(plain),
                       [&](auto bytes) { coded.insert(coded.end(), bytes.begin(), bytes.end()); });
    return {coded, 8 * coded.size()};
  }
  if (!vector.model.empty()) return fast::Encode(vector.plan(), vector.symbols, vector.contexts);
  if (HasOneTable(vector)) return fast::Encode(PlanOfTable(vector), vector.symbols);
  fast::TableEncoder encoder(vector.engine);
  for (size_t i = 0; i < vector.symbols.size(); ++i)
    encoder.Encode(vector.steps.At(i), vector.symbols[i]);
  return encoder.Finish();
}

std::vector<Symbol> Decode(const Vector& vector, uint64_t count) {
  std::vector<Symbol> symbols;
  if (!vector.format.empty()) {
    fast::DecodeFormat(
        vector.format, SourceOfBytes(vector.bytes),
        [&](auto bytes) { symbols.insert(symbols.end(), bytes.begin(), bytes.end()); }, count);
    return symbols;
  }
  if (!vector.model.empty())
    return fast::Decode(vector.plan(), vector.bytes, count, vector.contexts);
  if (HasOneTable(vector)) return fast::Decode(PlanOfTable(vector), vector.bytes, count);
  fast::TableDecoder decoder(vector.bytes, vector.engine);
  for (size_t i = 0; i < count; ++i) symbols.push_back(decoder.Decode(vector.steps.At(i)));
  return symbols;
}

// A row goes as floats if they hold it exactly, so that the vectors reach both forms.
template <class Use>
void WithRow(const Vector& vector, size_t step, Use use) {
  const std::vector<double>& row = vector.steps.FormAt(step).probabilities;
  const bool narrow = std::ranges::all_of(row, [](double weight) {
    return weight <= std::numeric_limits<float>::max() && static_cast<float>(weight) == weight;
  });
  narrow ? use(std::vector<float>(row.begin(), row.end())) : use(row);
}

Bytes EncodeSteps(const Vector& vector) {
  if (!vector.floats) return fast::EncodeSteps(vector.engine, vector.steps, vector.wide_symbols);
  fast::ProbabilityEncoder encoder;
  for (size_t i = 0; i < vector.wide_symbols.size(); ++i)
    WithRow(vector, i, [&](const auto& row) { encoder.Encode(row, vector.wide_symbols[i]); });
  return encoder.Finish();
}

std::vector<WideSymbol> DecodeSteps(const Vector& vector, const Bytes& bytes) {
  if (!vector.floats) return fast::DecodeSteps(vector.engine, vector.steps, bytes, vector.count);
  fast::ProbabilityDecoder decoder(bytes);
  std::vector<WideSymbol> symbols;
  for (size_t i = 0; i < vector.count; ++i)
    WithRow(vector, i, [&](const auto& row) { symbols.push_back(decoder.Decode(row)); });
  return symbols;
}

}  // namespace

conformance::Implementation FastImplementation() {
  return {"fast", Takes, Slices, Encode, Decode, EncodeSteps, DecodeSteps};
}

}  // namespace acref::selfcheck
