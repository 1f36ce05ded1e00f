// Internal. All that the kit knows of each form of step (PROTO-13). Cases, judging and reports go
// through this, and so serve every form alike.
#ifndef ACREF_CONFORMANCE_FORMS_FORM_H_
#define ACREF_CONFORMANCE_FORMS_FORM_H_

#include <cstdint>
#include <string>
#include <vector>

#include "conformance/coder.h"

namespace acref::conformance {

class Form {
 public:
  static const Form& Of(StepKind kind);
  static const Form& Of(const Steps& steps, uint32_t entry) { return Of(steps.FormOf(entry).kind); }

  virtual ~Form() = default;

  // `min_alphabet`, `max_alphabet` and `same_alphabet` apply to it.
  [[nodiscard]] virtual bool sized() const { return true; }
  // The coder changes its odds with each symbol.
  [[nodiscard]] virtual bool learns() const { return false; }

  // Cases are thought up as tables of weights, which Add then turns into entries. These are the
  // limits on such a table, as those of a coder that takes frequencies.
  [[nodiscard]] virtual Hello Shape(const Hello& hello) const;

  // Appends the entry that comes nearest to a table of that shape, and returns its index. Where the
  // coder takes no more entries of this form, `dice` picks one that is there.
  virtual uint32_t Add(const Hello& hello, Table weights, uint64_t dice, Steps& steps) const = 0;

  // Apart from the alphabet, which is the same test for all.
  [[nodiscard]] virtual bool Supports(const Hello& hello, const Steps& steps,
                                      uint32_t entry) const = 0;

  // Whole numbers in about the proportions of the odds, and 0 for a symbol that is not to be drawn.
  // Empty if the symbols start out equally likely.
  [[nodiscard]] virtual Table Weights(const Steps& /*steps*/, uint32_t /*entry*/) const {
    return {};
  }

  // A symbol's ideal share is its Part of the Whole. The whole is 0 if there is no ideal.
  [[nodiscard]] virtual double Whole(const Steps& /*steps*/, uint32_t /*entry*/) const { return 0; }
  [[nodiscard]] virtual double Part(const Steps& /*steps*/, uint32_t /*entry*/,
                                    WideSymbol /*symbol*/) const {
    return 1;
  }

  // Changes the entry to a simpler one, and its symbols with it. The ways are numbered from 0, the
  // boldest first; false past the last. The result need not be supported.
  virtual bool Simplify(const Hello& /*hello*/, int /*way*/, uint32_t /*entry*/,
                        WideMessage& /*message*/) const {
    return false;
  }

  // What a report shows of the entry: a phrase, or a list of numbers.
  [[nodiscard]] virtual std::vector<std::string> Words(const Steps& steps,
                                                       uint32_t entry) const = 0;
  // What a report shows of the hello's limits on this form.
  [[nodiscard]] virtual std::string Declared(const Hello& hello) const = 0;
};

// One file each, but for the three that have no list of numbers.
const Form& FrequencyForm();
const Form& ProbabilityForm();
const Form& AdaptiveForm();
const Form& BitForm();
const Form& TerminateForm();

// The largest symbol that the message takes from the entry, or 0.
WideSymbol LargestUsed(const WideMessage& message, uint32_t entry);

// Joins each stretch of `weights` that the message never takes from the entry, which leaves every
// slice as it was, and renumbers the symbols.
template <class Weight>
void JoinUnused(uint32_t entry, std::vector<Weight>& weights, WideMessage& message) {
  auto& [steps, symbols] = message;
  std::vector<bool> used(weights.size());
  for (size_t i = 0; i < symbols.size(); ++i) {
    if (steps.IndexAt(i) == entry) used[symbols[i]] = true;
  }
  std::vector<Weight> joined;
  std::vector<WideSymbol> renumbered(weights.size());
  for (size_t old = 0; old < weights.size(); ++old) {
    if (old == 0 || used[old] || used[old - 1]) joined.push_back(0);
    joined.back() += weights[old];
    renumbered[old] = joined.size() - 1;
  }
  for (size_t i = 0; i < symbols.size(); ++i) {
    if (steps.IndexAt(i) == entry) symbols[i] = renumbered[symbols[i]];
  }
  weights = std::move(joined);
}

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_FORMS_FORM_H_
