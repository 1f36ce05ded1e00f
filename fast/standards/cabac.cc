// CABAC (spec/engines/cabac.md).
#include <algorithm>
#include <array>

#include "fast/standards/engines.h"
#include "fast/standards/splits.h"
#include "fast/standards/windows.h"
#include "spec/fail.h"
#include "spec/standards/cabac_states.h"

namespace acref::fast {
namespace {

// Bypass bins leave the range alone, so this many are one product, or one division.
constexpr int kBypassAtOnce = 16;
constexpr uint32_t kLeast = 256;  // Of the range.

// A context is a number, 2 pStateIdx + valMPS. Its row is found before the range is known, so no
// lookup lies on the path from one range to the next.
constexpr int kContexts = 128;

struct Row {
  uint32_t widths = 0;
  std::array<uint16_t, 2> next = {};  // By the decision.
};

constexpr auto kRows = [] {
  std::array<Row, kContexts> rows;
  for (int context = 0; context < kContexts; ++context) {
    const CabacState& state = kCabacStates[context / 2];
    const int mps = context % 2;
    Row& row = rows[context];
    for (int i = 0; i < 4; ++i) row.widths |= uint32_t{state.lps_range[i]} << 8 * i;
    row.next[mps] = 2 * state.after_mps + mps;
    row.next[1 - mps] = 2 * state.after_lps + (context < 2 ? 1 - mps : mps);
  }
  return rows;
}();

int Renormalise(uint32_t& range) {
  const int shifts = __builtin_clz(range) - 23;
  range <<= shifts;
  return shifts;
}

struct Cabac {
  // A context, or else kContexts more than the number of bypass bins, which is 0 for terminating.
  using Entry = uint16_t;

  static Entry Prepare(const Setting& /*engine*/, const Table& /*table*/, const StepForm& form,
                       std::span<const uint32_t> start) {
    if (form.kind == StepKind::kAdaptive) return 2 * start[0] + start[1];
    return kContexts + (form.kind == StepKind::kBits ? form.size : 0);
  }

  // The range after the more probable decision, if the entry is a context and that needs no shift.
  // Otherwise it is below kLeast.
  static uint32_t QuietRange(Entry entry, uint32_t range) {
    return entry < kContexts ? range - CabacWidth(range, kRows[entry].widths) : 0;
  }

  class Encoder {
   public:
    explicit Encoder(const Setting& /*engine*/) {}

    void Encode(Entry& entry, WideSymbol symbol, uint8_t*& out) {
      if (entry < kContexts) [[likely]] {
        const Row& row = kRows[entry];
        const uint32_t width = CabacWidth(range_, row.widths);
        const bool upper = ((entry ^ symbol) & 1) != 0;
        entry = row.next[symbol];
        low_.Add(Either(upper, range_ - width, 0U));
        range_ = Either(upper, width, range_ - width);
        low_.Shift(Renormalise(range_), out);
      } else if (entry > kContexts) {
        for (int left = entry - kContexts; left > 0;) {
          const int bits = std::min(left, kBypassAtOnce);
          left -= bits;
          low_.Shift(bits, out, uint64_t{range_} * ((symbol >> left) & ((1 << bits) - 1)));
        }
      } else if (symbol == 0) {  // Finish codes the terminating 1, whether or not it is a step.
        range_ -= 2;
        low_.Shift(Renormalise(range_), out);
      }
    }

    bool EncodeQuietly(Entry& entry, WideSymbol symbol, uint8_t*& /*out*/) {
      const uint32_t range = QuietRange(entry, range_);
      if (range < kLeast || symbol != entry % 2U) return false;
      entry = kRows[entry].next[symbol];
      range_ = range;
      return true;
    }

    void Finish(Bytes& written) {
      low_.Add(range_ - 2);
      low_.Add(~low_.low() & 1);
      low_.Finish(written, low_.Shifts(written) / 8 + 2);
    }

   private:
    LowWindow<9> low_;
    uint32_t range_ = 510;
  };

  class Decoder {
   public:
    Decoder(const Setting& /*engine*/, std::span<const uint8_t> bytes)
        : code_(bytes, 9), fault_(code_.Value() < 510 ? nullptr : "cabac never starts with ff") {}

    WideSymbol Decode(Entry& entry) {
      if (fault_ != nullptr) Fail<InvalidStream>("the stream is invalid: {}", fault_);
      if (entry >= kContexts) [[unlikely]] {
        return entry > kContexts ? Bypass(entry - kContexts) : Terminate();
      }
      const Row& row = kRows[entry];
      const uint32_t width = CabacWidth(range_, row.widths);
      const uint32_t lower_width = range_ - width;
      const bool upper = code_.Value() >= lower_width;
      const WideSymbol symbol = (entry & 1) ^ (upper ? 1 : 0);
      entry = row.next[symbol];
      code_.Subtract(Either(upper, lower_width, 0U));
      range_ = Either(upper, width, lower_width);
      code_.Shift(Renormalise(range_));
      return symbol;
    }

    // The code of an invalid or terminated stream is at least the range.
    bool DecodeQuietly(Entry& entry, WideSymbol& symbol) {
      const uint32_t range = QuietRange(entry, range_);
      if (range < kLeast || code_.Value() >= range) return false;
      symbol = entry % 2;
      entry = kRows[entry].next[entry % 2];
      range_ = range;
      return true;
    }

    [[nodiscard]] uint64_t BitsRead() const { return code_.BitsRead(); }

   private:
    [[gnu::always_inline]] WideSymbol Bypass(int left) {
      WideSymbol symbol = 0;
      while (left > 0) {
        const int bits = std::min(left, kBypassAtOnce);
        left -= bits;
        code_.Shift(bits);
        const uint32_t part = static_cast<uint32_t>(code_.Value()) / range_;
        code_.Subtract(uint64_t{part} * range_);
        symbol = symbol << bits | part;
      }
      return symbol;
    }

    [[gnu::always_inline]] WideSymbol Terminate() {
      range_ -= 2;
      if (code_.Value() >= range_) {
        fault_ = "it terminates before this step";
        return 1;
      }
      code_.Shift(Renormalise(range_));
      return 0;
    }

    CodeWindow code_;
    const char* fault_;
    uint32_t range_ = 510;
  };
};

}  // namespace

Binding BindCabac() { return Bind<Cabac>(); }

}  // namespace acref::fast
