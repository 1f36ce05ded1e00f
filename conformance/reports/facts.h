// Internal. The wording that the text, JUnit and HTML reports share. Nothing here is escaped.
#ifndef ACREF_CONFORMANCE_REPORTS_FACTS_H_
#define ACREF_CONFORMANCE_REPORTS_FACTS_H_

#include <string>
#include <utility>
#include <vector>

#include "conformance/report.h"

namespace acref::conformance {

using Facts = std::vector<std::pair<std::string, std::string>>;

std::string Verdict(const Report& report);  // "PASS" or "FAIL".
std::string Tally(const Report& report);    // What follows the verdict.
Facts FactsOf(const Report& report);

std::string Headline(const Failure& failure);
Facts FactsOf(const Failure& failure, const Invocation& invocation);

std::string TextOf(const Registers& registers);

// Shown when a report has more than one failure.
inline constexpr std::string_view kMendTheFirst =
    "One fault can fail in several ways. Mend the first, then check again.";

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_REPORTS_FACTS_H_
