// Checks entries and symbols, and hands them to an engine's loop in batches.
#include "fast/standards/standards.h"

#include <algorithm>
#include <array>

#include "fast/standards/engines.h"
#include "spec/fail.h"
#include "spec/standards/catalog.h"

namespace acref::fast {
namespace {

constexpr size_t kBatch = 4096;

// The entries of an encoder or a decoder, and the engine that has them prepared.
template <class Coder>
struct Entries {
  explicit Entries(std::string_view name) : engine(name) {}

  [[nodiscard]] uint32_t size() const { return steps.tables.size(); }

  uint32_t Add(const Table& table, const StepForm& form) {
    engine.Check(table, form);
    const uint32_t entry = form.kind == StepKind::kFrequencies ? steps.Add(table) : steps.Add(form);
    Prepare(entry);
    return entry;
  }

  void Prepare(uint32_t entry) {
    const StepForm& form = steps.FormOf(entry);
    coder->Set(entry, steps.tables[entry], form, engine.StartOf(form));
  }

  // A table that is used once takes the place after the last entry.
  uint32_t PrepareOnce(const Table& table) {
    engine.Check(table, {});
    coder->Set(size(), table, {}, {});
    return size();
  }

  void CheckEntries(std::span<const uint32_t> entries, size_t count) const {
    if (!entries.empty() && entries.size() != count) {
      Fail("there are {} indexes for {} symbols; give one for each, or none", entries.size(),
           count);
    }
    uint32_t largest = 0;
    for (const uint32_t entry : entries) largest = std::max(largest, entry);
    if (count > 0 && largest >= size()) {
      Fail("a step uses entry {}, but there are {} entries, numbered from 0", largest, size());
    }
  }

  StandardSetting engine;
  Steps steps;
  std::unique_ptr<Coder> coder;
};

// Calls `code` with the entries, the first step and the size of each batch.
template <class Code>
void InBatches(std::span<const uint32_t> entries, size_t count, Code code) {
  static constexpr std::array<uint32_t, kBatch> kEntryZero = {};
  for (size_t at = 0; at < count; at += kBatch) {
    code(entries.empty() ? kEntryZero.data() : &entries[at], at, std::min(kBatch, count - at));
  }
}

template <class Coder>
void AddAll(const Steps& steps, Coder& coder) {
  if (!steps.forms.empty() && steps.forms.size() != steps.tables.size()) {
    Fail("there are {} forms for {} tables; add each entry with Steps::Add", steps.forms.size(),
         steps.tables.size());
  }
  for (uint32_t entry = 0; entry < steps.tables.size(); ++entry) {
    const StepForm& form = steps.FormOf(entry);
    form.kind == StepKind::kFrequencies ? coder.Add(steps.tables[entry]) : coder.Add(form);
  }
}

}  // namespace

struct StepEncoder::State : Entries<BatchEncoder> {
  explicit State(std::string_view name) : Entries(name) { Start(); }

  void Start() {
    coder = BindingOf(engine.setting()).encoder(engine.setting());
    for (uint32_t entry = 0; entry < size(); ++entry) Prepare(entry);
    position = 0;
    terminated = false;
  }

  uint32_t Add(const Table& table, const StepForm& form) {
    const uint32_t entry = Entries::Add(table, form);
    const auto first_zero = static_cast<uint64_t>(std::ranges::find(table, 0) - table.begin());
    const uint64_t usual = form.kind == StepKind::kTerminate ? 1 : steps.AlphabetOf(entry);
    usual_below.push_back(table.empty() ? usual : first_zero);
    return entry;
  }

  // Returns whether the last step terminates the stream.
  [[nodiscard]] bool CheckSymbols(std::span<const uint32_t> entries,
                                  std::span<const WideSymbol> symbols) const {
    for (size_t i = 0; i < symbols.size(); ++i) {
      const uint32_t entry = entries.empty() ? 0 : entries[i];
      if (symbols[i] < usual_below[entry]) continue;
      CheckSymbol(steps.tables[entry], steps.FormOf(entry), symbols[i], position + i);
      if (steps.FormOf(entry).kind != StepKind::kTerminate) continue;
      if (i + 1 < symbols.size()) FailAfterTermination(position + i + 1);
      return true;
    }
    return false;
  }

