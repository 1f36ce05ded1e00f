#include "fuzz/targets/sides.h"

#include "conformance/vectors/verify.h"
#include "fast/coder.h"
#include "fuzz/targets/target.h"
#include "reference/coder.h"
#include "selfcheck/fast_implementation.h"
#include "spec/catalog.h"

namespace acref::fuzz {
namespace {

using conformance::Vector;

const Plan* shared = nullptr;  // An Implementation's functions can capture nothing.

}  // namespace

Sides::Sides(const Vector& vector, std::optional<Plan> known)
    : reference(conformance::ReferenceImplementation()), fast(selfcheck::FastImplementation()) {
  if (vector.model.empty()) {
    has_fast = fast.takes(vector);
    if (vector.format.empty()) plan.engine = MakeEngine(vector.engine);
    return;
  }
  plan = known ? std::move(*known) : vector.plan();
  has_fast = FindEngine(plan.engine.name()).has_fast;
  shared = &plan;
  reference.slices = [](const Vector& message) {
    return reference::Slices(*shared, message.symbols, message.contexts);
  };
  reference.decode = [](const Vector& stream, uint64_t count) {
    return reference::Decode(*shared, stream.bytes, count, stream.contexts);
  };
  fast.slices = [](const Vector& message) {
    std::vector<Slice> slices;
    const SliceSink keep = [&](Slice slice) { slices.push_back(slice); };
    fast::ForEachSlice(*shared, message.symbols, keep, message.contexts);
    return slices;
  };
  fast.encode = [](const Vector& message) {
    return fast::Encode(*shared, message.symbols, message.contexts);
  };
  fast.decode = [](const Vector& stream, uint64_t count) {
    return fast::Decode(*shared, stream.bytes, count, stream.contexts);
  };
}

Sides::~Sides() { shared = nullptr; }

std::optional<std::string> Sides::ProblemWithFast(const Vector& vector) const {
  if (vector.model.empty() || !vector.HasBytes()) return ProblemWith(vector, fast);
  const auto agrees = [&] {
    if (vector.result == Vector::Result::kValid) {
      const Bitstream code = fast.encode(vector);
      if (code.bytes != vector.bytes || code.bits != vector.bits) return false;
      if (fast.slices(vector) != vector.slices) return false;
    }
    return fast.decode(vector, vector.count + (HasEndSymbol(plan) ? 1 : 0)) == vector.symbols;
  };
  if (UnlessRefused(agrees).value_or(false)) return std::nullopt;
  return ProblemWith(vector, fast).value_or("repeating: the same calls gave another result");
}

}  // namespace acref::fuzz
