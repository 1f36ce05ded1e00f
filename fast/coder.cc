#include "fast/coder.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "fast/core.h"
#include "fast/usable.h"
#include "spec/fail.h"
#include "spec/models/models.h"

namespace acref::fast {
namespace {

constexpr uint32_t kByteValues = 256;

Contexts ContextsOf(std::span<const Context> contexts) {
  return contexts.empty() ? Contexts::kFromOrder : Contexts::kFromCaller;
}

void CheckBytes(std::span<const uint8_t> symbols, uint32_t alphabet, uint64_t position) {
  if (alphabet >= kByteValues) return;
  uint8_t largest = 0;
  for (const uint8_t symbol : symbols) largest = std::max(largest, symbol);
  if (largest >= alphabet)
    CheckSymbols(std::vector<Symbol>(symbols.begin(), symbols.end()), alphabet, position);
}

// What both directions check before they call their core.
struct Checks {
  Checks(const Plan& checked, Contexts contexts)
      : plan(checked), callers(contexts == Contexts::kFromCaller), longest(MaxLength(plan)) {
    CheckHasCounts(plan);
    if (callers) CheckContexts(plan, 0, 0);
  }

  [[nodiscard]] const Context* ContextsFor(size_t count, std::span<const Context> contexts) const {
    if (!callers && !contexts.empty())
      Fail("to give contexts, make the coder with Contexts::kFromCaller");
    if (callers && contexts.size() != count) CheckContexts(plan, contexts.size(), count);
    return callers ? contexts.data() : nullptr;
  }

  void Count(uint64_t count) {
    position += count;
    if (position > longest) CheckLength(plan, position);
  }

  Plan plan;
  bool callers;
  uint64_t longest;
  uint64_t position = 0;
  Usable usable;
};

}  // namespace

struct Encoder::State : Checks {
  using Checks::Checks;
  std::unique_ptr<EncoderCore> core = CodersFor(plan, callers).encoder(plan);
};

Encoder::Encoder(const Plan& plan, Contexts contexts)
    : state_(std::make_unique<State>(plan, contexts)) {}
Encoder::Encoder(Encoder&&) noexcept = default;
Encoder& Encoder::operator=(Encoder&&) noexcept = default;
Encoder::~Encoder() = default;

void Encoder::Encode(std::span<const Symbol> symbols, std::span<const Context> contexts) {
  state_->usable.Run([&] {
    CheckSymbols(symbols, state_->plan.alphabet, state_->position);
    state_->Count(symbols.size());
    state_->core->Encode(symbols, state_->ContextsFor(symbols.size(), contexts));
  });
}

void Encoder::EncodeBytes(std::span<const uint8_t> symbols) {
  state_->usable.Run([&] {
    if (state_->callers) CheckContexts(state_->plan, 0, symbols.size());
    CheckBytes(symbols, state_->plan.alphabet, state_->position);
    state_->Count(symbols.size());
    state_->core->EncodeBytes(symbols);
  });
}

Bytes Encoder::TakeSettled() {
  return state_->usable.Run([&] { return state_->core->TakeSettled(); });
}

Bitstream Encoder::Finish() {
  state_->usable.Close();
  return state_->core->Finish();
}

struct Decoder::State : Checks {
  State(const Plan& checked, InputBuffer input, Contexts contexts)
      : Checks(checked, contexts), core(CodersFor(plan, callers).decoder(plan, std::move(input))) {}

  // `decode(n)` decodes up to n of `wanted` symbols. No total may outgrow the engine on the way.
  template <class Decode>
  size_t Run(size_t wanted, Decode decode) {
    return usable.Run([&]() -> size_t {
      if (ended) return 0;
      if (wanted > longest - position) {
        if (!HasEndSymbol(plan)) CheckLength(plan, position + wanted);
        wanted = longest - position + 1;
      }
      const size_t decoded = decode(wanted);
      ended = decoded < wanted;
      Count(decoded);
      return decoded;
    });
  }

