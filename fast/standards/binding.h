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
//     void Finish(Bytes& written);  // Makes what was written into the stream, with the first
//     ending.
//   };
//   class Decoder {
//     Decoder(const Setting& engine, std::span<const uint8_t> bytes);  // Never throws.
//     WideSymbol Decode(Entry& entry);
//     uint64_t BitsRead() const;  // As the reference counts them.
//   };
//
// Both coders are copied into registers for each batch, so they should be small and own no memory.
// Entries and symbols have been checked. vp8.cc is the shortest example.
#ifndef ACREF_FAST_STANDARDS_BINDING_H_
#define ACREF_FAST_STANDARDS_BINDING_H_

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "spec/setting.h"
#include "spec/steps.h"

namespace acref::fast {

inline constexpr size_t kRoomPerStep = 16;
inline constexpr size_t kRoomBefore = 8;

class Batches {
 public:
  virtual ~Batches() = default;
  // Sets an entry, or adds the next one.
  virtual void Set(uint32_t entry, const Table& table, const StepForm& form,
                   std::span<const uint32_t> start) = 0;
};

class BatchEncoder : public Batches {
 public:
  virtual void Encode(const uint32_t* entries, std::span<const WideSymbol> symbols) = 0;
  virtual Bytes Finish() = 0;
};

class BatchDecoder : public Batches {
 public:
  virtual void Decode(const uint32_t* entries, std::span<WideSymbol> symbols) = 0;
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
class BoundEncoder final : public WithEntries<Engine, BatchEncoder> {
 public:
  explicit BoundEncoder(const Setting& engine)
      : WithEntries<Engine, BatchEncoder>(engine), encoder_(engine) {}

  [[gnu::flatten]] void Encode(const uint32_t* entries,
                               std::span<const WideSymbol> symbols) override {
    const size_t needed = used_ + kRoomPerStep * symbols.size();
    if (bytes_.size() < needed) bytes_.resize(needed);
    auto encoder = encoder_;
    auto* const prepared = this->entries_.data();
    uint8_t* out = bytes_.data() + used_;
    for (const WideSymbol symbol : symbols) encoder.Encode(prepared[*entries++], symbol, out);
    used_ = out - bytes_.data();
    encoder_ = encoder;
  }

  Bytes Finish() override {
    Bytes written(bytes_.begin() + kRoomBefore, bytes_.begin() + used_);
    encoder_.Finish(written);
    return written;
  }

 private:
  typename Engine::Encoder encoder_;
  Bytes bytes_ = Bytes(kRoomBefore);
  size_t used_ = kRoomBefore;
};

template <class Engine>
class BoundDecoder final : public WithEntries<Engine, BatchDecoder> {
 public:
  BoundDecoder(const Setting& engine, std::span<const uint8_t> bytes)
      : WithEntries<Engine, BatchDecoder>(engine), decoder_(engine, bytes) {}

  [[gnu::flatten]] void Decode(const uint32_t* entries, std::span<WideSymbol> symbols) override {
    auto decoder = decoder_;
    auto* const prepared = this->entries_.data();
    for (WideSymbol& symbol : symbols) symbol = decoder.Decode(prepared[*entries++]);
    decoder_ = decoder;
  }

  [[nodiscard]] uint64_t BitsRead() const override { return decoder_.BitsRead(); }

 private:
  typename Engine::Decoder decoder_;
};

template <class Engine>
Binding Bind() {
  return {
      [](const Setting& engine) -> std::unique_ptr<BatchEncoder> {
        return std::make_unique<BoundEncoder<Engine>>(engine);
      },
      [](const Setting& engine, std::span<const uint8_t> bytes) -> std::unique_ptr<BatchDecoder> {
        return std::make_unique<BoundDecoder<Engine>>(engine, bytes);
      }};
}

}  // namespace acref::fast

#endif  // ACREF_FAST_STANDARDS_BINDING_H_
