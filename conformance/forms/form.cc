#include "conformance/forms/form.h"

#include <algorithm>
#include <array>

namespace acref::conformance {

const Form& Form::Of(StepKind kind) {
  static const std::array<const Form*, 5> kForms = {&FrequencyForm(), &AdaptiveForm(), &BitForm(),
                                                    &TerminateForm(), &ProbabilityForm()};
  return *kForms.at(static_cast<size_t>(kind));
}

Hello Form::Shape(const Hello& hello) const {
  return {.max_total = uint64_t{1} << 24,
          .min_alphabet = hello.min_alphabet,
          .max_alphabet = hello.max_alphabet};
}

WideSymbol LargestUsed(const WideMessage& message, uint32_t entry) {
  WideSymbol largest = 0;
  for (size_t i = 0; i < message.symbols.size(); ++i) {
    if (message.steps.IndexAt(i) == entry) largest = std::max(largest, message.symbols[i]);
  }
  return largest;
}

}  // namespace acref::conformance
