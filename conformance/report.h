// What a check found, and the four ways to print it (docs/check-report.md).
#ifndef ACREF_CONFORMANCE_REPORT_H_
#define ACREF_CONFORMANCE_REPORT_H_

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "conformance/coder.h"
#include "conformance/kind.h"
#include "conformance/trial.h"

namespace acref::conformance {

// How the coder was named on the command line. All empty for one in-process.
struct Invocation {
  std::vector<std::string> adapter = {};
  std::string encode = {};
  std::string decode = {};
};

using Registers = std::vector<std::pair<std::string, uint64_t>>;

// What a standard's engine does in one step.
struct StepWork {
  std::vector<std::string> rules = {};  // Their ids in spec/, the main one first.
  std::vector<uint32_t> state = {};     // Of the step's context, before it.
  Registers reads = {};                 // The entries of the standard's tables.
};

// Where a coder parts from its claim.
struct Difference {
  enum class Place : uint8_t { kStep, kEnding, kHeader };

  Bytes expected;
  uint64_t bit = 0;  // From 0, in the order that the stream's bits are written.
  Place place = Place::kStep;
  // The one that moves that bit out of the reference's registers. For a decoder, or a standard's
  // engine, the first at which the coder is seen to do something else.
  uint64_t step = 0;
  Slice slice = {};
  Registers registers = {};  // Before that step, or before the ending.
  bool decoding = false;     // The stream is valid, and is `expected`. The decoder misreads it.
  StepWork work = {};
};

struct TraceStep {
  uint64_t step = 0;
  Slice slice;
  double ideal_bits = 0;  // Up to and with this step.
  Registers registers;    // After it.
  StepWork work = {};     // For a standard's engine, in place of `slice`.
};

// The case of a failure, with symbols of any size.
struct WideCase {
  std::vector<WideTrial> before = {};
  WideTrial trial = {};
  WideObservation seen = {};
};

// A key of `hello` that would put a failure outside what the coder declares.
struct MissingKey {
  std::string key;
  std::string value;  // As JSON.
};

struct Failure {
  Kind kind = Kind::kUnexplained;
  std::string group = {};
  Rules rules = {};
  std::vector<Trial> before = {};  // Earlier requests that the failure needs.
  Trial trial = {};                // Shrunk.
  uint64_t original_steps = 0;
  Observation seen = {};
  Complaint complaint = {};
  uint64_t undecided_bytes = 0;  // How long the interval had been astride a boundary.
  std::optional<Difference> difference = {};
  std::vector<TraceStep> trace = {};  // Around the first wrong symbol or bit.
  std::string file = {};              // Where it is saved, if it is.
  std::string evidence = {};          // What the experiment that named the kind showed.
  std::optional<Kind> trigger = {};   // Of a crash or a sanitizer's report: what brings it about.
  std::optional<MissingKey> missing_key = {};
  // Set only if a symbol does not fit 16 bits. Then `before`, `trial` and `seen` have no symbols.
  std::optional<WideCase> wide = {};
};

// The failure's case, wherever it is kept.
WideCase CaseOf(const Failure& failure);
void SetCase(WideCase wide, Failure& failure);

// Something that a complete check does, and this one did not.
struct Gap {
  std::string group;
  std::string cause;
  std::string remedy;
  bool for_want_of_time = false;
};

// What experiments showed of the way that a coder works.
enum class Design : uint8_t {
  kUnknown,
  kCarrying,   // Bytes can stay undecided, as pending bits or for a carry.
  kCarryless,  // They cannot, beyond its register.
  kStack,      // ANS: the last symbol in is the first out, and no byte is ever undecided.
};

struct Group {
  std::string name;
  uint64_t cases = 0;
  bool failed = false;
};

// Bits above the exact ideal length. Each is absent if no case measured it.
struct Waste {
  std::optional<double> per_symbol;        // On long messages that follow their tables.
  std::optional<double> worst_per_symbol;  // The least --max-overhead that every case would pass.
  std::optional<double> termination;       // The mean on very short messages, padding included.
  std::optional<double> worst_termination;
};

// Of a claimed standard's items: the entries of its tables, and events such as a kind of shift.
struct Coverage {
  uint64_t covered = 0;                   // A fault in one of these would have shown.
  std::vector<std::string> missing = {};  // A complete check has none.
  // The rest cannot be asked of this coder.
  std::vector<std::string> need_states = {};  // No stream reaches them from a fresh context.
  std::vector<std::string> outside_hello = {};
  std::vector<std::string> unreachable = {};  // No stream reaches them at all.
};

struct CorpusResult {
  std::string file;
  uint64_t symbols = 0;
  uint64_t bits = 0;
  std::optional<double> ideal_bits = {};
};

struct Report {
  std::string name = {};
  std::optional<Hello> hello = {};  // Absent if many coders were checked.
  Invocation invocation = {};
  uint64_t seed = 0;
  double seconds = 0;
  std::vector<Group> groups = {};
  std::vector<Failure> failures = {};  // One for each cause.
  uint64_t longest_run = 0;            // The most bytes for which steering held the encoder.
  Waste waste = {};
  std::vector<CorpusResult> corpus = {};
  std::vector<std::string> notes = {};  // What is odd, but no failure.
  bool complete = false;  // Every group that applies to the coder ran to its full depth.
  std::vector<Gap> gaps = {};
  bool strict = false;              // A gap counts against the coder.
  uint64_t longest_with_carry = 0;  // The two kinds of `longest_run`.
  uint64_t longest_without_carry = 0;
  Design design = Design::kUnknown;
  std::string matches = {};  // With no claim: the engine whose streams it reads and writes.
  std::optional<Coverage> coverage = {};  // With the claim of a standard's engine.

  [[nodiscard]] bool passed() const { return failures.empty(); }
  // What the exit status says: it passed, and under `strict` it has no gap.
  [[nodiscard]] bool accepted() const { return passed() && !(strict && !gaps.empty()); }
  [[nodiscard]] uint64_t cases() const;
};

std::string ToText(const Report& report);
std::string ToJson(const Report& report);
std::string ToJunit(const Report& report);
std::string ToHtml(const Report& report);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_REPORT_H_
