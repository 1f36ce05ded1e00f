#include "conformance/vectors/implementation.h"

#include "reference/coder.h"
#include "reference/engine.h"
#include "reference/floats.h"
#include "reference/formats/formats.h"
#include "reference/standards/standard.h"

namespace acref::conformance {
namespace {

Bytes PlainOf(const Vector& vector) { return {vector.symbols.begin(), vector.symbols.end()}; }

std::vector<Slice> Slices(const Vector& vector) {
  if (!vector.model.empty())
    return reference::Slices(vector.plan(), vector.symbols, vector.contexts);
  if (vector.format.empty())
    return reference::SlicesOfTables(vector.steps.tables, vector.steps.indexes, vector.symbols);
  const Bytes plain = PlainOf(vector);
  std::vector<Slice> slices;
  reference::FormatSlices(vector.format, plain)([&](Slice slice) { slices.push_back(slice); });
  return slices;
}

Bitstream Encode(const Vector& vector) {
  if (!vector.model.empty())
    return reference::Encode(vector.plan(), vector.symbols, vector.contexts);
  if (vector.format.empty())
    return reference::EncodeSlices(MakeEngine(vector.engine), SourceOf(Slices(vector)));
  const Bytes bytes = reference::EncodeFormat(vector.format, PlainOf(vector));
  return {bytes, 8 * bytes.size()};
}

std::vector<Symbol> Decode(const Vector& vector, uint64_t count) {
  if (!vector.model.empty())
    return reference::Decode(vector.plan(), vector.bytes, count, vector.contexts);
  if (vector.format.empty()) {
    return reference::DecodeWithTables(MakeEngine(vector.engine), vector.steps.tables,
                                       vector.steps.indexes, vector.bytes, count);
  }
  const Bytes plain = reference::DecodeFormat(vector.format, vector.bytes, count);
  return {plain.begin(), plain.end()};
}

Bytes EncodeSteps(const Vector& vector) {
  if (vector.floats) return reference::EncodeFloats(vector.steps, vector.wide_symbols);
  return reference::Standard(vector.engine).Encode(vector.steps, vector.wide_symbols);
}

std::vector<WideSymbol> DecodeSteps(const Vector& vector, const Bytes& bytes) {
  if (vector.floats) return reference::DecodeFloats(vector.steps, bytes, vector.count);
  return reference::Standard(vector.engine).Decode(vector.steps, bytes, vector.count);
}

}  // namespace

Implementation ReferenceImplementation() {
  return {"reference", [](const Vector&) { return true; }, Slices, Encode, Decode, EncodeSteps,
          DecodeSteps};
}

}  // namespace acref::conformance
