// The boolean coder of VP8 (spec/engines/vp8.md).
#include <algorithm>
#include <array>

#include "fast/standards/engines.h"
#include "fast/standards/splits.h"
#include "fast/standards/windows.h"
#include "spec/fail.h"

namespace acref::fast {
namespace {

constexpr uint32_t kEven = 128;
constexpr uint32_t kUnshifted = 1U << 31;  // The least part, in a top byte, that needs no shift.

// Makes the range the part in the top byte of `scaled`, brought back to 8 bits. Returns the shifts.
int NarrowTo(uint32_t& range, uint32_t scaled) {
  const int shifts = __builtin_clz(scaled);
  range = scaled >> 24 << shifts;
  return shifts;
}

struct Vp8 {
  using Line = Vp8Line<uint32_t>;

  struct Entry {
    // Where the part of the usual decision starts.
    [[nodiscard]] uint32_t UsualStart(uint32_t range, uint32_t part) const {
      return (range - part) & -usual;
    }

    std::array<Line, 2> lines;  // By the decision.
    uint32_t bits = 0;          // 0 for a table.
    uint32_t usual = 0;
    Line usual_line = {};  // For plain bits it gives 0, so they are never quiet.
  };

  static Entry Prepare(const Setting& /*engine*/, const Table& table, const StepForm& form,
                       std::span<const uint32_t> /*start*/) {
    const bool plain = form.kind == StepKind::kBits;
    const uint32_t p = plain ? kEven : table[0];
    const std::array lines = {Line::Of(p, false), Line::Of(p, true)};
    if (plain) return {lines, form.size};
    const uint32_t usual = p < kEven ? 1 : 0;
    return {lines, 0, usual, lines[usual]};
  }

  class Encoder {
   public:
    explicit Encoder(const Setting& /*engine*/) {}

    void Encode(const Entry& entry, WideSymbol symbol, uint8_t*& out) {
      if (entry.bits == 0) [[likely]] {
        return Decide(entry, symbol, out);
      }
      for (uint32_t i = entry.bits; i-- > 0;) Decide(entry, (symbol >> i) & 1, out);
    }

    bool EncodeQuietly(const Entry& entry, WideSymbol symbol, uint8_t*& /*out*/) {
      const uint32_t scaled = entry.usual_line.At(range_);
      if (symbol != entry.usual || scaled < kUnshifted) return false;
      low_.Add(entry.UsualStart(range_, scaled >> 24));
      range_ = scaled >> 24;
      return true;
    }

    void Finish(Bytes& written) const {
      low_.Finish(written, std::max<size_t>(4, low_.Shifts(written) / 8 + 2));
    }

   private:
    ACREF_INLINE void Decide(const Entry& entry, uint32_t bit, uint8_t*& out) {
      const uint32_t scaled = entry.lines[bit].At(range_);
      low_.Add((range_ - (scaled >> 24)) & -bit);
      low_.Shift(NarrowTo(range_, scaled), out);
    }

    LowWindow<8> low_;
    uint32_t range_ = 255;
  };

  class Decoder {
   public:
    Decoder(const Setting& /*engine*/, std::span<const uint8_t> bytes)
        : code_(bytes, 8), valid_(code_.Value() < 255) {}

    void CheckStart() const {
      if (!valid_) Fail<InvalidStream>("the stream is invalid: vp8 never starts with ff");
    }

    WideSymbol Decode(const Entry& entry) {
      if (entry.bits == 0) [[likely]] {
        return Decide(entry);
      }
      WideSymbol symbol = 0;
      for (uint32_t i = 0; i < entry.bits; ++i) symbol = symbol << 1 | Decide(entry);
      return symbol;
    }

    // A code below the start wraps round.
    bool DecodeQuietly(const Entry& entry, WideSymbol& symbol) {
      const uint32_t scaled = entry.usual_line.At(range_);
      const uint32_t start = entry.UsualStart(range_, scaled >> 24);
      if (scaled < kUnshifted || code_.Value() - start >= scaled >> 24) return false;
      code_.Subtract(start);
      range_ = scaled >> 24;
      symbol = entry.usual;
      return true;
    }

    [[nodiscard]] uint64_t BitsRead() const { return code_.BitsRead(); }

   private:
    ACREF_INLINE uint32_t Decide(const Entry& entry) {
      const uint32_t scaled = entry.lines[0].At(range_);
      const bool one = (code_.Value() << 24 | 0xFFFFFF) >= scaled;  // No wait for the shift.
      code_.Subtract(Either(one, scaled >> 24, 0U));
      code_.Shift(NarrowTo(range_, Either(one, entry.lines[1].At(range_), scaled)));
      return one ? 1 : 0;
    }

    CodeWindow code_;
    bool valid_;
    uint32_t range_ = 255;
  };
};

}  // namespace

Binding BindVp8() { return Bind<Vp8>(); }

}  // namespace acref::fast
