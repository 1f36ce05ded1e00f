#include <fmt/format.h>

#include <algorithm>

#include "spec/standards/infos.h"

namespace acref {
namespace {

constexpr uint32_t kTotal = 32768;

// AV1-2.
std::vector<StateField> StateOf(uint32_t alphabet) {
  std::vector<StateField> fields;
  for (uint32_t s = 0; s < alphabet; ++s) {
    fields.push_back({fmt::format("c[{}]", s), s + 1 == alphabet ? kTotal : 1, kTotal,
                      kTotal * (s + 1) / alphabet});
  }
  fields.push_back({"count", 0, 32, 0});
  return fields;
}

std::string Objection(const Setting& /*engine*/, const Table& /*table*/, const StepForm& form) {
  if (form.state.empty() || std::is_sorted(form.state.begin(), form.state.end() - 1)) return "";
  return fmt::format("the state [{}], whose cumulative counts fall", fmt::join(form.state, ", "));
}

}  // namespace

StandardInfo Av1Info() {
  return {
      .name = "av1",
      .summary = "the symbol coder of AV1 and AVIF",
      .source = "the AV1 specification, section 8.2",
      .examples = {"av1"},
      .limits = [](const Setting&) -> StepLimits {
        return {.kinds = {StepKind::kFrequencies, StepKind::kAdaptive, StepKind::kBits},
                .max_alphabet = 16,
                .min_total = kTotal,
                .max_total = kTotal,
                .power_of_two_totals = true};
      },
      .state = StateOf,
      .objection = Objection,
      .endings = {{"libaom", "the lowest code that ends in the trailing bit",
                   Ending::Follows::kZeros},
                  {"highest", "the highest such code", Ending::Follows::kZeros},
                  {"padded", "the lowest, and three bytes of zeros", Ending::Follows::kZeros}},
  };
}

}  // namespace acref
