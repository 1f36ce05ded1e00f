// Internal. Compiles a model with every engine.
//
// A model is a class with:
//   explicit Model(const Plan&);
//   template <class Engine> void Encode(Engine&, uint32_t symbol);   one or two slices
//   template <class Engine> uint32_t Decode(Engine&);                see Pick
//   void SetContext(Context);        if it has contexts; called before each symbol
//   static constexpr bool kTuned;    if true, its loops are also compiled for AVX2
//   static constexpr bool kEscapes;  if true, it is not paired with the binary engines
// Encode and Decode are ACREF_INLINE, and never pass the engine to a function that is not.
#ifndef ACREF_FAST_PAIRING_H_
#define ACREF_FAST_PAIRING_H_

#include <algorithm>
#include <memory>
#include <utility>

#include "fast/core.h"
#include "fast/engines/engines.h"
#include "fast/stream.h"
#include "spec/models/models.h"

namespace acref::fast {

struct Found {
  uint32_t entry;
  Slice slice;
};

// Decodes one step from a table with total(), Frequency(entry) and Found Find(target).
template <class Engine, class Counts>
ACREF_INLINE uint32_t Pick(Engine& engine, const Counts& counts) {
  if constexpr (Engine::kBinary) {
    return engine.Decide(counts.Frequency(0), counts.total()) ? 1 : 0;
  } else {
    const Found found = counts.Find(engine.Target(counts.total()));
    engine.Consume(found.slice);
    return found.entry;
  }
}

// A model with the rule that names its contexts (CORE-11), and its end symbol (CORE-12).
template <class Model>
class Modeller {
 public:
  explicit Modeller(const Plan& plan)
      : model_(plan),
        bits_(NameBits(plan.alphabet)),
        end_(HasEndSymbol(plan) ? plan.alphabet : kNoEnd) {
    const uint64_t width = bits_ * (plan.model.Has("order") ? plan.model.Number("order") : 0);
    mask_ = width == 0 ? 0 : UINT64_MAX >> (64 - width);
  }

  template <class Engine>
  ACREF_INLINE void Encode(Engine& engine, std::span<const Symbol> symbols,
                           const Context* contexts) {
    for (size_t i = 0; i < symbols.size(); ++i) {
      Before(contexts, i);
      model_.Encode(engine, symbols[i]);
      After(symbols[i]);
    }
  }

  template <class Engine>
  void EncodeEnd(Engine& engine) {
    if (end_ == kNoEnd) return;
    Before(nullptr, 0);
    model_.Encode(engine, end_);
  }

  template <class Engine>
  ACREF_INLINE size_t Decode(Engine& engine, std::span<Symbol> symbols, const Context* contexts) {
    const uint32_t end = end_;
    for (size_t i = 0; i < symbols.size(); ++i) {
      Before(contexts, i);
      const uint32_t symbol = model_.Decode(engine);
      if (symbol == end) [[unlikely]]
        return i;
      symbols[i] = symbol;
      After(symbol);
    }
    return symbols.size();
  }

 private:
  static constexpr uint32_t kNoEnd = UINT32_MAX;
  static constexpr bool kHasContexts = requires(Model model) { model.SetContext(0); };

  ACREF_INLINE void Before(const Context* contexts, size_t i) {
    if constexpr (kHasContexts) model_.SetContext(contexts != nullptr ? contexts[i] : history_);
  }
  ACREF_INLINE void After(uint32_t symbol) {
    if constexpr (kHasContexts) history_ = ((history_ << bits_) | symbol) & mask_;
  }

  Model model_;
  int bits_;
  uint32_t end_;
  uint64_t mask_ = 0;
  Context history_ = 0;
};

inline constexpr size_t kBatchSymbols = 4096;
inline constexpr size_t kStepsPerSymbol = 2;

template <class Model, class Engine>
class PairEncoder final : public EncoderCore {
 public:
  explicit PairEncoder(const Plan& plan) : modeller_(plan), stream_(plan.engine) {}

