// The range coder of Opus (spec/engines/opus.md).
#include <algorithm>
#include <array>
#include <bit>
#include <vector>

#include "fast/standards/engines.h"
#include "fast/standards/parts.h"
#include "fast/standards/starts.h"
#include "fast/standards/windows.h"

namespace acref::fast {
namespace {

constexpr int kCodeBits = 31;
constexpr size_t kFew = 8;

// 8 if the range needs another byte, and otherwise 0.
int NextShift(uint32_t range) { return Either(range <= 1U << 23, 8, 0); }

struct Opus {
  // Most of Opus's own tables are short, and their total is a power of two. If symbol 0 can occur,
  // those need no division, and are a decision or a few symbols.
  enum class Shape : uint8_t { kDecision, kFew, kTable, kPlain };

  struct Entry {
    // range / total. The reciprocal is too large by at most 1, and the range is at most 2^31, so
    // the product errs by at most 2^-32: too little to reach the next whole number.
    [[nodiscard]] uint32_t Unit(uint64_t range) const {
      return (static_cast<unsigned __int128>(2 * range) * reciprocal) >> 64;
    }

    // Narrows the range to the symbol's part, and returns where that begins.
    uint32_t Narrow(uint32_t& range, uint32_t unit, WideSymbol symbol) const {
      const uint32_t start = starts[symbol];
      const uint32_t offset = OpusOffset(range, unit, start, total, start == 0 ? 0 : ~0U);
      range = OpusOffset(range, unit, starts[symbol + 1], total, ~0U) - offset;
      return offset;
    }

    // The width of the parts after the symbol's, for the first two shapes.
    [[nodiscard]] uint32_t Above(uint32_t range, WideSymbol symbol) const {
      return OpusAbove<uint32_t>(range, bits, rests[symbol]);
    }

    Shape shape = Shape::kPlain;
    uint8_t bits = 0;                       // The plain bits, or those of the total.
    std::array<uint32_t, kFew> rests = {};  // The total less each symbol's end.
    uint32_t total = 0;
    uint64_t reciprocal = 0;  // 2^63 / total + 1.
    Starts starts = {};
  };

  static Entry Prepare(const Setting& /*engine*/, const Table& table, const StepForm& form,
                       std::span<const uint32_t> /*start*/) {
    if (form.kind == StepKind::kBits) return {.bits = static_cast<uint8_t>(form.size)};
    Entry entry = {.shape = Shape::kTable, .starts = Starts(table)};
    entry.total = entry.starts.total();
    entry.reciprocal = (uint64_t{1} << 63) / entry.total + 1;
    if (table.size() > kFew || table[0] == 0 || !std::has_single_bit(entry.total)) return entry;
    entry.shape = table.size() <= 2 ? Shape::kDecision : Shape::kFew;
    entry.bits = std::countr_zero(entry.total);
    for (size_t s = 0; s < table.size(); ++s) entry.rests[s] = entry.total - entry.starts[s + 1];
    return entry;
  }

  class Encoder {
   public:
    Encoder(const Setting& /*engine*/, std::vector<uint32_t>* words) : words_(words) {}

    void Encode(const Entry& entry, WideSymbol symbol, uint8_t*& out) {
      if (entry.shape == Shape::kDecision) [[likely]] {
        const uint32_t above = entry.Above(range_, 0);
        low_.Add((range_ - above) & -symbol);
        range_ = Either(symbol != 0, above, range_ - above);
        while (NextShift(range_) != 0) [[unlikely]] {
          range_ <<= 8;
          low_.Shift(8, out);
        }
        return;
      }
      if (entry.shape == Shape::kPlain) return EncodePlain(entry.bits, symbol);
      if (entry.shape == Shape::kFew) {
        const uint32_t from = Either(symbol == 0, range_, entry.Above(range_, (symbol - 1) % kFew));
        low_.Add(range_ - from);
        range_ = from - entry.Above(range_, symbol);
      } else {
        low_.Add(entry.Narrow(range_, entry.Unit(range_), symbol));
      }
      int shift = NextShift(range_);
      do {  // The first byte is too common for a branch, and a second is rare.
        range_ <<= shift;
        low_.Shift(shift, out);
        shift = NextShift(range_);
      } while (shift != 0);
    }

    // OPUS-4. The block is as wide as the range allows, or half of that.
    void Finish(Bytes& written) {
      uint64_t block = std::bit_floor(range_);
      if ((-low_.low() & (block - 1)) + block > range_) block /= 2;
      low_.Add(-low_.low() & (block - 1));
      const uint64_t head = low_.Shifts(written) + kCodeBits - std::countr_zero(block);
      low_.Finish(written, (head + 32 * words_->size() + plain_bits_ + 7) / 8);
      auto place = written.rbegin();
      const auto merge = [&](uint32_t word, int bits) {
        for (int i = 0; i < bits; i += 8) *place++ |= word >> i;
      };
      for (const uint32_t word : *words_) merge(word, 32);
      merge(plain_, plain_bits_);
    }

