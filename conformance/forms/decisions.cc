// The forms whose odds are the coder's own affair: adaptive contexts, plain bits and the
// terminating bin.
#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "conformance/forms/form.h"
#include "conformance/judge/claim.h"
#include "reference/standards/standard.h"

namespace acref::conformance {
namespace {

class Adaptive final : public Form {
 public:
  [[nodiscard]] bool learns() const override { return true; }

  uint32_t Add(const Hello& hello, Table weights, uint64_t dice, Steps& steps) const override {
    if (steps.forms.size() >= hello.max_contexts) {
      std::vector<uint32_t> contexts;
      for (uint32_t entry = 0; entry < steps.forms.size(); ++entry) {
        if (steps.forms[entry].kind == StepKind::kAdaptive) contexts.push_back(entry);
      }
      if (contexts.size() >= hello.max_contexts) return contexts[dice % contexts.size()];
    }
    return steps.Add(StepForm::Adaptive(weights.size()));
  }

  [[nodiscard]] bool Supports(const Hello& hello, const Steps& steps,
                              uint32_t entry) const override {
    const StepForm& form = steps.forms[entry];
    if (form.state.empty()) return true;
    const reference::Standard* const standard =
        hello.states ? Claim::Of(hello).standard() : nullptr;
    return standard != nullptr && standard->engine().Objection({}, form).empty();
  }

  bool Simplify(const Hello& hello, int way, uint32_t entry, WideMessage& message) const override {
    if (way > 0) return false;
    StepForm& form = message.steps.forms[entry];
    if (form.state.empty())
      form.size = std::max({LargestUsed(message, entry) + 1, hello.min_alphabet, 2U});
    form.state.clear();
    return true;
  }

  [[nodiscard]] std::vector<std::string> Words(const Steps& steps, uint32_t entry) const override {
    const StepForm& form = steps.forms[entry];
    return {fmt::format("an adaptive context of {} symbols{}{}", form.size,
                        form.state.empty() ? "" : ", from state ", fmt::join(form.state, " "))};
  }

  [[nodiscard]] std::string Declared(const Hello& hello) const override {
    return fmt::format("up to {} adaptive contexts{}", hello.max_contexts,
                       hello.states ? " with states" : "");
  }
};

class Bits final : public Form {
 public:
  [[nodiscard]] bool sized() const override { return false; }

  // Wider steps would make large tables of weights, and have cases of their own.
  [[nodiscard]] Hello Shape(const Hello& hello) const override {
    return Form::Shape({.min_alphabet = 2, .max_alphabet = 1U << std::min(hello.max_bits, 8U)});
  }

  uint32_t Add(const Hello& /*hello*/, Table weights, uint64_t /*dice*/,
               Steps& steps) const override {
    return steps.Add(StepForm::Bits(std::bit_width(weights.size() - 1)));
  }

  [[nodiscard]] bool Supports(const Hello& hello, const Steps& steps,
                              uint32_t entry) const override {
    return steps.forms[entry].size >= 1 && steps.forms[entry].size <= hello.max_bits;
  }

  [[nodiscard]] double Whole(const Steps& steps, uint32_t entry) const override {
    return static_cast<double>(steps.AlphabetOf(entry));
  }

  bool Simplify(const Hello& /*hello*/, int way, uint32_t entry,
                WideMessage& message) const override {
    if (way > 0) return false;
    message.steps.forms[entry].size = std::bit_width(LargestUsed(message, entry) | 1);
    return true;
  }

  [[nodiscard]] std::vector<std::string> Words(const Steps& steps, uint32_t entry) const override {
    const uint32_t bits = steps.forms[entry].size;
    return {fmt::format("{} plain bit{}", bits, bits == 1 ? "" : "s")};
  }

  [[nodiscard]] std::string Declared(const Hello& hello) const override {
    return fmt::format("up to {} plain bits", hello.max_bits);
  }
};

class Terminate final : public Form {
 public:
  [[nodiscard]] bool sized() const override { return false; }

  uint32_t Add(const Hello& /*hello*/, Table /*weights*/, uint64_t /*dice*/,
               Steps& steps) const override {
    return steps.Add(StepForm::Terminate());
  }

  [[nodiscard]] bool Supports(const Hello& /*hello*/, const Steps& /*steps*/,
                              uint32_t /*entry*/) const override {
    return true;
  }

  // A 1 ends the message, so it is placed and never drawn.
  [[nodiscard]] Table Weights(const Steps& /*steps*/, uint32_t /*entry*/) const override {
    return {1, 0};
  }

  [[nodiscard]] std::vector<std::string> Words(const Steps& /*steps*/,
                                               uint32_t /*entry*/) const override {
    return {"the terminating bin"};
  }

  [[nodiscard]] std::string Declared(const Hello& /*hello*/) const override {
    return "a terminating bin";
  }
};

}  // namespace

const Form& AdaptiveForm() {
  static const Adaptive kForm;
  return kForm;
}

const Form& BitForm() {
  static const Bits kForm;
  return kForm;
}

const Form& TerminateForm() {
  static const Terminate kForm;
  return kForm;
}

}  // namespace acref::conformance