  void Encode(std::span<const Symbol> symbols, const Context* contexts) override {
    while (!symbols.empty()) {
      const std::span<const Symbol> batch = symbols.first(std::min(kBatchSymbols, symbols.size()));
      stream_.template Run<Model::kTuned>(
          kStepsPerSymbol * batch.size(),
          [this, batch, contexts](auto& engine)
              ACREF_INLINE_LAMBDA { modeller_.Encode(engine, batch, contexts); });
      symbols = symbols.subspan(batch.size());
      if (contexts != nullptr) contexts += batch.size();
    }
  }

  Bytes TakeSettled() override { return stream_.TakeSettled(); }

  Bitstream Finish() override {
    stream_.Run(kStepsPerSymbol, [this](auto& engine) { modeller_.EncodeEnd(engine); });
    return stream_.Finish();
  }

 private:
  Modeller<Model> modeller_;
  EncoderStream<Engine> stream_;
};

template <class Model, class Engine>
class PairDecoder final : public DecoderCore {
 public:
  PairDecoder(const Plan& plan, InputBuffer input)
      : modeller_(plan), stream_(plan.engine, std::move(input)) {}

  size_t Decode(std::span<Symbol> symbols, const Context* contexts) override {
    size_t done = 0;
    while (done < symbols.size()) {
      const std::span<Symbol> batch =
          symbols.subspan(done, std::min(kBatchSymbols, symbols.size() - done));
      size_t decoded = 0;
      stream_.template Run<Model::kTuned>(
          kStepsPerSymbol * batch.size(),
          [this, batch, contexts, &decoded](auto& engine)
              ACREF_INLINE_LAMBDA { decoded = modeller_.Decode(engine, batch, contexts); });
      done += decoded;
      if (decoded < batch.size()) break;
      if (contexts != nullptr) contexts += batch.size();
    }
    return done;
  }

  [[nodiscard]] bool RanPastEnd() const override { return stream_.RanPastEnd(); }

 private:
  Modeller<Model> modeller_;
  DecoderStream<Engine> stream_;
};

// Gives the model's slices to a function in place of an engine.
template <class Model>
class Slicer final : public EncoderCore {
 public:
  Slicer(const Plan& plan, const SliceSink& sink) : modeller_(plan), engine_{sink} {}

  void Encode(std::span<const Symbol> symbols, const Context* contexts) override {
    modeller_.Encode(engine_, symbols, contexts);
  }
  Bytes TakeSettled() override { return {}; }
  Bitstream Finish() override {
    modeller_.EncodeEnd(engine_);
    return {};
  }

 private:
  struct SinkEngine {
    void Encode(Slice slice) const { sink(slice); }
    SliceSink sink;
  };

  Modeller<Model> modeller_;
  SinkEngine engine_;
};

template <class Model>
ModelCoders CodersOf() {
  return {
      [](const Plan& plan) {
        return WithEngine<!Model::kEscapes>(
            plan.engine, [&]<class Engine>(Engine) -> std::unique_ptr<EncoderCore> {
              return std::make_unique<PairEncoder<Model, Engine>>(plan);
            });
      },
      [](const Plan& plan, InputBuffer input) {
        return WithEngine<!Model::kEscapes>(
            plan.engine, [&]<class Engine>(Engine) -> std::unique_ptr<DecoderCore> {
              return std::make_unique<PairDecoder<Model, Engine>>(plan, std::move(input));
            });
      },
      [](const Plan& plan, const SliceSink& sink) -> std::unique_ptr<EncoderCore> {
        return std::make_unique<Slicer<Model>>(plan, sink);
      },
  };
}

// The errors of a model that has no slice to give.
[[noreturn, gnu::cold]] inline void FailZeroFrequency(uint32_t symbol) {
  Fail("symbol {} has frequency 0, so it cannot be coded", symbol);
}
[[noreturn, gnu::cold]] inline void FailEmptyTable() {
  Fail<InvalidStream>("the stream is invalid: no symbol is possible at this step");
}

}  // namespace acref::fast

#endif  // ACREF_FAST_PAIRING_H_
