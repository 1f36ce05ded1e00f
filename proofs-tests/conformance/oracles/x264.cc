// The CABAC encoder of x264, which installs no header for it.
#include <array>

#include "proofs-tests/conformance/oracles/oracle.h"

// NOLINTBEGIN(readability-identifier-naming)
extern "C" {
void x264_8_cabac_encode_init(void* coder, uint8_t* first, uint8_t* end);
void x264_8_cabac_encode_decision_c(void* coder, int context, int bit);
void x264_8_cabac_encode_bypass_c(void* coder, int negated_bit);
void x264_8_cabac_encode_terminal_c(void* coder);
void x264_8_cabac_encode_flush(const void* encoder, void* coder);
}
// NOLINTEND(readability-identifier-naming)

namespace acref::oracles {
namespace {

struct Coder {
  int low, range, queue, outstanding;
  uint8_t *first, *next, *end;
  alignas(64) int bits_counted;
  std::array<uint8_t, 1036> states;
};

Bytes Encode(const Steps& steps, std::span<const WideSymbol> symbols) {
  std::vector<uint8_t> states;
  for (const StepForm& form : steps.forms) {
    states.push_back(form.state.empty() ? 126 : 2 * (63 - form.state[0]) + form.state[1]);
  }
  Bytes bytes(4 * symbols.size() + 16);
  Coder coder{};
  // It adds a carry of 0 to the byte before its first.
  x264_8_cabac_encode_init(&coder, &bytes[1], &bytes.back());
  for (size_t i = 0; i < symbols.size(); ++i) {
    const StepForm& form = steps.FormAt(i);
    if (form.kind == StepKind::kAdaptive) {
      coder.states[0] = states[steps.IndexAt(i)];
      x264_8_cabac_encode_decision_c(&coder, 0, static_cast<int>(symbols[i]));
      states[steps.IndexAt(i)] = coder.states[0];
    } else if (form.kind == StepKind::kBits) {
      for (uint32_t bit = form.size; bit-- > 0;) {
        x264_8_cabac_encode_bypass_c(&coder, -static_cast<int>((symbols[i] >> bit) & 1));
      }
    } else if (symbols[i] == 0) {
      x264_8_cabac_encode_terminal_c(&coder);
    }
  }
  // The flush codes the terminating 1. Of the whole encoder, it reads only the number of the frame.
  static const Bytes kAtFrameZero(1 << 20);
  x264_8_cabac_encode_flush(kAtFrameZero.data(), &coder);
  return {coder.first, coder.next};
}

}  // namespace

Oracle X264() { return {.name = "x264", .engine = "cabac", .ending = "x264", .encode = Encode}; }

}  // namespace acref::oracles
