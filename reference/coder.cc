#include "reference/coder.h"

#include <algorithm>
#include <deque>
#include <memory>
#include <utility>

#include "reference/engine.h"
#include "reference/model.h"
#include "spec/fail.h"
#include "spec/models/models.h"

namespace acref::reference {
namespace {

// The context of each symbol: the caller's, or else the `order` symbols before it (CORE-11).
class ContextRule {
 public:
  ContextRule(const Plan& plan, std::span<const Context> given, uint64_t count)
      : given_(given),
        history_(plan.model.Has("order") ? plan.model.Number("order") : 0, 0),
        bits_(NameBits(plan.alphabet)) {
    if (!given.empty()) CheckContexts(plan, given.size(), count);
  }

  [[nodiscard]] Context Current() const {
    if (!given_.empty()) return given_[std::min<size_t>(position_, given_.size() - 1)];
    Context context = 0;
    for (const uint32_t symbol : history_) context = (context << bits_) + symbol;
    return context;
  }

  void Record(uint32_t symbol) {
    history_.push_back(symbol);
    history_.pop_front();
    ++position_;
  }

 private:
  std::span<const Context> given_;
  std::deque<uint32_t> history_;
  int bits_;
  uint64_t position_ = 0;
};

class ModelQuestions final : public Questions {
 public:
  ModelQuestions(const Plan& plan, uint64_t count, std::span<const Context> contexts)
      : model_(MakeModel(plan)),
        rule_(plan, contexts, count),
        alphabet_(plan.alphabet),
        count_(count) {
    model_->SetContext(rule_.Current());
  }

  const Table* Next() override {
    while (!ended_ && symbols_.size() < count_) {
      const std::optional<uint32_t> certain = model_->Certain();
      if (!certain) return &model_->Frequencies();
      Answer(*certain);
    }
    return nullptr;
  }

  void Answer(uint32_t entry) override {
    const std::optional<uint32_t> symbol = model_->Take(entry);
    if (!symbol) return;
    ended_ = *symbol == alphabet_;
    if (ended_) return;
    symbols_.push_back(*symbol);
    rule_.Record(*symbol);
    model_->SetContext(rule_.Current());
  }

  std::vector<Symbol> TakeSymbols() { return std::move(symbols_); }

 private:
  std::unique_ptr<Model> model_;
  ContextRule rule_;
  uint32_t alphabet_;
  uint64_t count_;
  bool ended_ = false;
  std::vector<Symbol> symbols_;
};

const Table& TableOfStep(std::span<const Table> tables, std::span<const uint32_t> indexes,
                         uint64_t step) {
  if (!indexes.empty() && step >= indexes.size()) Fail("step {} has no index", step);
  const uint32_t index = indexes.empty() ? 0 : indexes[step];
  if (index >= tables.size())
    Fail("step {} uses table {}, but there are {}", step, index, tables.size());
  return tables[index];
}

class TableQuestions final : public Questions {
 public:
  TableQuestions(std::span<const Table> tables, std::span<const uint32_t> indexes, uint64_t count)
      : tables_(tables), indexes_(indexes), count_(count) {}

  const Table* Next() override {
    return symbols_.size() < count_ ? &TableOfStep(tables_, indexes_, symbols_.size()) : nullptr;
  }
  void Answer(uint32_t entry) override { symbols_.push_back(entry); }
  std::vector<Symbol> TakeSymbols() { return std::move(symbols_); }

 private:
  std::span<const Table> tables_;
  std::span<const uint32_t> indexes_;
  uint64_t count_;
  std::vector<Symbol> symbols_;
};

}  // namespace

void ForEachStep(const Plan& plan, std::span<const Symbol> symbols, const StepSink& sink,
                 std::span<const Context> contexts) {
  const std::unique_ptr<Model> model = MakeModel(ForMessage(plan, symbols));
  ContextRule rule(plan, contexts, symbols.size());
  uint64_t position = 0;
  const auto code = [&](uint32_t symbol) {
    model->SetContext(rule.Current());
    for (bool complete = false; !complete;) {
      const uint32_t entry = model->EntryFor(symbol);
      if (model->Certain() != symbol) sink(position, model->Frequencies(), entry);
      complete = model->Take(entry).has_value();
    }
    rule.Record(symbol);
    ++position;
  };
  for (const Symbol symbol : symbols) code(symbol);
  if (HasEndSymbol(plan)) code(plan.alphabet);
}

void ForEachSlice(const Plan& plan, std::span<const Symbol> symbols, const SliceSink& sink,
                  std::span<const Context> contexts) {
  const auto step = [&](uint64_t /*position*/, const Table& table, uint32_t entry) {
    sink(SliceOf(table, entry));
  };
  ForEachStep(plan, symbols, step, contexts);
}

std::vector<Slice> Slices(const Plan& plan, std::span<const Symbol> symbols,
                          std::span<const Context> contexts) {
  std::vector<Slice> slices;
  ForEachSlice(plan, symbols, [&](Slice slice) { slices.push_back(slice); }, contexts);
  return slices;
}

Bitstream Encode(const Plan& plan, std::span<const Symbol> symbols,
                 std::span<const Context> contexts) {
  return EncodeSlices(plan.engine,
                      [&](const SliceSink& sink) { ForEachSlice(plan, symbols, sink, contexts); });
}

std::vector<Symbol> Decode(const Plan& plan, std::span<const uint8_t> bytes, uint64_t count,
                           std::span<const Context> contexts) {
  CheckHasCounts(plan);
  if (!HasEndSymbol(plan)) CheckLength(plan, count);
  const uint64_t longest = MaxLength(plan);
  ModelQuestions questions(plan, count > longest ? longest + 1 : count, contexts);
  DecodeSlices(plan.engine, bytes, questions);
  std::vector<Symbol> symbols = questions.TakeSymbols();
  CheckLength(plan, symbols.size());
  return symbols;
}

std::vector<Slice> SlicesOfTables(std::span<const Table> tables, std::span<const uint32_t> indexes,
                                  std::span<const Symbol> symbols) {
  std::vector<Slice> slices;
  slices.reserve(symbols.size());
  for (const Symbol symbol : symbols)
    slices.push_back(SliceOf(TableOfStep(tables, indexes, slices.size()), symbol));
  return slices;
}

std::vector<Symbol> DecodeWithTables(const Setting& engine, std::span<const Table> tables,
                                     std::span<const uint32_t> indexes,
                                     std::span<const uint8_t> bytes, uint64_t count) {
  TableQuestions questions(tables, indexes, count);
  DecodeSlices(engine, bytes, questions);
  return questions.TakeSymbols();
}

}  // namespace acref::reference
