// The kinds of fault that a failure is named by.
#ifndef ACREF_CONFORMANCE_KIND_H_
#define ACREF_CONFORMANCE_KIND_H_

#include <cstdint>
#include <optional>
#include <string_view>

namespace acref::conformance {

enum class Kind : uint8_t {
  kCarry,
  kPending,
  kStraddle,
  kFlushCarry,
  kRenormalisation,
  kTermination,
  kPastEnd,
  kDoubleFlush,
  kShortestStream,
  kEmptyMessage,
  kOverflow,
  kZeroFrequencies,
  kProbabilitiesToCounts,
  kNotRepeatable,
  kSymbolSearch,
  kRegisterEdge,
  kChangingTables,
  kAlphabet,
  kLongMessage,
  kInvalidStream,
  kWaste,
  kWrongBytes,
  kProtocol,
  kGeneral,
  kUnexplained,
  kUndeclaredLimit,
  kSanitizer,
  kCrash,
  kScalingCounts,
  kCheapSymbols,
  kReciprocal,
  kPlainBits,
  kAdaptation,
  kTerminatingBin,
  kReuse,
  kTableEntry,
};

std::string_view NameOf(Kind kind);
// Where to look in the coder, in a sentence or two.
std::string_view AdviceFor(Kind kind);
std::optional<Kind> KindNamed(std::string_view name);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_KIND_H_
