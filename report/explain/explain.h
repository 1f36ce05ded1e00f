// Internal. The three forms of `acref explain` (docs/explain.md).
#ifndef ACREF_REPORT_EXPLAIN_EXPLAIN_H_
#define ACREF_REPORT_EXPLAIN_EXPLAIN_H_

#include <string>

#include "report/explain/trace.h"

namespace acref::report {

std::string ToText(const Trace& trace);
std::string ToJson(const Trace& trace);
std::string ToHtml(const Trace& trace, const std::string& message_name);

}  // namespace acref::report

#endif  // ACREF_REPORT_EXPLAIN_EXPLAIN_H_
