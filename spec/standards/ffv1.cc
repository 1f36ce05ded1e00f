#include <fmt/core.h>

#include "spec/standards/ffv1_states.h"
#include "spec/standards/infos.h"

namespace acref {
namespace {

std::string Objection(const Setting& engine, const Table& /*table*/, const StepForm& form) {
  if (form.state.empty() || Ffv1StatesOf(engine).at(form.state[0]) != 0) return "";
  return fmt::format("the state [{}], which must be [8 to 248] unless table=alternative",
                     form.state[0]);
}

}  // namespace

StandardInfo Ffv1Info() {
  return {
      .name = "ffv1",
      .summary = "the range coder of FFV1",
      .source = "RFC 9043 section 3.8.1",
      .parameters = {Parameter::Choice("table", {"default", "alternative"},
                                       "which of the RFC's tables of state transitions")},
      .examples = {"ffv1", "ffv1:table=alternative"},
      .limits = [](const Setting&) -> StepLimits { return {.kinds = {StepKind::kAdaptive}}; },
      .state = [](uint32_t) -> std::vector<StateField> { return {{"state", 1, 255, 128}}; },
      .objection = Objection,
      .endings = {{"closed", "one byte less than the decoder reads", Ending::Follows::kZeros},
                  {"sentinel", "a 0 with the state 129, and then as closed"},
                  {"open", "all of low"},
                  {"highest", "the last code of the interval"}},
  };
}

}  // namespace acref
