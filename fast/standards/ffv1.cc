// The range coder of FFV1 (spec/engines/ffv1.md).
#include <array>

#include "fast/standards/engines.h"
#include "fast/standards/splits.h"
#include "fast/standards/windows.h"
#include "spec/standards/ffv1_states.h"

namespace acref::fast {
namespace {

constexpr uint32_t kLeast = 256;  // Of the range.

// By the state, and then by the decision.
using Transitions = std::array<std::array<uint8_t, 2>, 256>;

constexpr Transitions BothWays(const Ffv1States& after_one) {
  Transitions next = {};
  for (size_t state = 1; state < next.size(); ++state) {
    next[state] = {static_cast<uint8_t>(-after_one[256 - state]), after_one[state]};
  }
  return next;
}

const Transitions* TransitionsOf(const Setting& engine) {
  static constexpr Transitions kDefault = BothWays(kFfv1Default);
  static constexpr Transitions kAlternative = BothWays(kFfv1Alternative);
  return &Ffv1StatesOf(engine) == &kFfv1Default ? &kDefault : &kAlternative;
}

// FFV1-6: a stream that starts with ff is read as ff and then zeros.
std::span<const uint8_t> Clamped(std::span<const uint8_t> bytes) {
  return !bytes.empty() && bytes[0] == 0xFF ? bytes.first(1) : bytes;
}

struct Ffv1 {
  // Not a byte, since the compiler must assume that a store to one changes anything.
  using Entry = uint16_t;

  static Entry Prepare(const Setting& /*engine*/, const Table& /*table*/, const StepForm& /*form*/,
                       std::span<const uint32_t> start) {
    return start[0];
  }

  class Encoder {
   public:
    explicit Encoder(const Setting& engine) : next_(TransitionsOf(engine)) {}

    void Encode(Entry& state, WideSymbol bit, uint8_t*& out) {
      const uint32_t width = Ffv1Width<uint32_t>(range_, state);
      state = (*next_)[state][bit];
      low_.Add((range_ - width) & -bit);
      range_ = Either(bit != 0, width, range_ - width);
      ShiftByteIfDue(range_, kLeast, [&]() ACREF_INLINE_LAMBDA { low_.Shift(8, out); });
    }

    void Finish(Bytes& written) {
      low_.Add(255);
      low_.Finish(written, low_.Shifts(written) / 8 + 1);
    }

   private:
    const Transitions* next_;
    LowWindow<16> low_;
    uint32_t range_ = 0xFF00;
  };

  class Decoder {
   public:
    Decoder(const Setting& engine, std::span<const uint8_t> bytes)
        : next_(TransitionsOf(engine)), code_(Clamped(bytes), 16) {}

    WideSymbol Decode(Entry& state) {
      const uint32_t width = Ffv1Width<uint32_t>(range_, state);
      // Measured from the top, so that only the comparison waits for the width. FFV1-6 gives -1.
      const bool one = static_cast<int>(range_ - 1 - code_.Value()) < static_cast<int>(width);
      const WideSymbol bit = one ? 1 : 0;
      state = (*next_)[state][bit];
      code_.Subtract(Either(one, range_ - width, 0U));
      range_ = Either(one, width, range_ - width);
      ShiftByteIfDue(range_, kLeast, [&]() ACREF_INLINE_LAMBDA { code_.Shift(8); });
      return bit;
    }

    [[nodiscard]] uint64_t BitsRead() const { return code_.BitsRead(); }

   private:
    const Transitions* next_;
    CodeWindow code_;
    uint32_t range_ = 0xFF00;
  };
};

}  // namespace

Binding BindFfv1() { return Bind<Ffv1>(); }

}  // namespace acref::fast
