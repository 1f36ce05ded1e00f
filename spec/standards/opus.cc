#include "spec/standards/infos.h"

namespace acref {

StandardInfo OpusInfo() {
  // The plain bits are found from the end of the frame, so nothing can be added after it.
  constexpr Ending::Follows kNothing = Ending::Follows::kNothing;
  return {
      .name = "opus",
      .summary = "the range coder of Opus, with plain bits at the end of the frame",
      .source = "RFC 6716 sections 4.1 and 5.1",
      .examples = {"opus"},
      .limits = [](const Setting&) -> StepLimits {
        return {.kinds = {StepKind::kFrequencies, StepKind::kBits},
                .min_alphabet = 1,
                .max_alphabet = kMaxAlphabet,
                .max_total = 1 << 16,
                .zero_frequencies = true,
                .certain_symbols = true};
      },
      .endings = {{"tight", "the smallest frame that the RFC's encoder can fill", kNothing},
                  {"padded", "a frame with five more bytes, of zeros", kNothing},
                  {"highest", "the last code of the interval, and ones up to the plain bits",
                   kNothing},
                  {"trimmed", "with no plain bits, the frame without its last zeros", kNothing}},
  };
}

}  // namespace acref
