// Internal. Compiles a standard's engine into loops over batches of steps. An engine is a struct:
//
//   struct Entry;  // An entry of Steps made ready: its kind, and its probabilities or context.
//   static Entry Prepare(const Setting& engine, const Table& table, const StepForm& form,
//                        std::span<const uint32_t> start);
//   class Encoder {
//     explicit Encoder(const Setting& engine);
//     // Writes at most kRoomPerStep bytes at `out`, and moves it on. Earlier bytes are still
//     // there for a carry, and kRoomBefore bytes of zeros stand before the first.
//     void Encode(Entry& entry, WideSymbol symbol, uint8_t*& out);
//     // Makes what was written into the stream, with the first ending.
//     void Finish(Bytes& written);
//   };
//   class Decoder {
//     Decoder(const Setting& engine, std::span<const uint8_t> bytes);  // Never throws.
//     void CheckStart() const;  // Optional. Throws if no step can be decoded.
//     WideSymbol Decode(Entry& entry);
//     uint64_t BitsRead() const;  // As the reference counts them.
//   };
//
// Both coders are copied into registers for each batch, so they should be small and own no memory.
// Entries and symbols have been checked. vp8.cc is the plainest example.
//
// A step should not branch on its decision, which is often as good as random. But skewed data is
// mostly quiet steps, which take the usual decision and shift nothing, and those are far cheaper if
// the processor may bet on them. So a coder may also have one of these, which takes a quiet step,
// or else returns false and changes neither itself nor the entry. An encoder may also count a usual
// decision that shifts as quiet, and so gets `out`:
//
//   bool EncodeQuietly(Entry& entry, WideSymbol symbol, uint8_t*& out);
//   bool DecodeQuietly(Entry& entry, WideSymbol& symbol);
#ifndef ACREF_FAST_STANDARDS_BINDING_H_
#define ACREF_FAST_STANDARDS_BINDING_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "fast/processor.h"
#include "spec/setting.h"
#include "spec/steps.h"

namespace acref::fast {

inline constexpr size_t kRoomPerStep = 16;
inline constexpr size_t kRoomBefore = 8;

inline constexpr size_t kBatch = 4096;

// Some steps. With no entries, entry 0 serves throughout.
template <class Symbol>
struct StepSpan {
  // The steps from `at` on, up to kBatch of them, always with their entries.
  [[nodiscard]] StepSpan BatchAt(size_t at) const {
    static constexpr std::array<uint32_t, kBatch> kEntryZero = {};
    const size_t size = std::min(kBatch, symbols.size() - at);
    return {{entries.empty() ? kEntryZero.data() : &entries[at], size}, symbols.subspan(at, size)};
  }

  std::span<const uint32_t> entries;
  std::span<Symbol> symbols;
};

// Returns the first step from `i` on that is not quiet, or `count`.
template <class Quietly>
ACREF_INLINE size_t TakeQuietSteps(size_t i, size_t count, Quietly quietly) {
  // A quiet step is so short that the loop would be a good part of it.
  for (; i + 4 <= count; i += 4) {
    if (!quietly(i)) return i;
    if (!quietly(i + 1)) return i + 1;
    if (!quietly(i + 2)) return i + 2;
    if (!quietly(i + 3)) return i + 3;
  }
  while (i < count && quietly(i)) ++i;
  return i;
}

// Takes steps 0 to count - 1. It tries each quietly first, until that has failed too often to pay.
template <class Quietly, class Step>
ACREF_INLINE void TakeSteps(size_t count, Quietly quietly, Step step) {
  // A failure is a branch that the processor mispredicts, and costs what this many quiet steps
  // save.
  constexpr size_t kFailure = 8;
  constexpr size_t kGrace = 8 * kFailure;
  for (size_t i = 0, cost = 0; i < count; cost += kFailure) {
    size_t end = count;
    if (cost < i + kGrace) {
      i = TakeQuietSteps(i, count, quietly);
      if (i == count) return;
      end = i + 1;
    }
    do {
      step(i);
    } while (++i < end);
  }
}

class Batches {
 public:
  virtual ~Batches() = default;
  // Sets an entry, or adds the next one.
  virtual void Set(uint32_t entry, const Table& table, const StepForm& form,
                   std::span<const uint32_t> start) = 0;
};

class BatchEncoder : public Batches {
 public:
  virtual void Encode(StepSpan<const WideSymbol> steps) = 0;
  // Takes the last steps too, since an engine that works backwards need not store those.
  virtual Bytes Finish(StepSpan<const WideSymbol> last) = 0;
};

class BatchDecoder : public Batches {
 public:
  // There is at least one step.
  virtual void Decode(StepSpan<WideSymbol> steps) = 0;
  [[nodiscard]] virtual uint64_t BitsRead() const = 0;
};

struct Binding {
  std::unique_ptr<BatchEncoder> (*encoder)(const Setting& engine);
  std::unique_ptr<BatchDecoder> (*decoder)(const Setting& engine, std::span<const uint8_t> bytes);
};

template <class Engine, class Base>
class WithEntries : public Base {
 public:
  explicit WithEntries(Setting engine) : engine_(std::move(engine)) {}

