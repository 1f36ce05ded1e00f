// The symbol coder of AV1 (spec/engines/av1.md). A distribution is one or two vectors of eight
// lanes, so the search for the symbol and the adaptation have no branch. A decision needs no
// vector.
#include <array>
#include <bit>
#include <cstring>

#include "fast/standards/engines.h"
#include "fast/standards/parts.h"
#include "fast/standards/windows.h"

namespace acref::fast {
namespace {

static_assert(std::endian::native == std::endian::little);

using Lanes = uint16_t __attribute__((vector_size(16)));
using SignedLanes = int16_t __attribute__((vector_size(16)));
using LaneBytes = int8_t __attribute__((vector_size(8)));

constexpr uint32_t kTotal = 32768;
constexpr int kLanes = 8;
constexpr SignedLanes kLaneNumbers = {0, 1, 2, 3, 4, 5, 6, 7};

// 4 (N - 1 - s) stands at 16 - N + s, and is 0 from the last symbol on.
constexpr std::array<uint16_t, 32> kFloors = {60, 56, 52, 48, 44, 40, 36, 32,
                                              28, 24, 20, 16, 12, 8,  4};

Lanes LoadLanes(const uint16_t* first) {
  Lanes lanes;
  std::memcpy(&lanes, first, sizeof lanes);
  return lanes;
}

void StoreLanes(Lanes lanes, uint16_t* first) { std::memcpy(first, &lanes, sizeof lanes); }

// The range stands at the top of a word, where one shift puts a part and one more takes its top
// byte.
class Av1Range {
 public:
  [[nodiscard]] uint32_t Get() const { return scaled_ >> 16; }

  // Brings a part's width back to 16 bits, and returns the shifts.
  int Widen(uint32_t width) {
    const int zeros = __builtin_clz(width);
    scaled_ = width << zeros;
    return zeros - 16;
  }

  // The same, given twice the width or 1 more.
  int WidenHalf(uint32_t twice) {
    const int zeros = __builtin_clz(twice);
    scaled_ = (twice & ~1U) << zeros;
    return zeros - 15;
  }

  void Set(uint32_t range) { scaled_ = range << 16; }

 private:
  uint32_t scaled_ = kTotal << 16;
};

struct Av1 {
  using Decision = Av1Decision<uint32_t>;

  enum class Shape : uint8_t { kDecision, kOneVector, kTwoVectors, kPlain };

  struct Entry {
    [[nodiscard]] uint32_t Above(uint32_t range, uint32_t symbol) const {
      return Av1WideAbove<uint32_t>(range, rest[symbol % 16], 4 * (last - symbol));
    }

    // Counts a step, and returns the rate at which it adapts.
    int NextRate() {
      const int rate = first_rate + count / 16;
      if (count < 32) [[unlikely]] {
        ++count;
      }
      return rate;
    }

    void AdaptDecision(bool one) {
      rest[0] = Av1Adapted<uint32_t>(rest[0], -uint32_t{one}, NextRate());
    }

    template <int kVectors>
    ACREF_INLINE void Adapt(uint32_t symbol) {
      const int rate = NextRate();
      for (int at = 0; at < kVectors * kLanes; at += kLanes) {
        const auto before = std::bit_cast<Lanes>(kLaneNumbers < static_cast<int16_t>(symbol - at));
        StoreLanes(Av1Adapted(LoadLanes(&rest[at]), before, rate), &rest[at]);
      }
    }

    Shape shape = Shape::kPlain;
    bool adapts = false;
    uint8_t last = 0;
    uint8_t first_rate = 0;
    uint8_t count = 0;
    uint8_t bits = 0;
    alignas(Lanes) std::array<uint16_t, 16> rest = {};  // 32768 - c[s]; 0 from the last symbol on.
  };

  static Entry Prepare(const Setting& /*engine*/, const Table& table, const StepForm& form,
                       std::span<const uint32_t> start) {
    if (form.kind == StepKind::kBits) return {.bits = static_cast<uint8_t>(form.size)};
    Entry entry = {.adapts = form.kind == StepKind::kAdaptive};
    entry.last = (entry.adapts ? form.size : table.size()) - 1;
    entry.shape = entry.last == 1       ? Shape::kDecision
                  : entry.last < kLanes ? Shape::kOneVector
                                        : Shape::kTwoVectors;
    if (entry.adapts) {
      entry.first_rate = entry.last < 3 ? 4 : 5;
      entry.count = start.back();
    }
    for (uint32_t s = 0, sum = 0; s < entry.last; ++s) {
      sum = entry.adapts ? start[s] : sum + table[s];
      entry.rest[s] = kTotal - sum;
    }
    return entry;
  }

  // A decision of 0, if its part needs no shift and holds `code`.
  static bool TakeQuietly(Entry& entry, Av1Range& range, uint32_t code) {
    if (entry.shape != Shape::kDecision) return false;
    const uint32_t part = Decision(range.Get(), entry.rest[0]).twice_zero / 2;
    if (part < kTotal || code >= part) return false;
    range.Set(part);
    if (entry.adapts) entry.AdaptDecision(false);
    return true;
  }