   private:
    ACREF_INLINE void EncodePlain(uint32_t bits, uint64_t symbol) {
      plain_ |= symbol << plain_bits_;
      plain_bits_ += static_cast<int>(bits);
      if (plain_bits_ < 32) return;
      words_->push_back(plain_);
      plain_ >>= 32;
      plain_bits_ -= 32;
    }

    // It shifts by whole bytes, so it holds at most 31 + 32 digits and a carry.
    LowWindow<kCodeBits> low_;
    uint32_t range_ = 1U << kCodeBits;
    int plain_bits_ = 0;
    uint64_t plain_ = 0;
    std::vector<uint32_t>* words_;  // The plain bits before those.
  };

  class Decoder {
   public:
    Decoder(const Setting& /*engine*/, std::span<const uint8_t> frame)
        : frame_(frame), code_(frame, kCodeBits) {}

    WideSymbol Decode(Entry& entry) {
      if (entry.shape == Shape::kDecision) [[likely]] {
        return Decide(entry);
      }
      if (entry.shape == Shape::kPlain) return DecodePlain(entry.bits);
      const WideSymbol symbol = entry.shape == Shape::kFew ? CompareWithAll(entry) : Divide(entry);
      const int shift = (__builtin_clz(2 * range_ - 1)) & ~7;  // A range of 2^23 takes a byte too.
      range_ <<= shift;
      code_.Shift(shift);
      return symbol;
    }

    [[nodiscard]] uint64_t BitsRead() const { return code_.BitsRead() + plain_bits_; }

   private:
    [[nodiscard]] uint32_t FromTop() const { return range_ - 1 - code_.Value(); }

    ACREF_INLINE WideSymbol Decide(const Entry& entry) {
      const uint32_t above = entry.Above(range_, 0);
      const bool one = FromTop() < above;
      code_.Subtract(Either(one, range_ - above, 0U));
      range_ = Either(one, above, range_ - above);
      while (NextShift(range_) != 0) [[unlikely]] {
        range_ <<= 8;
        code_.Shift(8);
      }
      return one ? 1 : 0;
    }

    // The products do not wait for each other, so all of them take less time than one division.
    ACREF_INLINE WideSymbol CompareWithAll(const Entry& entry) {
      std::array<uint32_t, kFew + 1> bounds = {range_};  // Symbol s lies between s and s + 1.
      WideSymbol symbol = 0;
      for (WideSymbol s = 0; s + 1 < kFew; ++s) {
        bounds[s + 1] = entry.Above(range_, s);
        symbol += FromTop() < bounds[s + 1] ? 1 : 0;
      }
      code_.Subtract(range_ - bounds[symbol]);
      range_ = bounds[symbol] - bounds[symbol + 1];
      return symbol;
    }

    ACREF_INLINE WideSymbol Divide(Entry& entry) {
      const uint32_t unit = entry.Unit(range_);
      const WideSymbol symbol =
          entry.starts.Find(entry.total - std::min(FromTop() / unit + 1, entry.total));
      code_.Subtract(entry.Narrow(range_, unit, symbol));
      return symbol;
    }

    // Read backwards, the frame's last eight bytes are a big-endian word.
    ACREF_INLINE WideSymbol DecodePlain(uint32_t bits) {
      const size_t left = frame_.size() - std::min<size_t>(plain_bits_ / 8, frame_.size());
      uint64_t word = 0;
      if (left >= 8) [[likely]] {
        word = uint64_t{LoadWord(&frame_[left - 8])} << 32 | LoadWord(&frame_[left - 4]);
      } else {
        for (const uint8_t byte : frame_.first(left)) word = word << 8 | byte;
      }
      word >>= plain_bits_ % 8;
      plain_bits_ += bits;
      return word & ((uint64_t{1} << bits) - 1);
    }

    std::span<const uint8_t> frame_;
    CodeWindow code_;
    uint32_t range_ = 1U << kCodeBits;
    uint64_t plain_bits_ = 0;
  };
};

// An Opus::Encoder that owned its plain bits could not stay in registers.
class WithPlainBits final : public BoundEncoder<Opus> {
 public:
  explicit WithPlainBits(const Setting& engine) : BoundEncoder(engine, &words_) {}

 private:
  std::vector<uint32_t> words_;
};

}  // namespace

Binding BindOpus() { return Bind<Opus, WithPlainBits>(); }

}  // namespace acref::fast
