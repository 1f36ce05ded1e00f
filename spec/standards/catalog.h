// Internal. The standards' engines and the steps that each takes (spec/standards.md). They have a
// list of their own because they take steps, not slices, and so pair with no model.
#ifndef ACREF_SPEC_STANDARDS_CATALOG_H_
#define ACREF_SPEC_STANDARDS_CATALOG_H_

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "spec/catalog.h"
#include "spec/setting.h"
#include "spec/steps.h"

namespace acref {

// The names are those of the protocol's `hello`.
struct StepLimits {
  std::vector<StepKind> kinds = {};
  uint32_t min_alphabet = 2;  // Of a table or an adaptive context.
  uint32_t max_alphabet = 2;
  uint64_t min_total = 1;
  uint64_t max_total = 1;
  bool power_of_two_totals = false;
  bool zero_frequencies = false;
  uint64_t min_frequency = 1;
  bool certain_symbols = false;
  uint32_t max_bits = kMaxPlainBits;

  [[nodiscard]] bool Takes(StepKind kind) const;
};

// One number of an adaptive context's `state`.
struct StateField {
  std::string name;
  uint32_t min = 0;
  uint32_t max = 0;
  uint32_t start = 0;  // With no `state`.
};

// A way to end a stream (STD-4).
struct Ending {
  enum class Follows : uint8_t { kNothing, kZeros, kAnyBytes };

  std::string name;
  std::string summary;
  Follows follows = Follows::kAnyBytes;  // What may come after such a stream.
  // False if the standard lets a decoder refuse it, although common ones read it.
  bool required = true;
};

struct StandardInfo {
  std::string name;
  std::string summary;
  std::string source;  // The standard and its clauses.
  std::vector<Parameter> parameters = {};
  std::vector<std::string> examples;  // Settings that between them use every parameter.
  StepLimits (*limits)(const Setting& engine) = nullptr;
  // Null if it takes no adaptive steps.
  std::vector<StateField> (*state)(uint32_t alphabet) = nullptr;
  // Optional: why it refuses an entry that is within `limits` and `state`, or else "".
  std::string (*objection)(const Setting& engine, const Table& table,
                           const StepForm& form) = nullptr;
  std::vector<Ending> endings;  // Our encoders write the first.
  bool fixes_bytes = false;     // The standard allows an encoder no other bytes than ours.
};

const std::vector<StandardInfo>& Standards();
const StandardInfo& FindStandard(std::string_view name);
bool IsStandard(std::string_view name);

// A standard's engine with its parameters checked and its defaults filled in.
class StandardSetting {
 public:
  explicit StandardSetting(std::string_view text);

  [[nodiscard]] const Setting& setting() const { return setting_; }
  [[nodiscard]] const StandardInfo& info() const { return *info_; }
  [[nodiscard]] const StepLimits& limits() const { return limits_; }

  // For example "frequencies (2 entries, total 256) and bits (1 to 32)".
  [[nodiscard]] std::string DescribeSteps() const;

  // Why it refuses this entry (STD-2), or "" if it takes it.
  [[nodiscard]] std::string Objection(const Table& table, const StepForm& form) const;
  // Each throws an Error that says what the engine does take.
  void Check(const Table& table, const StepForm& form) const;
  void Check(const Steps& steps, size_t count) const;

  // The state in which a context of this form starts; empty for other forms.
  [[nodiscard]] std::vector<uint32_t> StartOf(const StepForm& form) const;

 private:
  Setting setting_;
  const StandardInfo* info_;
  StepLimits limits_;
};

// Throws unless the entry can code the symbol. `position` is the step's, for the message.
void CheckSymbol(const Table& table, const StepForm& form, WideSymbol symbol, uint64_t position);

[[noreturn]] void FailAfterTermination(uint64_t position);

}  // namespace acref

#endif  // ACREF_SPEC_STANDARDS_CATALOG_H_
