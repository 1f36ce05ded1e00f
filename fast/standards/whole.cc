// Whole messages: checks a batch of steps, and hands it to the engine's loop.
#include <algorithm>
#include <array>

#include "fast/standards/engines.h"
#include "fast/standards/standards.h"
#include "spec/standards/catalog.h"

namespace acref::fast {
namespace {

constexpr size_t kBatch = 4096;
constexpr std::array<uint32_t, kBatch> kEntryZero = {};

void SetEntries(const StandardSetting& engine, const Steps& steps, Batches& batches) {
  for (uint32_t entry = 0; entry < steps.tables.size(); ++entry) {
    const StepForm& form = steps.FormOf(entry);
    batches.Set(entry, steps.tables[entry], form, engine.StartOf(form));
  }
}

const uint32_t* EntriesAt(const Steps& steps, size_t step) {
  return steps.indexes.empty() ? kEntryZero.data() : &steps.indexes[step];
}

// For each entry, a symbol up to which all are allowed anywhere in a message, or else -1.
std::vector<int64_t> SurelyAllowed(const Steps& steps) {
  std::vector<int64_t> largest(steps.tables.size());
  for (uint32_t entry = 0; entry < largest.size(); ++entry) {
    const Table& table = steps.tables[entry];
    const StepKind kind = steps.FormOf(entry).kind;
    if (kind == StepKind::kFrequencies) {
      largest[entry] = std::ranges::find(table, 0) - table.begin() - 1;
    } else if (kind != StepKind::kTerminate) {
      largest[entry] = static_cast<int64_t>(steps.AlphabetOf(entry)) - 1;
    }
  }
  return largest;
}

bool Terminates(const Steps& steps, size_t step) {
  return steps.FormAt(step).kind == StepKind::kTerminate;
}

}  // namespace

Bytes EncodeSteps(std::string_view engine, const Steps& steps,
                  std::span<const WideSymbol> symbols) {
  const StandardSetting standard(engine);
  standard.Check(steps, symbols.size());
  const auto encoder = BindingOf(standard.setting()).encoder(standard.setting());
  SetEntries(standard, steps, *encoder);
  const std::vector<int64_t> allowed = SurelyAllowed(steps);
  for (size_t at = 0; at < symbols.size(); at += kBatch) {
    const auto batch = symbols.subspan(at, std::min(kBatch, symbols.size() - at));
    const uint32_t* const entries = EntriesAt(steps, at);
    for (size_t i = 0; i < batch.size(); ++i) {
      if (batch[i] <= allowed[entries[i]]) continue;
      const size_t step = at + i;
      CheckSymbol(steps.At(step), steps.FormAt(step), batch[i], step);
      if (Terminates(steps, step) && step + 1 < symbols.size()) FailAfterTermination(step + 1);
    }
    encoder->Encode(entries, batch);
  }
  return encoder->Finish();
}

std::vector<WideSymbol> DecodeSteps(std::string_view engine, const Steps& steps,
                                    std::span<const uint8_t> bytes, size_t count) {
  const StandardSetting standard(engine);
  standard.Check(steps, count);
  const auto decoder = BindingOf(standard.setting()).decoder(standard.setting(), bytes);
  SetEntries(standard, steps, *decoder);
  std::vector<WideSymbol> symbols(count);
  for (size_t at = 0; at < count; at += kBatch) {
    decoder->Decode(EntriesAt(steps, at),
                    std::span(symbols).subspan(at, std::min(kBatch, count - at)));
  }
  return symbols;
}

}  // namespace acref::fast
