#include "spec/standards/infos.h"

namespace acref {

StandardInfo LzmaInfo() {
  return {
      .name = "lzma",
      .summary = "the range coder of xz, 7-Zip and lzip",
      .source = "the LZMA specification",
      .examples = {"lzma"},
      .limits = [](const Setting&) -> StepLimits {
        return {.kinds = {StepKind::kFrequencies, StepKind::kAdaptive, StepKind::kBits},
                .min_total = 2048,
                .max_total = 2048,
                .power_of_two_totals = true,
                .min_frequency = 31};
      },
      .state = [](uint32_t) -> std::vector<StateField> { return {{"p", 31, 2017, 1024}}; },
      .endings = {{"flush", "all of low, which leaves the decoder's code at 0"}},
      .fixes_bytes = true,
  };
}

}  // namespace acref
