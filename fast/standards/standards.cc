// Checks entries and symbols, and hands them to an engine's loop in batches.
#include "fast/standards/standards.h"

#include <algorithm>

#include "fast/standards/engines.h"
#include "spec/fail.h"
#include "spec/standards/catalog.h"

namespace acref::fast {
namespace {

uint32_t Largest(std::span<const uint32_t> numbers) {
  uint32_t result = 0;
  const auto loop = [&]() ACREF_INLINE_LAMBDA {
    uint32_t largest = 0;
    for (const uint32_t number : numbers) largest = std::max(largest, number);
    result = largest;
  };
  numbers.size() == 1 ? loop() : RunTuned<true>(loop);
  return result;
}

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
    const uint32_t largest = Largest(entries);
    if (count > 0 && largest >= size()) {
      Fail("a step uses entry {}, but there are {} entries, numbered from 0", largest, size());
    }
  }

  StandardSetting engine;
  Steps steps;
  std::unique_ptr<Coder> coder;
};

struct Encoding : Entries<BatchEncoder> {
  explicit Encoding(std::string_view name) : Entries(name) { Start(); }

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
    all_usual_below = std::min(all_usual_below, usual_below.back());
    return entry;
  }

  // Checks the steps that are to be coded next, and counts them.
  StepSpan<const WideSymbol> Admit(std::span<const uint32_t> entries,
                                   std::span<const WideSymbol> symbols) {
    CheckEntries(entries, symbols.size());
    if (symbols.empty()) return {};
    if (terminated) FailAfterTermination(position);
    terminated = Largest(symbols) >= all_usual_below && CheckSymbols(entries, symbols);
    position += symbols.size();
    return {entries, symbols};
  }

  // Returns whether the last step terminates the stream.
  [[nodiscard]] bool CheckSymbols(std::span<const uint32_t> entries,
                                  std::span<const WideSymbol> symbols) const {
    const uint64_t* const usual = usual_below.data();
    for (size_t i = 0; i < symbols.size(); ++i) {
      const uint32_t entry = entries.empty() ? 0 : entries[i];
      if (symbols[i] < usual[entry]) [[likely]] {
        continue;
      }
      CheckSymbol(steps.tables[entry], steps.FormOf(entry), symbols[i], position + i);
      if (steps.FormOf(entry).kind != StepKind::kTerminate) continue;
      if (i + 1 < symbols.size()) FailAfterTermination(position + i + 1);
      return true;
    }
    return false;
  }

  std::vector<uint64_t> usual_below;  // For each entry: symbols below this need no closer look.
  uint64_t all_usual_below = UINT64_MAX;
  uint64_t position = 0;
  bool terminated = false;
};

struct Decoding : Entries<BatchDecoder> {
  Decoding(std::string_view name, std::span<const uint8_t> bytes) : Entries(name) {
    coder = BindingOf(engine.setting()).decoder(engine.setting(), bytes);
  }

  // An invalid stream leaves the contexts half way through a batch.
  void Decode(std::span<const uint32_t> entries, std::span<WideSymbol> symbols) {
    if (symbols.empty()) return;
    if (failed) Fail<InvalidStream>("the stream was invalid at an earlier step");
    failed = true;
    coder->Decode({entries, symbols});
    failed = false;
  }

  bool failed = false;
};

template <class Coding>
void AddAll(const Steps& steps, Coding& coding) {
  if (!steps.forms.empty() && steps.forms.size() != steps.tables.size()) {
    Fail("there are {} forms for {} tables; add each entry with Steps::Add", steps.forms.size(),
         steps.tables.size());
  }
  for (uint32_t entry = 0; entry < steps.tables.size(); ++entry) {
    const StepForm& form = steps.FormOf(entry);
    form.kind == StepKind::kFrequencies ? coding.Add(steps.tables[entry], {})
                                        : coding.Add({}, form);
  }
}

}  // namespace

struct StepEncoder::State : Encoding {
  using Encoding::Encoding;
};

struct StepDecoder::State : Decoding {
  using Decoding::Decoding;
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
  state_->coder->Encode(state_->Admit(entries, symbols));
}

void StepEncoder::EncodeWith(const Table& table, WideSymbol symbol) {
  State& state = *state_;
  const uint32_t entry = state.PrepareOnce(table);
  if (state.terminated) FailAfterTermination(state.position);
  CheckSymbol(table, {}, symbol, state.position);
  state.coder->Encode({{&entry, 1}, {&symbol, 1}});
  ++state.position;
}

Bytes StepEncoder::Finish() {
  Bytes bytes = state_->coder->Finish({});
  state_->Start();
  return bytes;
}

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
  state_->Decode(entries, symbols);
}

WideSymbol StepDecoder::DecodeWith(const Table& table) {
  const uint32_t entry = state_->PrepareOnce(table);
  WideSymbol symbol = 0;
  state_->Decode({&entry, 1}, {&symbol, 1});
  return symbol;
}

uint64_t StepDecoder::BitsRead() const { return state_->coder->BitsRead(); }

Bytes EncodeSteps(std::string_view engine, const Steps& steps,
                  std::span<const WideSymbol> symbols) {
  Encoding encoding(engine);
  AddAll(steps, encoding);
  return encoding.coder->Finish(encoding.Admit(steps.indexes, symbols));
}

std::vector<WideSymbol> DecodeSteps(std::string_view engine, const Steps& steps,
                                    std::span<const uint8_t> bytes, size_t count) {
  Decoding decoding(engine, bytes);
  AddAll(steps, decoding);
  decoding.CheckEntries(steps.indexes, count);
  std::vector<WideSymbol> symbols(count);
  decoding.Decode(steps.indexes, symbols);
  return symbols;
}

}  // namespace acref::fast
