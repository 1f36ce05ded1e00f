#include "spec/standards/infos.h"

namespace acref {

StandardInfo CabacInfo() {
  return {
      .name = "cabac",
      .summary = "the binary coder of H.264 and H.265",
      .source = "ITU-T H.264 and H.265 clause 9.3",
      .examples = {"cabac"},
      .limits = [](const Setting&) -> StepLimits {
        return {.kinds = {StepKind::kAdaptive, StepKind::kBits, StepKind::kTerminate}};
      },
      .state = [](uint32_t) -> std::vector<StateField> {
        return {{"pStateIdx", 0, 62, 0}, {"valMPS", 0, 1, 0}};
      },
      .endings = {{"standard", "a terminating 1, the stop bit, and zeros"},
                  {"x264", "the same, with the lowest bit of the last byte set"}},
  };
}

}  // namespace acref
