// The range coder of FFmpeg's FFV1, with FFmpeg's own tables. BUILD exports its steps.
#include <array>

#include "proofs-tests/conformance/oracles/oracle.h"

// NOLINTBEGIN(readability-identifier-naming)
extern "C" {
void ff_init_range_encoder(void* coder, uint8_t* bytes, int size);
void ff_init_range_decoder(void* coder, const uint8_t* bytes, int size);
void ff_build_rac_states(void* coder, int factor, int largest_state);
int ff_rac_terminate(void* coder, int with_sentinel);
void put_rac(void* coder, uint8_t* state, int bit);
int get_rac(void* coder, uint8_t* state);
extern const std::array<uint8_t, 256> ver2_state;
}
// NOLINTEND(readability-identifier-naming)

namespace acref::oracles {
namespace {

struct Coder {
  std::array<int, 4> registers;
  std::array<uint8_t, 256> after_zero, after_one;
  std::array<void*, 4> rest;
};

void SetTables(Coder& coder, bool alternative) {
  ff_build_rac_states(&coder, static_cast<int>(0.05 * 0x1p32), 248);
  for (int state = 1; alternative && state < 256; ++state) {
    coder.after_one[state] = ver2_state[state];
    coder.after_zero[256 - state] = 256 - ver2_state[state];
  }
}

Bytes States(const Steps& steps) {
  Bytes states;
  for (const StepForm& form : steps.forms)
    states.push_back(form.state.empty() ? 128 : form.state[0]);
  return states;
}

// One table goes with each of FFmpeg's two endings.
template <bool kAlternative>
Bytes Encode(const Steps& steps, std::span<const WideSymbol> symbols) {
  Bytes bytes(symbols.size() + 8);
  Bytes states = States(steps);
  Coder coder{};
  ff_init_range_encoder(&coder, bytes.data(), static_cast<int>(bytes.size()));
  SetTables(coder, kAlternative);
  for (size_t i = 0; i < symbols.size(); ++i) {
    put_rac(&coder, &states[steps.IndexAt(i)], static_cast<int>(symbols[i]));
  }
  bytes.resize(ff_rac_terminate(&coder, kAlternative ? 1 : 0));
  return bytes;
}

template <bool kAlternative>
std::vector<WideSymbol> Decode(const Steps& steps, std::span<const uint8_t> bytes, size_t count) {
  Bytes padded(bytes.begin(), bytes.end());
  padded.resize(bytes.size() + 2);  // It reads two bytes whatever the size is.
  Bytes states = States(steps);
  Coder coder{};
  ff_init_range_decoder(&coder, padded.data(), static_cast<int>(bytes.size()));
  SetTables(coder, kAlternative);
  std::vector<WideSymbol> symbols(count);
  for (size_t i = 0; i < count; ++i) symbols[i] = get_rac(&coder, &states[steps.IndexAt(i)]);
  return symbols;
}

}  // namespace

Oracle FfmpegFfv1() {
  return {.name = "ffmpeg_ffv1",
          .engine = "ffv1",
          .ending = "closed",
          .encode = Encode<false>,
          .decode = Decode<false>};
}

Oracle FfmpegFfv1Alternative() {
  return {.name = "ffmpeg_ffv1_alternative",
          .engine = "ffv1:table=alternative",
          .ending = "sentinel",
          .encode = Encode<true>,
          .decode = Decode<true>};
}

}  // namespace acref::oracles