  std::unique_ptr<DecoderCore> core;
  bool ended = false;
};

Decoder::Decoder(const Plan& plan, std::span<const uint8_t> bytes, Contexts contexts)
    : state_(std::make_unique<State>(plan, InputBuffer(bytes), contexts)) {}
Decoder::Decoder(const Plan& plan, ByteSource source, Contexts contexts)
    : state_(std::make_unique<State>(plan, InputBuffer(std::move(source)), contexts)) {}
Decoder::Decoder(Decoder&&) noexcept = default;
Decoder& Decoder::operator=(Decoder&&) noexcept = default;
Decoder::~Decoder() = default;

size_t Decoder::Decode(std::span<Symbol> symbols, std::span<const Context> contexts) {
  const Context* const given = state_->ContextsFor(symbols.size(), contexts);
  return state_->Run(symbols.size(), [&](size_t count) {
    return state_->core->Decode(symbols.first(count), given);
  });
}

size_t Decoder::DecodeBytes(std::span<uint8_t> symbols) {
  if (state_->callers) CheckContexts(state_->plan, 0, symbols.size());
  if (state_->plan.alphabet > kByteValues)
    Fail("an alphabet of {} does not fit in bytes", state_->plan.alphabet);
  return state_->Run(symbols.size(),
                     [&](size_t count) { return state_->core->DecodeBytes(symbols.first(count)); });
}

bool Decoder::RanPastEnd() const { return state_->core->RanPastEnd(); }

Bitstream Encode(const Plan& plan, std::span<const Symbol> symbols,
                 std::span<const Context> contexts) {
  Encoder encoder(ForMessage(plan, symbols), ContextsOf(contexts));
  encoder.Encode(symbols, contexts);
  return encoder.Finish();
}

std::vector<Symbol> Decode(const Plan& plan, std::span<const uint8_t> bytes, uint64_t count,
                           std::span<const Context> contexts) {
  if (!contexts.empty()) CheckContexts(plan, contexts.size(), count);
  if (!HasEndSymbol(plan)) CheckLength(plan, count);
  Decoder decoder(plan, bytes, ContextsOf(contexts));
  // With an end symbol, `count` is only a limit, so the result grows as it is decoded.
  const uint64_t chunk = HasEndSymbol(plan) ? 4096 : count;
  std::vector<Symbol> symbols;
  for (bool more = count > 0; more;) {
    const size_t done = symbols.size();
    const size_t wanted = std::min(chunk, count - done);
    symbols.resize(done + wanted);
    const size_t decoded = decoder.Decode(std::span(symbols).subspan(done), contexts);
    symbols.resize(done + decoded);
    more = decoded == wanted && symbols.size() < count;
  }
  return symbols;
}

void ForEachSlice(const Plan& plan, std::span<const Symbol> symbols, const SliceSink& sink,
                  std::span<const Context> contexts) {
  if (!contexts.empty()) CheckContexts(plan, contexts.size(), symbols.size());
  Plan complete = ForMessage(plan, symbols);
  complete.engine = MakeEngine(kDefaultEngine);
  const std::unique_ptr<EncoderCore> slicer =
      CodersFor(complete, !contexts.empty()).slicer(complete, sink);
  slicer->Encode(symbols, contexts.empty() ? nullptr : contexts.data());
  slicer->Finish();
}

Table CountBytes(std::span<const uint8_t> symbols, uint32_t alphabet) {
  CheckBytes(symbols, alphabet, 0);
  // Eight tables, so that a run of one byte does not wait on one counter. The extra entries keep
  // them from lying a multiple of 4 KiB apart, which a processor mistakes for a conflict.
  constexpr size_t kWays = 8;
  std::array<std::array<uint64_t, kByteValues + kWays>, kWays> ways{};
  size_t done = 0;
  for (; done + kWays <= symbols.size(); done += kWays) {
    for (size_t way = 0; way < kWays; ++way) ++ways[way][symbols[done + way]];
  }
  for (const uint8_t symbol : symbols.subspan(done)) ++ways[0][symbol];
  Table counts(alphabet);
  for (const auto& way : ways) {
    for (uint32_t symbol = 0; symbol < std::min(alphabet, kByteValues); ++symbol)
      counts[symbol] += way[symbol];
  }
  return counts;
}

}  // namespace acref::fast
