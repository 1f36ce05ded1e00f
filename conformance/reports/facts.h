// Internal. The wording that the text, JUnit and HTML reports share. No fact is escaped.
#ifndef ACREF_CONFORMANCE_REPORTS_FACTS_H_
#define ACREF_CONFORMANCE_REPORTS_FACTS_H_

#include <string>
#include <utility>
#include <vector>

#include "conformance/report.h"

namespace acref::conformance {

using Facts = std::vector<std::pair<std::string, std::string>>;

std::string Verdict(const Report& report);  // "PASS" or "FAIL", and how much a pass is worth.
std::string Tally(const Report& report);    // What follows the verdict.
Facts FactsOf(const Report& report);

std::string Headline(const Failure& failure);
Facts FactsOf(const Failure& failure, const Invocation& invocation);

// One line for each gap; those with the same cause share one.
std::vector<std::string> GapLines(const Report& report);

std::string TextOf(const Registers& registers);
std::string TextOf(const StepWork& work);  // Its context and the entries that it reads.
std::string TextOfEntry(uint64_t value);   // As the standards print it.

// How many bytes of a file occur how often, the rarest first: pairs of a count and of those bytes.
std::vector<std::pair<uint64_t, uint64_t>> CountsOf(const std::vector<WideSymbol>& file);

// Empty unless more groups failed than there are failures.
std::string OfOtherGroups(const Report& report);

// What stands in the place of a report when a run has no verdict. These are whole files.
std::string UnfinishedJson(const std::string& why);
std::string UnfinishedJunit(const std::string& why);
std::string UnfinishedHtml(const std::string& why);

}  // namespace acref::conformance

#endif  // ACREF_CONFORMANCE_REPORTS_FACTS_H_
