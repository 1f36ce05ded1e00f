// Internal. The lines of a program's standard error that are worth showing.
#ifndef ACREF_CONFORMANCE_SUBJECT_LAST_WORDS_H_
#define ACREF_CONFORMANCE_SUBJECT_LAST_WORDS_H_

#include <optional>
#include <string>
#include <string_view>

namespace acref::conformance {

struct SanitizerReport {
  std::string summary;  // One line: what, and where.
  std::string lines;    // The heading, the first frames and the object that was overrun.
};

// The first report of AddressSanitizer, UndefinedBehaviorSanitizer or their like. A leak is not
// counted: it loses no message, and many programs leave their memory to the system.
std::optional<SanitizerReport> FindSanitizerReport(std::string_view errors);

// True if the C library says that it found its heap or the stack overwritten.
bool TellsOfCorruption(std::string_view errors);

// A sanitizer report's lines if there is one, and otherwise the last 4,000 bytes. The trace
// of a fatal error in Python is cut short, so that its first lines are among them.
std::string LastWords(std::string_view errors);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_SUBJECT_LAST_WORDS_H_
