#include "fuzz/judge/linked_coder.h"

#include <cstdio>
#include <cstdlib>

#include "conformance/subject/protocol.h"
#include "fuzz/campaign/marker.h"
#include "fuzz/link/acref_fuzz.h"
#include "spec/fail.h"

namespace acref::fuzz {
namespace {

using conformance::Directions;
using conformance::Hello;
using conformance::Refusal;
using WideSymbols = std::vector<WideSymbol>;

static_assert(ACREF_FUZZ_PROBABILITIES == static_cast<int>(StepKind::kProbabilities));

// One message of a request.
struct Part {
  const Steps& steps;
  size_t start;
  size_t count;
  bool again = false;
};

void PutSteps(wire::Channel& harness, wire::Kind kind, const Part& part, uint64_t capacity = 0) {
  const Steps& steps = part.steps;
  harness.PutOne(wire::Head{kind, part.again, steps.tables.size(), capacity});
  for (uint32_t entry = 0; entry < steps.tables.size(); ++entry) {
    const StepForm& form = steps.FormOf(entry);
    harness.PutOne(wire::Entry{static_cast<uint64_t>(form.kind),
                               form.kind == StepKind::kBits ? form.size : steps.AlphabetOf(entry)});
    if (form.kind == StepKind::kProbabilities) {
      harness.Put(form.probabilities.data(), form.probabilities.size());
    } else {
      harness.Put(steps.tables[entry].data(), steps.tables[entry].size());
    }
  }
  std::vector<uint32_t> indexes(part.count);
  for (size_t i = 0; i < part.count; ++i) indexes[i] = steps.IndexAt(part.start + i);
  harness.Put(indexes.data(), indexes.size());
}

template <class Number>
Bytes CallEncode(wire::Channel& harness, wire::Kind kind, const Part& part,
                 std::span<const Number> symbols) {
  const uint64_t capacity = (kind == wire::kEncode ? 8 : 16) * part.count + 1024;
  PutSteps(harness, kind, part, capacity);
  harness.Put(symbols.subspan(part.start).data(), part.count);
  const auto size = harness.GetOne<int64_t>();
  Bytes bytes = harness.Get<uint8_t>();
  if (size < 0) throw Refusal(fmt::format("{} returned -1", wire::kFunctions[kind]));
  if (static_cast<uint64_t>(size) > capacity)
    Reject(harness, fmt::format("{} returned more than the capacity", wire::kFunctions[kind]));
  return bytes;
}

template <class Number>
std::vector<Number> CallDecode(wire::Channel& harness, wire::Kind kind, const Part& part,
                               std::span<const uint8_t> bytes) {
  PutSteps(harness, kind, part);
  harness.Put(bytes.data(), bytes.size());
  const auto status = harness.GetOne<int64_t>();
  std::vector<Number> symbols = harness.Get<Number>();
  if (status != 0) throw Refusal(fmt::format("{} returned -1", wire::kFunctions[kind]));
  return symbols;
}

class TableCoder final : public conformance::Coder {
 public:
  TableCoder(wire::Channel& harness, Hello hello) : harness_(harness), hello_(std::move(hello)) {}

  [[nodiscard]] Hello hello() const override { return hello_; }

  Bytes Encode(const Steps& steps, std::span<const Symbol> symbols) override {
    return CallEncode(harness_, wire::kEncode, {steps, 0, symbols.size()}, symbols);
  }

  std::vector<Symbol> Decode(const Steps& steps, std::span<const uint8_t> bytes,
                             uint64_t count) override {
    return CallDecode<Symbol>(harness_, wire::kDecode, {steps, 0, count}, bytes);
  }

 private:
  wire::Channel& harness_;
  Hello hello_;
};

class StepCoder final : public conformance::WideCoder {
 public:
  StepCoder(wire::Channel& harness, Hello hello) : harness_(harness), hello_(std::move(hello)) {}

  [[nodiscard]] Hello hello() const override { return hello_; }

  Bytes EncodeWide(const Steps& steps, std::span<const WideSymbol> symbols) override {
    return CallEncode(harness_, wire::kEncodeSteps, {steps, 0, symbols.size()}, symbols);
  }

  WideSymbols DecodeWide(const Steps& steps, std::span<const uint8_t> bytes,
                         uint64_t count) override {
    return CallDecode<WideSymbol>(harness_, wire::kDecodeSteps, {steps, 0, count}, bytes);
  }

  std::vector<Bytes> EncodeSeveral(const Steps& steps, std::span<const WideSymbol> symbols,
                                   std::span<const uint64_t> lengths) override {
    std::vector<Bytes> streams;
    for (size_t i = 0, start = 0; i < lengths.size(); start += lengths[i++])
      streams.push_back(
          CallEncode(harness_, wire::kEncodeSteps, {steps, start, lengths[i], i > 0}, symbols));
    return streams;
  }

  WideSymbols DecodeSeveral(const Steps& steps, std::span<const Bytes> streams,
                            std::span<const uint64_t> lengths) override {
    WideSymbols all;
    for (size_t i = 0; i < lengths.size(); ++i) {
      const WideSymbols symbols = CallDecode<WideSymbol>(
          harness_, wire::kDecodeSteps, {steps, all.size(), lengths[i], i > 0}, streams[i]);
      all.insert(all.end(), symbols.begin(), symbols.end());
    }
    return all;
  }

 private:
  wire::Channel& harness_;
  Hello hello_;
};

}  // namespace

std::unique_ptr<conformance::Coder> GreetLinkedCoder(wire::Channel& harness) {
  const std::vector<char> reply = harness.Get<char>();
  const Bytes defined = harness.Get<uint8_t>();
  Hello hello;
  try {
    hello = Resolved(conformance::ParseHello({reply.data(), reply.size()}));
  } catch (const std::runtime_error& error) {
    Fail("acref_fuzz_hello must give a reply to hello, as in spec/adapter.md: {}", error.what());
  }
  hello.states = false;  // A step of acref_fuzz.h has none.
  const bool steps = hello.steps != Hello().steps || hello.reuse ||
                     defined.at(wire::kEncodeSteps) != 0 || defined.at(wire::kDecodeSteps) != 0;
  // A coder with one direction need not define the other's function, which is never called.
  const auto require = [&](wire::Kind kind, Directions unless) {
    if (defined.at(kind) == 0 && hello.directions != unless)
      Fail("the coder does not define {}; see acref_fuzz.h", wire::kFunctions[kind]);
  };
  require(steps ? wire::kEncodeSteps : wire::kEncode, Directions::kDecode);
  require(steps ? wire::kDecodeSteps : wire::kDecode, Directions::kEncode);
  if (steps) return std::make_unique<StepCoder>(harness, std::move(hello));
  return std::make_unique<TableCoder>(harness, std::move(hello));
}

void Reject(wire::Channel& harness, std::string_view what, std::string_view detail) {
  std::fputs(fmt::format("\n{}{}\n{}\n", kFindingMarker, what, detail).c_str(), stderr);
  harness.PutOne(wire::Head{wire::kFailed});
  harness.Flush();
  std::_Exit(1);
}

}  // namespace acref::fuzz
