// The CABAC decoder of OpenH264, which installs no header for it.
#include <array>

#include "proofs-tests/conformance/oracles/oracle.h"
#include "spec/fail.h"

// The linker needs the library's own names. NOLINTBEGIN(readability-identifier-naming)
namespace WelsCommon {
struct TagBitStringAux {
  const uint8_t *first, *end;
  int32_t bits;
  intptr_t index;
  const uint8_t* next;
  uint32_t held;
  int32_t left;
};
}  // namespace WelsCommon

namespace WelsDec {
struct SWelsCabacDecEngine {
  std::array<uint64_t, 8> opaque;
};
struct SWels_Cabac_Element {
  uint8_t state, more_probable;
};
int32_t InitCabacDecEngineFromBS(SWelsCabacDecEngine*, WelsCommon::TagBitStringAux*);
int32_t DecodeBinCabac(SWelsCabacDecEngine*, SWels_Cabac_Element*, uint32_t&);
int32_t DecodeBypassCabac(SWelsCabacDecEngine*, uint32_t&);
int32_t DecodeTerminateCabac(SWelsCabacDecEngine*, uint32_t&);
}  // namespace WelsDec
// NOLINTEND(readability-identifier-naming)

namespace acref::oracles {
namespace {

void Require(int32_t status) {
  if (status != 0) Fail<InvalidStream>("OpenH264 reports the error {}", status);
}

std::vector<WideSymbol> Decode(const Steps& steps, std::span<const uint8_t> bytes, size_t count) {
  std::vector<WelsDec::SWels_Cabac_Element> contexts(steps.forms.size());
  for (size_t entry = 0; entry < contexts.size(); ++entry) {
    const std::vector<uint32_t>& state = steps.forms[entry].state;
    if (!state.empty()) {
      contexts[entry] = {static_cast<uint8_t>(state[0]), static_cast<uint8_t>(state[1])};
    }
  }
  // It takes over from a reader that is two bytes ahead, and reads five whatever the size is.
  Bytes padded(bytes.begin(), bytes.end());
  padded.resize(bytes.size() + 5);
  WelsCommon::TagBitStringAux reader = {
      padded.data(), &padded[bytes.size()], 0, 0, &padded[2], 0, 0};
  WelsDec::SWelsCabacDecEngine engine{};
  Require(WelsDec::InitCabacDecEngineFromBS(&engine, &reader));
  std::vector<WideSymbol> symbols(count);
  for (size_t i = 0; i < count; ++i) {
    const StepForm& form = steps.FormAt(i);
    if (form.kind == StepKind::kAdaptive) {
      Require(WelsDec::DecodeBinCabac(&engine, &contexts[steps.IndexAt(i)], symbols[i]));
    } else if (form.kind == StepKind::kTerminate) {
      Require(WelsDec::DecodeTerminateCabac(&engine, symbols[i]));
    } else {
      for (uint32_t done = 0, bit = 0; done < form.size; ++done) {
        Require(WelsDec::DecodeBypassCabac(&engine, bit));
        symbols[i] = 2 * symbols[i] + bit;
      }
    }
  }
  return symbols;
}

}  // namespace

Oracle OpenH264() {
  return {.name = "openh264", .engine = "cabac", .ending = "", .decode = Decode};
}

}  // namespace acref::oracles
