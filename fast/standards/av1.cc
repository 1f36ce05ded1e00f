// The symbol coder of AV1 (spec/engines/av1.md). A distribution is two vectors of eight lanes, so
// the search for the symbol and the adaptation have no loop and no branch.
#include <array>
#include <bit>
#include <cstring>

#include "fast/standards/engines.h"
#include "fast/standards/parts.h"
#include "fast/standards/windows.h"

namespace acref::fast {
namespace {

using Lanes = uint16_t __attribute__((vector_size(16)));
using SignedLanes = int16_t __attribute__((vector_size(16)));

constexpr uint32_t kTotal = 32768;
constexpr SignedLanes kLaneNumbers = {0, 1, 2, 3, 4, 5, 6, 7};

// Brings a part's width back to 16 bits, and returns the shifts.
int Widen(uint32_t& range, uint32_t width) {
  const int shifts = __builtin_clz(width) - 16;
  range = width << shifts;
  return shifts;
}

// The width of the part that a plain 1 takes.
uint32_t EvenWidth(uint32_t range) { return Av1Above(range, kTotal / 2, 4U); }

struct Av1 {
  struct Entry {
    [[nodiscard]] uint32_t Above(uint32_t range, uint32_t symbol) const {
      uint16_t lane = 0;
      std::memcpy(&lane, reinterpret_cast<const char*>(&rest) + sizeof lane * (symbol % 16),
                  sizeof lane);
      return Av1Above<uint32_t>(range, lane, 4 * (last - symbol));
    }

    // The width above the symbol before, which for symbol 0 is the whole range.
    [[nodiscard]] uint32_t From(uint32_t range, uint32_t symbol) const {
      return Select(symbol == 0 ? ~0U : 0, range, Above(range, symbol - 1));
    }

    void Adapt(uint32_t symbol) {
      const int rate = first_rate + count / 16;
      const SignedLanes after = kLaneNumbers - static_cast<int16_t>(symbol);
      rest[0] = Av1Adapted(rest[0], std::bit_cast<Lanes>(after < 0), rate);
      rest[1] = Av1Adapted(rest[1], std::bit_cast<Lanes>(after < -8), rate);
      count += count < 32 ? 1 : 0;
    }

    std::array<Lanes, 2> rest = {};    // 32768 - c[s], and 0 from the last symbol on.
    std::array<Lanes, 2> floors = {};  // 4 (N - 1 - s), likewise.
    uint8_t last = 0;
    uint8_t first_rate = 0;
    uint8_t count = 0;
    bool adapts = false;
    uint8_t bits = 0;  // 0 unless they are plain.
  };

  static Entry Prepare(const Setting& /*engine*/, const Table& table, const StepForm& form,
                       std::span<const uint32_t> start) {
    if (form.kind == StepKind::kBits) return {.bits = static_cast<uint8_t>(form.size)};
    Entry entry = {.adapts = form.kind == StepKind::kAdaptive};
    entry.last = (entry.adapts ? form.size : table.size()) - 1;
    if (entry.adapts) {
      entry.first_rate = entry.last < 3 ? 4 : 5;
      entry.count = start.back();
    }
    for (uint32_t s = 0, sum = 0; s < entry.last; ++s) {
      sum = entry.adapts ? start[s] : sum + table[s];
      entry.rest[s / 8][s % 8] = kTotal - sum;
      entry.floors[s / 8][s % 8] = 4 * (entry.last - s);
    }
    return entry;
  }

  class Encoder {
   public:
    explicit Encoder(const Setting& /*engine*/) {}

    void Encode(Entry& entry, WideSymbol symbol, uint8_t*& out) {
      if (entry.bits != 0) return EncodePlain(entry.bits, symbol, out);
      const uint32_t from = entry.From(range_, symbol);
      low_.Add(range_ - from);
      low_.Shift(Widen(range_, from - entry.Above(range_, symbol)), out);
      if (entry.adapts) entry.Adapt(symbol);
    }

    // AV1-5.
    void Finish(Bytes& written) {
      low_.Add((kTotal / 2 - low_.low()) % kTotal);
      low_.Finish(written, (low_.Shifts(written) + 1) / 8 + 1);
    }

   private:
    void EncodePlain(int bits, WideSymbol symbol, uint8_t*& out) {
      while (bits-- > 0) {
        const uint32_t ones = -((symbol >> bits) & 1);
        const uint32_t width = EvenWidth(range_);
        low_.Add((range_ - width) & ones);
        low_.Shift(Widen(range_, Select(ones, width, range_ - width)), out);
      }
    }

    LowWindow<16> low_{-1};  // The range has 16 bits, but the code starts with only 15.
    uint32_t range_ = kTotal;
  };

  class Decoder {
   public:
    Decoder(const Setting& /*engine*/, std::span<const uint8_t> bytes) : code_(bytes, 15) {}

    WideSymbol Decode(Entry& entry) {
      if (entry.bits != 0) return DecodePlain(entry.bits);
      const Lanes ranges = Lanes{} + static_cast<uint16_t>(range_);
      const Lanes values = Lanes{} + static_cast<uint16_t>(range_ - 1 - code_.Value());
      const auto passed = -(values < Av1Above(ranges, entry.rest[0], entry.floors[0])) -
                          (values < Av1Above(ranges, entry.rest[1], entry.floors[1]));
      // One multiplication adds up the four lanes of a word, in its top lane.
      const auto halves = std::bit_cast<std::array<uint64_t, 2>>(passed);
      const WideSymbol symbol = (halves[0] + halves[1]) * 0x0001000100010001 >> 48;
      const uint32_t from = entry.From(range_, symbol);
      code_.Subtract(range_ - from);
      code_.Shift(Widen(range_, from - entry.Above(range_, symbol)));
      if (entry.adapts) entry.Adapt(symbol);
      return symbol;
    }

    [[nodiscard]] uint64_t BitsRead() const { return code_.BitsRead(); }

   private:
    WideSymbol DecodePlain(int bits) {
      WideSymbol symbol = 0;
      while (bits-- > 0) {
        const uint32_t split = range_ - EvenWidth(range_);
        const uint32_t bit = code_.Value() >= split ? 1 : 0;
        code_.Subtract(split & -bit);
        code_.Shift(Widen(range_, Select(-bit, range_ - split, split)));
        symbol = symbol << 1 | bit;
      }
      return symbol;
    }

    CodeWindow code_;
    uint32_t range_ = kTotal;
  };
};

}  // namespace

Binding BindAv1() { return Bind<Av1>(); }

}  // namespace acref::fast
