// The boolean coder of VP8 (spec/engines/vp8.md).
#include <algorithm>

#include "fast/standards/engines.h"
#include "fast/standards/splits.h"
#include "fast/standards/windows.h"
#include "spec/fail.h"

namespace acref::fast {
namespace {

constexpr uint32_t kEven = 128;

// Narrows the range to one side of `split`, brings it back to 8 bits, and returns the shifts.
int Narrow(uint32_t& range, uint32_t split, uint32_t ones) {
  range = Select(ones, range - split, split);
  const int shifts = __builtin_clz(range) - 24;
  range <<= shifts;
  return shifts;
}

struct Vp8 {
  struct Entry {
    uint8_t p;
    uint8_t bits;  // 0 for a table.
  };

  static Entry Prepare(const Setting& /*engine*/, const Table& table, const StepForm& form,
                       std::span<const uint32_t> /*start*/) {
    if (form.kind == StepKind::kBits) return {kEven, static_cast<uint8_t>(form.size)};
    return {static_cast<uint8_t>(table[0]), 0};
  }

  class Encoder {
   public:
    explicit Encoder(const Setting& /*engine*/) {}

    void Encode(Entry entry, WideSymbol symbol, uint8_t*& out) {
      if (entry.bits == 0) return Decide(entry.p, symbol, out);
      for (int i = entry.bits; i-- > 0;) Decide(kEven, (symbol >> i) & 1, out);
    }

    void Finish(Bytes& written) const {
      low_.Finish(written, std::max<size_t>(4, low_.Shifts(written) / 8 + 2));
    }

   private:
    [[gnu::always_inline]] void Decide(uint32_t p, uint32_t bit, uint8_t*& out) {
      const uint32_t split = Vp8Split(range_, p);
      low_.Add(split & -bit);
      low_.Shift(Narrow(range_, split, -bit), out);
    }

    LowWindow<8> low_;
    uint32_t range_ = 255;
  };

  class Decoder {
   public:
    Decoder(const Setting& /*engine*/, std::span<const uint8_t> bytes)
        : code_(bytes, 8), valid_(code_.Value() < 255) {}

    WideSymbol Decode(Entry entry) {
      if (!valid_) Fail<InvalidStream>("the stream is invalid: vp8 never starts with ff");
      if (entry.bits == 0) return Decide(entry.p);
      WideSymbol symbol = 0;
      for (int i = 0; i < entry.bits; ++i) symbol = symbol << 1 | Decide(kEven);
      return symbol;
    }

    [[nodiscard]] uint64_t BitsRead() const { return code_.BitsRead(); }

   private:
    [[gnu::always_inline]] uint32_t Decide(uint32_t p) {
      const uint32_t split = Vp8Split(range_, p);
      const uint32_t bit = code_.Value() >= split ? 1 : 0;
      code_.Subtract(split & -bit);
      code_.Shift(Narrow(range_, split, -bit));
      return bit;
    }

    CodeWindow code_;
    bool valid_;
    uint32_t range_ = 255;
  };
};

}  // namespace

Binding BindVp8() { return Bind<Vp8>(); }

}  // namespace acref::fast
