// The range coder of Opus (spec/engines/opus.md).
#include <algorithm>
#include <bit>
#include <memory>

#include "fast/standards/engines.h"
#include "fast/standards/parts.h"
#include "fast/standards/starts.h"
#include "fast/standards/windows.h"

namespace acref::fast {
namespace {

constexpr int kCodeBits = 31;

// 8 if the range needs another byte, and otherwise 0.
int NextShift(uint32_t range) { return range <= 1U << 23 ? 8 : 0; }

struct Opus {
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

    Starts starts = {};
    uint64_t reciprocal = 0;  // 2^63 / total + 1.
    uint32_t total = 0;
    uint32_t bits = 0;  // 0 for a table.
  };

  static Entry Prepare(const Setting& /*engine*/, const Table& table, const StepForm& form,
                       std::span<const uint32_t> /*start*/) {
    if (form.kind == StepKind::kBits) return {.bits = form.size};
    Entry entry = {Starts(table)};
    entry.total = entry.starts.total();
    entry.reciprocal = (uint64_t{1} << 63) / entry.total + 1;
    return entry;
  }

  class Encoder {
   public:
    explicit Encoder(const Setting& /*engine*/) {}

    void Encode(const Entry& entry, WideSymbol symbol, uint8_t*& out) {
      if (entry.bits != 0) return EncodePlain(entry.bits, symbol);
      low_.Add(entry.Narrow(range_, entry.Unit(range_), symbol));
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
    void EncodePlain(uint32_t bits, uint64_t symbol) {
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
    // Shared, so that copying the encoder for a batch does not copy them.
    std::shared_ptr<std::vector<uint32_t>> words_ = std::make_shared<std::vector<uint32_t>>();
  };

  class Decoder {
   public:
    Decoder(const Setting& /*engine*/, std::span<const uint8_t> frame)
        : frame_(frame), code_(frame, kCodeBits) {}

    WideSymbol Decode(Entry& entry) {
      if (entry.bits != 0) return DecodePlain(entry.bits);
      const uint32_t unit = entry.Unit(range_);
      const uint32_t from_top = (range_ - 1 - static_cast<uint32_t>(code_.Value())) / unit;
      const WideSymbol symbol =
          entry.starts.Find(entry.total - std::min(from_top + 1, entry.total));
      code_.Subtract(entry.Narrow(range_, unit, symbol));
      const int shift = (__builtin_clz(2 * range_ - 1)) & ~7;  // A range of 2^23 takes a byte too.
      range_ <<= shift;
      code_.Shift(shift);
      return symbol;
    }

    [[nodiscard]] uint64_t BitsRead() const { return code_.BitsRead() + plain_bits_; }

   private:
    // Read backwards, the frame's last eight bytes are a big-endian word.
    WideSymbol DecodePlain(uint32_t bits) {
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

}  // namespace

Binding BindOpus() { return Bind<Opus>(); }

}  // namespace acref::fast
