// The range coder of LZMA (spec/engines/lzma.md).
#include <algorithm>

#include "fast/standards/engines.h"
#include "fast/standards/splits.h"
#include "fast/standards/windows.h"
#include "spec/fail.h"

namespace acref::fast {
namespace {

constexpr uint32_t kTop = 1 << 24;

// Returns the shifts. They come every few decisions, at no pattern, so this is no branch.
int Renormalise(uint32_t& range) {
  const int shifts = range < kTop ? 8 : 0;
  range <<= shifts;
  return shifts;
}

struct Lzma {
  struct Entry {
    void Adapt(uint32_t ones) { p = Select<uint32_t>(adapts, LzmaAdapt<uint32_t>(p, ones), p); }

    uint16_t p;
    int8_t adapts;  // All ones for a context, and 0 for a table.
    uint8_t bits;   // 0 for a decision.
  };

  static Entry Prepare(const Setting& /*engine*/, const Table& table, const StepForm& form,
                       std::span<const uint32_t> start) {
    if (form.kind == StepKind::kBits) return {0, 0, static_cast<uint8_t>(form.size)};
    if (form.kind == StepKind::kAdaptive) return {static_cast<uint16_t>(start[0]), -1, 0};
    return {static_cast<uint16_t>(table[0]), 0, 0};
  }

  class Encoder {
   public:
    explicit Encoder(const Setting& /*engine*/) {}

    void Encode(Entry& entry, WideSymbol symbol, uint8_t*& out) {
      if (entry.bits == 0) {
        const uint32_t split = LzmaSplit<uint32_t>(range_, entry.p);
        entry.Adapt(-symbol);
        low_.Add(split & -symbol);
        range_ = Select(-symbol, range_ - split, split);
        return low_.Shift(Renormalise(range_), out);
      }
      for (int i = entry.bits; i-- > 0;) {
        range_ >>= 1;
        low_.Add(range_ & -((symbol >> i) & 1));
        low_.Shift(Renormalise(range_), out);
      }
    }

    void Finish(Bytes& written) const {
      low_.Finish(written, low_.Shifts(written) / 8 + 4);
      written.insert(written.begin(), 0);
    }

   private:
    LowWindow<32, 24> low_;
    uint32_t range_ = UINT32_MAX;
  };

  class Decoder {
   public:
    Decoder(const Setting& /*engine*/, std::span<const uint8_t> bytes)
        : code_(bytes.subspan(std::min<size_t>(1, bytes.size())), 32),
          valid_((bytes.empty() || bytes[0] == 0) && code_.Value() < UINT32_MAX) {}

    WideSymbol Decode(Entry& entry) {
      if (!valid_) {
        Fail<InvalidStream>("the stream is invalid: lzma starts with 00, and then not ff ff ff ff");
      }
      if (entry.bits != 0) return DecodePlain(entry.bits);
      const uint32_t split = LzmaSplit<uint32_t>(range_, entry.p);
      const uint32_t bit = code_.Value() >= split ? 1 : 0;
      entry.Adapt(-bit);
      code_.Subtract(split & -bit);
      range_ = Select(-bit, range_ - split, split);
      code_.Shift(Renormalise(range_));
      return bit;
    }

    [[nodiscard]] uint64_t BitsRead() const { return code_.BitsRead() + 8; }

   private:
    [[gnu::always_inline]] WideSymbol DecodePlain(int bits) {
      WideSymbol symbol = 0;
      for (int i = 0; i < bits; ++i) {
        range_ >>= 1;
        const uint32_t bit = code_.Value() >= range_ ? 1 : 0;
        code_.Subtract(range_ & -bit);
        if (code_.Value() == range_) {
          Fail<InvalidStream>("the stream is invalid: its code lies in no symbol's part");
        }
        code_.Shift(Renormalise(range_));
        symbol = symbol << 1 | bit;
      }
      return symbol;
    }

    CodeWindow code_;
    bool valid_;
    uint32_t range_ = UINT32_MAX;
  };
};

}  // namespace

Binding BindLzma() { return Bind<Lzma>(); }

}  // namespace acref::fast