  void Set(uint32_t entry, const Table& table, const StepForm& form,
           std::span<const uint32_t> start) final {
    if (entry == entries_.size())
      return entries_.push_back(Engine::Prepare(engine_, table, form, start));
    entries_[entry] = Engine::Prepare(engine_, table, form, start);
  }

 protected:
  Setting engine_;
  std::vector<typename Engine::Entry> entries_;
};

template <class Engine>
class BoundEncoder : public WithEntries<Engine, BatchEncoder> {
 public:
  template <class... More>
  explicit BoundEncoder(const Setting& engine, More... more)
      : WithEntries<Engine, BatchEncoder>(engine), encoder_(engine, more...) {}

  void Encode(StepSpan<const WideSymbol> steps) override {
    for (size_t at = 0; at < steps.symbols.size(); at += kBatch) {
      const auto batch = steps.BatchAt(at);
      const size_t needed = used_ + kRoomPerStep * batch.symbols.size();
      if (bytes_.size() < needed) bytes_.resize(needed);
      RunTuned<true>([&]() ACREF_INLINE_LAMBDA { EncodeBatch(batch); });
    }
  }

  Bytes Finish(StepSpan<const WideSymbol> last) override {
    Encode(last);
    Bytes written(bytes_.begin() + kRoomBefore, bytes_.begin() + used_);
    encoder_.Finish(written);
    return written;
  }

 private:
  [[gnu::flatten]] ACREF_INLINE void EncodeBatch(StepSpan<const WideSymbol> batch) {
    auto encoder = encoder_;
    auto* const prepared = this->entries_.data();
    uint8_t* out = bytes_.data() + used_;
    const auto step = [&](size_t i) __attribute__((always_inline, flatten)) {
      encoder.Encode(prepared[batch.entries[i]], batch.symbols[i], out);
    };
    if constexpr (requires { &Engine::Encoder::EncodeQuietly; }) {
      const auto quietly = [&](size_t i) ACREF_INLINE_LAMBDA {
        return encoder.EncodeQuietly(prepared[batch.entries[i]], batch.symbols[i], out);
      };
      TakeSteps(batch.symbols.size(), quietly, step);
    } else {
      for (size_t i = 0; i < batch.symbols.size(); ++i) step(i);
    }
    used_ = out - bytes_.data();
    encoder_ = encoder;
  }

  typename Engine::Encoder encoder_;
  Bytes bytes_ = Bytes(kRoomBefore);
  size_t used_ = kRoomBefore;
};

template <class Engine>
class BoundDecoder final : public WithEntries<Engine, BatchDecoder> {
 public:
  BoundDecoder(const Setting& engine, std::span<const uint8_t> bytes)
      : WithEntries<Engine, BatchDecoder>(engine), decoder_(engine, bytes) {}

  void Decode(StepSpan<WideSymbol> steps) override {
    if constexpr (requires { decoder_.CheckStart(); }) decoder_.CheckStart();
    for (size_t at = 0; at < steps.symbols.size(); at += kBatch) {
      RunTuned<true>([&]() ACREF_INLINE_LAMBDA { DecodeBatch(steps.BatchAt(at)); });
    }
  }

  [[nodiscard]] uint64_t BitsRead() const override { return decoder_.BitsRead(); }

 private:
  [[gnu::flatten]] ACREF_INLINE void DecodeBatch(StepSpan<WideSymbol> batch) {
    auto decoder = decoder_;
    auto* const prepared = this->entries_.data();
    const auto step = [&](size_t i) __attribute__((always_inline, flatten)) {
      batch.symbols[i] = decoder.Decode(prepared[batch.entries[i]]);
    };
    if constexpr (requires { &Engine::Decoder::DecodeQuietly; }) {
      const auto quietly = [&](size_t i) ACREF_INLINE_LAMBDA {
        return decoder.DecodeQuietly(prepared[batch.entries[i]], batch.symbols[i]);
      };
      TakeSteps(batch.symbols.size(), quietly, step);
    } else {
      for (size_t i = 0; i < batch.symbols.size(); ++i) step(i);
    }
    decoder_ = decoder;
  }

  typename Engine::Decoder decoder_;
};

template <class Engine, class Encoder = BoundEncoder<Engine>>
Binding Bind() {
  return {
      [](const Setting& engine) -> std::unique_ptr<BatchEncoder> {
        return std::make_unique<Encoder>(engine);
      },
      [](const Setting& engine, std::span<const uint8_t> bytes) -> std::unique_ptr<BatchDecoder> {
        return std::make_unique<BoundDecoder<Engine>>(engine, bytes);
      }};
}

}  // namespace acref::fast

#endif  // ACREF_FAST_STANDARDS_BINDING_H_
