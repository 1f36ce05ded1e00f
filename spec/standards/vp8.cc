#include "spec/standards/infos.h"

namespace acref {

StandardInfo Vp8Info() {
  return {
      .name = "vp8",
      .summary = "the boolean coder of VP8, VP9 and WebP",
      .source = "RFC 6386 section 7",
      .examples = {"vp8"},
      .limits = [](const Setting&) -> StepLimits {
        return {.kinds = {StepKind::kFrequencies, StepKind::kBits},
                .min_total = 256,
                .max_total = 256,
                .power_of_two_totals = true};
      },
      .endings = {{"rfc", "low, and zeros up to the last byte that the RFC's decoder reads"},
                  {"libvpx", "32 even decisions of 0"},
                  {"libwebp", "9 to 17 even decisions of 0"},
                  {"highest", "the last code of the interval, and ones"},
                  {"shortest", "the fewest bytes, for a decoder that reads zeros past the end",
                   Ending::Follows::kZeros, false}},
  };
}

}  // namespace acref
