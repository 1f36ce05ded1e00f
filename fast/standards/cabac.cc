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

// A context is its row of widths and a number, 2 pStateIdx + valMPS. Keeping the row with it takes
// a lookup off the path from one range to the next.
struct Context {
  uint32_t widths = 0;
  uint16_t number = 0;
};

constexpr Context ContextOf(uint32_t state, uint32_t more_probable) {
  Context context = {0, static_cast<uint16_t>(2 * state + more_probable)};
  for (int i = 0; i < 4; ++i) context.widths |= uint32_t{kCabacStates[state].lps_range[i]} << 8 * i;
  return context;
}

// By the context's number, and then by whether the decision was the less probable.
constexpr auto kNext = [] {
  std::array<std::array<Context, 2>, 128> next;
  for (uint32_t number = 0; number < next.size(); ++number) {
    const CabacState& row = kCabacStates[number / 2];
    next[number] = {ContextOf(row.after_mps, number % 2),
                    ContextOf(row.after_lps, number < 2 ? 1 - number : number % 2)};
  }
  return next;
}();

int Renormalise(uint32_t& range) {
  const int shifts = __builtin_clz(range) - 23;
  range <<= shifts;
  return shifts;
}

struct Cabac {
  struct Entry {
    Context context;
    StepKind kind;
    uint8_t bits;
  };

  static Entry Prepare(const Setting& /*engine*/, const Table& /*table*/, const StepForm& form,
                       std::span<const uint32_t> start) {
    return {start.empty() ? Context() : ContextOf(start[0], start[1]), form.kind,
            static_cast<uint8_t>(form.size)};
  }

  class Encoder {
   public:
    explicit Encoder(const Setting& /*engine*/) {}

    void Encode(Entry& entry, WideSymbol symbol, uint8_t*& out) {
      if (entry.kind == StepKind::kAdaptive) [[likely]] {
        const uint32_t width = CabacWidth(range_, entry.context.widths);
        const uint32_t upper = (entry.context.number ^ symbol) & 1;
        entry.context = kNext[entry.context.number][upper];
        low_.Add((range_ - width) & -upper);
        range_ = Select(-upper, width, range_ - width);
        low_.Shift(Renormalise(range_), out);
      } else if (entry.kind == StepKind::kBits) {
        for (int left = entry.bits; left > 0;) {
          const int bits = std::min(left, kBypassAtOnce);
          left -= bits;
          low_.Shift(bits, out, uint64_t{range_} * ((symbol >> left) & ((1 << bits) - 1)));
        }
      } else if (symbol == 0) {  // Finish codes the terminating 1, whether or not it is a step.
        range_ -= 2;
        low_.Shift(Renormalise(range_), out);
      }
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
      if (entry.kind != StepKind::kAdaptive) [[unlikely]] {
        return entry.kind == StepKind::kBits ? Bypass(entry.bits) : Terminate();
      }
      const uint32_t width = CabacWidth(range_, entry.context.widths);
      const uint32_t lower_width = range_ - width;
      const uint32_t upper = code_.Value() >= lower_width ? 1 : 0;
      const WideSymbol symbol = (entry.context.number ^ upper) & 1;
      entry.context = kNext[entry.context.number][upper];
      code_.Subtract(lower_width & -upper);
      range_ = Select(-upper, width, lower_width);
      code_.Shift(Renormalise(range_));
      return symbol;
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