  class Encoder {
   public:
    explicit Encoder(const Setting& /*engine*/) {}

    void Encode(Entry& entry, WideSymbol symbol, uint8_t*& out) {
      if (entry.shape == Shape::kDecision) [[likely]] {
        Decide(entry.rest[0], symbol != 0, out);
        if (entry.adapts) entry.AdaptDecision(symbol != 0);
      } else if (entry.shape == Shape::kPlain) {
        for (int i = entry.bits; i-- > 0;) Decide(kTotal / 2, ((symbol >> i) & 1) != 0, out);
      } else {
        const uint32_t from =
            Either(symbol == 0, range_.Get(), entry.Above(range_.Get(), symbol - 1));
        low_.Add(range_.Get() - from);
        low_.Shift(range_.Widen(from - entry.Above(range_.Get(), symbol)), out);
        if (!entry.adapts) return;
        entry.shape == Shape::kOneVector ? entry.Adapt<1>(symbol) : entry.Adapt<2>(symbol);
      }
    }

    bool EncodeQuietly(Entry& entry, WideSymbol symbol, uint8_t*& /*out*/) {
      return symbol == 0 && TakeQuietly(entry, range_, 0);
    }

    // AV1-5.
    void Finish(Bytes& written) {
      low_.Add((kTotal / 2 - low_.low()) % kTotal);
      low_.Finish(written, (low_.Shifts(written) + 1) / 8 + 1);
    }

   private:
    ACREF_INLINE void Decide(uint32_t rest, bool one, uint8_t*& out) {
      const Decision parts(range_.Get(), rest);
      low_.Add(Either(one, parts.twice_zero / 2, 0U));
      low_.Shift(range_.WidenHalf(Either(one, parts.twice_one, parts.twice_zero)), out);
    }

    LowWindow<16> low_{-1};  // The range has 16 bits, but the code starts with only 15.
    Av1Range range_;
  };

  class Decoder {
   public:
    Decoder(const Setting& /*engine*/, std::span<const uint8_t> bytes) : code_(bytes, 15) {}

    WideSymbol Decode(Entry& entry) {
      if (entry.shape == Shape::kDecision) [[likely]] {
        const bool one = Decide(entry.rest[0]);
        if (entry.adapts) entry.AdaptDecision(one);
        return one ? 1 : 0;
      }
      if (entry.shape == Shape::kOneVector) return Search<1>(entry);
      if (entry.shape == Shape::kTwoVectors) return Search<2>(entry);
      WideSymbol symbol = 0;
      for (int i = 0; i < entry.bits; ++i) symbol = symbol << 1 | (Decide(kTotal / 2) ? 1 : 0);
      return symbol;
    }

    bool DecodeQuietly(Entry& entry, WideSymbol& symbol) {
      if (!TakeQuietly(entry, range_, code_.Value())) return false;
      symbol = 0;
      return true;
    }

    [[nodiscard]] uint64_t BitsRead() const { return code_.BitsRead(); }

   private:
    [[nodiscard]] uint32_t FromTop() const { return range_.Get() - 1 - code_.Value(); }

    ACREF_INLINE bool Decide(uint32_t rest) {
      const Decision parts(range_.Get(), rest);
      // FromTop() < twice_one / 2, with the product alone on its side.
      const bool one = static_cast<int>(2 * FromTop() - 7) < static_cast<int>(parts.product);
      code_.Subtract(Either(one, parts.twice_zero / 2, 0U));
      code_.Shift(range_.WidenHalf(Either(one, parts.twice_one, parts.twice_zero)));
      return one;
    }

    template <int kVectors>
    ACREF_INLINE WideSymbol Search(Entry& entry) {
      const Lanes ranges = Lanes{} + static_cast<uint16_t>(range_.Get());
      const Lanes from_top = Lanes{} + static_cast<uint16_t>(FromTop());
      std::array<uint16_t, 1 + kVectors * kLanes> bounds;  // Symbol s lies between s and s + 1.
      bounds[0] = range_.Get();
      WideSymbol symbol = 0;
      for (int at = 0; at < kVectors * kLanes; at += kLanes) {
        const Lanes above =
            Av1Above(ranges, LoadLanes(&entry.rest[at]), LoadLanes(&kFloors[15 - entry.last + at]));
        StoreLanes(above, &bounds[1 + at]);
        // The bounds fall, so those that the code has not passed are the last.
        const auto unpassed = __builtin_convertvector(from_top >= above, LaneBytes);
        symbol += std::countr_zero(std::bit_cast<uint64_t>(unpassed)) / 8;
      }
      code_.Subtract(range_.Get() - bounds[symbol]);
      code_.Shift(range_.Widen(bounds[symbol] - bounds[symbol + 1]));
      if (entry.adapts) entry.Adapt<kVectors>(symbol);
      return symbol;
    }

    CodeWindow code_;
    Av1Range range_;
  };
};

}  // namespace

Binding BindAv1() { return Bind<Av1>(); }

}  // namespace acref::fast
