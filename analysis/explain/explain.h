// Internal. The three forms of `acref explain` (docs/explain.md).
#ifndef ACREF_ANALYSIS_EXPLAIN_EXPLAIN_H_
#define ACREF_ANALYSIS_EXPLAIN_EXPLAIN_H_

#include <string>

#include "analysis/explain/trace.h"

namespace acref::analysis {

std::string ToText(const Trace& trace);
std::string ToJson(const Trace& trace);
std::string ToHtml(const Trace& trace, const std::string& message_name);

}  // namespace acref::analysis

#endif  // ACREF_ANALYSIS_EXPLAIN_EXPLAIN_H_
