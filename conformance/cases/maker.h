// Internal. Messages that stay inside what a coder's hello declares. A case is thought up in tables
// of weights, and a maker turns each into an entry of its own form of step.
#ifndef ACREF_CONFORMANCE_CASES_MAKER_H_
#define ACREF_CONFORMANCE_CASES_MAKER_H_

#include <cstdint>
#include <vector>

#include "conformance/cases/odds.h"
#include "conformance/cases/random.h"
#include "conformance/coder.h"
#include "conformance/forms/form.h"
#include "conformance/forms/message.h"

namespace acref::conformance {

// The coder's forms that can carry a message, those whose odds we know best first.
std::vector<StepKind> CodingForms(const Hello& hello);

// Sizes and totals are wishes: each table gets the nearest that the coder takes.
class Maker {
 public:
  Maker(const Hello& hello, Random& random, StepKind kind);
  Maker(const Hello& hello, Random& random) : Maker(hello, random, CodingForms(hello)[0]) {}

  [[nodiscard]] Maker As(StepKind kind) const { return {hello_, random_, kind}; }
  [[nodiscard]] Maker AnyForm() const;

  [[nodiscard]] const Form& form() const { return form_; }
  [[nodiscard]] const Hello& shape() const { return shape_; }  // The limits on its tables.

  // Entries in about the proportions of `weights`. A weight above 0 stays above 0.
  [[nodiscard]] Table Fit(Table weights, uint64_t total) const;

  [[nodiscard]] Table Flat(uint64_t size, uint64_t total) const;
  Table Uneven(uint64_t size, uint64_t total);
  Table Skewed(uint64_t size, uint64_t total);  // One entry has all that the others leave.
  Table Plain();                                // Small, with no symbol rare.
  Table Any();

  uint64_t AnySize();
  uint64_t AnyTotal();

  // Returns the index of the entry. It is an old one if the coder takes no more.
  uint32_t Add(Steps& steps, Table table);

  // Appends `count` symbols, all from one of the message's entries.
  void Append(WideMessage& message, uint32_t entry, Draw draw, uint64_t count);
  // The same, until they hold `bits` bits or number `most`.
  void AppendBits(WideMessage& message, uint32_t entry, Draw draw, double bits, uint64_t most);

  // Appends about `bits` bits in entries of its own. With kFirst or kLast they press the code
  // towards one end of the interval. A terminating 1 is taken off first.
  void Push(WideMessage& message, Draw draw, double bits);

  WideMessage Make(Table table, Draw draw, uint64_t count);

 private:
  const Hello& hello_;
  Random& random_;
  const Form& form_;
  Hello shape_;
};

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_CASES_MAKER_H_
