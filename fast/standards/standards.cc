// A step at a time: batches of one.
#include <utility>

#include "fast/standards/engines.h"
#include "fast/standards/standards.h"
#include "spec/fail.h"
#include "spec/standards/catalog.h"

namespace acref::fast {
namespace {

// The engine's entry 0 is for tables that are used once, so the user's entries follow it.
constexpr uint32_t kOnce = 0;

// The entries of an encoder or a decoder, and the engine that has them prepared.
template <class Coder>
struct Stepwise {
  explicit Stepwise(std::string_view name) : engine(name) {}

  uint32_t Add(const Table& table, const StepForm& form) {
    engine.Check(table, form);
    const uint32_t entry = form.kind == StepKind::kFrequencies ? steps.Add(table) : steps.Add(form);
    Prepare(entry);
    return entry;
  }

  void Prepare(uint32_t entry) {
    const StepForm& form = steps.FormOf(entry);
    const std::vector<uint32_t> start = engine.StartOf(form);
    if (entry == 0)
      coder->Set(kOnce, steps.tables[entry], form, start);  // It only holds the place.
    coder->Set(entry + 1, steps.tables[entry], form, start);
  }

  void PrepareOnce(const Table& table) {
    engine.Check(table, {});
    coder->Set(kOnce, table, {}, {});
  }

  void CheckEntry(uint32_t entry) const {
    if (entry >= steps.tables.size()) {
      Fail("step {} uses entry {}, but {} have been added, numbered from 0", position, entry,
           steps.tables.size());
    }
  }

  StandardSetting engine;
  Steps steps;
  std::unique_ptr<Coder> coder;
  uint64_t position = 0;
};

}  // namespace

struct StepEncoder::State : Stepwise<BatchEncoder> {
  explicit State(std::string_view name) : Stepwise(name) { Start(); }

  void Start() {
    coder = BindingOf(engine.setting()).encoder(engine.setting());
    for (uint32_t entry = 0; entry < steps.tables.size(); ++entry) Prepare(entry);
    position = 0;
    terminated = false;
  }

  void Encode(uint32_t prepared, const Table& table, const StepForm& form, WideSymbol symbol) {
    if (terminated) FailAfterTermination(position);
    CheckSymbol(table, form, symbol, position);
    coder->Encode(&prepared, {&symbol, 1});
    terminated = form.kind == StepKind::kTerminate && symbol == 1;
    ++position;
  }

  bool terminated = false;
};

StepEncoder::StepEncoder(std::string_view engine) : state_(std::make_unique<State>(engine)) {}
StepEncoder::StepEncoder(StepEncoder&&) noexcept = default;
StepEncoder& StepEncoder::operator=(StepEncoder&&) noexcept = default;
StepEncoder::~StepEncoder() = default;

uint32_t StepEncoder::Add(const Table& table) { return state_->Add(table, {}); }
uint32_t StepEncoder::Add(const StepForm& form) { return state_->Add({}, form); }

void StepEncoder::Encode(uint32_t entry, WideSymbol symbol) {
  state_->CheckEntry(entry);
  state_->Encode(entry + 1, state_->steps.tables[entry], state_->steps.FormOf(entry), symbol);
}

void StepEncoder::EncodeWith(const Table& table, WideSymbol symbol) {
  state_->PrepareOnce(table);
  state_->Encode(kOnce, table, {}, symbol);
}

Bytes StepEncoder::Finish() {
  Bytes bytes = state_->coder->Finish();
  state_->Start();
  return bytes;
}

struct StepDecoder::State : Stepwise<BatchDecoder> {
  State(std::string_view name, std::span<const uint8_t> bytes) : Stepwise(name) {
    coder = BindingOf(engine.setting()).decoder(engine.setting(), bytes);
  }

  WideSymbol Decode(uint32_t prepared) {
    WideSymbol symbol = 0;
    coder->Decode(&prepared, {&symbol, 1});
    ++position;
    return symbol;
  }
};

StepDecoder::StepDecoder(std::string_view engine, std::span<const uint8_t> bytes)
    : state_(std::make_unique<State>(engine, bytes)) {}
StepDecoder::StepDecoder(StepDecoder&&) noexcept = default;
StepDecoder& StepDecoder::operator=(StepDecoder&&) noexcept = default;
StepDecoder::~StepDecoder() = default;

uint32_t StepDecoder::Add(const Table& table) { return state_->Add(table, {}); }
uint32_t StepDecoder::Add(const StepForm& form) { return state_->Add({}, form); }

WideSymbol StepDecoder::Decode(uint32_t entry) {
  state_->CheckEntry(entry);
  return state_->Decode(entry + 1);
}

WideSymbol StepDecoder::DecodeWith(const Table& table) {
  state_->PrepareOnce(table);
  return state_->Decode(kOnce);
}

uint64_t StepDecoder::BitsRead() const { return state_->coder->BitsRead(); }

}  // namespace acref::fast
