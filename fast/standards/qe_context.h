// Internal. A context of the QM or the MQ coder, and the choice of its part of the interval.
#ifndef ACREF_FAST_STANDARDS_QE_CONTEXT_H_
#define ACREF_FAST_STANDARDS_QE_CONTEXT_H_

#include <array>
#include <cstdint>
#include <span>

#include "fast/standards/parts.h"
#include "spec/setting.h"
#include "spec/steps.h"

namespace acref::fast {

// One word holds Qe << 16, the state << 1 and the more probable decision, so a step needs no second
// load before it can start.
template <const auto& kStates>
class QeContext {
 public:
  explicit QeContext(std::span<const uint32_t> start) : word_(Pack(start[0], start[1])) {}

  [[nodiscard]] uint32_t qe() const { return word_ >> 16; }
  [[nodiscard]] uint32_t more_probable() const { return word_ & 1; }

  // Whether the more probable decision would shift nothing. It then has the part of A - Qe, and the
  // context stays as it is.
  [[nodiscard]] bool IsQuiet(uint32_t a) const { return a - qe() >= 0x8000; }

  // Turns a decision into whether it has the part that is Qe wide, and back.
  [[nodiscard]] uint32_t Flip(uint32_t a, uint32_t bit) const {
    return (bit ^ word_ ^ QeExchanged(a, qe())) & 1;
  }

  // Narrows A to the decision's part, renormalises it and adapts. Returns the shifts.
  int Take(uint32_t& a, uint32_t decision, uint32_t has_qe) {
    a = Either(has_qe != 0, qe(), a - qe());
    const int shifts = __builtin_clz(a) - 16;
    word_ = Either(a >= 0x8000, word_, kNext[word_ & 0xFF][decision]);
    a <<= shifts;
    return shifts;
  }

 private:
  static constexpr uint32_t Pack(uint32_t state, uint32_t mps) {
    return uint32_t{kStates[state].qe} << 16 | state << 1 | mps;
  }

  // The word after each decision that shifts.
  static constexpr auto kNext = [] {
    std::array<std::array<uint32_t, 2>, 2 * kStates.size()> next{};
    for (uint32_t row = 0; row < next.size(); ++row) {
      const uint32_t mps = row % 2;
      next[row][mps] = Pack(kStates[row / 2].after_mps, mps);
      next[row][1 - mps] = Pack(kStates[row / 2].after_lps, kStates[row / 2].swaps ? 1 - mps : mps);
    }
    return next;
  }();

  uint32_t word_;
};

// The part of an engine (binding.h) that the two have in common.
template <const auto& kStates>
struct QeEngine {
  using Entry = QeContext<kStates>;

  static Entry Prepare(const Setting& /*engine*/, const Table& /*table*/, const StepForm& /*form*/,
                       std::span<const uint32_t> start) {
    return Entry(start);
  }
};

}  // namespace acref::fast

#endif  // ACREF_FAST_STANDARDS_QE_CONTEXT_H_
