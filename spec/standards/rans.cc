#include "spec/standards/infos.h"

namespace acref {

StandardInfo RansInfo() {
  return {
      .name = "rans",
      .summary = "range asymmetric numeral systems, with one state",
      .source = "Duda 2013, in the layouts of ryg_rans",
      .parameters = {Parameter::Choice("bits", {"32", "64"},
                                       "the state: 32 bits with bytes, or 64 with words")},
      .examples = {"rans", "rans:bits=64"},
      .limits = [](const Setting& engine) -> StepLimits {
        return {.kinds = {StepKind::kFrequencies},
                .min_alphabet = 1,
                .max_alphabet = kMaxAlphabet,
                .max_total = uint64_t{1} << (engine.Text("bits") == "32" ? 16 : 31),
                .power_of_two_totals = true,
                .zero_frequencies = true,
                .certain_symbols = true};
      },
      .endings = {{"state", "the last state, in front of the digits"}},
      .fixes_bytes = true,
  };
}

}  // namespace acref