  std::vector<uint64_t> usual_below;  // For each entry: symbols below this need no closer look.
  uint64_t position = 0;
  bool terminated = false;
};

StepEncoder::StepEncoder(std::string_view engine) : state_(std::make_unique<State>(engine)) {}
StepEncoder::StepEncoder(StepEncoder&&) noexcept = default;
StepEncoder& StepEncoder::operator=(StepEncoder&&) noexcept = default;
StepEncoder::~StepEncoder() = default;

uint32_t StepEncoder::Add(const Table& table) { return state_->Add(table, {}); }
uint32_t StepEncoder::Add(const StepForm& form) { return state_->Add({}, form); }

void StepEncoder::Encode(uint32_t entry, WideSymbol symbol) {
  EncodeMany({&entry, 1}, {&symbol, 1});
}

void StepEncoder::EncodeMany(std::span<const uint32_t> entries,
                             std::span<const WideSymbol> symbols) {
  State& state = *state_;
  state.CheckEntries(entries, symbols.size());
  if (symbols.empty()) return;
  if (state.terminated) FailAfterTermination(state.position);
  state.terminated = state.CheckSymbols(entries, symbols);
  InBatches(entries, symbols.size(), [&](const uint32_t* batch, size_t at, size_t size) {
    state.coder->Encode(batch, symbols.subspan(at, size));
  });
  state.position += symbols.size();
}

void StepEncoder::EncodeWith(const Table& table, WideSymbol symbol) {
  State& state = *state_;
  const uint32_t entry = state.PrepareOnce(table);
  if (state.terminated) FailAfterTermination(state.position);
  CheckSymbol(table, {}, symbol, state.position);
  state.coder->Encode(&entry, {&symbol, 1});
  ++state.position;
}

Bytes StepEncoder::Finish() {
  Bytes bytes = state_->coder->Finish();
  state_->Start();
  return bytes;
}

struct StepDecoder::State : Entries<BatchDecoder> {
  State(std::string_view name, std::span<const uint8_t> bytes) : Entries(name) {
    coder = BindingOf(engine.setting()).decoder(engine.setting(), bytes);
  }

  // An invalid stream leaves the contexts half way through a batch.
  void Decode(const uint32_t* entries, std::span<WideSymbol> symbols) {
    if (failed) Fail<InvalidStream>("the stream was invalid at an earlier step");
    failed = true;
    coder->Decode(entries, symbols);
    failed = false;
  }

  bool failed = false;
};

StepDecoder::StepDecoder(std::string_view engine, std::span<const uint8_t> bytes)
    : state_(std::make_unique<State>(engine, bytes)) {}
StepDecoder::StepDecoder(StepDecoder&&) noexcept = default;
StepDecoder& StepDecoder::operator=(StepDecoder&&) noexcept = default;
StepDecoder::~StepDecoder() = default;

uint32_t StepDecoder::Add(const Table& table) { return state_->Add(table, {}); }
uint32_t StepDecoder::Add(const StepForm& form) { return state_->Add({}, form); }

WideSymbol StepDecoder::Decode(uint32_t entry) {
  WideSymbol symbol = 0;
  DecodeMany({&entry, 1}, {&symbol, 1});
  return symbol;
}

void StepDecoder::DecodeMany(std::span<const uint32_t> entries, std::span<WideSymbol> symbols) {
  state_->CheckEntries(entries, symbols.size());
  InBatches(entries, symbols.size(), [&](const uint32_t* batch, size_t at, size_t size) {
    state_->Decode(batch, symbols.subspan(at, size));
  });
}

WideSymbol StepDecoder::DecodeWith(const Table& table) {
  const uint32_t entry = state_->PrepareOnce(table);
  WideSymbol symbol = 0;
  state_->Decode(&entry, {&symbol, 1});
  return symbol;
}

uint64_t StepDecoder::BitsRead() const { return state_->coder->BitsRead(); }

Bytes EncodeSteps(std::string_view engine, const Steps& steps,
                  std::span<const WideSymbol> symbols) {
  StepEncoder encoder(engine);
  AddAll(steps, encoder);
  encoder.EncodeMany(steps.indexes, symbols);
  return encoder.Finish();
}

std::vector<WideSymbol> DecodeSteps(std::string_view engine, const Steps& steps,
                                    std::span<const uint8_t> bytes, size_t count) {
  StepDecoder decoder(engine, bytes);
  AddAll(steps, decoder);
  std::vector<WideSymbol> symbols(count);
  decoder.DecodeMany(steps.indexes, symbols);
  return symbols;
}

}  // namespace acref::fast
