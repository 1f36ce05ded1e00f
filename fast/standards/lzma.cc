// The range coder of LZMA (spec/engines/lzma.md).
#include <algorithm>

#include "fast/standards/engines.h"
#include "fast/standards/splits.h"
#include "fast/standards/windows.h"
#include "spec/fail.h"

namespace acref::fast {
namespace {

constexpr uint32_t kTop = 1 << 24;

struct Lzma {
  // Just one of these is not 0.
  struct Entry {
    uint32_t p = 0;  // A context's.
    uint16_t fixed_p = 0;
    uint16_t bits = 0;
  };

  static Entry Prepare(const Setting& /*engine*/, const Table& table, const StepForm& form,
                       std::span<const uint32_t> start) {
    if (form.kind == StepKind::kBits) return {.bits = static_cast<uint16_t>(form.size)};
    if (form.kind == StepKind::kAdaptive) return {.p = start[0]};
    return {.fixed_p = static_cast<uint16_t>(table[0])};
  }

  class Encoder {
   public:
    explicit Encoder(const Setting& /*engine*/) {}

    void Encode(Entry& entry, WideSymbol symbol, uint8_t*& out) {
      if (const uint32_t p = entry.p; p != 0) [[likely]] {
        entry.p = LzmaAdapt(p, symbol != 0);
        return Decide(p, symbol != 0, out);
      }
      if (entry.bits == 0) return Decide(entry.fixed_p, symbol != 0, out);
      for (int i = entry.bits; i-- > 0;) {
        range_ >>= 1;
        low_.Add(range_ & -((symbol >> i) & 1));
        Shift(out);
      }
    }

    // It may shift. So it fails only on a 1, which the processor sees long before it has the range.
    ACREF_INLINE bool EncodeQuietly(Entry& entry, WideSymbol symbol, uint8_t*& out) {
      if (symbol != 0 || entry.p == 0) return false;
      range_ = LzmaSplit(range_, entry.p);
      entry.p = LzmaAdapt(entry.p, false);
      Shift(out);
      return true;
    }

    void Finish(Bytes& written) const {
      low_.Finish(written, low_.Shifts(written) / 8 + 4);
      written.insert(written.begin(), 0);
    }

   private:
    ACREF_INLINE void Decide(uint32_t p, bool one, uint8_t*& out) {
      const uint32_t split = LzmaSplit(range_, p);
      low_.Add(Either(one, split, 0U));
      range_ = Either(one, range_ - split, split);
      Shift(out);
    }

    ACREF_INLINE void Shift(uint8_t*& out) {
      ShiftByteIfDue(range_, kTop, [&]() ACREF_INLINE_LAMBDA { low_.Shift(8, out); });
    }

    LowWindow<32, 24> low_;
    uint32_t range_ = UINT32_MAX;
  };

  class Decoder {
   public:
    Decoder(const Setting& /*engine*/, std::span<const uint8_t> bytes)
        : code_(bytes.subspan(std::min<size_t>(1, bytes.size())), 32),
          valid_((bytes.empty() || bytes[0] == 0) && code_.Value() < UINT32_MAX) {}

    void CheckStart() const {
      if (!valid_) {
        Fail<InvalidStream>("the stream is invalid: lzma starts with 00, and then not ff ff ff ff");
      }
    }

    WideSymbol Decode(Entry& entry) {
      if (const uint32_t p = entry.p; p != 0) [[likely]] {
        const bool one = Decide(p);
        entry.p = LzmaAdapt(p, one);
        return one ? 1 : 0;
      }
      if (entry.bits != 0) return DecodePlain(entry.bits);
      return Decide(entry.fixed_p) ? 1 : 0;
    }

    // A 0 in a context, if its part needs no shift. Other entries give a split of 0.
    bool DecodeQuietly(Entry& entry, WideSymbol& symbol) {
      const uint32_t split = LzmaSplit(range_, entry.p);
      if (split < kTop || code_.Value() >= split) return false;
      range_ = split;
      entry.p = LzmaAdapt(entry.p, false);
      symbol = 0;
      return true;
    }

    [[nodiscard]] uint64_t BitsRead() const { return code_.BitsRead() + 8; }

   private:
    ACREF_INLINE bool Decide(uint32_t p) {
      const uint32_t split = LzmaSplit(range_, p);
      const bool one = code_.Value() >= split;
      code_.Subtract(Either(one, split, 0U));
      range_ = Either(one, range_ - split, split);
      Shift();
      return one;
    }

    ACREF_INLINE void Shift() {
      ShiftByteIfDue(range_, kTop, [&]() ACREF_INLINE_LAMBDA { code_.Shift(8); });
    }

    ACREF_INLINE WideSymbol DecodePlain(int bits) {
      WideSymbol symbol = 0;
      for (int i = 0; i < bits; ++i) {
        range_ >>= 1;
        const uint32_t bit = code_.Value() >= range_ ? 1 : 0;
        code_.Subtract(range_ & -bit);
        if (code_.Value() == range_) {
          Fail<InvalidStream>("the stream is invalid: its code lies in no symbol's part");
        }
        Shift();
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
