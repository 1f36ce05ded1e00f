// Internal. What the makers of vectors for the standards' engines share.
#ifndef ACREF_CONFORMANCE_VECTORS_STANDARDS_CASES_H_
#define ACREF_CONFORMANCE_VECTORS_STANDARDS_CASES_H_

#include <optional>
#include <string>
#include <vector>

#include "conformance/vectors/standards/walk.h"
#include "conformance/vectors/vector.h"

namespace acref::conformance {

// The cases of one setting of a standard's engine.
class StandardCases {
 public:
  using Flags = std::vector<std::string>;

  StandardCases(const std::string& example, std::vector<Vector>& into);

  [[nodiscard]] const reference::Standard& standard() const { return standard_; }
  [[nodiscard]] const StepLimits& limits() const { return standard_.engine().limits(); }
  [[nodiscard]] const std::string& name() const { return standard_.info().name; }
  // Whether a case so far uses this item of Standard::items().
  [[nodiscard]] bool Uses(uint32_t item) const { return used_[item]; }

  // At most ten small entries of one form, or of all that the engine takes. None has a `state`.
  [[nodiscard]] Steps Usual(std::optional<StepKind> only = {}) const;
  // A context in each state that it can have. None if they are too many to list.
  [[nodiscard]] Steps EveryState() const;
  // A walk that depends on the engine and `name` alone, so a new case changes no other.
  [[nodiscard]] Walk Start(const std::string& name) const { return Start(name, Usual()); }
  [[nodiscard]] Walk Start(const std::string& name, Steps entries) const;

  // A valid case: the reference adds the streams and the rules. Returns the whole case.
  Vector Add(const std::string& name, std::string comment, Flags flags, Vector message);
  // The message's steps, decoded from `bytes`: decode-only, or an invalid stream.
  void AddStream(const std::string& name, std::string comment, Flags flags, Vector message,
                 Bytes bytes);
  void AddRefused(const std::string& name, std::string comment, Vector message);

 private:
  Vector Keep(const std::string& name, std::string comment, Flags flags, Vector vector);

  std::string subject_;
  reference::Standard standard_;
  std::vector<bool> used_;
  std::vector<Vector>& into_;
};

// A random table with this many entries, none below `least`.
Table DrawTable(Walk& walk, uint32_t alphabet, uint64_t total, uint64_t least = 1);

void AddPlainCases(StandardCases& cases);
void AddIntervalCases(StandardCases& cases);
// Those that only one engine has.
void AddOwnCases(StandardCases& cases);
// Comes last, and covers all that the others left.
void AddCoveringCases(StandardCases& cases);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_VECTORS_STANDARDS_CASES_H_
